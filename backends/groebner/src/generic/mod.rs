//! The oracles on ideals with parameters, algebraic numbers or general polynomials.
//!
//! Algebraic numbers are variables with one more equation each. Where a parameter survives, the
//! equations are a [`Family`], and the question is whether its general member has a zero. General
//! polynomials are decided by their Newton polytopes, after the equations.

mod coefficient;
mod dimension;
mod family;
mod general;
mod transversal;

use std::sync::Arc;

use gitfan_core::algebra::{Face, Ideal, Monomial, RationalModel};
use gitfan_equations::{Budget, Halt, Proof, Proved, Prover};

pub use dimension::Strata;
use family::Family;
use general::GeneralPolynomials;

/// Extends an oracle for ideals over Q to all ideals.
pub(crate) struct Generic<P> {
    ideal: Arc<Ideal>,
    model: RationalModel,
    /// The oracle for the model.
    rational: P,
    modular: bool,
}

impl<P: Prover> Generic<P> {
    pub(crate) fn new(ideal: &Arc<Ideal>, modular: bool, build: impl Fn(&Arc<Ideal>) -> P) -> Self {
        let model = RationalModel::of(ideal);
        Self { ideal: Arc::clone(ideal), rational: build(&model.ideal), model, modular }
    }
}

impl<P: Prover> Prover for Generic<P> {
    fn prove(&self, face: Face, budget: &mut Budget) -> Result<Option<Proved>, Halt> {
        let Self { ideal, model, rational, modular } = self;
        if model.is_exact_on(face) {
            return rational.prove(face | model.constants, budget);
        }
        let survives = |monomial: &&Monomial| monomial.support().is_subset(face);
        if ideal.monomials().any(|all| all.filter(survives).take(2).count() == 1) {
            return Ok(Some(Proof::OneTerm.of(false)));
        }
        let general = GeneralPolynomials::on_face(ideal, face, budget)?;
        if !general.have_a_zero(budget)? {
            return Ok(Some(Proof::NewtonPolytopes.of(false)));
        }
        let family = || Family::on_face(model, general.variables, *modular);
        let stratum = match model.varies_on(face) {
            true => Some(family().has_zero(budget)?),
            false => rational.prove(face | model.constants, budget)?,
        };
        if general.is_empty() || !stratum.is_some_and(|proved| proved.is_aface) {
            return Ok(stratum);
        }
        let is_aface = general.meet_every_orbit(budget)? || general.meet(&family(), budget)?;
        Ok(Some(Proof::NewtonPolytopes.of(is_aface)))
    }
}
