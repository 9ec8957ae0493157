//! The affine cones over Grassmannians, in Plücker coordinates in lexicographic order.

use std::collections::BTreeMap;

use gitfan_core::Result;
use gitfan_core::algebra::Polynomial;
use gitfan_core::arithmetic::{Echelon, Int};

use crate::building::{Example, polynomial, problem, refusal, symmetric_group, too_large};
use crate::subsets::{fit_a_ring, position, subsets};

/// The torus that acts on the space whose subspaces are taken.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Torus {
    /// All diagonal matrices.
    Maximal,
    /// Those that fix the first coordinate.
    Smaller,
}

pub(crate) fn cone(k: usize, n: usize, torus: Torus) -> Result<Example> {
    if k == 0 || k >= n {
        return Err(refusal(format!("G({k},{n}) needs 0 < {k} < {n}")));
    }
    if !fit_a_ring(n, k) {
        return Err(too_large(&format!("G({k},{n})")));
    }
    let coordinates = subsets(n, k);
    let first = usize::from(torus == Torus::Smaller);
    let degree = |subset: &Vec<usize>| (first..n).map(|i| subset.contains(&i).into()).collect();
    let degrees: Vec<Vec<i64>> = coordinates.iter().map(degree).collect();
    let mut problem = problem(relations(k, n, &coordinates), &degrees)?;
    let mut action = format!("a torus of rank {}", n - 1);
    if torus == Torus::Maximal {
        let group = symmetric_group(n, &coordinates, |subset| position(&coordinates, subset));
        (problem, action) = (problem.with_symmetry(group)?, "its maximal torus".to_owned());
    }
    Ok(Example {
        title: format!("The cone over the Grassmannian G({k},{n}) with {action}."),
        problem,
    })
}

/// The terms of a quadric: a sign, and the positions of two coordinates in ascending order.
type Quadric = Vec<([usize; 2], i32)>;

/// A basis of the Plücker quadrics, with as few terms as possible.
fn relations(k: usize, n: usize, coordinates: &[Vec<usize>]) -> Vec<Polynomial> {
    let mut by_degree: BTreeMap<Vec<usize>, Vec<Quadric>> = BTreeMap::new();
    let longer = subsets(n, k + 1);
    for short in subsets(n, k - 1) {
        // With fewer than three points to exchange, the relation is zero.
        for long in longer
            .iter()
            .filter(|long| long.iter().filter(|j| short.binary_search(j).is_err()).count() > 2)
        {
            let mut degree = [short.as_slice(), long].concat();
            degree.sort_unstable();
            by_degree.entry(degree).or_default().push(exchange(&short, long, coordinates));
        }
    }
    let mut basis: Vec<Quadric> = by_degree.into_values().flat_map(independent).collect();
    basis.sort_by_key(|quadric| {
        (quadric.len(), quadric.iter().map(|term| term.0).collect::<Vec<_>>())
    });
    let terms =
        |quadric: Quadric| quadric.into_iter().map(|(pair, sign)| (sign.into(), pair.to_vec()));
    basis.into_iter().map(|quadric| polynomial(terms(quadric).collect())).collect()
}

/// The alternating sum over the ways to move one point from `long` to `short`.
fn exchange(short: &[usize], long: &[usize], coordinates: &[Vec<usize>]) -> Quadric {
    let term = |(place, point): (usize, &usize)| {
        let insertion = short.binary_search(point).err()?;
        let (mut grown, mut shrunk) = (short.to_vec(), long.to_vec());
        grown.insert(insertion, shrunk.remove(place));
        let (a, b) = (position(coordinates, &grown), position(coordinates, &shrunk));
        Some(([a.min(b), a.max(b)], if (place + insertion) % 2 == 0 { 1 } else { -1 }))
    };
    let mut terms: Quadric = long.iter().enumerate().filter_map(term).collect();
    terms.sort_unstable();
    terms
}

/// A basis of the span of some quadrics, chosen from the shortest.
fn independent(mut quadrics: Vec<Quadric>) -> Vec<Quadric> {
    let mut monomials: Vec<[usize; 2]> = quadrics.iter().flatten().map(|term| term.0).collect();
    monomials.sort_unstable();
    monomials.dedup();
    let mut span = Echelon::new(monomials.len());
    quadrics.sort_by_key(Vec::len);
    quadrics.retain(|quadric| {
        let coefficient =
            |pair| quadric.iter().find(|term| term.0 == pair).map_or(0, |term| term.1);
        span.insert(&monomials.iter().map(|&pair| Int::from(coefficient(pair))).collect::<Vec<_>>())
    });
    quadrics
}
