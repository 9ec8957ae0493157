//! How to time gitfan: by `gitfan fan --count`, as a user would.

use std::path::Path;
use std::process::Command;
use std::time::Duration;

use gitfan_bench::{Launcher, Unfinished};
use gitfan_config::Language;
use serde_json::Value;

use crate::instance::Instance;
use crate::timing::Timing;

/// The exit code of gitfan with a partial result.
const PARTIAL: i32 = 3;
/// The time that gitfan has for writing a partial result.
const GRACE: Duration = Duration::from_secs(10);

/// A way to run gitfan.
#[derive(Clone, Copy)]
pub(crate) struct Mode {
    pub name: &'static str,
    pub threads: usize,
    pub is_symmetric: bool,
}

pub(crate) const MODES: [Mode; 4] = [
    Mode { name: "gitfan", threads: 1, is_symmetric: true },
    Mode { name: "gitfan, 2 threads", threads: 2, is_symmetric: true },
    Mode { name: "gitfan, no symmetry", threads: 1, is_symmetric: false },
    Mode { name: "gitfan, no symmetry, 2 threads", threads: 2, is_symmetric: false },
];

pub(crate) struct Gitfan<'a> {
    pub program: &'a Path,
    pub repeats: usize,
    pub launcher: Launcher<'a>,
}

impl Gitfan<'_> {
    /// Repeats a run, but no longer than until the runs together have taken the time limit.
    pub(crate) fn time(&self, instance: &Instance, mode: Mode) -> Result<Timing, Unfinished> {
        let limit = self.launcher.time_limit.as_secs_f64();
        let mut all = self.run(instance, mode)?;
        while all.seconds.len() < self.repeats && all.seconds.iter().sum::<f64>() < limit {
            let run = self.run(instance, mode)?.confirmed_by(&all)?;
            if !run.is_complete {
                return Ok(run);
            }
            all.seconds.extend(run.seconds);
        }
        all.seconds.sort_by(f64::total_cmp);
        Ok(all)
    }

    fn run(&self, instance: &Instance, mode: Mode) -> Result<Timing, Unfinished> {
        let limit = self.launcher.time_limit;
        let mut command = Command::new(self.program);
        command.args(["fan", "-", "--count", "--format=json"]);
        command.arg(format!("--threads={}", mode.threads));
        command.arg(format!("--time-limit={}", limit.as_secs_f64()));
        command.args((!mode.is_symmetric).then_some("--no-symmetry"));
        let launcher = Launcher { time_limit: limit.saturating_add(GRACE), ..self.launcher };
        let run = launcher.record(command, &Language::Toml.write(&instance.problem, ""))?;
        let is_complete = run.status.and_then(|status| status.code()) != Some(PARTIAL);
        if is_complete {
            run.check()?;
        }
        let result: Value = serde_json::from_str(&run.output)
            .map_err(|error| Unfinished::Failed(format!("its output is not JSON: {error}")))?;
        // A number that is too large for JSON is written as a string.
        let count = |key: &str| result[key].to_string().trim_matches('"').parse().ok();
        let (chambers, orbits) = (count("n_chambers"), count("n_orbits"));
        if is_complete && chambers.is_none() {
            return Err(Unfinished::Failed("there is no count in its output".to_owned()));
        }
        let orbits = orbits.filter(|_| mode.is_symmetric);
        Ok(Timing { seconds: vec![run.seconds], is_complete, chambers, orbits })
    }
}
