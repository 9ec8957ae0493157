//! The three ways from a face to a radical membership test.

use std::marker::PhantomData;
use std::sync::Arc;

use gitfan_core::algebra::{Face, Ideal};
use gitfan_core::arithmetic::Integer;
use gitfan_core::backend::{AFaceOracle, Interrupt, Verdict};
use gitfan_equations::{Budget, Halt, System, conclude, linear_case};

use crate::modular::{basis_has_zero, has_liftable_zero, has_no_projective_zero};
use crate::reduction::{reduce, units_as_variables};
use crate::saturation::{Saturation, form};

/// The steps for the first turn of each of two systems; most bases need far fewer.
const FIRST_TURN: u64 = 1 << 20;

/// What is done to the equations before their Groebner basis is computed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Method {
    Direct,
    Torus,
    Elimination,
}

pub(crate) struct Oracle<Z> {
    ideal: Arc<Ideal>,
    method: Method,
    modular: bool,
    integers: PhantomData<Z>,
}

impl<Z: Integer> Oracle<Z> {
    pub(crate) fn new(ideal: &Arc<Ideal>, method: Method, modular: bool) -> Self {
        Self { ideal: Arc::clone(ideal), method, modular, integers: PhantomData }
    }

    fn is_aface(&self, face: Face, interrupt: &dyn Interrupt) -> Result<bool, Halt> {
        let budget = &mut Budget::unlimited(interrupt);
        let on_face = || System::on_face(&self.ideal, face);
        match self.method {
            Method::Direct => self.has_zero(&on_face(), budget),
            Method::Torus => {
                self.has_zero(&on_face().push_forward(budget)?.unwrap_or_else(on_face), budget)
            }
            Method::Elimination => {
                if let verdict @ (Verdict::Yes | Verdict::No) =
                    linear_case(&self.ideal, face, budget)?
                {
                    return Ok(verdict == Verdict::Yes);
                }
                let Some(reduced) = reduce(on_face(), budget)? else { return Ok(false) };
                // Non-zero polynomials do not cover a torus, and one with two terms has a zero.
                if reduced.equations.is_empty() || reduced.polynomials().count() == 1 {
                    return Ok(true);
                }
                self.race(&reduced, &on_face().slice(budget)?, interrupt)
            }
        }
    }

    /// Elimination trades variables for degree, and either side of that trade can be the harder
    /// one by orders of magnitude. So the two systems take turns of growing length.
    fn race(
        &self,
        reduced: &System<Z>,
        original: &System<Z>,
        interrupt: &dyn Interrupt,
    ) -> Result<bool, Halt> {
        if reduced.width == original.width {
            return self.has_zero(reduced, &mut Budget::unlimited(interrupt));
        }
        let mut steps = FIRST_TURN;
        loop {
            for system in [reduced, original] {
                match self.has_zero(system, &mut Budget::new(steps, interrupt)) {
                    Err(Halt::Exhausted) => {}
                    outcome => return outcome,
                }
            }
            steps = steps.saturating_mul(4);
        }
    }

    /// The radical membership test.
    fn has_zero(&self, system: &System<Z>, budget: &mut Budget) -> Result<bool, Halt> {
        let System { width, equations, .. } = units_as_variables(system);
        if self.modular && has_liftable_zero(width, &equations, budget)? {
            return Ok(true);
        }
        let (width, forms) = (width + 1, equations.iter().map(form).collect::<Vec<_>>());
        if self.modular && has_no_projective_zero(width, &forms, budget)? {
            return Ok(false);
        }
        let Some(first) = Saturation::start(width, &forms, budget)? else { return Ok(false) };
        if let Some(elements) = &first.basis.long_elements
            && self.modular
            && !first.is_finished()
            && basis_has_zero(width, elements, budget)?
        {
            return Ok(true);
        }
        Ok(first.finish(budget)?.is_some())
    }
}

impl<Z: Integer> AFaceOracle for Oracle<Z> {
    fn decide(&self, face: Face, interrupt: &dyn Interrupt) -> gitfan_core::Result<Verdict> {
        conclude(self.is_aface(face, interrupt))
    }
}
