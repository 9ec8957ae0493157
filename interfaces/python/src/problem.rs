//! A problem whose text is read and found sound.

use std::path::PathBuf;
use std::sync::Arc;

use gitfan::{Job, JobError, Monitor};
use gitfan_config::{Language, ProblemFile, Source};
use gitfan_results::json;
use pyo3::prelude::*;

use crate::caller::run_stoppable;
use crate::errors::exception;

#[pyclass(frozen, module = "gitfan._native")]
pub(crate) struct Problem {
    source: Source,
    file: ProblemFile,
}

#[pymethods]
impl Problem {
    #[new]
    fn parse(py: Python<'_>, name: String, text: String) -> PyResult<Self> {
        Self::of(py, move || Ok(Source::new(name, text)))
    }

    #[staticmethod]
    fn load(py: Python<'_>, path: PathBuf) -> PyResult<Self> {
        Self::of(py, move || Ok(Source::read(&path)?))
    }

    #[staticmethod]
    fn example(py: Python<'_>, name: String) -> PyResult<Self> {
        Self::of(py, move || {
            let example = gitfan_families::example(&name)?;
            Ok(Source::new(name, Language::Toml.write(&example.problem, &example.title)))
        })
    }

    /// For `pickle`.
    fn __getnewargs__(&self) -> (&str, &str) {
        (self.source.name(), self.source.text())
    }

    fn variables(&self) -> &[String] {
        self.file.problem().ideal().names()
    }

    fn ideal(&self) -> Vec<String> {
        let ideal = self.file.problem().ideal();
        ideal.equations().iter().map(|f| ideal.field().show(f, ideal.names())).collect()
    }

    /// As JSON.
    fn grading(&self) -> String {
        json::matrix(&self.file.problem().grading().rows()).to_string()
    }

    fn to_toml(&self) -> String {
        self.file.write(Language::Toml)
    }

    fn to_singular(&self) -> PyResult<String> {
        Language::Singular.check(self.file.problem()).map_err(exception)?;
        Ok(self.file.write(Language::Singular))
    }
}

impl Problem {
    fn of(
        py: Python<'_>,
        source: impl FnOnce() -> Result<Source, JobError> + Send + 'static,
    ) -> PyResult<Self> {
        let monitor = Arc::new(Monitor::default());
        let interrupt = monitor.clone();
        let read = move |_| -> Result<Self, JobError> {
            let source = source()?;
            let file = ProblemFile::parse_interruptibly(source.clone(), &interrupt)??;
            Ok(Self { source, file })
        };
        run_stoppable(py, || monitor.stop(), read)?.map_err(exception)
    }

    pub(crate) fn job(&self) -> Job {
        Job::of_file(self.file.clone())
    }

    /// The file that it was loaded from.
    pub(crate) fn path(&self) -> Option<PathBuf> {
        self.source.path().map(PathBuf::from)
    }
}
