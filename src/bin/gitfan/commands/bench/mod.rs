//! `gitfan bench`.

mod runs;
mod worker;

use std::path::{Path, PathBuf};
use std::sync::atomic::Ordering;

use clap::{Args, ValueEnum};
use gitfan::Error;
use gitfan_bench::Bundled;
use gitfan_config::{Plan, Source, Workload};

use self::runs::Findings;
pub(crate) use self::worker::{FaceWorkerArgs, WorkerArgs};
use crate::destination::OutputArgs;
use crate::failure::{Failure, Result};
use crate::flags::GlobalArgs;
use crate::format::ResultArgs;
use crate::slow_faces::SlowFacesArgs;

/// The error message has so many faults. The reports have all.
const FAULTS_SHOWN: usize = 5;

/// Time strategies against each other, and check that they give the same result
#[derive(Args)]
#[command(after_help = "\
Examples:
  gitfan bench config/bench/quick.toml
  gitfan bench config/bench/quick.toml --csv times.csv --svg times.svg

--threads holds for the strategies that do not set their own.
The plan config/bench/hard-faces.toml compares filters on single faces, in about a minute.
The exit code is 1 if results differ, a verdict is wrong or a run fails; a timeout is no failure.")]
pub(crate) struct BenchArgs {
    /// The plan: problems or faces, strategies, repeats and a time limit
    plan: PathBuf,
    #[command(flatten)]
    output: ResultArgs<ReportFormat>,
    /// Also write the report to this file as CSV
    #[arg(long, value_name = "FILE")]
    csv: Option<PathBuf>,
    /// Also write the report to this file as JSON
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,
    /// Also write the chart to this file
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
    #[command(flatten)]
    slow: SlowFacesArgs,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum ReportFormat {
    /// Tables for the terminal
    #[default]
    Text,
    /// A row for each problem or face and strategy
    Csv,
    /// One JSON object
    Json,
    /// A chart of the times
    Svg,
}

impl ReportFormat {
    fn render(self, findings: &Findings) -> String {
        match (self, findings) {
            (Self::Text, Findings::Problems(report)) => report.text(),
            (Self::Csv, Findings::Problems(report)) => report.csv(),
            (Self::Json, Findings::Problems(report)) => report.json(),
            (Self::Svg, Findings::Problems(report)) => report.svg(),
            (Self::Text, Findings::Faces(report)) => report.text(),
            (Self::Csv, Findings::Faces(report)) => report.csv(),
            (Self::Json, Findings::Faces(report)) => report.json(),
            (Self::Svg, Findings::Faces(report)) => report.svg(),
        }
    }
}

impl BenchArgs {
    pub(crate) fn run(self, global: &GlobalArgs) -> Result {
        let plan = Plan::parse(Source::read(&self.plan)?, &Bundled)?;
        let mut inputs: Vec<PathBuf> = plan.files().map(Path::to_owned).collect();
        let strategies = runs::strategies(&plan, global)?;
        for setup in plan.setups() {
            inputs.extend_from_slice(global.plugins()?.with_settings(&setup.settings()).files());
        }
        let outputs = self.outputs()?;
        let slow = self.slow.open(&inputs, outputs.iter().map(|(_, output)| output))?;
        if slow.is_some() && !matches!(plan.workload, Workload::Faces(_)) {
            return Err(Failure::call(
                "--slow-faces needs a plan of faces here; for a problem give it to `fan` or `afaces`",
            ));
        }
        let mut destinations = Vec::new();
        for (format, output) in outputs {
            destinations.push((format, output.destination(&inputs)?));
        }

        let stop = crate::signals::take_over();
        let findings = runs::measure(&plan, strategies, global, stop)?;
        let written = destinations.into_iter().map(|(format, destination)| {
            destination.write(|out| Ok(out.write_all(format.render(&findings).as_bytes())?))
        });
        // One output that fails costs neither the others nor the verdict.
        let mut written: Vec<Result> = written.collect();
        let faults = match findings {
            Findings::Problems(report) => report.faults(),
            Findings::Faces(report) => {
                written
                    .extend(slow.map(|slow| slow.write(&inputs, |time| report.slow_faces(time))));
                report.faults()
            }
        };
        match faults.len() {
            _ if stop.load(Ordering::Relaxed) => Err(Error::Stopped.into()),
            0 => written.into_iter().collect(),
            1..=FAULTS_SHOWN => Err(Failure::other(faults.join("; "))),
            all => Err(Failure::other(format!(
                "{}; and {} more",
                faults[..FAULTS_SHOWN].join("; "),
                all - FAULTS_SHOWN
            ))),
        }
    }

    fn outputs(&self) -> Result<Vec<(ReportFormat, OutputArgs)>> {
        let extra = [
            (ReportFormat::Csv, self.csv.clone()),
            (ReportFormat::Json, self.json.clone()),
            (ReportFormat::Svg, self.svg.clone()),
        ];
        let extra = extra.into_iter().filter_map(|(format, path)| Some((format, path?)));
        let main =
            (self.output.format(), self.output.file.output.clone().unwrap_or_else(|| "-".into()));
        let mut outputs: Vec<(ReportFormat, OutputArgs)> = Vec::new();
        for (format, path) in extra.chain([main]) {
            if outputs.iter().any(|(_, earlier)| earlier.output.as_ref() == Some(&path)) {
                let place = if path == *"-" { "standard output".into() } else { path };
                return Err(Failure::call(format!("two reports would go to {}", place.display())));
            }
            outputs.push((format, OutputArgs { output: Some(path) }));
        }
        Ok(outputs)
    }
}
