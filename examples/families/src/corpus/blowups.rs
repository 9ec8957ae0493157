//! Which divisors of a blow-up of projective space have a point in common.
//!
//! Where no exceptional divisor vanishes, the torus moves a point of the Cox ring's variety to one at
//! which they are all 1. The other variables are then the values of their forms at one vector. So if
//! as many independent linear forms vanish as the vector has entries, all forms do.

use std::sync::Arc;

use gitfan_core::arithmetic::{Echelon, Int, Vector};
use gitfan_core::{Error, Result};

use super::matroid::meet;
use super::proved::{Proof, ProvedFace, ideal_of_example};
use crate::blowup::{determinant, odd_subsets};
use crate::del_pezzo::{CENTRES, coordinates, generator_classes};
use crate::function::integer_minor;
use crate::subsets::indicator;

const DISJOINT: Proof = Proof::No("the hyperplanes that are to vanish have no point in common");
const POINT: &str = "the divisors through a rational point are those that vanish";

/// Two of the points that are blown up, which span a line.
type Line = [usize; 2];

pub(super) fn del_pezzo_surfaces() -> Result<Vec<ProvedFace>> {
    let mut faces = Vec::new();
    for degree in [4, 3, 2, 1] {
        let example = format!("del-pezzo-{degree}");
        let (ideal, classes) = (ideal_of_example(&example)?, generator_classes(degree));
        let mut points = vec![("two-lines", crossing([0, 1], [2, 3]))];
        points.extend((degree <= 2).then_some(("general", [17, 5, 3])));
        for (name, point) in points {
            let point = coordinates(&classes, &[point]).concat();
            faces.push(ProvedFace::planted(
                format!("{example}-{name}"),
                Arc::clone(&ideal),
                &point,
                POINT,
            )?);
        }
    }
    for lines in [[[0, 1], [2, 3], [4, 5]], [[0, 3], [1, 4], [2, 5]], [[0, 5], [1, 2], [3, 4]]] {
        faces.push(triangle(lines)?);
    }
    Ok(faces)
}

fn crossing(one: Line, other: Line) -> [i64; 3] {
    meet(one.map(|i| CENTRES[i]), other.map(|i| CENTRES[i]))
}

/// Three lines of the cubic surface that meet in pairs. In lower degrees the one-term rule sees
/// that they have no common point.
fn triangle(lines: [Line; 3]) -> Result<ProvedFace> {
    let name = lines
        .iter()
        .fold("del-pezzo-3-lines".to_owned(), |name, [i, j]| format!("{name}-{}{}", i + 1, j + 1));
    let points = [crossing(lines[0], lines[1]), CENTRES[lines[2][0]], CENTRES[lines[2][1]]];
    if integer_minor(&points.map(Vec::from), &[0, 1, 2], &[0, 1, 2]).is_zero() {
        return Err(dependent(&name));
    }
    let vanishing =
        lines.map(|line| Vec::from_iter([1].into_iter().chain(indicator(0..6, &line).map(|m| -m))));
    let nonzero = generator_classes(3).into_iter().map(|class| !vanishing.contains(&class));
    Ok(ProvedFace::new(name, ideal_of_example("del-pezzo-3")?, nonzero, DISJOINT))
}

/// For n from 4 to 6, n + 1 triples of the n + 3 points that are blown up; the other points span a
/// hyperplane. The one-term rule would see two triples on four points, or four on six.
const TRIPLES: [&[[usize; 3]]; 3] = [
    &[[0, 1, 2], [0, 3, 4], [0, 5, 6], [1, 3, 5], [2, 4, 6]],
    &[[0, 1, 2], [0, 3, 4], [0, 5, 6], [2, 3, 7], [4, 5, 7], [1, 6, 7]],
    &[[0, 1, 2], [0, 3, 4], [0, 5, 6], [2, 3, 7], [4, 5, 8], [1, 7, 8], [2, 6, 8]],
];

/// For each dimension n, a point on three hyperplanes, and n + 1 hyperplanes without a common point.
pub(super) fn projective_spaces() -> Result<Vec<ProvedFace>> {
    let mut faces = Vec::new();
    for (n, triples) in (4..).zip(TRIPLES) {
        let example = format!("blowup-p{n}");
        let (ideal, subsets) = (ideal_of_example(&example)?, odd_subsets(n + 3));
        let name = |n_hyperplanes: usize| format!("{example}-on-{n_hyperplanes}-hyperplanes");
        let basis = common_zeros(n, &triples[..3]);
        let entry =
            |i: usize| basis.iter().zip(3..).map(|(b, k)| Int::from(k * k + 2) * &b[i]).sum();
        let vector: Vector = (0..n + 3).map(entry).collect();
        let point: Vector = subsets.iter().map(|subset| determinant(subset).at(&vector)).collect();
        faces.push(ProvedFace::planted(name(3), Arc::clone(&ideal), &point, POINT)?);

        if !common_zeros(n, triples).is_empty() {
            return Err(dependent(&name(n + 1)));
        }
        let nonzero = subsets.iter().map(|subset| triples.iter().all(|triple| subset != triple));
        faces.push(ProvedFace::new(name(n + 1), ideal, nonzero, DISJOINT));
    }
    Ok(faces)
}

/// A basis of the parameters at which the linear forms of the triples vanish. The first two
/// parameters are always zero.
fn common_zeros(n: usize, triples: &[[usize; 3]]) -> Vec<Vector> {
    let unit = |i: usize| -> Vector { indicator(0..n + 3, &[i]).map(Int::from).collect() };
    let form = |triple: &[usize; 3]| (0..n + 3).map(|i| determinant(triple).at(&unit(i))).collect();
    Echelon::span(n + 3, triples.iter().map(form).chain([unit(0), unit(1)])).kernel()
}

fn dependent(name: &str) -> Error {
    Error::Failed(format!("the hyperplanes of `{name}` are dependent"))
}
