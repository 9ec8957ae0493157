//! What a benchmark has found.

use std::fmt;
use std::time::Duration;

use gitfan_config::Task;

use crate::worker::Profile;
use crate::{Answer, Unfinished, show_seconds};

/// The results of a whole plan.
#[derive(Clone, Debug)]
pub struct Report {
    /// What the runs computed.
    pub task: Task,
    /// The time that one run could take.
    pub time_limit: Duration,
    /// One for each problem.
    pub comparisons: Vec<Comparison>,
}

/// One problem under all strategies.
#[derive(Clone, Debug)]
pub struct Comparison {
    /// The name of the problem.
    pub problem: String,
    /// One for each strategy.
    pub cells: Vec<Cell>,
    /// Whether those that finished have the same result.
    pub agreement: Agreement,
}

/// Whether the strategies that finished a problem have the same result.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Agreement {
    /// They have.
    Same,
    /// Fewer than two finished.
    NothingToCompare,
    /// The counts are equal, but a digest could not be computed, for this reason.
    Unconfirmed(String),
    /// They have not, in this way.
    Different(String),
}

/// One problem under one strategy.
#[derive(Clone, Debug)]
pub struct Cell {
    /// The name of the strategy.
    pub strategy: String,
    /// Its runs, if all of them finished.
    pub outcome: Result<Measurement, Unfinished>,
}

/// The timed runs of a cell.
#[derive(Clone, Debug)]
pub struct Measurement {
    /// Not empty, and ascending.
    pub(crate) seconds: Vec<f64>,
    /// The size of the result.
    pub answer: Answer,
    /// The digest from an extra run, or why there is none.
    pub(crate) digest: Result<String, Unfinished>,
    /// The largest of all runs, in bytes.
    pub(crate) peak_memory: Option<u64>,
    /// That of the middle run, so that its parts belong together.
    pub(crate) profile: Profile,
}

impl Measurement {
    /// Runs of which only the answer and the times are known. These must be ascending, and not none.
    pub fn of_times(seconds: Vec<f64>, answer: Answer) -> Self {
        let digest = Err(Unfinished::Skipped("only counts are known".to_owned()));
        Self { seconds, answer, digest, peak_memory: None, profile: Profile::default() }
    }

    /// The median of the wall times, in seconds.
    pub fn median(&self) -> f64 {
        let runs = self.seconds.len();
        self.seconds[(runs - 1) / 2].midpoint(self.seconds[runs / 2])
    }

    /// The shortest and the longest wall time.
    pub(crate) fn range(&self) -> (f64, f64) {
        (self.seconds[0], self.seconds[self.seconds.len() - 1])
    }
}

impl Comparison {
    /// The strategies that finished, with their runs.
    pub fn finished(&self) -> impl Iterator<Item = (&str, &Measurement)> + Clone {
        self.cells.iter().filter_map(|c| Some((c.strategy.as_str(), c.outcome.as_ref().ok()?)))
    }

    /// The least median, which is infinite if no strategy finished.
    pub(crate) fn best(&self) -> f64 {
        self.finished().map(|(_, runs)| runs.median()).fold(f64::INFINITY, f64::min)
    }
}

impl Report {
    /// A sentence for each disagreement and each run that failed. A timeout is no fault.
    pub fn faults(&self) -> Vec<String> {
        let mut faults = Vec::new();
        for Comparison { problem, cells, agreement } in &self.comparisons {
            if agreement.is_fault() {
                faults.push(format!("{problem}: {agreement}"));
            }
            let failed = cells.iter().filter(|c| matches!(c.outcome, Err(Unfinished::Failed(_))));
            faults.extend(failed.map(|cell| format!("{problem}: {cell}")));
        }
        faults
    }
}

impl Agreement {
    pub(crate) fn is_fault(&self) -> bool {
        matches!(self, Self::Unconfirmed(_) | Self::Different(_))
    }

    /// Its name in CSV and JSON.
    pub(crate) fn key(&self) -> &'static str {
        match self {
            Self::Same => "same",
            Self::NothingToCompare => "nothing_to_compare",
            Self::Unconfirmed(_) => "unconfirmed",
            Self::Different(_) => "different",
        }
    }
}

impl fmt::Display for Agreement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Same => f.write_str("all that finished agree"),
            Self::NothingToCompare => f.write_str("nothing to compare"),
            Self::Unconfirmed(reason) => write!(f, "AGREEMENT NOT CONFIRMED: {reason}"),
            Self::Different(how) => write!(f, "THE RESULTS DIFFER: {how}"),
        }
    }
}

impl Cell {
    /// Its state in CSV and JSON, and the reason for it.
    pub(crate) fn status(&self) -> (&'static str, Option<&str>) {
        self.outcome.as_ref().map_or_else(Unfinished::status, |_| ("finished", None))
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.outcome {
            Ok(runs) => write!(f, "{}: {}", self.strategy, show_seconds(runs.median())),
            Err(why) => write!(f, "{}: {why}", self.strategy),
        }
    }
}
