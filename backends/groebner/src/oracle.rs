//! The three ways from a face to its answer.

use std::marker::PhantomData;
use std::sync::Arc;

use gitfan_core::algebra::{Face, Ideal};
use gitfan_core::arithmetic::Integer;
use gitfan_equations::{Budget, Halt, Proved, Prover, System};

use crate::race::race;
use crate::radical::has_zero;

/// What is done to the equations before their Groebner basis is computed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Method {
    /// Nothing.
    Direct,
    /// The torus is divided out.
    Torus,
    /// Several methods take turns, in [`race`].
    Race,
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
}

impl<Z: Integer> Prover for Oracle<Z> {
    fn prove(&self, face: Face, budget: &mut Budget) -> Result<Option<Proved>, Halt> {
        if self.method == Method::Race {
            return race::<Z>(&self.ideal, face, self.modular, budget).map(Some);
        }
        let mut system = System::<Z>::on_face(&self.ideal, face, budget)?;
        if self.method == Method::Torus {
            system = system.push_forward(budget)?.unwrap_or(system);
        }
        has_zero(&system, self.modular, budget).map(Some)
    }
}
