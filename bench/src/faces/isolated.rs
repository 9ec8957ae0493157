//! Trials in processes of their own, and the line in which each tells its result.

use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

use gitfan_config::{FaceList, ListedFace};
use serde_json::{Value, json};

use super::{Chain, FaceBench, FaceReport, FaceResult, Trial};
use crate::runner::unreadable;
use crate::{Job, Launcher, Unfinished};

/// The hidden command of `gitfan` that calls [`FaceBench::work`].
pub const FACE_WORKER: &str = "bench-face";

/// The time that a process has to load its plugins and read its ideal.
const STARTUP_LIMIT: Duration = Duration::from_secs(60);

impl FaceBench<'_> {
    /// Like [`FaceBench::run`], but each trial is a process of `program`, which is `gitfan`. Each chain
    /// comes with a job, whose input is a configuration that selects it.
    pub fn run_isolated(
        &self,
        program: &Path,
        list: &FaceList,
        chains: &[(Chain, Job)],
        on_face: impl FnMut(&FaceResult),
    ) -> FaceReport {
        let (chains, jobs): (Vec<Chain>, Vec<Job>) = chains.iter().cloned().unzip();
        let trial = |face: &ListedFace, chain: &Chain, origin: usize| {
            let mut command = Command::new(program);
            command.args([FACE_WORKER, &jobs[origin].input]).args(&jobs[origin].flags);
            let nanoseconds = self.time_limit.as_nanos().try_into().unwrap_or(u64::MAX);
            command.args([nanoseconds, self.warmup, self.repeats].map(|n| n.to_string()));
            command.args(chain.filters.is_empty().then_some("--no-filters"));
            self.launch(command, &FaceList::from_iter([face.clone()]).to_string())
        };
        self.run_each(list, &chains, trial, on_face)
    }

    /// The process keeps the time limit itself. The launcher's is for one that is stuck as a whole.
    fn launch(&self, command: Command, input: &str) -> Trial {
        let time_limit = self.longest_trial().saturating_add(STARTUP_LIMIT);
        let began = Instant::now();
        let finished = Launcher { time_limit, stop: self.stop }.run(command, input);
        let trial = finished.and_then(|finished| parse(&finished.output).ok_or_else(unreadable));
        trial.unwrap_or_else(|why| {
            Trial::unfinished(why, began.elapsed().min(self.time_limit).as_secs_f64())
        })
    }

    /// Makes one trial, and gives the line that [`FaceBench::run_isolated`] reads.
    pub fn work(&self, face: &ListedFace, chain: &Chain) -> String {
        let Trial { verdict, seconds, links, setup_seconds } = self.trial(face, chain);
        let verdict = match verdict {
            Ok(is_aface) => json!(is_aface),
            Err(Unfinished::TimedOut) => Value::Null,
            Err(Unfinished::Failed(reason) | Unfinished::Skipped(reason)) => json!(reason),
        };
        json!([verdict, seconds, links, setup_seconds]).to_string()
    }
}

/// Reads the last line of an output, since a plugin may have printed others.
fn parse(output: &str) -> Option<Trial> {
    let (verdict, seconds, links, setup_seconds) =
        serde_json::from_str(output.lines().last()?).ok()?;
    let verdict = match verdict {
        Value::Bool(is_aface) => Ok(is_aface),
        Value::String(reason) => Err(Unfinished::Failed(reason)),
        _ => Err(Unfinished::TimedOut),
    };
    Some(Trial { verdict, seconds, links, setup_seconds })
}
