//! The Cox ring of P^n blown up in n + 3 points in general position.
//!
//! The points lie on a rational normal curve, so they are given by points p_i of P^1. The ring has
//! a generator for each odd subset of them (Castravet and Tevelev), and quadratic relations
//! (Sturmfels and Xu, Sagbi bases of Cox-Nagata rings). For 2k + 1 points the generator is a
//! determinant with a column for each point: the binary monomials of degree k at p_i, and below
//! them those of degree k - 1 times a parameter y_i.

use gitfan_core::Result;
use gitfan_core::arithmetic::Int;

use crate::building::{Example, problem, refusal, too_large};
use crate::function::Function;
use crate::quadrics::relations;
use crate::subsets::{complement, indicator, power_fits_a_ring, subsets};

/// Distinct points of P^1 with small coordinates. No involution swaps three pairs of them, which
/// would be a special position of six points.
const POINTS: [[i64; 2]; 9] =
    [[1, 0], [0, 1], [1, 1], [-1, 2], [-2, 1], [-3, 1], [4, 3], [-1, 4], [1, 5]];

pub(crate) fn projective_space(n: usize) -> Result<Example> {
    if n < 2 {
        return Err(refusal("blowing up points needs P^N with N at least 2"));
    }
    if !power_fits_a_ring(n.saturating_add(2)) {
        return Err(too_large(&format!("the blow-up of P^{n}")));
    }
    let n_points = n + 3;
    let odd = odd_subsets(n_points);
    let functions: Vec<Function> = odd.iter().map(|subset| determinant(subset)).collect();
    let degrees: Vec<Vec<i64>> = odd.iter().map(|subset| class(n_points, subset)).collect();
    Ok(Example {
        title: format!("The Cox ring of P^{n} blown up in {n_points} general points."),
        problem: problem(relations(&functions, &degrees), &degrees)?,
    })
}

/// The subset of each variable.
pub(crate) fn odd_subsets(n_points: usize) -> Vec<Vec<usize>> {
    (1..=n_points).step_by(2).flat_map(|k| subsets(n_points, k)).collect()
}

/// The generator of an odd subset, by Laplace expansion along the rows with parameters.
///
/// Adding the values of a linear form to the y_i changes no generator. So y_0 and y_1 are taken to
/// be zero, which keeps the relations and saves most terms.
pub(crate) fn determinant(subset: &[usize]) -> Function {
    let points = |places: &[usize]| places.iter().map(|&place| subset[place]).collect::<Vec<_>>();
    let term = |places: Vec<usize>| {
        let (chosen, others) = (points(&places), points(&complement(subset.len(), &places)));
        let term = Function::term(vandermonde(&chosen) * vandermonde(&others), &chosen);
        chosen.iter().all(|&point| point >= 2).then(|| (places.iter().sum(), term))
    };
    Function::signed_sum(subsets(subset.len(), subset.len() / 2).into_iter().filter_map(term))
}

fn vandermonde(points: &[usize]) -> Int {
    let factor = |pair: Vec<usize>| {
        let (p, q) = (POINTS[points[pair[0]]], POINTS[points[pair[1]]]);
        Int::from(p[0] * q[1] - p[1] * q[0])
    };
    subsets(points.len(), 2).into_iter().map(factor).product()
}

/// The class of the generator of 2k + 1 points, in the basis of a hyperplane and the exceptional
/// divisors: degree k, with multiplicity k - 1 at these points and k at the others.
fn class(n_points: usize, subset: &[usize]) -> Vec<i64> {
    let k = subset.len() as i64 / 2;
    [k].into_iter().chain(indicator(0..n_points, subset).map(|inside| inside - k)).collect()
}

#[cfg(test)]
mod tests {
    use gitfan_core::arithmetic::Echelon;

    use super::*;

    /// An involution swaps three pairs if the quadratic forms with these roots are dependent.
    #[test]
    fn no_involution_swaps_three_pairs_of_points() {
        assert!(!vandermonde(&Vec::from_iter(0..POINTS.len())).is_zero());
        let pairs = subsets(POINTS.len(), 2);
        let form = |&pair: &usize| {
            let ([a, b], [c, d]) = (POINTS[pairs[pair][0]], POINTS[pairs[pair][1]]);
            [a * c, a * d + b * c, b * d].map(Int::from)
        };
        for triple in subsets(pairs.len(), 3) {
            let points: Vec<usize> = triple.iter().flat_map(|&pair| pairs[pair].clone()).collect();
            if complement(POINTS.len(), &points).len() == POINTS.len() - 6 {
                assert_eq!(Echelon::span(3, triple.iter().map(form)).rank(), 3, "{points:?}");
            }
        }
    }
}
