//! One question, from reading the files to its outcome.

use std::path::PathBuf;
use std::sync::Arc;

use gitfan_core::arithmetic::Rational;
use gitfan_core::printable;
use gitfan_results::text::grouped;

use super::input::Files;
use super::supervisor::Supervisor;
use super::{Job, Outcome, StopReason, ranks};
use crate::backend::{Origin, Strategy};
use crate::checkpoint::{Checkpoint, Note, Verdicts, gather, identity};
use crate::{Error, JobError, Result, Settings, Solver, Subject, Torsion};

/// A job whose files are read and whose solver is ready.
pub(crate) struct Session<'a> {
    pub supervisor: &'a mut Supervisor,
    pub solver: Arc<Solver>,
    pub settings: Settings,
    /// Its directory stays locked until the session ends.
    pub checkpoint: Option<Checkpoint>,
    /// Why the answer is partial, if it is.
    pub stop: Option<StopReason>,
    files: &'a mut Files,
    work_of_ranks: Option<String>,
}

impl Job {
    /// Opens a session and has `question` work in it. If that is stopped, there is no answer.
    pub(crate) fn ask<T>(
        &self,
        question: impl FnOnce(&mut Session<'_>) -> Result<T, JobError>,
    ) -> Result<Outcome<T>, JobError> {
        let (mut supervisor, mut files) = (Supervisor::new(self), Files::default());
        let (mut stop, mut ideal, mut work_of_ranks) = (None, None, None);
        let mut torsion = Vec::new();
        let result = Session::open(self, &mut supervisor, &mut files).and_then(|mut session| {
            ideal = Some(session.solver.problem().ideal().clone());
            torsion = session.torsion().to_vec();
            let answer = session.resume(self).and_then(|()| question(&mut session));
            session.supervisor.save_verdicts()?;
            let answer = answer.inspect_err(|error| session.note_suspects(error));
            (stop, work_of_ranks) = (session.stop, session.work_of_ranks);
            answer
        });
        let answer = unless_stopped(result, &mut supervisor, &mut stop);
        let answer = answer.map_err(|error| files.locate(self, error))?;
        if !supervisor.abandoned.is_set() {
            // An answer computes the rays of its chambers when they are read.
            supervisor.context.monitor.resume();
        }
        Ok(Outcome::new(answer, stop, supervisor, ideal, torsion, files.paths, work_of_ranks))
    }
}

/// Turns [`Error::Stopped`] into `None`, and records the reason in `stop`. Without a reason another
/// rank has failed, and it stays an error.
fn unless_stopped<T>(
    result: Result<T, JobError>,
    supervisor: &mut Supervisor,
    stop: &mut Option<StopReason>,
) -> Result<Option<T>, JobError> {
    let Err(JobError::Solver(Error::Stopped)) = result else { return result.map(Some) };
    let reason = ranks::reason_of_departed().or(supervisor.stop_reason());
    *stop = (*stop).max(Some(reason.ok_or(Error::Stopped)?));
    Ok(None)
}

impl<'a> Session<'a> {
    fn open(
        job: &Job,
        supervisor: &'a mut Supervisor,
        files: &'a mut Files,
    ) -> Result<Self, JobError> {
        let (problem, settings) = files.read(job, supervisor)?;
        let registry = match &job.prepared {
            Some(prepared) => prepared.registry.clone(),
            None => {
                let plugins = job.plugins.clone().with_settings(&settings);
                files.paths.extend_from_slice(plugins.files());
                supervisor.context.threads = settings.threads.unwrap_or(0);
                let mut registry = with_notes(supervisor, move |note| plugins.registry(note))?;
                for backend in &job.backends {
                    registry.register(backend.clone());
                }
                Arc::new(registry)
            }
        };
        let strategy = crate::strategy(&registry, &settings)?;
        if job.prepared.is_some() && strategy.traversal.backend().name() == "mpi" {
            return Err(JobError::call("the traversal `mpi` shares one problem, and not several"));
        }
        ranks::join_if_selected(&strategy)?;
        let monitor = supervisor.context.monitor.clone();
        let solver = supervisor.run(|| Ok(Solver::with_monitor(problem, strategy, monitor)?))?;
        supervisor.context.is_leader = solver.team().rank() == 0;
        let (checkpoint, stop, work_of_ranks) = (None, None, None);
        let solver = Arc::new(solver);
        Ok(Self { supervisor, solver, settings, checkpoint, stop, files, work_of_ranks })
    }

    /// Opens the checkpoint, if there is to be one, and recalls its verdicts on faces.
    fn resume(&mut self, job: &Job) -> Result<(), JobError> {
        let (rank, launched) = ranks::rank_and_size();
        if self.solver.team().size() < launched && rank == 0 {
            self.note("each rank works alone; --config config/optional/mpi.toml makes them share");
        }
        self.require_same("problem", |solver| identity(solver.problem()))?;
        let Some(directory) = &job.checkpoint else { return Ok(()) };
        let checkpoint = Checkpoint::open(directory, self.solver.problem(), self.solver.team())?;
        let verdicts = Verdicts::recall(&checkpoint, &self.solver, &|text| self.note(text))?;
        if verdicts.count() > 0 {
            let (directory, count) = (directory.display(), grouped(verdicts.count()));
            self.note(&format!("resuming from {directory}, with {count} faces decided"));
        }
        self.supervisor.verdicts = Some((verdicts, self.solver.clone()));
        self.checkpoint = Some(checkpoint);
        Ok(())
    }

    /// Runs a stage within the limits. It is not begun if one is reached already.
    pub(crate) fn compute<T: Send + 'static>(
        &mut self,
        stage: impl FnOnce(&Arc<Solver>) -> Result<T> + Send + 'static,
    ) -> Result<T, JobError> {
        self.compute_with_notes(|solver, _| stage(solver))
    }

    /// The same for a stage that has notes. They are passed on when it has ended.
    pub(crate) fn compute_with_notes<T: Send + 'static>(
        &mut self,
        stage: impl FnOnce(&Arc<Solver>, Note<'_>) -> Result<T> + Send + 'static,
    ) -> Result<T, JobError> {
        if self.supervisor.stop_reason().is_some() {
            return Err(Error::Stopped.into());
        }
        let solver = self.solver.clone();
        with_notes(self.supervisor, move |note| stage(&solver, note))
    }

    /// The result of a stage, or `None` if it was stopped. The answer is then marked as partial.
    pub(crate) fn unless_stopped<T>(
        &mut self,
        result: Result<T, JobError>,
    ) -> Result<Option<T>, JobError> {
        unless_stopped(result, self.supervisor, &mut self.stop)
    }

    pub(crate) fn note(&self, text: &str) {
        self.supervisor.context.note(text);
    }

    /// Records a file that the question reads.
    pub(crate) fn add_input(&mut self, path: PathBuf) {
        self.files.paths.push(path);
    }

    /// Collects the table of each rank's work. This one has expanded `orbits`.
    pub(crate) fn gather_work(&mut self, orbits: u64) -> Result<()> {
        self.work_of_ranks = ranks::work_table(&self.solver, orbits)?;
        Ok(())
    }

    /// Fails if the members of a team have different hashes of something.
    pub(crate) fn require_same(
        &self,
        what: &str,
        hash: impl FnOnce(&Solver) -> u128,
    ) -> Result<(), JobError> {
        let team = self.solver.team();
        if team.size() > 1 && gather(team, &hash(&self.solver))?.windows(2).any(|h| h[0] != h[1]) {
            let advice = "they need the same files, flags and build of gitfan";
            return Err(JobError::call(format!("the ranks do not have the same {what}; {advice}")));
        }
        Ok(())
    }

    /// The finite factors of the grading group. Its free part is the grading of the solver's problem.
    pub(crate) fn torsion(&self) -> &[Torsion] {
        &self.files.torsion
    }

    pub(crate) fn require_grading(&self) -> Result<(), JobError> {
        match &self.files.problem {
            Some(file) => Ok(file.require_grading()?),
            None if self.solver.problem().grading().n_rows() > 0 => Ok(()),
            None => Err(Error::input(Subject::Grading, "the problem has no grading").into()),
        }
    }

    /// The weight whose GIT cone the problem's script asks for.
    pub(crate) fn weight_of_script(&self) -> Result<Vec<Rational>, JobError> {
        let file = self.files.problem.as_ref();
        let message = "a weight is required: give --weight, or a script that calls gitCone \
            with one known weight";
        let weight = file.and_then(|file| file.weight()).ok_or_else(|| JobError::call(message))?;
        Ok(weight.iter().cloned().map(Rational::from).collect())
    }

    pub(crate) fn require_one_rank(&self) -> Result<(), JobError> {
        match self.solver.team().size() {
            1 => Ok(()),
            _ => Err(JobError::call("only `fan` and `afaces` run on several ranks")),
        }
    }

    pub(crate) fn note_unused_chamber_limit(&self) {
        if self.settings.max_chambers.is_some() {
            self.note("`max_chambers` of [run] has no effect here; it limits only `fan`");
        }
    }

    /// A refusal that rests on computed a-faces and cones blames the problem, but a wrong plugin may
    /// be its cause.
    fn note_suspects(&self, error: &JobError) {
        let JobError::Solver(Error::Input { subject, .. }) = error else { return };
        if !matches!(subject, Subject::Ideal | Subject::Support | Subject::Symmetry(_)) {
            return;
        }
        let Strategy { filters, oracle, kernel, .. } = self.solver.strategy();
        let backends = filters.iter().chain([oracle, kernel]).map(|selection| selection.backend());
        for backend in backends.filter(|backend| *backend.origin() != Origin::Bundled) {
            let suspect = printable(&format!("{backend:?}"));
            self.note(&format!(
                "this relies on the {suspect}, which `gitfan plugin check` can test"
            ));
        }
    }
}

/// Runs a stage, and then passes its notes to the callback on this thread.
fn with_notes<T: Send + 'static>(
    supervisor: &mut Supervisor,
    stage: impl FnOnce(Note<'_>) -> Result<T> + Send + 'static,
) -> Result<T, JobError> {
    let (sender, notes) = std::sync::mpsc::channel();
    let result = supervisor.run(move || Ok(stage(&|text| drop(sender.send(text.to_owned())))?));
    notes.try_iter().for_each(|text| supervisor.context.note(&text));
    result
}
