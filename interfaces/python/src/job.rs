//! The questions, each of which is one call of the library.

use std::path::PathBuf;

use gitfan::{
    ConesOptions, FanOptions, Input, JobError, Listing, PlotOptions, Settings, StopHandle, Support,
    Symmetry, VarietyOptions, parse_weight,
};
use gitfan_config::{ConfigFile, Source};
use pyo3::prelude::*;

use crate::caller::{Caller, run_stoppable};
use crate::catalogue::plugin_paths;
use crate::errors::{InputError, exception};
use crate::flags::parse_class;
use crate::function_filter::Function;
use crate::lists::Listable;
use crate::observer::Observer;
use crate::outcome::Outcome;
use crate::problem::Problem;

/// A problem with the settings of one question.
#[pyclass(module = "gitfan._native")]
pub(crate) struct Job {
    problem: Py<Problem>,
    /// A `Setup`.
    setup: Py<PyAny>,
}

/// The keywords of a question, as `gitfan._settings.Setup` has sorted them.
#[derive(FromPyObject)]
struct Setup {
    /// The tables `[backends]` and `[run]`.
    tables: String,
    functions: Vec<Function>,
    config: Option<PathBuf>,
    plugins: Vec<PathBuf>,
    checkpoint: Option<PathBuf>,
    support: Option<String>,
    symmetry: bool,
    ample: Option<String>,
    anticanonical_class: Option<String>,
    listener: Py<PyAny>,
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct FanFlags {
    count: bool,
    orbits: bool,
    rays: bool,
    f_vector: bool,
    graph: bool,
    triangulations: bool,
    varieties: bool,
}

#[pymethods]
impl Job {
    #[new]
    fn new(problem: Py<Problem>, setup: Py<PyAny>) -> Self {
        Self { problem, setup }
    }

    fn fan(&self, py: Python<'_>, flags: FanFlags) -> PyResult<Outcome> {
        let listing = match flags {
            FanFlags { count: true, .. } => Listing::Count,
            FanFlags { orbits: true, .. } => Listing::Orbits,
            _ => Listing::Chambers,
        };
        let options = FanOptions::default()
            .listing(listing)
            .rays(flags.rays)
            .f_vector(flags.f_vector)
            .graph(flags.graph)
            .triangulations(flags.triangulations)
            .varieties(flags.varieties);
        self.ask(py, move |job| job.fan(options))
    }

    fn variety(
        &self,
        py: Python<'_>,
        weight: String,
        divisor: Option<String>,
        intersect: Vec<String>,
    ) -> PyResult<Outcome> {
        let options = VarietyOptions::default().intersect(intersect);
        let options = divisor.into_iter().fold(options, VarietyOptions::divisor);
        self.ask(py, move |job| job.variety(weight, options))
    }

    fn afaces(&self, py: Python<'_>) -> PyResult<Outcome> {
        self.ask(py, |job| job.afaces())
    }

    fn decide(&self, py: Python<'_>, face: String) -> PyResult<Outcome> {
        self.ask(py, |job| job.decide(face))
    }

    fn chamber(&self, py: Python<'_>, weight: Option<&str>, maximal: bool) -> PyResult<Outcome> {
        let weight = weight.map_or(Ok(Vec::new()), parse_weight).map_err(exception)?;
        self.ask(py, move |job| match maximal {
            true => job.maximal_chamber(&weight),
            false => job.git_cone(&weight),
        })
    }

    fn cones(
        &self,
        py: Python<'_>,
        effective: bool,
        moving: bool,
        orbit_cones: bool,
        rays: bool,
    ) -> PyResult<Outcome> {
        let options = ConesOptions::default()
            .effective(effective)
            .moving(moving)
            .orbit_cones(orbit_cones)
            .omit_moving_rays(!rays);
        self.ask(py, move |job| job.cones(options))
    }

    fn plot(
        &self,
        py: Python<'_>,
        slice: Vec<String>,
        view: Option<[f64; 2]>,
        numbers: bool,
        marks: Vec<(String, String)>,
    ) -> PyResult<Outcome> {
        let options = PlotOptions::default().slice(slice).view(view).numbers(numbers);
        let options = marks.into_iter().fold(options, |all, (name, class)| all.mark(name, class));
        self.ask(py, move |job| job.plot(options))
    }

    fn verify_file(&self, py: Python<'_>, path: PathBuf) -> PyResult<Outcome> {
        self.ask(py, |job| job.verify(Input::file(path)))
    }

    fn verify_text(&self, py: Python<'_>, text: String) -> PyResult<Outcome> {
        self.ask(py, move |job| job.verify(Input::text("the result", &text)))
    }
}

impl Job {
    fn ask<T: Listable>(
        &self,
        py: Python<'_>,
        question: impl FnOnce(gitfan::Job) -> Result<gitfan::Outcome<T>, JobError> + Send + 'static,
    ) -> PyResult<Outcome> {
        let (problem, setup) = (self.problem.get(), self.setup.bind(py).extract::<Setup>()?);
        let handle = StopHandle::default();
        let job = setup.job(problem)?.stop_handle(handle.clone());
        let path = problem.path();
        let work = move |caller: Caller| {
            let filters = setup.functions.into_iter().map(|f| f.into_backend(&caller));
            let job = filters.fold(job, gitfan::Job::backend);
            let observer = Observer::new(setup.listener, caller);
            let events = observer.clone();
            let outcome = question(job.on_event(move |event| events.tell(event)));
            outcome.map(|outcome| Outcome::new(outcome, observer, path))
        };
        run_stoppable(py, || handle.stop(), work)?.map_err(exception)
    }
}

impl Setup {
    fn job(&self, problem: &Problem) -> PyResult<gitfan::Job> {
        let mut job = problem
            .job()
            .settings(settings(&self.tables)?)
            .plugins(plugin_paths(self.plugins.clone()));
        if let Some(path) = &self.config {
            job = job.config(Input::file(path));
        }
        if let Some(directory) = &self.checkpoint {
            job = job.checkpoint(directory);
        }
        if let Some(class) = &self.ample {
            job = job.ample(class.as_str());
        }
        if let Some(entries) = &self.anticanonical_class {
            let refuse = |cause| InputError::new_err(format!("`anticanonical_class`: {cause}"));
            job = job.anticanonical_class(parse_class(entries).map_err(refuse)?);
        }
        if !self.symmetry {
            job = job.symmetry(Symmetry::Trivial);
        }
        Ok(match self.support.as_deref() {
            None => job,
            Some("effective") => job.support(Support::Effective),
            Some("moving") => job.support(Support::Moving),
            Some(other) => {
                let message = format!(r#"the support is "effective" or "moving", not {other:?}"#);
                return Err(InputError::new_err(message));
            }
        })
    }
}

fn settings(tables: &str) -> PyResult<Settings> {
    let file = ConfigFile::parse(Source::new("keywords", tables)).map_err(exception)?;
    Ok(file.settings().clone())
}
