//! Backends that know only rational coefficients, on ideals that have others.

use super::{AFaceOracle, Interrupt, Verdict};
use crate::Result;
use crate::algebra::{Face, RationalModel};

/// Asks a backend about the model, and passes on the answers that hold for the original ideal.
pub(super) struct ThroughModel {
    pub model: RationalModel,
    pub backend: Box<dyn AFaceOracle>,
}

impl AFaceOracle for ThroughModel {
    fn decide(&self, face: Face, interrupt: &dyn Interrupt) -> Result<Verdict> {
        Ok(match self.backend.decide(face | self.model.constants, interrupt)? {
            Verdict::Yes if !self.model.is_exact_on(face) => Verdict::Unknown,
            verdict => verdict,
        })
    }
}
