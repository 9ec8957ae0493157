//! The radical membership test, with its shortcuts modulo a prime.

use gitfan_core::arithmetic::Integer;
use gitfan_equations::{Budget, Coefficient, Halt, Proof, Proved, STEPS_PER_EXPONENT, System};

use crate::modular::{
    basis_has_zero, decide_overdetermined, has_liftable_zero, has_no_projective_zero,
};
use crate::reduction::units_as_variables;
use crate::saturation::{Saturation, form};

/// Whether a system has a solution.
pub(crate) fn has_zero<Z: Integer>(
    system: &System<Z>,
    modular: bool,
    budget: &mut Budget,
) -> Result<Proved, Halt> {
    let n_terms: usize = system.polynomials().map(|f| f.n_terms()).sum();
    budget.spend(STEPS_PER_EXPONENT * n_terms * (system.width + system.units.len()))?;
    let System { width, equations, .. } = units_as_variables(system);
    if modular && has_liftable_zero(width, &equations, budget)? {
        return Ok(Proof::Modular.of(true));
    }
    let (width, forms) = (width + 1, equations.iter().map(form).collect::<Vec<_>>());
    if modular && has_no_projective_zero(width, &forms, budget)? {
        return Ok(Proof::Modular.of(false));
    }
    if modular && let Some(has_zero) = decide_overdetermined(width, &forms, budget)? {
        return Ok(Proof::Modular.of(has_zero));
    }
    let Some(first) = Saturation::start(width, &forms, budget)? else {
        return Ok(Proof::GroebnerBasis.of(false));
    };
    // With long coefficients, the remaining bases are much cheaper modulo the prime.
    if let Some(elements) = &first.basis.elements
        && modular
        && elements.iter().flatten().any(|(coefficient, _)| coefficient.size() > 1)
        && !first.is_finished()
        && basis_has_zero(width, elements, budget)?
    {
        return Ok(Proof::Modular.of(true));
    }
    Ok(Proof::GroebnerBasis.of(first.finish(budget)?.is_some()))
}
