//! From a plan to its report.

use std::collections::btree_map::{BTreeMap, Entry};
use std::ffi::OsString;
use std::sync::atomic::{AtomicBool, Ordering};

use gitfan::backend::Strategy;
use gitfan_bench::faces::{Chain, FaceBench, FaceReport};
use gitfan_bench::{Cell, Job, Launcher, Report, Runner};
use gitfan_config::{Plan, Setup, Workload};
use gitfan_core::printable;

use crate::failure::{Failure, Result, eprint_line, note};
use crate::flags::GlobalArgs;

/// The report on either kind of plan.
pub(super) enum Findings {
    Problems(Report),
    Faces(FaceReport),
}

/// The strategy of each setup. This finds the faults of all now, before the first has taken its time.
pub(super) fn strategies(plan: &Plan, global: &GlobalArgs) -> Result<Vec<Strategy>> {
    let mut registries = BTreeMap::new();
    let strategy = |setup: &Setup<'_>| {
        let settings = setup.settings();
        let plugins = (settings.plugin_files.clone(), settings.plugin_dirs.clone());
        let registry = match registries.entry(plugins) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => {
                new.insert(global.plugins()?.with_settings(&settings).registry(note)?)
            }
        };
        let strategy =
            gitfan::strategy(registry, &settings).map_err(|error| setup.explain(&error))?;
        setup.input()?;
        Ok(strategy)
    };
    plan.setups().iter().map(strategy).collect()
}

pub(super) fn measure(
    plan: &Plan,
    strategies: Vec<Strategy>,
    global: &GlobalArgs,
    stop: &AtomicBool,
) -> Result<Findings> {
    let &Plan { warmup, repeats, time_limit, .. } = plan;
    let program = crate::invocation::program()
        .map_err(|error| Failure::other(format!("cannot find this program's file: {error}")))?;
    let jobs = |setups: &[Setup<'_>]| {
        setups.iter().map(|setup| job(setup, global)).collect::<Result<Vec<_>>>()
    };
    match plan.workload {
        Workload::Problems(task) => {
            let launcher = Launcher { time_limit, stop };
            let runner = Runner { program: &program, task, warmup, repeats, launcher };
            let mut comparisons = Vec::new();
            for (problem, setups) in plan.problems() {
                comparisons.push(runner.compare(problem, &jobs(&setups)?, |cell: &Cell| {
                    if !stop.load(Ordering::Relaxed) {
                        eprint_line(&printable(&format!("{problem}: {cell}")));
                    }
                }));
            }
            Ok(Findings::Problems(Report { task, time_limit, comparisons }))
        }
        Workload::Faces(ref list) => {
            let chain = |(job, strategy): (Job, _)| (Chain::new(&job.strategy, strategy), job);
            let chains =
                Vec::from_iter(jobs(&plan.setups())?.into_iter().zip(strategies).map(chain));
            let (bench, mut done) = (FaceBench { time_limit, warmup, repeats, stop }, 0);
            Ok(Findings::Faces(bench.run_isolated(&program, list, &chains, |result| {
                done += 1;
                eprint_line(&printable(&format!("[{done}/{}] {result}", list.faces.len())));
            })))
        }
    }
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
