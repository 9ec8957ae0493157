//! Orbits of sets of variables, recognised without listing them.

use super::canonical::Weights;
use super::stabilisers::StabiliserChain;
use super::{Canonicaliser, Permutation, Scratch};
use crate::algebra::{Face, Variable};
use crate::arithmetic::Int;
use crate::interrupt::Interrupt;
use crate::{Result, bits};

/// Maps each set of variables to one that stands for its orbit under a group.
pub(crate) struct SetOrbits {
    n_variables: usize,
    canonicaliser: Canonicaliser,
    pub group_order: Int,
}

impl SetOrbits {
    pub(crate) fn new(
        n_variables: usize,
        generators: &[Permutation],
        interrupt: &dyn Interrupt,
    ) -> Result<Self> {
        let chain = StabiliserChain::new(n_variables, generators, interrupt)?;
        // Each member of a set colours each variable by the orbit of the pair of the two.
        let on_pairs = Vec::from_iter(generators.iter().zip(generators));
        let weights = Weights::of_orbits((n_variables, n_variables), &on_pairs, interrupt)?;
        let on_members = |element: &Permutation| interrupt.check().map(|()| element.clone());
        let canonicaliser = Canonicaliser::new(n_variables, weights, &chain, on_members)?;
        Ok(Self { n_variables, canonicaliser, group_order: chain.order() })
    }

    /// An image of the set that is the same for its whole orbit.
    pub(crate) fn representative(&self, face: Face, scratch: &mut Scratch) -> Face {
        let mut set = vec![0; self.n_variables.div_ceil(64)];
        face.iter().for_each(|variable| bits::insert(&mut set, variable.index()));
        let least = self.canonicaliser.least_image(&set, &self.canonicaliser.labels(&set), scratch);
        bits::members(least.invariant).map(Variable::new).collect()
    }
}
