//! Whether one vector can be picked from each of some spaces so that all are independent.
//!
//! By Rado's theorem that fails exactly if some `j` of the spaces have a sum of dimension below `j`.
//! Random vectors are either independent, or a minimal dependent set of them nearly always points
//! to such spaces. Both outcomes are checked, so chance decides only the time.

use fastrand::Rng;
use gitfan_core::arithmetic::{Echelon, Int, Vector, combine};
use gitfan_equations::{Budget, Halt};

/// The answer modulo the space `base`. Each space is given by a basis that is not empty.
pub(super) fn has_independent_transversal(
    spaces: &[Vec<Vector>],
    base: &Echelon,
    budget: &mut Budget,
) -> Result<bool, Halt> {
    let Some(width) = spaces.first().map(|basis| basis[0].len()) else { return Ok(true) };
    let mut random = Rng::with_seed(0);
    loop {
        budget.spend(spaces.len() * width * width)?;
        let mut draw = |basis: &Vec<Vector>| {
            let add = |sum: Vector, vector: &Vector| {
                combine(&Int::ONE, &sum, &random.i64(1..1 << 10).into(), vector)
            };
            base.reduce(&basis.iter().fold(vec![Int::ZERO; width], add))
        };
        let vectors: Vec<Vector> = spaces.iter().map(&mut draw).collect();
        let coordinate = |x: usize| -> Vector { vectors.iter().map(|v| v[x].clone()).collect() };
        let relations = Echelon::span(spaces.len(), (0..width).map(coordinate)).kernel();
        let Some(relation) = relations.first() else { return Ok(true) };
        let suspects = spaces.iter().zip(relation).filter(|(_, factor)| !factor.is_zero());
        let sum = suspects.clone().flat_map(|(basis, _)| basis).chain(base.rows());
        if Echelon::span(width, sum).rank() < base.rank() + suspects.count() {
            return Ok(false);
        }
    }
}
