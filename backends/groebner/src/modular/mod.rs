//! Results modulo a prime that provably carry over to characteristic 0.
//!
//! Each function proves its claim or returns `false`, which proves nothing. An unlucky prime costs
//! time and never changes an answer.

mod isolated;
mod overdetermined;
mod smooth;

use gitfan_core::algebra::{Face, Polynomial};
use gitfan_core::arithmetic::Integer;
use gitfan_equations::{Budget, Coefficient, Halt, Laurent, Residue, STEPS_PER_EXPONENT};

use crate::engine::{Form, basis};
use crate::saturation::{form, saturate};
pub(crate) use overdetermined::decide_overdetermined;

/// A Groebner basis has about as many terms as the system has zeros, while trying points costs the
/// same in every degree. Above this Bézout number the points go first.
const MANY_ZEROS: i64 = 1 << 10;

/// Proves that equations, at most as many as variables, have a zero in the torus.
pub(crate) fn has_liftable_zero<Z: Integer>(
    width: usize,
    equations: &[Laurent<Z>],
    budget: &mut Budget,
) -> Result<bool, Halt> {
    if equations.len() > width {
        return Ok(false);
    }
    let bezout_number = equations.iter().map(Laurent::degree).fold(1, i64::saturating_mul);
    Ok(bezout_number > MANY_ZEROS && smooth::has_smooth_zero(width, equations, budget)?
        || isolated::has_isolated_zero(width, equations, budget)?)
}

/// Proves that forms have no projective zero at all. Projective space is proper, so every zero
/// would have a reduction.
pub(crate) fn has_no_projective_zero<Z: Integer>(
    width: usize,
    forms: &[Form<Z>],
    budget: &mut Budget,
) -> Result<bool, Halt> {
    // Without a pure power of some variable, the point on its axis is a zero.
    let has_pure_power =
        |x: usize| forms.iter().flatten().any(|(_, e)| e[x] > 0 && is_pure_power(e));
    if forms.len() < width || !(0..width).all(has_pure_power) {
        return Ok(false);
    }
    let order: Vec<usize> = (0..width).collect();
    let basis = basis(&reduced(forms), &order, |_| false, budget)?;
    Ok(basis.is_none_or(|b| b.leads.iter().filter(|lead| is_pure_power(lead)).count() == width))
}

/// Whether polynomials have no zero modulo the prime at which the variables of `chart` are 1. By
/// itself that proves nothing in characteristic 0, but it does for the charts of a proper variety.
///
/// # Errors
/// From the budget.
pub fn has_no_modular_zero(
    polynomials: &[Polynomial],
    chart: Face,
    budget: &mut Budget,
) -> Result<bool, Halt> {
    let others = polynomials.iter().fold(Face::EMPTY, |all, f| all | f.variables()) - chart;
    let mut forms = Vec::new();
    for f in polynomials {
        budget.spend(STEPS_PER_EXPONENT * f.terms().len() * others.len())?;
        let terms = f.terms().iter().map(|term| {
            (term.coefficient.clone(), others.iter().map(|x| term.monomial.exponent(x).into()))
        });
        forms.push(form(&Laurent::new(others.len(), terms)));
    }
    let mut forms = reduced(&forms);
    forms.retain(|form| !form.is_empty());
    // Only the homogenizing variable, which comes first, is divided out.
    Ok(basis(&forms, &Vec::from_iter(0..=others.len()), |x| x == 0, budget)?.is_none())
}

/// Proves that a Groebner basis over Q has a zero in the torus. If the prime divides no leading
/// coefficient, the quotient ring is free over the `p`-adic integers, with the standard monomials
/// as a basis. In a flat family every zero modulo `p` is the reduction of a zero.
pub(crate) fn basis_has_zero<Z: Integer>(
    width: usize,
    elements: &[Form<Z>],
    budget: &mut Budget,
) -> Result<bool, Halt> {
    let is_flat = elements.iter().all(|f| !Residue::of(&f[0].0).is_zero());
    Ok(is_flat && saturate(width, &reduced(elements), budget)?.is_some())
}

/// The reductions of some forms. That of a primitive one is not zero.
fn reduced<Z: Integer>(forms: &[Form<Z>]) -> Vec<Form<Residue>> {
    let reduce = |form: &Form<Z>| {
        let terms = form.iter().map(|(c, exponents)| (Residue::of(c), exponents.clone()));
        terms.filter(|(c, _)| !c.is_zero()).collect()
    };
    forms.iter().map(reduce).collect()
}

fn is_pure_power(exponents: &[u64]) -> bool {
    exponents.iter().filter(|&&exponent| exponent > 0).count() == 1
}
