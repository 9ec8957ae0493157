//! What the commands that ask a job a question have in common: progress, signals, the output file
//! and the exit code.

use std::path::PathBuf;
use std::sync::Arc;

use gitfan::{Answer, Format, Job, JobError, Outcome, StopReason};

use crate::destination::{Destination, OutputArgs};
use crate::failure::{Failure, Result, eprint_line, note};
use crate::flags::{CheckpointArgs, GlobalArgs, JobArgs};
use crate::progress::ProgressLine;
use crate::signals;
use crate::slow_faces::SlowFaces;

/// A job with the place for its result.
pub(crate) struct Call {
    job: Job,
    pub destination: Destination,
    slow_faces: Option<SlowFaces>,
    /// A failure here waits until the result is written, which is worth more.
    slow_faces_written: Result,
    progress: Arc<ProgressLine>,
    wants_stats: bool,
    has_checkpoint: bool,
    /// What to tell the user after a stop.
    advice: String,
}

impl Call {
    /// Checks the output file now, so that no work is done in vain.
    pub(crate) fn new(args: &JobArgs, global: &GlobalArgs, output: &OutputArgs) -> Result<Self> {
        let inputs: Vec<PathBuf> = args.inputs().chain(&global.plugin_files).cloned().collect();
        let progress = Arc::new(ProgressLine::new());
        let line = progress.clone();
        Ok(Self {
            job: args
                .job(global)?
                .on_event(move |event| line.show(event))
                .stop_handle(signals::handle()),
            destination: output.destination(&inputs)?,
            slow_faces: args.slow.open(&inputs, [output])?,
            slow_faces_written: Ok(()),
            progress,
            wants_stats: args.stats,
            has_checkpoint: false,
            advice: String::new(),
        })
    }

    /// For the commands that can be resumed, and that share their work among MPI ranks.
    pub(crate) fn long_run(self, args: &CheckpointArgs) -> Result<Self> {
        crate::ranks::require_launched_size()?;
        let advice = match &args.checkpoint {
            Some(directory) => format!("; the same command resumes from {}", directory.display()),
            None => "; with --checkpoint DIR a run can be resumed".to_owned(),
        };
        let has_checkpoint = args.checkpoint.is_some();
        Ok(Self { job: args.apply(self.job), has_checkpoint, advice, ..self })
    }

    /// Asks a question and writes its outcome.
    pub(crate) fn run<T: Answer>(
        mut self,
        format: Format,
        question: impl FnOnce(Job) -> Result<Outcome<T>, JobError>,
    ) -> Result {
        let outcome = self.ask(question)?;
        self.write(&outcome, format)
    }

    /// Asks a question. After a signal there is no outcome.
    pub(crate) fn ask<T>(
        &mut self,
        question: impl FnOnce(Job) -> Result<Outcome<T>, JobError>,
    ) -> Result<Outcome<T>> {
        let has_work_to_save = self.has_checkpoint || self.slow_faces.is_some();
        let outcome = signals::deferred(has_work_to_save, || question(self.job.clone()));
        self.progress.clear();
        let outcome = outcome?;
        if let Some(slow) = self.slow_faces.take().filter(|_| outcome.is_leader()) {
            self.slow_faces_written = slow.write(outcome.inputs(), |time| outcome.slow_faces(time));
        }
        if signals::is_received() || outcome.stop_reason() == Some(StopReason::Interrupted) {
            std::mem::replace(&mut self.slow_faces_written, Ok(()))?;
            return Err(Failure::Stopped(StopReason::Interrupted, self.advice.clone()));
        }
        Ok(outcome.with_stats(self.wants_stats))
    }

    /// Writes an outcome. After a partial one it fails, and says which limit was reached.
    pub(crate) fn write<T: Answer>(self, outcome: &Outcome<T>, format: Format) -> Result {
        let mut stop = outcome.stop_reason();
        if outcome.is_leader() {
            // A configuration may name plugins, which are known only now.
            self.destination.spare(outcome.inputs())?;
            if self.wants_stats {
                outcome.ranks_text().inspect(|table| eprint_line(table.trim_end()));
                if !matches!(format, Format::Json | Format::JsonLines) {
                    eprint_line(outcome.stats_text().trim_end());
                }
            }
            if stop.is_some() && !format.can_be_partial() {
                note("nothing is written, since this format cannot mark a result as partial");
            } else {
                if self.destination.shares_terminal() {
                    self.progress.hide();
                }
                self.destination.write_maybe_partial(|out| {
                    let written = outcome.write(format, out);
                    self.progress.clear();
                    stop = written?;
                    Ok(stop.is_some())
                })?;
            }
        }
        self.slow_faces_written?;
        stop.map_or(Ok(()), |reason| Err(Failure::Stopped(reason, self.advice)))
    }
}
