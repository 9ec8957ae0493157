//! Filters on trial: in the conformance suite, and against each other on hard faces.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use gitfan::backend::Registry;
use gitfan::{Error, Event, JobError, Monitor};
use gitfan_bench::Bundled;
use gitfan_bench::faces::{Chain, FaceBench};
use gitfan_config::{Plan, Setup, Source, Workload};
use gitfan_conformance::oracle::{Summary, check_oracle};
use gitfan_core::threads::Running;
use gitfan_results::json::Object;
use pyo3::prelude::*;

use crate::caller::{Caller, run, run_stoppable};
use crate::catalogue::plugin_paths;
use crate::errors::exception;
use crate::function_filter::Function;
use crate::observer::Observer;

/// The counts of the filter's answers as JSON. A wrong answer is an exception.
#[pyfunction]
pub(crate) fn check_filter(py: Python<'_>, function: Function) -> PyResult<String> {
    let check = move |caller| -> Result<String, Error> {
        let backend = function.into_backend(&caller);
        let (tested, reference) =
            (backend.select(&Default::default())?, gitfan::default_strategy());
        // The global pool would not survive a fork, which `multiprocessing` may make later.
        let checking = Running::start(0, move || check_oracle(&tested, &reference.oracle))?;
        let Summary { n_ideals, n_yes, n_no, n_unknown, .. } = checking.join().map_err(|case| {
            Error::Failed(format!("the filter `{}` is wrong: {case}", backend.name()))
        })?;
        let counts =
            [("n_ideals", n_ideals), ("n_yes", n_yes), ("n_no", n_no), ("n_unknown", n_unknown)];
        Ok(Object::default().with_all(counts).to_string())
    };
    run(py, check)?.map_err(exception)
}

/// Runs a plan of faces in this process, and returns the report as JSON, text and SVG.
#[pyfunction]
pub(crate) fn compare_filters(
    py: Python<'_>,
    plan: String,
    functions: Vec<Function>,
    plugins: Vec<PathBuf>,
    listener: Py<PyAny>,
) -> PyResult<[String; 3]> {
    let stop = Arc::new(AtomicBool::new(false));
    let is_stopped = stop.clone();
    let work = move |caller: Caller| {
        let observer = Observer::new(listener, caller.clone());
        let tell = |event: Event<'_>| observer.tell(event);
        let mut registry = plugin_paths(plugins).registry(|text| tell(Event::Note(text)))?;
        for function in functions {
            registry.register(function.into_backend(&caller));
        }
        let plan = Plan::parse(Source::new("keywords", plan), &Bundled)?;
        compare(&plan, &registry, &is_stopped, tell)
    };
    run_stoppable(py, || stop.store(true, Relaxed), work)?.map_err(exception)
}

fn compare(
    plan: &Plan,
    registry: &Registry,
    stop: &AtomicBool,
    tell: impl Fn(Event<'_>),
) -> Result<[String; 3], JobError> {
    let &Plan { warmup, repeats, time_limit, workload: Workload::Faces(ref list), .. } = plan
    else {
        return Err(Error::Failed("the plan has no faces".to_owned()).into());
    };
    let chain = |setup: &Setup<'_>| match gitfan::strategy(registry, &setup.settings()) {
        Ok(strategy) => Ok(Chain::new(setup.strategy(), strategy)),
        Err(error) => Err(setup.explain(&error)),
    };
    let chains: Vec<Chain> = plan.setups().iter().map(chain).collect::<Result<_, _>>()?;
    let monitor = Monitor::default();
    let task = monitor.task("faces compared", Some(list.faces.len() as u64));
    let report = FaceBench { time_limit, warmup, repeats, stop }.run(list, &chains, |_| {
        let _ = task.advance(1);
        tell(Event::Progress(&monitor.stats()));
    });
    Ok([report.json(), report.text(), report.svg()])
}
