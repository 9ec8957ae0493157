//! What a computation has done so far, and what it is doing.

use std::fmt;
use std::time::{Duration, Instant};

use crate::algebra::Face;
use crate::arithmetic::Int;
use crate::backend::Search;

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
    /// How many faces each of its proofs decided, if it names them.
    pub proofs: std::collections::BTreeMap<&'static str, u64>,
}

/// A test of one face that has ended.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FaceTest {
    /// The face.
    pub face: Face,
    /// The time that the filters and the oracle took.
    pub time: Duration,
    /// Whether it is an a-face; `None` if the test was stopped or has failed.
    pub is_aface: Option<bool>,
}

/// How far one loop of a computation has come.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TaskStats {
    /// What it does, such as `dualising cones`.
    pub name: &'static str,
    /// The items that it has finished.
    pub done: u64,
    /// The number of all its items, if that is known beforehand.
    pub total: Option<u64>,
}

/// Counters and timings. They depend on the strategy and on the timing of threads.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Stats {
    /// The stage at work.
    pub stage: Option<Stage>,
    /// The loops at work, the outermost first.
    pub tasks: Vec<TaskStats>,
    /// How often the computation has looked at its stop flag. This grows in every stage.
    pub steps: u64,
    /// The wall time spent in each stage that has ended at least once.
    pub times: std::collections::BTreeMap<Stage, Duration>,
    /// The search that was chosen for the orbit cones.
    pub search: Option<Search>,
    /// How chambers are found: `precomputed`, `fundamental-domain`, `flips` or `lazy`.
    pub chamber_method: Option<&'static str>,
    /// Faces that the search has yielded.
    pub candidates: u64,
    /// Faces that the filters and the oracle were asked about.
    pub aface_tests: u64,
    /// Each filter and the oracle, in the order they are asked.
    pub deciders: Vec<DeciderStats>,
    /// The faces under test now, each with the time its test began.
    pub under_test: Vec<(Face, Instant)>,
    /// The hundred tests that took longest, the longest first.
    pub slowest_tests: Vec<FaceTest>,
    /// The orbit cones that the traversal needs.
    pub orbit_cones: u64,
    /// The hyperplanes that bound them or the support.
    pub hyperplanes: u64,
    /// Faces that a lazy chamber strategy asked about, each counted once.
    pub lazy_tests: u64,
    /// Cones that were intersected to get chambers.
    pub cones_intersected: u64,
    /// Computations in the traversal that had to leave machine integers.
    pub big_integer_fallbacks: u64,
    /// Chambers found so far.
    pub chambers: Int,
    /// Orbits of chambers found so far.
    pub orbits: u64,
}

impl Stats {
    /// Takes a face off those under test, and keeps its test if that is among the slowest.
    pub(crate) fn end_test(&mut self, test: FaceTest) {
        const KEPT: usize = 100;
        self.under_test.retain(|(face, _)| *face != test.face);
        self.aface_tests += u64::from(test.is_aface.is_some());
        let place = self.slowest_tests.partition_point(|slower| slower.time >= test.time);
        self.slowest_tests.insert(place, test);
        self.slowest_tests.truncate(KEPT);
    }
}
