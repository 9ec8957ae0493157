//! The moduli space of stable rational curves with six marked points, by the subring of its Cox
//! ring that the 25 boundary divisors generate.
//!
//! The divisor on which the points i and j meet has the variable `xij`, and the one on which 1, j
//! and k meet has `z1jk`. Where every `z` is 1, the `xij` are the differences of six points on a line.

use gitfan_core::algebra::Polynomial;
use gitfan_core::arithmetic::Int;
use gitfan_core::{Result, Support};

use crate::building::{Example, named_problem, polynomial, symmetric_group};
use crate::subsets::{complement, position, subsets};

const POINTS: usize = 6;

pub(crate) fn six_points(moving: bool) -> Result<Example> {
    let triples = subsets(POINTS, 3).into_iter().filter(|triple| triple[0] == 0);
    let divisors: Vec<Vec<usize>> = subsets(POINTS, 2).into_iter().chain(triples).collect();
    let name = |points: &Vec<usize>| {
        let digits: String = points.iter().map(|point| (point + 1).to_string()).collect();
        format!("{}{digits}", if points.len() == 2 { 'x' } else { 'z' })
    };
    let pairs = subsets(POINTS, 2);
    let generators = pairs
        .iter()
        .map(|pair| cross_ratio(pair))
        .chain(pairs.iter().map(|pair| interpolation(pair)));
    let degrees: Vec<Vec<i64>> = divisors.iter().map(|points| class(points)).collect();
    let problem =
        named_problem(divisors.iter().map(name).collect(), generators.collect(), &degrees)?
            .with_symmetry(symmetric_group(POINTS, &divisors, variable))?;
    let (support, title) = if moving {
        (Support::Moving, "The Mori chamber decomposition of the moving cone of M_{0,6}-bar")
    } else {
        (Support::Effective, "The GIT-fan of M_{0,6}-bar on the cone over the boundary")
    };
    let title = format!("{title}, from its 25 boundary divisors.");
    Ok(Example { title, problem: problem.with_support(support)? })
}

/// The variable of the divisor on which two or three points meet.
fn variable(points: &[usize]) -> usize {
    let mut points = points.to_vec();
    points.sort_unstable();
    let pairs = subsets(POINTS, 2);
    match points.as_slice() {
        [_, _] => position(&pairs, &points),
        [0, ..] => pairs.len() + position(&subsets(POINTS, 3), &points),
        _ => variable(&complement(POINTS, &points)),
    }
}

/// The relation between the three boundary points of the space that forgets two of the points.
fn cross_ratio(forgotten: &[usize]) -> Polynomial {
    let p = complement(POINTS, forgotten);
    let term = |(sign, [a, b, c, d]): (i32, [usize; 4])| {
        let triples = forgotten.iter().map(|&point| variable(&[p[a], p[b], point]));
        (sign.into(), triples.chain([variable(&[p[a], p[b]]), variable(&[p[c], p[d]])]).collect())
    };
    polynomial([(1, [0, 1, 2, 3]), (-1, [0, 2, 1, 3]), (1, [0, 3, 1, 2])].map(term).to_vec())
}

/// The third divided difference, at the other four points, of the quadratic with roots at two of
/// the points. It is zero, and is not in the ideal of the cross ratios.
fn interpolation(roots: &[usize]) -> Polynomial {
    let nodes = complement(POINTS, roots);
    let term = |(place, &node): (usize, &usize)| {
        let others = complement(POINTS, &[roots[0], roots[1], node]);
        let vandermonde =
            subsets(3, 2).into_iter().map(|e| variable(&[others[e[0]], others[e[1]]]));
        let value = roots.iter().map(|&root| variable(&[root, node]));
        let flips = place + roots.iter().filter(|&&root| root > node).count();
        let sign = Int::from(if flips % 2 == 0 { 1 } else { -1 });
        (sign, vandermonde.chain(value).chain([variable(&others); 2]).collect())
    };
    polynomial(nodes.iter().enumerate().map(term).collect())
}

/// The class of a divisor in Kapranov's model, which blows up five points of P^3 and the ten lines
/// through them: the hyperplane, then the exceptional divisors.
fn class(points: &[usize]) -> Vec<i64> {
    const LAST: usize = POINTS - 1;
    let centres = subsets(LAST, 1).into_iter().chain(subsets(LAST, 2));
    let is_plane = points.len() == 2 && !points.contains(&LAST);
    let entry = |centre: Vec<usize>| {
        if is_plane {
            -i64::from(centre.iter().all(|point| !points.contains(point)))
        } else {
            i64::from(variable(&[centre, vec![LAST]].concat()) == variable(points))
        }
    };
    [i64::from(is_plane)].into_iter().chain(centres.map(entry)).collect()
}
