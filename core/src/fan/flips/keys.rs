//! The trait for recognising the orbit of a chamber from its bases.

use rustc_hash::FxHashMap;
use xxhash_rust::xxh3::xxh3_128;

use crate::arithmetic::Int;
use crate::backend::{Interrupt, Key};
use crate::geometry::Bases;
use crate::symmetry::Permutation;
use crate::{Result, bits};

/// Computes keys of 128 bits that are equal for the chambers of one orbit. `bases` are always all
/// bases of the entered chamber.
pub(super) trait Keys: Sync {
    /// What a thread remembers of one chamber.
    type State: Send;

    /// The state before any chamber.
    fn blank(&self) -> Self::State;

    /// Moves to the chamber with these bases.
    fn enter(&self, state: &mut Self::State, bases: impl Iterator<Item = usize>);

    /// The key of the chamber that differs from the entered one by these bases.
    fn key(
        &self,
        state: &mut Self::State,
        removed: &[u32],
        added: &[u32],
        bases: impl Iterator<Item = usize> + Clone,
    ) -> Key;

    /// The number of elements of the group that fix the entered chamber.
    fn stabiliser_order(
        &self,
        state: &Self::State,
        bases: impl Iterator<Item = usize> + Clone,
    ) -> Int;
}

/// The number at a position of one of several fixed random sequences.
pub(super) fn random(sequence: u8, position: usize) -> u128 {
    xxh3_128(&(u128::from(sequence) << 64 | position as u128).to_le_bytes())
}

/// How some symmetries, which permute the vectors, permute the bases.
pub(super) fn actions_on_bases(
    bases: &Bases,
    symmetries: &[Permutation],
    interrupt: &dyn Interrupt,
) -> Result<Vec<Permutation>> {
    let numbers: FxHashMap<u64, usize> = bases.sets.iter().copied().zip(0..).collect();
    let action = |g: &Permutation| {
        let image =
            |&set: &u64| numbers[&bits::ones(set).fold(0, |image, v| image | 1 << g.image(v))];
        interrupt.check().map(|()| bases.sets.iter().map(image).collect())
    };
    symmetries.iter().map(action).collect()
}
