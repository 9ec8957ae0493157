//! The families against their known sizes, and the files in examples/ against the families.

use std::fs;
use std::path::Path;

use gitfan_config::{Language, ProblemFile, Source};
use gitfan_core::algebra::Polynomial;
use gitfan_core::arithmetic::Int;
use gitfan_families::{FAMILIES, example};

#[test]
fn sizes_are_the_known_ones() {
    // The quadrics of G(k,n) number dim Sym^2 minus the tableaux of shape k x 2.
    for (name, variables, generators, rows) in [
        ("g14", 4, 0, 3),
        ("g24", 6, 1, 3),
        ("g2-10-s10", 45, 210, 10),
        ("g36-s6", 20, 35, 6),
        ("g37", 35, 140, 6),
        ("g48", 70, 721, 7),
        ("gkz-g25", 10, 0, 4),
        ("del-pezzo-7", 5, 0, 3),
        ("del-pezzo-6", 6, 0, 4),
        ("del-pezzo-5", 10, 5, 5),
        ("del-pezzo-4", 16, 20, 6),
        ("del-pezzo-3", 27, 81, 7),
        ("del-pezzo-2", 56, 529, 8),
        ("del-pezzo-1", 242, 17_399, 9),
        ("collineations-233", 16, 15, 3),
        ("collineations-2-3-10", 79, 715, 3),
        ("kostant-a1", 1, 0, 1),
        ("kostant-a22", 253, 0, 22),
        ("kostant-b16", 256, 0, 16),
        ("kostant-c3", 9, 0, 3),
        ("kostant-d5", 20, 0, 5),
        ("kostant-e6", 36, 0, 6),
        ("kostant-e8", 120, 0, 8),
        ("m06-moving", 25, 30, 16),
        ("polygon-16", 16, 0, 13),
        ("cube-4", 16, 0, 11),
        ("cube-8", 256, 0, 247),
        ("triangle-5-fine", 21, 0, 18),
        ("tetrahedron-3", 20, 0, 16),
        ("simplices-2x6", 21, 0, 12),
        ("weights-6x10-50", 10, 0, 6),
        ("quadric-5x12-1000000", 12, 1, 5),
    ] {
        let problem = example(name).unwrap().problem;
        let ideal = problem.ideal();
        let sizes = (ideal.n_variables(), ideal.generators().len(), problem.grading().n_rows());
        assert_eq!(sizes, (variables, generators, rows), "{name}");
    }
    FAMILIES.iter().for_each(|family| drop(example(family.sample).unwrap()));
}

#[test]
fn highest_roots_are_bourbakis() {
    for (name, highest) in [
        ("b3", &[1, 2, 2][..]),
        ("c3", &[2, 2, 1]),
        ("d5", &[1, 2, 2, 1, 1]),
        ("e7", &[2, 2, 3, 4, 3, 2, 1]),
        ("f4", &[2, 3, 4, 2]),
        ("g2", &[3, 2]),
    ] {
        let problem = example(&format!("kostant-{name}")).unwrap().problem;
        let highest: Vec<Int> = highest.iter().map(|&entry| Int::from(entry)).collect();
        assert_eq!(problem.grading().degrees().iter().max(), Some(&highest), "{name}");
    }
}

#[test]
fn random_weights_never_change() {
    let rows = |name| example(name).unwrap().problem.grading().rows();
    let matrix = |rows: [[i64; 4]; 2]| rows.map(|row| row.map(Int::from));
    assert_eq!(rows("weights-2x4"), matrix([[6, 10, 8, 4], [5, -6, -1, -8]]));
    assert_eq!(
        rows("quadric-2x4-1000000"),
        matrix([[889_419, 1_110_581, 177_320, 1_822_680], [84_674, -84_674, 331_455, -331_455]])
    );
}

fn vanishes(polynomial: &Polynomial, point: &[i64]) -> bool {
    let terms = polynomial.terms().iter().map(|term| {
        let powers =
            term.monomial.powers().iter().map(|&(v, e)| Int::from(point[v.index()]).pow(e));
        powers.product::<Int>() * &term.coefficient
    });
    terms.sum::<Int>().is_zero()
}

/// The maximal minors of a Vandermonde matrix with `k` rows, in lexicographic order.
fn minors(k: usize, nodes: &[i64], chosen: &[i64]) -> Vec<i64> {
    if k == 0 {
        return vec![1];
    }
    let with = |i: usize| {
        let factor: i64 = chosen.iter().map(|earlier| nodes[i] - earlier).product();
        let rest = minors(k - 1, &nodes[i + 1..], &[chosen, &[nodes[i]]].concat());
        rest.into_iter().map(move |minor| minor * factor)
    };
    (0..nodes.len()).flat_map(with).collect()
}

#[test]
fn relations_vanish_on_points_of_the_variety() {
    const NODES: [i64; 8] = [0, 1, 3, 7, 12, 20, 30, 44];
    for (name, k, n, ones) in [
        ("g27", 2, 7, 0),
        ("g37", 3, 7, 0),
        ("g48", 4, 8, 0),
        ("collineations-234", 2, 7, 1),
        ("m06", 2, 6, 10),
    ] {
        let point = [minors(k, &NODES[..n], &[]), vec![1; ones]].concat();
        let problem = example(name).unwrap().problem;
        assert!(problem.ideal().generators().iter().all(|f| vanishes(f, &point)), "{name}");
    }
}

#[test]
fn names_outside_the_families_are_refused() {
    for (name, phrase) in [
        ("g2-24", "limit"),
        ("g99999999999999999999-99999999999999999999999", "needs"),
        ("g5-99999999999999999999", "limit"),
        ("g44", "needs"),
        ("g26-s5", "-s6"),
        ("g210", "g2-10"),
        ("del-pezzo-8", "1 to 7"),
        ("delpezzo-3", "did you mean `del-pezzo-3`"),
        ("collineations-223", "at least 3"),
        ("collineations-2-3-99999999999999999999", "limit"),
        ("complete-collineations-0", "starts at P^1"),
        ("complete-collineations-5", "limit"),
        ("complete-quadrics-5", "limit"),
        ("complete-quadrics-99999999999999999999", "limit"),
        ("flags-1", "at least 2"),
        ("flags-9-picard", "limit"),
        ("flags-6-torus", "no example"),
        ("spinor-2", "at least 3"),
        ("spinor-10", "limit"),
        ("blowup-p1", "at least 2"),
        ("blowup-p7", "limit"),
        ("blowup-p99999999999999999999", "limit"),
        ("rings-spinor-6", "no example"),
        ("kostant-b17", "limit"),
        ("kostant-a99999999999999999999", "limit"),
        ("kostant-e9", "no root system"),
        ("kostant-é", "no example"),
        ("polygon-0", "no affine relation"),
        ("polygon-3", "no affine relation"),
        ("polygon-99999999999999999999", "limit"),
        ("cube-0", "no affine relation"),
        ("cube-9", "limit"),
        ("cube-99999999999999999999", "limit"),
        ("triangle-1-fine", "no affine relation"),
        ("tetrahedron-99999999999999999999", "limit"),
        ("simplices-0x5", "no affine relation"),
        ("simplices-1x99999999999999999999", "limit"),
        ("simplices-2", "no example"),
        ("weights-0x4", "at least one row"),
        ("weights-5x4", "no more rows"),
        ("weights-2x257", "limit"),
        ("weights-2x4-0", "bound"),
        ("quadric-2x4-99999999999999999999", "bound"),
        ("quadric-2x5", "even"),
    ] {
        let message = example(name).unwrap_err().to_string();
        assert!(message.contains(phrase), "{name}: {message}");
    }
}

#[test]
fn the_example_files_are_what_the_families_give() {
    let directory = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let mut checked = 0;
    for path in fs::read_dir(directory).unwrap().map(|entry| entry.unwrap().path()) {
        let language = match path.extension().and_then(|extension| extension.to_str()) {
            Some("toml") => Language::Toml,
            Some("sing") => Language::Singular,
            _ => continue,
        };
        let example = example(path.file_stem().unwrap().to_str().unwrap()).unwrap();
        let source = Source::read(&path).unwrap();
        assert_eq!(source.text(), language.write(&example.problem, &example.title), "{path:?}");
        assert_eq!(ProblemFile::parse(source).unwrap().problem(), &example.problem, "{path:?}");
        checked += 1;
    }
    assert!(checked >= 20);
}
