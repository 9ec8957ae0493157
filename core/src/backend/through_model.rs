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
        Ok(self.decide_with_proof(face, interrupt)?.0)
    }

    fn decide_with_proof(
        &self,
        face: Face,
        interrupt: &dyn Interrupt,
    ) -> Result<(Verdict, Option<&'static str>)> {
        Ok(match self.backend.decide_with_proof(face | self.model.constants, interrupt)? {
            (Verdict::Yes, _) if !self.model.is_exact_on(face) => (Verdict::Unknown, None),
            answer => answer,
        })
    }
}
