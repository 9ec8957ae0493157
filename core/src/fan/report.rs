//! What becomes of the chambers that a traversal reports.

use std::collections::BTreeMap;
use std::sync::Mutex;

use super::Chamber;
use crate::arithmetic::Int;
use crate::monitor::lock;
use crate::{Monitor, Result};

/// The most reports that a thread collects before it takes a lock.
const BATCH: u64 = 256;
/// It also holds back at most one report in so many, so that the counts never lag by more than a
/// few per cent, and a small limit on them can be kept.
const LAG: u64 = 32;

/// An orbit of chambers under the symmetry group.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Orbit {
    /// The member that stands for it, the same whatever the strategy or the number of threads.
    pub representative: Chamber,
    /// The number of its chambers.
    pub size: Int,
}

/// Receives the orbits as they are found: from several threads, and in no fixed order.
pub trait Sink: Sync {
    /// Takes some orbits. Each comes once.
    ///
    /// # Errors
    /// Any error ends the traversal.
    fn accept(&self, orbits: Vec<Orbit>) -> Result<()>;

    /// A sink that looks only at the sizes says no, and gets representatives without facets.
    fn needs_representatives(&self) -> bool {
        true
    }
}

impl Sink for Mutex<Vec<Orbit>> {
    fn accept(&self, orbits: Vec<Orbit>) -> Result<()> {
        lock(self).extend(orbits);
        Ok(())
    }
}

/// The numbers of chambers and orbits.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    sizes: BTreeMap<Int, u64>,
}

impl Tally {
    /// Counts `number` more orbits of one size.
    pub fn add(&mut self, size: Int, number: u64) {
        *self.sizes.entry(size).or_default() += number;
    }

    /// The number of maximal chambers.
    pub fn n_chambers(&self) -> Int {
        self.sizes.iter().map(|(size, &number)| size * &number.into()).sum()
    }

    /// The number of their orbits.
    pub fn n_orbits(&self) -> u64 {
        self.sizes.values().sum()
    }

    /// For each size of an orbit, the number of orbits that have it.
    pub fn orbit_sizes(&self) -> &BTreeMap<Int, u64> {
        &self.sizes
    }
}

/// Where the reports of all threads meet.
pub(super) struct Collector<'a> {
    pub tally: Mutex<Tally>,
    pub sink: Option<&'a dyn Sink>,
    pub monitor: &'a Monitor,
}

/// The reports of one thread that are not yet passed on.
#[derive(Default)]
pub(super) struct Batch {
    tally: Tally,
    orbits: Vec<Orbit>,
    length: u64,
    /// The reports that the thread has passed on before.
    earlier: u64,
    pub cones_intersected: u64,
    pub big_integer_fallbacks: u64,
}

impl Collector<'_> {
    /// Adds an orbit to a batch. Its representative is computed only if a sink wants it.
    pub(super) fn add(
        &self,
        batch: &mut Batch,
        size: Int,
        representative: impl FnOnce() -> Chamber,
    ) -> Result<()> {
        if let Some(sink) = self.sink {
            let representative =
                if sink.needs_representatives() { representative() } else { Chamber::new([]) };
            batch.orbits.push(Orbit { representative, size: size.clone() });
        }
        batch.tally.add(size, 1);
        batch.length += 1;
        if batch.length < BATCH.min(batch.earlier / LAG) { Ok(()) } else { self.flush(batch) }
    }

    pub(super) fn flush(&self, batch: &mut Batch) -> Result<()> {
        let next = Batch { earlier: batch.earlier + batch.length, ..Batch::default() };
        let batch = std::mem::replace(batch, next);
        self.sink.map_or(Ok(()), |sink| sink.accept(batch.orbits))?;
        let mut tally = lock(&self.tally);
        batch.tally.sizes.into_iter().for_each(|(size, number)| tally.add(size, number));
        let mut stats = self.monitor.counters();
        (stats.chambers, stats.orbits) = (tally.n_chambers(), tally.n_orbits());
        stats.cones_intersected += batch.cones_intersected;
        stats.big_integer_fallbacks += batch.big_integer_fallbacks;
        Ok(())
    }
}
