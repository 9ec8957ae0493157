//! The trait for deciding a-faces.

use super::Interrupt;
use crate::Result;
use crate::algebra::Face;

/// The answer to "is this an a-face?".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// The ideal has a complex zero whose non-zero coordinates are exactly the face.
    Yes,
    /// It has none.
    No,
    /// This method cannot tell.
    Unknown,
}

impl From<bool> for Verdict {
    fn from(is_aface: bool) -> Self {
        if is_aface { Self::Yes } else { Self::No }
    }
}

/// Decides which faces are a-faces of the one ideal that it was built for.
///
/// A *filter* may answer [`Verdict::Unknown`]; an *oracle* ends a chain of filters and never does.
/// `Yes` and `No` are proofs in characteristic 0, for every ideal: also for one that is reducible,
/// not radical or not saturated, or that contains a monomial.
pub trait AFaceOracle: Send + Sync {
    /// Decides one face. Long work calls `interrupt` every few milliseconds.
    ///
    /// # Errors
    /// [`Error::Stopped`](crate::Error::Stopped) from `interrupt`, or a failure of the backend.
    fn decide(&self, face: Face, interrupt: &dyn Interrupt) -> Result<Verdict>;

    /// [`decide`](Self::decide), with the name of the proof that settled the face, such as
    /// `rational point`. The statistics count these names. By default there is none.
    ///
    /// # Errors
    /// As for `decide`.
    fn decide_with_proof(
        &self,
        face: Face,
        interrupt: &dyn Interrupt,
    ) -> Result<(Verdict, Option<&'static str>)> {
        Ok((self.decide(face, interrupt)?, None))
    }
}
