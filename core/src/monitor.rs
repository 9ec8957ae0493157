//! A view of a running computation from another thread, and the means to stop it.

use std::fmt;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::algebra::Face;
use crate::arithmetic::Int;
use crate::backend::Interrupt;
use crate::{Error, Result};

/// A stage of the pipeline.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Stage {
    /// Verifying or detecting symmetries.
    Symmetry,
    /// Searching for the faces that may be a-faces.
    Search,
    /// Asking the filters and the oracle.
    AFaces,
    /// Computing the support and the orbit cones, and proving that they give a fan.
    OrbitCones,
    /// Visiting the chambers.
    Traversal,
}

impl Stage {
    /// All stages, in the order of the pipeline.
    pub const ALL: &[Self] =
        &[Self::Symmetry, Self::Search, Self::AFaces, Self::OrbitCones, Self::Traversal];
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Symmetry => "symmetry",
            Self::Search => "search",
            Self::AFaces => "afaces",
            Self::OrbitCones => "orbit_cones",
            Self::Traversal => "traversal",
        })
    }
}

/// The work of one filter or oracle.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct DeciderStats {
    /// The backend's name.
    pub name: String,
    /// The faces it was asked about.
    pub asked: u64,
    /// Those it found to be a-faces.
    pub yes: u64,
    /// Those it found to be none.
    pub no: u64,
    /// Its time, summed over the threads.
    pub time: Duration,
}

/// Counters and timings. They depend on the strategy and on the timing of threads.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Stats {
    /// The stage at work.
    pub stage: Option<Stage>,
    /// The wall time spent in each stage that has ended at least once.
    pub times: std::collections::BTreeMap<Stage, Duration>,
    /// Faces that the search has yielded.
    pub candidates: u64,
    /// Faces that the filters and the oracle were asked about.
    pub aface_tests: u64,
    /// Each filter and the oracle, in the order they are asked.
    pub deciders: Vec<DeciderStats>,
    /// The faces under test now, each with the time its test began.
    pub under_test: Vec<(Face, Instant)>,
    /// The orbit cones that the traversal needs.
    pub orbit_cones: u64,
    /// The hyperplanes that bound them or the support.
    pub hyperplanes: u64,
    /// Faces that a lazy chamber strategy asked about, each counted once.
    pub lazy_tests: u64,
    /// Cones that were intersected to get chambers.
    pub cones_intersected: u64,
    /// Computations of the kernel that had to leave machine integers.
    pub big_integer_fallbacks: u64,
    /// Chambers found so far.
    pub chambers: Int,
    /// Orbits of chambers found so far.
    pub orbits: u64,
}

/// Shared between a computation and those who watch it.
#[derive(Debug, Default)]
pub struct Monitor {
    stop: AtomicBool,
    stats: Mutex<Stats>,
    stage_began: Mutex<Option<Instant>>,
}

impl Monitor {
    /// Makes the computation end soon with [`Error::Stopped`].
    pub fn stop(&self) {
        self.stop.store(true, Ordering::Relaxed);
    }

    /// Takes back [`Monitor::stop`], for the questions that are asked from now on.
    pub fn resume(&self) {
        self.stop.store(false, Ordering::Relaxed);
    }

    /// The counters as they stand.
    pub fn stats(&self) -> Stats {
        self.counters().clone()
    }

    pub(crate) fn counters(&self) -> MutexGuard<'_, Stats> {
        lock(&self.stats)
    }

    /// Books the time of `work` on `stage`, and not on the stage that it interrupts.
    pub(crate) fn during<T>(&self, stage: Stage, work: impl FnOnce() -> T) -> T {
        let outer = self.switch(Some(stage));
        let result = work();
        self.switch(outer);
        result
    }

    fn switch(&self, next: Option<Stage>) -> Option<Stage> {
        let (now, mut stats) = (Instant::now(), self.counters());
        let ended = std::mem::replace(&mut stats.stage, next);
        if let (Some(stage), Some(began)) = (ended, lock(&self.stage_began).replace(now)) {
            *stats.times.entry(stage).or_default() += now - began;
        }
        ended
    }
}

impl Interrupt for Monitor {
    #[inline]
    fn check(&self) -> Result<()> {
        if self.stop.load(Ordering::Relaxed) { Err(Error::Stopped) } else { Ok(()) }
    }
}

/// A panic on another thread ends the run anyway, so a poisoned lock needs no second report.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
