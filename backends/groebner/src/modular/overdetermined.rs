//! More equations than variables, where a zero modulo the prime need not lift.
//!
//! Such systems have few zeros or none. So the last Groebner basis is small, although those on the
//! way to it have huge coefficients over Q. It is computed modulo the prime instead.

use gitfan_core::arithmetic::{Echelon, Int, Integer, Rational, Vector, clear_denominators};
use gitfan_equations::{Budget, Halt, Residue};

use super::reduced;
use crate::engine::Form;
use crate::saturation::saturate;

/// Whether forms have a zero in the torus, if that follows from their saturation modulo the prime.
pub(crate) fn decide_overdetermined<Z: Integer>(
    width: usize,
    forms: &[Form<Z>],
    budget: &mut Budget,
) -> Result<Option<bool>, Halt> {
    if forms.len() < width {
        return Ok(None);
    }
    let Some(basis) = saturate(width, &reduced(forms), budget)? else {
        return Ok(zeros_are_units(width, forms, budget)?.then_some(false));
    };
    let lifts = basis.elements.and_then(|all| all.iter().map(lift).collect::<Option<Vec<_>>>());
    let Some(lifts) = lifts else { return Ok(None) };
    // Whatever the lifts are, a zero of the forms and the lifts is a zero of the forms.
    Ok(saturate(width, &[&lifts, forms].concat(), budget)?.map(|_| true))
}

/// Proves that the coordinates of each zero in the torus have one `p`-adic valuation, so that it
/// has a reduction in the torus. A binomial whose coefficients are units gives a linear equation
/// for the valuations, and these equations leave no other solution.
fn zeros_are_units<Z: Integer>(
    width: usize,
    forms: &[Form<Z>],
    budget: &mut Budget,
) -> Result<bool, Halt> {
    let mut valuations = Echelon::new(width);
    for form in forms {
        if let [(a, u), (b, v)] = &form[..]
            && Residue::of(a) * Residue::of(b) != Residue::ZERO
        {
            budget.spend(width * width)?;
            let ratio: Vector =
                u.iter().zip(v).map(|(&u, &v)| Int::from(u) - Int::from(v)).collect();
            valuations.insert(&ratio);
        }
    }
    Ok(valuations.rank() + 1 == width)
}

/// A form with integer coefficients of which `form` is likely to be a multiple of the reduction.
fn lift<Z: Integer>(form: &Form<Residue>) -> Option<Form<Z>> {
    let fraction = |(residue, _): &(Residue, _)| {
        residue.as_fraction().map(|(above, below)| Rational::new(above.into(), below.into()))
    };
    let fractions: Vec<Rational> = form.iter().map(fraction).collect::<Option<_>>()?;
    let term = |(c, (_, exponents)): (&Int, &(_, Vec<u64>))| (Z::from_int(c), exponents.clone());
    Some(clear_denominators(fractions.iter()).iter().zip(form).map(term).collect())
}
