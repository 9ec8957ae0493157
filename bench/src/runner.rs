//! The runs of one problem: for each strategy the warm-up, the timed runs, and one for the digest.

use std::ffi::OsString;
use std::path::Path;
use std::process::Command;

use gitfan_config::Task;

use crate::agreement::judge;
use crate::worker::Reply;
use crate::{Cell, Comparison, Detail, Launcher, Measurement, Unfinished, WORKER};

/// A run that computes a digest does more than a timed one, and may take this many time limits.
const DIGEST_ALLOWANCE: u32 = 5;

/// Times `gitfan`, with a process for each run.
#[derive(Clone, Copy, Debug)]
pub struct Runner<'a> {
    /// The program `gitfan`.
    pub program: &'a Path,
    /// What each run computes.
    pub task: Task,
    /// The runs of each cell that are not timed.
    pub warmup: u64,
    /// The runs of each cell that are timed, of which there is always one.
    pub repeats: u64,
    /// The time limit, and the means to stop.
    pub launcher: Launcher<'a>,
}

/// A problem under one strategy.
#[derive(Clone, Debug)]
pub struct Job {
    /// The name of the strategy.
    pub strategy: String,
    /// The text of a problem file.
    pub input: String,
    /// Flags as `gitfan fan` takes them.
    pub flags: Vec<OsString>,
}

impl Runner<'_> {
    /// Runs the jobs of one problem and compares their results. `on_cell` sees each when it is done.
    pub fn compare(&self, problem: &str, jobs: &[Job], on_cell: impl Fn(&Cell)) -> Comparison {
        let cell = |job: &Job| Cell { strategy: job.strategy.clone(), outcome: self.measure(job) };
        let cells: Vec<Cell> = jobs.iter().map(cell).inspect(on_cell).collect();
        let expand = |position: usize| {
            self.run(&jobs[position], Detail::ExpandedDigest)?.1.digest.ok_or_else(unreadable)
        };
        Comparison { problem: problem.to_owned(), agreement: judge(&cells, expand), cells }
    }

    fn measure(&self, job: &Job) -> Result<Measurement, Unfinished> {
        let runs = (0..self.warmup + self.repeats.max(1)).map(|_| self.run(job, Detail::Counts));
        let mut runs = runs.collect::<Result<Vec<_>, _>>()?;
        let checked = match self.run(job, Detail::Digest) {
            Err(failure @ Unfinished::Failed(_)) => return Err(failure),
            ended => ended.map(|(_, reply)| reply),
        };
        let answer = runs[0].1.answer.clone();
        if runs.iter().map(|(_, reply)| reply).chain(&checked).any(|reply| reply.answer != answer) {
            return Err(Unfinished::Failed("its runs gave different counts".to_owned()));
        }
        runs.drain(..self.warmup as usize);
        runs.sort_by(|one, two| one.0.total_cmp(&two.0));
        Ok(Measurement {
            seconds: runs.iter().map(|(seconds, _)| *seconds).collect(),
            answer,
            digest: checked.and_then(|reply| reply.digest.ok_or_else(unreadable)),
            peak_memory: runs.iter().filter_map(|(_, reply)| reply.peak_memory).max(),
            profile: runs.swap_remove((runs.len() - 1) / 2).1.profile,
        })
    }

    /// The wall time of one run, and what it says.
    fn run(&self, job: &Job, detail: Detail) -> Result<(f64, Reply), Unfinished> {
        let mut command = Command::new(self.program);
        command.args([WORKER, "-", "--stats"]).args(&job.flags);
        command.args((self.task == Task::AFaces).then_some("--afaces"));
        let (flag, allowance) = match detail {
            Detail::Counts => (None, 1),
            Detail::Digest => (Some("--digest"), DIGEST_ALLOWANCE),
            Detail::ExpandedDigest => (Some("--expanded-digest"), DIGEST_ALLOWANCE),
        };
        command.args(flag);
        let time_limit = self.launcher.time_limit.saturating_mul(allowance);
        let finished = Launcher { time_limit, ..self.launcher }.run(command, &job.input)?;
        Ok((finished.seconds, Reply::parse(&finished.output).ok_or_else(unreadable)?))
    }
}

pub(crate) fn unreadable() -> Unfinished {
    Unfinished::Failed("it ended without its result".to_owned())
}
