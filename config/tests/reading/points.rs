//! Points, rays and the input files of TOPCOM.

use gitfan_config::Language;
use gitfan_core::arithmetic::{Int, dot};

use crate::{accepted, parse, refused};

const SQUARE: &str = "[[0,0,1],[1,0,1],[1,1,1],[0,1,1]]\n";

#[test]
fn a_square_has_one_relation() {
    let points = accepted(
        "[problem]\npoints = [[0, 0], [1, 0], [1, 1], [0, 1]]\n[symmetry]\ngenerators = '(1 2 3 4)'",
    );
    assert_eq!(format!("{:?}", points.problem().grading().rows()), "[[1, -1, 1, -1]]");
    let topcom = accepted(&format!("{SQUARE}[[1,2,3,0]]\n{{{{0,1,2}},{{0,2,3}}}}"));
    assert_eq!(topcom.write(Language::Toml), points.write(Language::Toml));
    let halves = accepted("[[0,1],[1/2,1],[1,1]]");
    assert_eq!(format!("{:?}", halves.problem().grading().rows()), "[[1, -1, 1]]");
}

#[test]
fn conversions_keep_the_configuration() {
    for text in ["[problem]\nrays = [[2, -1], [-1, 2], [-1, -1]]\nideal = 'T1^3 + T2^3'", SQUARE] {
        let file = accepted(text);
        let back = accepted(&accepted(&file.write(Language::Singular)).write(Language::Toml));
        assert_eq!((back.problem(), back.torsion()), (file.problem(), file.torsion()));
        assert_eq!(back.write(Language::Toml), file.write(Language::Toml));
    }
    let script = accepted(SQUARE).write(Language::Singular);
    refused(&script.replace("1, -1, 1, -1", "1, -1, 2, -1"), "not the one that these points give");
}

#[test]
fn faulty_configurations_are_refused() {
    refused("[problem]\npoints = [[0, 1, 1, 0], [0, 0, 1, 1]]", "independent");
    refused("[problem]\npoints = [0, 1, 2]\ngrading = [1, 1, 1]", "not both");
    refused("[problem]\npoints = [0, 1, 2]\nvariables = 'x'", "1 variables, but 3 points");
    refused("[problem]\npoints = '0 1/2'", "all points");
    refused("[problem]\nrays = [[1, 0], [1]]", "ragged");
    refused("[problem]\nrays = [[2, -1], [-1, 2], [-1, -1]]\nideal = 'T1 - T2'", "torsion Z/3");
    refused(&format!("{SQUARE}[[2,3,4,1]]"), "no point 4");
    refused(&format!("{SQUARE}[] []"), "the end of TOPCOM's input");
}

/// In the plane the order of the torsion is the greatest common divisor of the minors, and its
/// first factor of two that of the entries.
#[test]
fn rays_give_the_class_group() {
    let mut random = fastrand::Rng::with_seed(15);
    for _ in 0..300 {
        let (count, scale) = (random.usize(3..6), [random.i64(1..5), random.i64(1..7)]);
        let rays = Vec::from_iter((0..count).map(|_| scale.map(|s| s * random.i64(-4..5))));
        let minors = rays.iter().flat_map(|a| rays.iter().map(|b| a[0] * b[1] - a[1] * b[0]));
        let order = minors.fold(0, num_integer::gcd);
        let first = rays.iter().flatten().copied().fold(0, num_integer::gcd);
        if order == 0 {
            continue;
        }
        let file = parse(&format!("[problem]\nrays = {rays:?}")).unwrap();
        let orders = Vec::from_iter(file.torsion().iter().map(|f| f.order().to_i64().unwrap()));
        assert_eq!(orders, Vec::from_iter([first, order / first].into_iter().filter(|&n| n > 1)));
        let rows = file.problem().grading().rows();
        assert_eq!(rows.len(), count - 2);
        for axis in 0..2 {
            let column = Vec::from_iter(rays.iter().map(|ray| Int::from(ray[axis])));
            assert!(rows.iter().all(|row| dot(row, &column).is_zero()));
            assert!(
                file.torsion().iter().all(|f| (dot(f.degrees(), &column) % f.order()).is_zero())
            );
        }
    }
}
