//! An isolated zero modulo a large prime, shown to exist by a Groebner basis.
//!
//! Let `s` integer equations in `s` variables have an isolated zero in the torus modulo `p`. Over
//! the `p`-adic integers every component of their zero scheme has dimension at least 1 (Krull), so
//! the one through that point does not lie over `p` alone: the equations have a zero in the torus in
//! characteristic 0. Surplus variables are given integer values first.

use std::collections::BTreeMap;

use fastrand::Rng;
use gitfan_core::arithmetic::{Echelon, Int, Integer, Vector};
use gitfan_equations::{Budget, Coefficient, Halt, Laurent, Residue};

use super::is_pure_power;
use crate::engine::Form;
use crate::saturation::{homogenized, saturate};

/// Whether the equations are shown to have a zero in the torus. `false` proves nothing.
pub(super) fn has_isolated_zero<Z: Integer>(
    width: usize,
    equations: &[Laurent<Z>],
    budget: &mut Budget,
) -> Result<bool, Halt> {
    let mut random = Rng::with_seed(0);
    // Only variables with a regular Jacobian for generic coefficients can be solved for.
    let jacobian = Echelon::span(width, equations.iter().map(|f| gradient(f, &mut random)));
    let unknowns = jacobian.pivots();
    if unknowns.len() < equations.len() {
        return Ok(false);
    }
    let value = |x| (!unknowns.contains(&x)).then(|| Residue::new(random.u64(1..Residue::PRIME)));
    let values: Vec<Option<Residue>> = (0..width).map(value).collect();
    let forms: Vec<_> = equations.iter().map(|f| specialized(f, &values)).collect();
    if forms.iter().any(Vec::is_empty) {
        return Ok(false);
    }
    let Some(basis) = saturate(unknowns.len() + 1, &forms, budget)? else { return Ok(false) };
    // With a pure power of all variables but one, there are finitely many projective zeros.
    Ok(basis.leads.iter().filter(|lead| is_pure_power(lead)).count() == unknowns.len())
}

/// A random vector in the linear space parallel to the Newton polytope.
fn gradient<Z: Integer>(f: &Laurent<Z>, random: &mut Rng) -> Vector {
    let base = f.monomial(0);
    let mut sum = vec![Int::ZERO; base.len()];
    for (_, exponents) in f.terms() {
        let weight = Int::from(random.i64(1..1 << 10));
        for (entry, (e, base)) in sum.iter_mut().zip(exponents.iter().zip(base)) {
            entry.add_product(&weight, &(e - base).into());
        }
    }
    sum
}

/// `f` modulo the prime, in the variables that have no value.
fn specialized<Z: Integer>(f: &Laurent<Z>, values: &[Option<Residue>]) -> Form<Residue> {
    let mut terms: BTreeMap<Vec<i64>, Residue> = BTreeMap::new();
    for (coefficient, exponents) in f.terms() {
        let (mut factor, mut rest) = (Residue::ONE, Vec::new());
        for (&exponent, value) in exponents.iter().zip(values) {
            match value {
                Some(value) => factor.scale(&value.power(exponent.unsigned_abs())),
                None => rest.push(exponent),
            }
        }
        let sum = terms.entry(rest).or_insert_with(Residue::zero);
        sum.accumulate(&factor, &Residue::of(coefficient));
    }
    homogenized(terms.into_iter().filter(|(_, c)| !c.is_zero()).map(|(e, c)| (c, e)).collect())
}
