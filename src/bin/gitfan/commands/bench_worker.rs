//! The hidden command that `gitfan bench` starts for each run.

use clap::Args;
use gitfan_bench::Detail;
use gitfan_config::Task;

use crate::destination::Destination;
use crate::failure::{Failure, Result};
use crate::flags::{GlobalArgs, JobArgs};

/// One run of `gitfan bench`, which alone may rely on it
#[derive(Args)]
pub(crate) struct WorkerArgs {
    #[command(flatten)]
    job: JobArgs,
    #[arg(long)]
    afaces: bool,
    #[arg(long)]
    digest: bool,
    #[arg(long)]
    expanded_digest: bool,
}

impl WorkerArgs {
    pub(crate) fn run(self, global: &GlobalArgs) -> Result {
        let task = if self.afaces { Task::AFaces } else { Task::Fan };
        let detail = match (self.expanded_digest, self.digest) {
            (true, _) => Detail::ExpandedDigest,
            (_, true) => Detail::Digest,
            _ => Detail::Counts,
        };
        let outcome =
            self.job.job(global)?.run(move |solver| gitfan_bench::work(solver, task, detail))?;
        let line =
            outcome.into_complete().map_err(|reason| Failure::Stopped(reason, String::new()))?;
        // It starts a new line, since a plugin may have left one open.
        Destination::Stdout.write(|out| Ok(writeln!(out, "\n{line}")?))
    }
}
