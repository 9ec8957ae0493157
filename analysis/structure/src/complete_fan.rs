//! A fan together with all its orbits.

use gitfan_core::arithmetic::Int;
use gitfan_core::{Chamber, Error, GitFan, Orbit, Result, Solver, Subject, Task};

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

    /// Checks that so many orbits fit in memory.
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
    ///
    /// # Errors
    /// If they are too many, or the run is stopped.
    pub fn chambers(&self) -> Result<Vec<Chamber>> {
        let count = self.n_chambers();
        if count > Self::CAPACITY.into() {
            let fact =
                format!("the fan has {count} chambers (in only {} orbits)", self.orbits.len());
            return Err(too_large(&fact, Self::CAPACITY));
        }
        let (task, mut chambers) = (self.task_over_chambers("expanding orbits"), Vec::new());
        for orbit in self.orbits {
            let members = self.fan.try_members(&orbit.representative, &task)?;
            task.advance(members.len() as u64)?;
            chambers.extend(members);
        }
        Ok(chambers)
    }

    /// The counter of a loop over all chambers.
    pub(crate) fn task_over_chambers(&self, name: &'static str) -> Task<'_> {
        self.solver.monitor().task(name, self.n_chambers().to_i64().map(i64::unsigned_abs))
    }
}

pub(crate) fn too_large(fact: &str, limit: usize) -> Error {
    let message = format!("{fact}, but this answer holds them in memory and takes at most {limit}");
    Error::input(Subject::Call, message)
}
