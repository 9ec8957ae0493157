//! The hidden command that `gitfan bench` starts for each run.

use clap::Args;
use gitfan_bench::Detail;
use gitfan_config::Task;

use crate::failure::Outcome;
use crate::output::Destination;
use crate::session::{GlobalArgs, ProblemArgs, Session};

/// One run of `gitfan bench`, which alone may rely on it
#[derive(Args)]
pub(crate) struct WorkerArgs {
    #[command(flatten)]
    problem: ProblemArgs,
    #[arg(long)]
    afaces: bool,
    #[arg(long)]
    digest: bool,
    #[arg(long)]
    expanded_digest: bool,
}

impl WorkerArgs {
    pub(crate) fn run(self, global: &GlobalArgs) -> Outcome {
        let session = Session::open(&self.problem, global)?;
        let task = if self.afaces { Task::AFaces } else { Task::Fan };
        let detail = match (self.expanded_digest, self.digest) {
            (true, _) => Detail::ExpandedDigest,
            (_, true) => Detail::Digest,
            _ => Detail::Counts,
        };
        let line = gitfan_bench::work(&session.solver, task, detail, || session.stats_json())?;
        // It starts a new line, since a plugin may have left one open.
        Destination::Stdout.write(|out| Ok(writeln!(out, "\n{line}")?))
    }
}
