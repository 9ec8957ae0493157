//! `gitfan bench`.

use std::collections::btree_map::{BTreeMap, Entry};
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

use clap::{Args, ValueEnum};
use gitfan::Error;
use gitfan_bench::{Cell, Job, Launcher, Report, Runner};
use gitfan_config::{Plan, Setup, Source};
use gitfan_core::printable;

use crate::destination::OutputArgs;
use crate::failure::{Failure, Result, eprint_line, note};
use crate::flags::GlobalArgs;
use crate::format::ResultArgs;

/// Time strategies against each other, and check that they give the same result
#[derive(Args)]
#[command(after_help = "\
Examples:
  gitfan bench config/bench/quick.toml
  gitfan bench config/bench/quick.toml --csv times.csv --svg times.svg

--threads holds for the strategies that do not set their own.
The exit code is 1 if the results differ or a run fails; a timeout is no failure.")]
pub(crate) struct BenchArgs {
    /// The plan: problems, strategies, repeats and a time limit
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
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum ReportFormat {
    /// Tables for the terminal
    #[default]
    Text,
    /// A row for each problem and strategy
    Csv,
    /// One JSON object
    Json,
    /// A chart of the times
    Svg,
}

impl ReportFormat {
    fn render(self, report: &Report) -> String {
        match self {
            Self::Text => report.text(),
            Self::Csv => report.csv(),
            Self::Json => report.json(),
            Self::Svg => report.svg(),
        }
    }
}

impl BenchArgs {
    pub(crate) fn run(self, global: &GlobalArgs) -> Result {
        let example = |name: &str| Ok(gitfan_families::example(name)?.problem);
        let plan = Plan::parse(Source::read(&self.plan)?, example)?;
        let mut inputs: Vec<PathBuf> = plan.files().map(Path::to_owned).collect();
        check(&plan, global)?;
        for setup in plan.problems().flat_map(|(_, setups)| setups) {
            inputs.extend_from_slice(global.plugins()?.with_settings(&setup.settings()).files());
        }
        let mut outputs = Vec::new();
        for (format, output) in self.outputs()? {
            outputs.push((format, output.destination(&inputs)?));
        }

        let stop = crate::signals::take_over();
        let report = measure(&plan, global, stop)?;
        let written = outputs.into_iter().map(|(format, destination)| {
            destination.write(|out| Ok(out.write_all(format.render(&report).as_bytes())?))
        });
        // One output that fails costs neither the others nor the verdict.
        let written: Vec<Result> = written.collect();
        match report.faults().as_slice() {
            _ if stop.load(Ordering::Relaxed) => Err(Error::Stopped.into()),
            [] => written.into_iter().collect(),
            faults => Err(Failure::other(faults.join("; "))),
        }
    }

    fn outputs(self) -> Result<Vec<(ReportFormat, OutputArgs)>> {
        let extra = [
            (ReportFormat::Csv, self.csv),
            (ReportFormat::Json, self.json),
            (ReportFormat::Svg, self.svg),
        ];
        let extra = extra.into_iter().filter_map(|(format, path)| Some((format, path?)));
        let main = (self.output.format(), self.output.file.output.unwrap_or_else(|| "-".into()));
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

/// Finds the faults of all strategies now, before the runs of the first have taken their time.
fn check(plan: &Plan, global: &GlobalArgs) -> Result {
    let mut registries = BTreeMap::new();
    for setup in plan.problems().flat_map(|(_, setups)| setups) {
        let settings = setup.settings();
        let plugins = (settings.plugin_files.clone(), settings.plugin_dirs.clone());
        let registry = match registries.entry(plugins) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => {
                new.insert(global.plugins()?.with_settings(&settings).registry(note)?)
            }
        };
        gitfan::strategy(registry, &settings).map_err(|error| setup.explain(&error))?;
        setup.input()?;
    }
    Ok(())
}

fn measure(plan: &Plan, global: &GlobalArgs, stop: &AtomicBool) -> Result<Report> {
    let &Plan { task, warmup, repeats, time_limit, .. } = plan;
    let program = std::env::current_exe()
        .map_err(|error| Failure::other(format!("cannot find this program's file: {error}")))?;
    let launcher = Launcher { time_limit, stop };
    let runner = Runner { program: &program, task, warmup, repeats, launcher };
    let mut comparisons = Vec::new();
    for (problem, setups) in plan.problems() {
        let jobs = setups.iter().map(|setup| job(setup, global)).collect::<Result<Vec<_>>>()?;
        comparisons.push(runner.compare(problem, &jobs, |cell: &Cell| {
            if !stop.load(Ordering::Relaxed) {
                eprint_line(&printable(&format!("{problem}: {cell}")));
            }
        }));
    }
    Ok(Report { task, time_limit, comparisons })
}

fn job(setup: &Setup<'_>, global: &GlobalArgs) -> Result<Job> {
    let settings = setup.settings();
    let threads = global.threads.filter(|_| settings.threads.is_none());
    let mut flags = Vec::from_iter(threads.map(|threads| format!("--threads={threads}").into()));
    // A problem file may not name plugins.
    for (flag, listed, given) in [
        ("--plugin=", &settings.plugin_files, &global.plugin_files),
        ("--plugin-dir=", &settings.plugin_dirs, &global.plugin_dirs),
    ] {
        let paths = listed.iter().flatten().chain(given);
        flags.extend(paths.map(|path| OsString::from_iter([flag.as_ref(), path.as_os_str()])));
    }
    Ok(Job { strategy: setup.strategy().to_owned(), input: setup.input()?, flags })
}
