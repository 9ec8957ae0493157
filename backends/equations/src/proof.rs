//! The proofs by which the default chain decides faces, as the statistics count them.

use gitfan_core::algebra::Face;
use gitfan_core::backend::{AFaceOracle, Interrupt, Verdict};

use crate::{Budget, Halt};

/// A kind of proof. Each is argued in `docs/oracles.md`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Proof {
    /// A point, with rational values for all variables that occur in several equations.
    RationalPoint,
    /// A point over a number field.
    AlgebraicPoint,
    /// A generator keeps exactly one term.
    OneTerm,
    /// The equations are linear after the torus is divided out.
    Linear,
    /// The lattice of the equations with two terms.
    Binomials,
    /// Some of the equations have no zero in the torus.
    Subsystem,
    /// Substitutions leave no equation, or a contradiction.
    Elimination,
    /// A result modulo a prime that carries over to characteristic 0.
    Modular,
    /// The radical membership test over Q, or over the field of the parameters.
    GroebnerBasis,
    /// The dimensions of the Newton polytopes of general polynomials.
    NewtonPolytopes,
}

/// Whether a face is an a-face, and why.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Proved {
    /// The answer.
    pub is_aface: bool,
    /// The reason.
    pub proof: Proof,
}

impl Proof {
    /// An answer with this proof.
    pub fn of(self, is_aface: bool) -> Proved {
        Proved { is_aface, proof: self }
    }

    fn name(self) -> &'static str {
        match self {
            Self::RationalPoint => "rational point",
            Self::AlgebraicPoint => "algebraic point",
            Self::OneTerm => "one term",
            Self::Linear => "linear",
            Self::Binomials => "binomials",
            Self::Subsystem => "subsystem",
            Self::Elimination => "elimination",
            Self::Modular => "modulo a prime",
            Self::GroebnerBasis => "Groebner basis",
            Self::NewtonPolytopes => "Newton polytopes",
        }
    }
}

/// A filter or oracle that names its proofs.
pub trait Prover: Send + Sync {
    /// The answer, if it finds one. Only the interrupt ends `budget`.
    ///
    /// # Errors
    /// From the budget.
    fn prove(&self, face: Face, budget: &mut Budget) -> Result<Option<Proved>, Halt>;
}

/// A [`Prover`] as an [`AFaceOracle`].
pub struct Proving<P>(pub P);

impl<P: Prover> AFaceOracle for Proving<P> {
    fn decide(&self, face: Face, interrupt: &dyn Interrupt) -> gitfan_core::Result<Verdict> {
        Ok(self.decide_with_proof(face, interrupt)?.0)
    }

    fn decide_with_proof(
        &self,
        face: Face,
        interrupt: &dyn Interrupt,
    ) -> gitfan_core::Result<(Verdict, Option<&'static str>)> {
        match self.0.prove(face, &mut Budget::unlimited(interrupt)) {
            Ok(Some(Proved { is_aface, proof })) => Ok((is_aface.into(), Some(proof.name()))),
            Ok(None) | Err(Halt::Exhausted) => Ok((Verdict::Unknown, None)),
            Err(Halt::Error(error)) => Err(error),
        }
    }
}
