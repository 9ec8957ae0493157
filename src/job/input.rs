//! The files of a job, and the places in them to which its errors point.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use gitfan_config::{ConfigFile, ProblemFile, Source};

use super::Job;
use super::supervisor::Supervisor;
use crate::backend::Uninterrupted;
use crate::{Diagnostic, Error, JobError, Problem, Result, Settings, Subject, Torsion};

/// A text that a job reads: a problem, a configuration or a stored result.
#[derive(Clone, Debug)]
pub struct Input {
    /// The path, or the name that messages give to `text`.
    pub(crate) name: PathBuf,
    pub(crate) text: Option<Arc<str>>,
}

impl Input {
    /// A file, or standard input if the path is `-`. It is read when a question is asked.
    pub fn file(path: impl Into<PathBuf>) -> Self {
        Self { name: path.into(), text: None }
    }

    /// A text in memory, with the name by which messages refer to it.
    pub fn text(name: &str, text: &str) -> Self {
        Self { name: name.into(), text: Some(text.into()) }
    }

    pub(crate) fn path(&self) -> Option<&Path> {
        self.text.is_none().then_some(&self.name)
    }

    pub(super) fn source(&self) -> Result<Source, Diagnostic> {
        match &self.text {
            Some(text) => Ok(Source::new(self.name.to_string_lossy(), text)),
            None => Source::read(&self.name),
        }
    }
}

#[derive(Clone)]
pub(super) enum ProblemSource {
    Built(Box<Problem>),
    Unread(Input),
    Read(Box<ProblemFile>),
}

/// The files of a job, as far as they are read.
#[derive(Default)]
pub(super) struct Files {
    pub problem: Option<ProblemFile>,
    config: Option<ConfigFile>,
    /// The finite factors of the grading group, from the job or else from the problem file.
    pub torsion: Vec<Torsion>,
    /// Their paths, and those of the plugins that are named.
    pub paths: Vec<PathBuf>,
}

impl Files {
    /// Reads the files, and returns the problem and the settings with all overrides applied. The
    /// configuration comes first, so that its limits hold while the problem is read.
    pub(super) fn read(
        &mut self,
        job: &Job,
        supervisor: &mut Supervisor,
    ) -> Result<(Problem, Settings), JobError> {
        let mut settings = job.settings.clone();
        supervisor.set_limits(&settings)?;
        self.config = job.prepared.as_ref().and_then(|prepared| prepared.config.clone());
        if let Some(input) = job.config.clone() {
            self.paths.extend(input.path().map(Path::to_owned));
            let config = supervisor.run(move || Ok(ConfigFile::parse(input.source()?)?))?;
            settings = self.config.insert(config).settings().clone().overridden_by(settings);
            supervisor.set_limits(&settings)?;
        }
        let problem = match job.problem.clone() {
            ProblemSource::Built(problem) => *problem,
            ProblemSource::Unread(input) => {
                self.paths.extend(input.path().map(Path::to_owned));
                let monitor = supervisor.context.monitor.clone();
                let parse =
                    move || Ok(ProblemFile::parse_interruptibly(input.source()?, &monitor)??);
                self.problem.insert(supervisor.run(parse)?).problem().clone()
            }
            ProblemSource::Read(file) => self.problem.insert(*file).problem().clone(),
        };
        if let Some(file) = &self.problem {
            file.notes().iter().for_each(|note| supervisor.context.note(note));
            self.torsion = file.torsion().to_vec();
            let mut own = file.settings().clone();
            if !job.trusts_problem_file {
                (own.search, own.filters) = (None, None);
                [own.oracle, own.chambers, own.kernel, own.traversal] = [const { None }; 4];
            }
            settings = own.overridden_by(settings);
            supervisor.set_limits(&settings)?;
        }
        if let Some(factors) = &job.torsion {
            factors.iter().try_for_each(|factor| factor.check(problem.ideal(), &Uninterrupted))?;
            self.torsion.clone_from(factors);
        }
        Ok((self.apply_overrides(job, problem)?, settings))
    }

    fn apply_overrides(&self, job: &Job, mut problem: Problem) -> Result<Problem, JobError> {
        if let Some(support) = &job.support {
            problem = problem.with_support(support.clone())?;
        }
        if let Some(config) = &self.config {
            problem = config.apply_symmetry(problem)?;
        }
        if let Some(symmetry) = &job.symmetry {
            problem = problem.with_symmetry(symmetry.clone())?;
        }
        Ok(problem)
    }

    /// Points an error to its cause, if that is in a file and the job has not overridden it.
    pub(super) fn locate(&self, job: &Job, failure: JobError) -> JobError {
        let JobError::Solver(error @ Error::Input { subject, .. }) = &failure else {
            return failure;
        };
        match subject {
            Subject::Support if job.support.is_some() => return failure,
            Subject::Symmetry(_) if job.symmetry.is_some() => return failure,
            _ => {}
        }
        let in_config = self.config.as_ref().and_then(|config| config.explain(error));
        let located = in_config.or_else(|| self.problem.as_ref()?.explain(error));
        located.map_or(failure, JobError::Input)
    }
}
