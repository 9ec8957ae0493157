//! Several problems in one call: their flags, and the exit code for all of them.

use std::path::PathBuf;
use std::sync::Arc;

use clap::Args;
use gitfan::{
    Answer, Batch, BatchCounts, Error, Format, Input, Job, JobError, Outcome, StopReason,
};
use gitfan_results::text::grouped;

use crate::destination::{Destination, OutputArgs};
use crate::failure::{Failure, Result};
use crate::flags::{GlobalArgs, JobArgs};
use crate::progress::ProgressLine;
use crate::signals;

#[derive(Args)]
pub(crate) struct BatchArgs {
    /// More problems. With several, or with a list FILE.jsonl, each gets one line of result or error
    #[arg(value_name = "MORE")]
    more: Vec<PathBuf>,
    /// Write one line for each problem, whatever the files are called; `-` may then be JSON Lines
    #[arg(long)]
    batch: bool,
}

impl BatchArgs {
    pub(crate) fn is_wanted(&self, job: &JobArgs) -> bool {
        let is_list = job.file.extension().is_some_and(|ending| {
            ["jsonl", "ndjson"].iter().any(|list| ending.eq_ignore_ascii_case(list))
        });
        self.batch || is_list || !self.more.is_empty()
    }

    pub(crate) fn run<T: Answer>(
        &self,
        (args, global, output): (&JobArgs, &GlobalArgs, &OutputArgs),
        format: Format,
        question: impl Fn(&Job) -> Result<Outcome<T>, JobError> + Sync,
    ) -> Result {
        let inputs =
            Vec::from_iter(args.inputs().chain(&self.more).chain(&global.plugin_files).cloned());
        if args.slow.open(&inputs, [output])?.is_some() {
            return Err(Failure::call(
                "slow faces are recorded for one problem, and not for several",
            ));
        }
        if args.stats && format == Format::Text {
            return Err(Failure::call("with several problems, --stats needs --format jsonl"));
        }
        let (destination, progress) = (output.destination(&inputs)?, Arc::new(ProgressLine::new()));
        if destination.shares_terminal() {
            progress.hide();
        }
        let line = progress.clone();
        let job = args
            .job(global)?
            .on_event(move |event| line.show(event))
            .stop_handle(signals::handle());
        let files = std::iter::once(&args.file).chain(&self.more).map(Input::file);
        let batch = Batch::new(files).configure(|_| job);
        let (mut counts, has_lines_to_save) = (None, matches!(destination, Destination::File(_)));
        signals::deferred(has_lines_to_save, || {
            destination.write_maybe_partial(|out| {
                let written =
                    batch.write(|job| Ok(question(job)?.with_stats(args.stats)), format, out);
                progress.clear();
                if !matches!(written, Err(JobError::Solver(Error::Stopped))) {
                    counts = Some(written?);
                }
                Ok(counts.is_none())
            })
        })?;
        counts.map_or(Err(Failure::Stopped(StopReason::Interrupted, String::new())), verdict)
    }
}

/// The worst that happened to any problem decides the exit code.
fn verdict(BatchCounts { complete, partial, refused, failed, .. }: BatchCounts) -> Result {
    let kinds =
        [(failed, "failed"), (refused, "refused"), (partial, "partial"), (complete, "complete")];
    let present = kinds.iter().filter(|kind| kind.0 > 0);
    let parts = Vec::from_iter(present.map(|(count, kind)| format!("{} {kind}", grouped(count))));
    let message = format!("not every problem is answered: {}", parts.join(", "));
    match (failed, refused, partial) {
        (1.., _, _) => Err(Failure::other(message)),
        (_, 1.., _) => Err(Failure::call(message)),
        (_, _, 1..) => Err(Failure::SomePartial(message)),
        _ => Ok(()),
    }
}
