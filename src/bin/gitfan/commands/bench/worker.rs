//! The hidden commands that `gitfan bench` starts for each run.

use std::sync::atomic::AtomicBool;
use std::time::Duration;

use clap::Args;
use gitfan_bench::Detail;
use gitfan_bench::faces::{Chain, FaceBench};
use gitfan_config::{ConfigFile, FaceList, Source, Task};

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
        reply(&line)
    }
}

/// One trial of `gitfan bench` on the face that standard input lists, which alone may rely on it
#[derive(Args)]
pub(crate) struct FaceWorkerArgs {
    /// The text of a configuration file.
    config: String,
    nanoseconds: u64,
    warmup: u64,
    repeats: u64,
    #[arg(long)]
    no_filters: bool,
}

impl FaceWorkerArgs {
    pub(crate) fn run(self, global: &GlobalArgs) -> Result {
        let Self { config, nanoseconds, warmup, repeats, no_filters } = self;
        let config = ConfigFile::parse(Source::new("chain", config))?;
        let registry = global.plugins()?.registry(|_| ())?;
        let mut strategy = gitfan::strategy(&registry, config.settings())?;
        strategy.filters.retain(|_| !no_filters);
        let threads = config.settings().threads.or(global.threads.map(usize::from));
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.unwrap_or(0));
        pool.build_global().map_err(|error| Failure::other(error.to_string()))?;

        let list = FaceList::read("-")?;
        let [face] = list.faces.as_slice() else { return Err(Failure::call("give one face")) };
        let (time_limit, stop) = (Duration::from_nanos(nanoseconds), &AtomicBool::new(false));
        reply(
            &FaceBench { time_limit, warmup, repeats, stop }.work(face, &Chain::new("", strategy)),
        )
    }
}

/// It starts a new line, since a plugin may have left one open.
fn reply(line: &str) -> Result {
    Destination::Stdout.write(|out| Ok(writeln!(out, "\n{line}")?))
}
