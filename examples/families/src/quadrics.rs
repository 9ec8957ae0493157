//! The quadratic relations between functions that are homogeneous for a fine grading.
//!
//! A relation splits into relations between products of one degree, and there are few of those.
//! So each degree is a small exact kernel: of the matrix with a column for each product and a row
//! for each monomial in the parameters.

use std::collections::BTreeMap;

use gitfan_core::algebra::Polynomial;
use gitfan_core::arithmetic::{Echelon, Int, Vector, make_primitive};

use crate::building::polynomial;
use crate::function::{Exponents, Function};

/// The terms of a quadric: a coefficient, and the positions of two functions in ascending order.
pub(crate) type Quadric = Vec<(Int, [usize; 2])>;

/// A basis of the quadratic relations between the functions, as polynomials.
pub(crate) fn relations(functions: &[Function], degrees: &[Vec<i64>]) -> Vec<Polynomial> {
    let terms = |quadric: Quadric| quadric.into_iter().map(|(a, pair)| (a, pair.to_vec()));
    quadrics(functions, degrees).into_iter().map(|q| polynomial(terms(q).collect())).collect()
}

/// A basis of the quadratic relations, the shortest first. The terms of each are in lexicographic
/// order, and no two end in the same product.
pub(crate) fn quadrics(functions: &[Function], degrees: &[Vec<i64>]) -> Vec<Quadric> {
    let mut quadrics: Vec<Quadric> = Vec::new();
    for pairs in products_by_degree(degrees).into_values().filter(|pairs| pairs.len() > 1) {
        let mut basis = kernel(functions, &pairs);
        shorten(&mut basis);
        quadrics.extend(basis.into_iter().map(|relation| {
            let terms = relation.into_iter().zip(pairs.iter().copied());
            terms.filter(|(coefficient, _)| !coefficient.is_zero()).collect()
        }));
    }
    quadrics.sort_by_key(|quadric| (quadric.len(), quadric[0].1));
    quadrics
}

/// The products of two variables in each degree, in lexicographic order.
pub(crate) fn products_by_degree(degrees: &[Vec<i64>]) -> BTreeMap<Vec<i64>, Vec<[usize; 2]>> {
    let mut products: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for (i, first) in degrees.iter().enumerate() {
        for (j, second) in degrees.iter().enumerate().skip(i) {
            let degree = first.iter().zip(second).map(|(a, b)| a + b).collect();
            products.entry(degree).or_default().push([i, j]);
        }
    }
    products
}

/// The linear relations between some products. Each ends in a later product than the one before.
fn kernel(functions: &[Function], pairs: &[[usize; 2]]) -> Vec<Vector> {
    let mut rows: BTreeMap<Exponents, Vector> = BTreeMap::new();
    for (column, &[i, j]) in pairs.iter().enumerate() {
        for (monomial, coefficient) in functions[i].times(&functions[j]).terms() {
            let row = rows.entry(*monomial).or_insert_with(|| vec![Int::ZERO; pairs.len()]);
            row[column] = coefficient.clone();
        }
    }
    Echelon::span(pairs.len(), rows.into_values()).kernel()
}

/// Adds multiples of earlier relations to each relation, for as long as that saves terms.
fn shorten(basis: &mut [Vector]) {
    for place in 1..basis.len() {
        let (earlier, later) = basis.split_at_mut(place);
        let relation = &mut later[0];
        while let Some(shorter) =
            earlier.iter().filter_map(|other| shortened(relation, other)).min_by_key(|r| n_terms(r))
        {
            *relation = shorter;
        }
    }
}

/// A combination of two relations with fewer terms than the first, if there is one.
fn shortened(relation: &[Int], other: &[Int]) -> Option<Vector> {
    let entries = || relation.iter().zip(other);
    let shared: Vec<_> = entries().filter(|(a, b)| !a.is_zero() && !b.is_zero()).collect();
    let gained = n_terms(other) - shared.len();
    let cancelled = |a: &Int, b: &Int| shared.iter().filter(|&&(x, y)| x * b == y * a).count();
    // More terms must cancel than are gained, so skipping that many entries misses no ratio.
    let &(a, b) = shared.iter().skip(gained).find(|(a, b)| cancelled(a, b) > gained)?;
    let mut combination: Vector = entries().map(|(x, y)| x * b - y * a).collect();
    make_primitive(&mut combination);
    Some(combination)
}

fn n_terms(relation: &[Int]) -> usize {
    relation.iter().filter(|coefficient| !coefficient.is_zero()).count()
}
