//! A job: a problem with its settings and limits, ready to be asked a question.
//!
//! The thread that calls a job does none of the mathematics. It hands one stage after the other to
//! the job's own threads, and meanwhile keeps the limits, saves checkpoints and reports progress.
//! So it can return in time even if a backend never looks at the stop flag.

mod batch;
mod events;
mod input;
mod outcome;
mod problems;
mod ranks;
mod session;
mod stop;
mod supervisor;

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

pub use batch::{Batch, BatchItem};
pub use events::Event;
pub(crate) use events::{Observer, PROGRESS_INTERVAL};
pub use input::Input;
pub use outcome::Outcome;
pub use problems::ProblemLabel;
pub(crate) use session::Session;
pub(crate) use stop::{Flag, Limits};
pub use stop::{StopHandle, StopReason};
pub(crate) use supervisor::{Context, Segment, TICK};

use crate::backend::Backend;
use crate::{
    Class, JobError, PluginPaths, Problem, Result, Settings, Solver, Support, Symmetry, Torsion,
    Vector,
};
use batch::Prepared;
use input::ProblemSource;

/// A problem and the way to compute with it. Each question, such as [`Job::fan`], reads the files,
/// computes within the limits and returns an [`Outcome`].
///
/// What is set here overrides the configuration file, and that overrides the problem file.
/// A job prints nothing, and runs on threads of its own. Any number can run at once.
#[derive(Clone)]
pub struct Job {
    problem: ProblemSource,
    config: Option<Input>,
    settings: Settings,
    support: Option<Support>,
    symmetry: Option<Symmetry>,
    torsion: Option<Vec<Torsion>>,
    pub(crate) anticanonical: Option<Vector>,
    pub(crate) ample: Option<Class>,
    plugins: PluginPaths,
    backends: Vec<Backend>,
    /// Whether the table `[backends]` of the problem file counts.
    pub(crate) trusts_problem_file: bool,
    pub(crate) checkpoint: Option<PathBuf>,
    observer: Observer,
    handle: StopHandle,
    /// Only in a batch.
    prepared: Option<Prepared>,
}

impl Job {
    /// A job for a problem that is already built.
    pub fn new(problem: Problem) -> Self {
        Self::of(ProblemSource::Built(Box::new(problem)))
    }

    /// A job for a problem file in any input format, with the settings that it has.
    pub fn read(problem: Input) -> Self {
        Self::of(ProblemSource::Unread(problem))
    }

    /// A job for a file that a front end has read already. Not a stable API.
    #[doc(hidden)]
    pub fn of_file(file: gitfan_config::ProblemFile) -> Self {
        Self::of(ProblemSource::Read(Box::new(file)))
    }

    fn of(problem: ProblemSource) -> Self {
        Self {
            problem,
            config: None,
            settings: Settings::default(),
            support: None,
            symmetry: None,
            torsion: None,
            anticanonical: None,
            ample: None,
            plugins: PluginPaths::default(),
            backends: Vec::new(),
            trusts_problem_file: true,
            checkpoint: None,
            observer: Observer::default(),
            handle: StopHandle::default(),
            prepared: None,
        }
    }

    /// Takes settings, symmetries and plugins from a configuration file.
    #[must_use]
    pub fn config(self, config: Input) -> Self {
        Self { config: Some(config), ..self }
    }

    /// Sets each key of `[backends]`, `[run]` and `[plugins]` that `settings` has.
    #[must_use]
    pub fn settings(self, settings: Settings) -> Self {
        Self { settings: self.settings.overridden_by(settings), ..self }
    }

    /// Decomposes this cone in place of the problem's support.
    #[must_use]
    pub fn support(self, support: Support) -> Self {
        Self { support: Some(support), ..self }
    }

    /// Uses this symmetry in place of the problem's.
    #[must_use]
    pub fn symmetry(self, symmetry: Symmetry) -> Self {
        Self { symmetry: Some(symmetry), ..self }
    }

    /// Gives the grading group these finite factors, in place of those of the problem file. The
    /// generators must be homogeneous for them.
    #[must_use]
    pub fn torsion(self, factors: Vec<Torsion>) -> Self {
        Self { torsion: Some(factors), ..self }
    }

    /// Gives the class -K of a Cox ring that is no complete intersection: one entry for each row of
    /// the grading, and then for each torsion factor.
    #[must_use]
    pub fn anticanonical_class(self, class: Vector) -> Self {
        Self { anticanonical: Some(class), ..self }
    }

    /// Reads the ring as the Cox ring of the variety on which a class is ample. [`Job::fan`] then
    /// groups the chambers by their stable base loci, and [`Job::plot`] shows those and the nef cone.
    #[must_use]
    pub fn ample(self, class: impl Into<Class>) -> Self {
        Self { ample: Some(class.into()), ..self }
    }

    /// Loads these plugins, besides those of the configuration.
    #[must_use]
    pub fn plugins(self, plugins: PluginPaths) -> Self {
        Self { plugins, ..self }
    }

    /// Adds a backend of your own, which the settings can then select by its name.
    #[must_use]
    pub fn backend(mut self, backend: Backend) -> Self {
        self.backends.push(backend);
        self
    }

    /// Computes on so many threads. The default is one for each core.
    #[must_use]
    pub fn threads(mut self, threads: usize) -> Self {
        self.settings.threads = Some(threads);
        self
    }

    /// Stops when a question has taken so long.
    #[must_use]
    pub fn time_limit(mut self, limit: Duration) -> Self {
        self.settings.time_limit = Some(limit);
        self
    }

    /// Stops when the whole process has more than so many bytes of resident memory.
    #[must_use]
    pub fn memory_limit(mut self, bytes: u64) -> Self {
        self.settings.memory_limit = Some(bytes);
        self
    }

    /// Stops [`Job::fan`] soon after it has found so many chambers more than its checkpoint had.
    #[must_use]
    pub fn max_chambers(mut self, limit: u64) -> Self {
        self.settings.max_chambers = Some(limit);
        self
    }

    /// Saves the work in a directory, and resumes from what that holds.
    #[must_use]
    pub fn checkpoint(self, directory: impl Into<PathBuf>) -> Self {
        Self { checkpoint: Some(directory.into()), ..self }
    }

    /// Sends notes and progress to a callback. It is called only on the thread that has asked the
    /// question, or that writes the outcome.
    #[must_use]
    pub fn on_event(self, callback: impl Fn(Event<'_>) + Send + Sync + 'static) -> Self {
        Self { observer: Observer::new(callback), ..self }
    }

    /// Lets a handle stop the job. Several jobs can share one.
    #[must_use]
    pub fn stop_handle(self, handle: StopHandle) -> Self {
        Self { handle, ..self }
    }

    /// Asks a question of your own, within the limits.
    ///
    /// # Errors
    /// If the job cannot be read or prepared, or the question fails.
    pub fn run<T: Send + 'static>(
        &self,
        question: impl FnOnce(&Solver) -> Result<T> + Send + 'static,
    ) -> Result<Outcome<T>, JobError> {
        self.ask(|session| {
            session.require_one_rank()?;
            session.note_unused_chamber_limit();
            session.compute(move |solver: &Arc<Solver>| question(solver))
        })
    }
}
