//! The filter `linear`, which decides the faces whose equations are linear after push-forward.

use std::sync::Arc;

use gitfan_core::algebra::{Face, Ideal};
use gitfan_core::backend::{AFaceOracle, Backend, Interrupt, Verdict};
use gitfan_equations::{Budget, conclude, linear_case};

/// Enough for a dense system in all 256 variables with short coefficients.
const STEPS: u64 = 1 << 25;

/// The filter `linear`.
pub fn backends() -> Vec<Backend> {
    let summary = "says yes or no if the equations are linear after dividing out the torus";
    vec![Backend::filter("linear", summary, |_, ideal| Ok(Linear(Arc::clone(ideal))))]
}

struct Linear(Arc<Ideal>);

impl AFaceOracle for Linear {
    fn decide(&self, face: Face, interrupt: &dyn Interrupt) -> gitfan_core::Result<Verdict> {
        conclude(linear_case(&self.0, face, &mut Budget::new(STEPS, interrupt)))
    }
}
