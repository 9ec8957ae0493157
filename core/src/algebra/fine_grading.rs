//! The finest grading for which the generators of an ideal are homogeneous.

use super::{Ideal, Monomial};
use crate::Result;
use crate::arithmetic::{Int, Vector, combine, unit};
use crate::interrupt::Interrupt;

/// The degree of each variable under the largest torus that scales the variables and maps each
/// generator to a multiple of itself. The degrees span their space.
///
/// # Errors
/// If the run is stopped.
pub fn fine_degrees(ideal: &Ideal, interrupt: &dyn Interrupt) -> Result<Vec<Vector>> {
    let n = ideal.n_variables();
    let weigh = |row: &Vector, monomial: &Monomial| -> Int {
        monomial.powers().iter().map(|&(v, e)| &row[v.index()] * &e.into()).sum()
    };
    // The rows span the gradings for which the terms seen so far are homogeneous. Each pair of
    // terms of a generator is a linear condition on them, which removes one row unless all satisfy
    // it.
    let mut rows: Vec<Vector> = (0..n).map(|axis| unit(n, axis)).collect();
    for (one, next) in ideal.monomials().flat_map(|all| all.clone().zip(all.skip(1))) {
        interrupt.check()?;
        let gap = |row: &Vector| weigh(row, one) - weigh(row, next);
        let Some(position) = rows.iter().position(|row| !gap(row).is_zero()) else { continue };
        let pivot = rows.remove(position);
        let height = gap(&pivot);
        for row in rows[position..].iter_mut().filter(|row| !gap(row).is_zero()) {
            *row = combine(&height, row, &-gap(row), &pivot);
        }
    }
    Ok((0..n).map(|i| rows.iter().map(|row| row[i].clone()).collect()).collect())
}
