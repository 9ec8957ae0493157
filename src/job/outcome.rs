//! What a question returns.

use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use gitfan_results::stats;

use super::supervisor::Supervisor;
use super::{Context, StopReason};
use crate::{FaceList, FaceTest, Ideal, ListedFace, Stats, Torsion};

/// The answer to a question, complete or partial, with the statistics of its job. It borrows
/// nothing, and holds no lock on a checkpoint. [`Outcome::write`] gives it in any format.
pub struct Outcome<T> {
    answer: Option<T>,
    stop: Option<StopReason>,
    stats: Stats,
    /// `None` if the job was stopped before it had a solver.
    ideal: Option<Arc<Ideal>>,
    torsion: Vec<Torsion>,
    inputs: Vec<PathBuf>,
    work_of_ranks: Option<String>,
    began: Instant,
    pub(crate) ended: Instant,
    pub(crate) writes_stats: bool,
    pub(crate) context: Context,
}

impl<T> Outcome<T> {
    pub(super) fn new(
        answer: Option<T>,
        stop: Option<StopReason>,
        Supervisor { context, began, .. }: Supervisor,
        ideal: Option<Arc<Ideal>>,
        torsion: Vec<Torsion>,
        inputs: Vec<PathBuf>,
        work_of_ranks: Option<String>,
    ) -> Self {
        let (stats, ended, writes_stats) = (context.monitor.stats(), Instant::now(), false);
        Self {
            answer,
            stop,
            stats,
            ideal,
            torsion,
            inputs,
            work_of_ranks,
            began,
            ended,
            writes_stats,
            context,
        }
    }

    /// Why the answer is partial or missing, or `None` if it is complete.
    pub fn stop_reason(&self) -> Option<StopReason> {
        self.stop
    }

    /// What is known. It is `None` if the job was stopped before anything was.
    pub fn answer(&self) -> Option<&T> {
        self.answer.as_ref()
    }

    /// The complete answer.
    ///
    /// # Errors
    /// The reason for which there is none.
    pub fn into_complete(self) -> Result<T, StopReason> {
        match self.stop {
            Some(reason) => Err(reason),
            None => Ok(self.answer.expect("only a stop leaves no answer")),
        }
    }

    /// The finite factors of the grading group, whose free part is the grading of the problem.
    pub fn torsion(&self) -> &[Torsion] {
        &self.torsion
    }

    /// The counters and the times of the stages.
    pub fn stats(&self) -> &Stats {
        &self.stats
    }

    /// The time that the question took.
    pub fn elapsed(&self) -> Duration {
        self.ended - self.began
    }

    /// The statistics as tables for people.
    pub fn stats_text(&self) -> String {
        stats::text(&self.stats, self.elapsed())
    }

    /// The faces whose test took at least so long, the slowest first and at most about a hundred. Those
    /// that were still under test at a stop are among them, without a verdict.
    pub fn slow_faces(&self, at_least: Duration) -> FaceList {
        let Some(ideal) = &self.ideal else { return FaceList::default() };
        let ended = self.stats.slowest_tests.iter();
        let ended = ended.map(|&FaceTest { face, time, is_aface, .. }| (time, face, is_aface));
        let running =
            self.stats.under_test.iter().map(|&(face, began)| (self.ended - began, face, None));
        let mut tests = Vec::from_iter(ended.chain(running).filter(|test| test.0 >= at_least));
        tests.sort_by_key(|test| std::cmp::Reverse(test.0));
        let listed =
            tests.into_iter().zip(1..).map(|((time, face, is_aface), number): (_, u32)| {
                let mut listed = ListedFace::new("", number.to_string(), ideal.clone(), face);
                let state = if is_aface.is_some() { "decided" } else { "stopped" };
                listed.reason = Some(format!("{state} after {time:.1?}"));
                listed.is_aface = is_aface;
                listed
            });
        listed.collect()
    }

    /// After a run on several MPI ranks, a table of the work and the traffic of each.
    pub fn ranks_text(&self) -> Option<&str> {
        self.work_of_ranks.as_deref()
    }

    /// Whether to write the statistics into JSON. They are left out by default, since they vary.
    #[must_use]
    pub fn with_stats(self, writes_stats: bool) -> Self {
        Self { writes_stats, ..self }
    }

    /// The files that the job has read, which its result should not replace.
    pub fn inputs(&self) -> &[PathBuf] {
        &self.inputs
    }

    /// Whether this process is the one to write the result. In an MPI team only rank 0 is.
    pub fn is_leader(&self) -> bool {
        self.context.is_leader
    }
}

impl<T> fmt::Debug for Outcome<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Outcome");
        fields.field("has_answer", &self.answer.is_some()).field("stop_reason", &self.stop);
        fields.finish_non_exhaustive()
    }
}
