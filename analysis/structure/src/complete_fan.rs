//! A fan together with all its orbits.

use gitfan_core::arithmetic::Int;
use gitfan_core::{Chamber, Error, GitFan, Orbit, Result, Solver, Subject};

/// A fan whose traversal is complete.
#[derive(Clone, Copy)]
pub struct CompleteFan<'a> {
    /// The solver that the fan came from.
    pub solver: &'a Solver,
    /// The fan.
    pub fan: &'a GitFan<'a>,
    /// All its orbits, sorted.
    pub orbits: &'a [Orbit],
}

impl CompleteFan<'_> {
    /// The most chambers, or orbits, that an answer holds in memory at once. Each takes a kilobyte
    /// or two.
    pub const CAPACITY: usize = 2_000_000;

    /// Checks that so many orbits can be held.
    ///
    /// # Errors
    /// If they are more than [`CompleteFan::CAPACITY`].
    pub fn admit(n_orbits: u64) -> Result<()> {
        if n_orbits > Self::CAPACITY as u64 {
            return Err(too_large(&format!("the fan has {n_orbits} orbits"), Self::CAPACITY));
        }
        Ok(())
    }

    /// The number of chambers.
    pub fn n_chambers(&self) -> Int {
        self.orbits.iter().map(|orbit| orbit.size.clone()).sum()
    }

    /// All chambers, in the order in which they are listed.
    pub(crate) fn chambers(&self) -> Result<Vec<Chamber>> {
        let count = self.n_chambers();
        if count > Self::CAPACITY.into() {
            let fact =
                format!("the fan has {count} chambers (in only {} orbits)", self.orbits.len());
            return Err(too_large(&fact, Self::CAPACITY));
        }
        Ok(self.orbits.iter().flat_map(|orbit| self.fan.members(&orbit.representative)).collect())
    }
}

pub(crate) fn too_large(fact: &str, limit: usize) -> Error {
    let message = format!("{fact}, but this answer holds them in memory and takes at most {limit}");
    Error::input(Subject::Call, message)
}
