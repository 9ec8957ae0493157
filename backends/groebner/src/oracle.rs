//! The three ways from a face to a radical membership test.

use std::marker::PhantomData;
use std::sync::Arc;

use gitfan_core::algebra::{Face, Ideal};
use gitfan_core::arithmetic::Integer;
use gitfan_core::backend::{AFaceOracle, Interrupt, Verdict};
use gitfan_equations::{Budget, Halt, System, conclude, linear_case};

use crate::lifting::has_liftable_zero;
use crate::reduction::{reduce, units_as_variables};
use crate::saturation::has_zero;

/// What is done to the equations before their Groebner basis is computed.
#[derive(Clone, Copy)]
pub(crate) enum Method {
    Direct,
    Torus,
    Shortcuts { lift: bool },
}

pub(crate) struct Oracle<Z> {
    ideal: Arc<Ideal>,
    method: Method,
    integers: PhantomData<Z>,
}

impl<Z: Integer> Oracle<Z> {
    pub(crate) fn new(ideal: &Arc<Ideal>, method: Method) -> Self {
        Self { ideal: Arc::clone(ideal), method, integers: PhantomData }
    }

    fn is_aface(&self, face: Face, budget: &mut Budget) -> Result<bool, Halt> {
        let on_face = || System::<Z>::on_face(&self.ideal, face);
        let system = match self.method {
            Method::Direct => on_face(),
            Method::Torus => on_face().push_forward(budget)?.unwrap_or_else(on_face),
            Method::Shortcuts { lift } => {
                return match linear_case(&self.ideal, face, budget)? {
                    Verdict::Unknown => is_solvable(on_face(), lift, budget),
                    verdict => Ok(verdict == Verdict::Yes),
                };
            }
        };
        has_zero(system.width, &system.equations, budget)
    }
}

impl<Z: Integer> AFaceOracle for Oracle<Z> {
    fn decide(&self, face: Face, interrupt: &dyn Interrupt) -> gitfan_core::Result<Verdict> {
        conclude(self.is_aface(face, &mut Budget::unlimited(interrupt)))
    }
}

fn is_solvable<Z: Integer>(
    system: System<Z>,
    lift: bool,
    budget: &mut Budget,
) -> Result<bool, Halt> {
    let Some(system) = reduce(system, budget)? else { return Ok(false) };
    // Non-zero polynomials do not cover a torus, and one with two terms has a zero in it.
    if system.equations.is_empty() || system.polynomials().count() == 1 {
        return Ok(true);
    }
    let System { width, equations, .. } = units_as_variables(&system);
    Ok(lift && has_liftable_zero(width, &equations, budget)?
        || has_zero(width, &equations, budget)?)
}
