//! A computation with a second thread that keeps its limits and times its checkpoints.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Mutex, OnceLock};
use std::time::{Duration, Instant};

use gitfan::Error;
use gitfan::backend::{Interrupt, Team};
use gitfan_store::{Checkpoint, Verdicts, gather, identity};

use super::limits::{Limits, Stop, resident_bytes};
use super::{lock, ranks, signals};
use crate::failure::{Failure, Outcome, PARTIAL};
use crate::output::text::grouped;
use crate::session::Session;
use crate::watch::Watch;

const TICK: Duration = Duration::from_millis(20);
const DEFAULT_INTERVAL: Duration = Duration::from_secs(60);
/// The default interval grows to so many times the time that a checkpoint takes.
const WORK_PER_CHECKPOINT: u32 = 50;
/// A traversal has this long to pause, before the a-face tests that it waits for are stopped.
const TO_PAUSE: Duration = Duration::from_millis(250);
/// Work that ignores a stop for this long is abandoned. The first rank, which speaks, goes first.
const TO_END: [Duration; 2] = [Duration::from_millis(700), Duration::from_secs(5)];

/// A stretch of a traversal between two checkpoints.
#[derive(Clone, Copy)]
struct Leg {
    due: Instant,
    /// The orbits at its start. It goes on until there are more, however short the interval is.
    orbits: u64,
}

/// One call's computation. As an [`Interrupt`], it tells the traversal when to pause.
pub(super) struct Run<'a> {
    pub session: &'a Session,
    pub limits: Limits,
    pub checkpoint: Option<Checkpoint>,
    watch: &'a Watch,
    verdicts: Option<Mutex<Verdicts>>,
    stop: OnceLock<(Stop, Instant)>,
    wants_pause: AtomicBool,
    /// `None` until the traversal begins.
    leg: Mutex<Option<Leg>>,
}

impl<'a> Run<'a> {
    /// Opens the checkpoint, if there is to be one, and recalls its a-faces.
    pub(super) fn begin(session: &'a Session, watch: &'a Watch, limits: Limits) -> Outcome<Self> {
        let (checkpoint, verdicts, stop, wants_pause, leg) = Default::default();
        let mut run = Self { session, limits, checkpoint, watch, verdicts, stop, wants_pause, leg };
        let (solver, team) = (&session.solver, session.solver.team());
        if team.size() < ranks::job_size() && ranks::is_first() {
            run.note("each rank works alone; --config config/optional/mpi.toml makes them share");
        }
        if run.limits.memory.is_some() && resident_bytes().is_none() {
            return Err(Failure::call("a memory limit cannot be kept on this system"));
        }
        run.insist_on_same("problem", || identity(solver.problem()))?;
        if let Some(directory) = &run.limits.checkpoint {
            let checkpoint = Checkpoint::open(directory, solver.problem(), team)?;
            let verdicts = Verdicts::recall(&checkpoint, solver, &|text| run.note(text))?;
            if verdicts.count() > 0 {
                let (directory, count) = (directory.display(), grouped(verdicts.count()));
                run.note(&format!("resuming from {directory}, with {count} faces decided"));
            }
            (run.checkpoint, run.verdicts) = (Some(checkpoint), Some(verdicts.into()));
        }
        Ok(run)
    }

    pub(super) fn team(&self) -> &'a dyn Team {
        self.session.solver.team()
    }

    /// Whether this process speaks for its team.
    pub(super) fn is_leader(&self) -> bool {
        self.team().rank() == 0
    }

    pub(super) fn note(&self, text: &str) {
        if self.is_leader() {
            self.watch.note(&format!("note: {text}"));
        }
    }

    /// Fails if the members of a team have different hashes of something.
    pub(super) fn insist_on_same(&self, what: &str, hash: impl FnOnce() -> u128) -> Outcome {
        if self.team().size() > 1 && gather(self.team(), &hash())?.windows(2).any(|h| h[0] != h[1])
        {
            let advice = "they need the same files, flags and build of gitfan";
            return Err(Failure::call(format!("the ranks do not have the same {what}; {advice}")));
        }
        Ok(())
    }

    /// Does `work` within the limits, and then has `answer` deal with its result, or with `None` if
    /// a limit has cut it short.
    pub(super) fn perform<T>(
        &self,
        work: impl FnOnce() -> Outcome<T>,
        answer: impl FnOnce(Option<T>) -> Outcome + Send,
    ) -> Outcome {
        let answer = Mutex::new(Some(answer));
        let conclude = |outcome| {
            self.watch.finish();
            self.conclude(outcome, |result| lock(&answer).take().map_or(Ok(()), |f| f(result)))
        };
        if !self.limits.need_supervision() {
            return conclude(work());
        }
        let abandon = || {
            let stopped = self.save_verdicts().and(Err(Error::Stopped.into()));
            if let Err(failure) = conclude(stopped) {
                signals::exit(failure);
            }
        };
        let outcome = signals::deferred(self.checkpoint.is_some(), || {
            let outcome = std::thread::scope(|scope| {
                let (running, ended) = mpsc::channel();
                let abandon = &abandon;
                let supervisor = scope.spawn(move || self.supervise(&ended, abandon));
                let outcome =
                    if self.stop().is_some() { Err(Error::Stopped.into()) } else { work() };
                drop(running);
                let saved = supervisor.join().unwrap_or_else(|p| std::panic::resume_unwind(p));
                saved.and(outcome)
            });
            self.save_verdicts().and(outcome)
        });
        self.session.solver.monitor().resume();
        conclude(outcome)
    }

    fn conclude<T>(
        &self,
        outcome: Outcome<T>,
        answer: impl FnOnce(Option<T>) -> Outcome,
    ) -> Outcome {
        let is_interrupted = signals::is_received();
        match (outcome, self.stop.get()) {
            (Ok(_) | Err(Failure::Solver(Error::Stopped)), _) if is_interrupted => {
                Err(self.failure(Stop::Signal))
            }
            (Ok(result), _) => answer(Some(result)),
            (Err(Failure::Solver(Error::Stopped)), stop) => {
                let code = ranks::code_of_departed().or(stop.map(|(stop, _)| stop.code()));
                if code == Some(PARTIAL) {
                    answer(None)?;
                }
                let own = stop.filter(|(stop, _)| Some(stop.code()) == code);
                Err(own.map_or(Error::Stopped.into(), |&(stop, _)| self.failure(stop)))
            }
            (Err(failure), _) => Err(failure),
        }
    }

    /// The last word of a run that has ended early.
    pub(super) fn failure(&self, stop: Stop) -> Failure {
        let advice = match &self.limits.checkpoint {
            Some(directory) => format!("the same command resumes from {}", directory.display()),
            None => "with --checkpoint DIR a run can be resumed".to_owned(),
        };
        Failure::Early(stop.code(), format!("{}; {advice}", stop.describe()))
    }

    /// The reason for which this process wants to stop, if it has one.
    pub(super) fn stop(&self) -> Option<Stop> {
        self.limits.reached().into_iter().for_each(|stop| self.stop_for(stop));
        self.stop.get().map(|(stop, _)| *stop)
    }

    fn stop_for(&self, stop: Stop) {
        self.stop.get_or_init(|| (stop, Instant::now()));
    }

    pub(super) fn pause(&self) {
        self.wants_pause.store(true, Relaxed);
    }

    /// Lets the traversal go on from so many orbits, after a checkpoint that took so long.
    pub(super) fn begin_leg(&self, orbits: u64, saving: Duration) {
        let mut leg = lock(&self.leg);
        *leg = Some(Leg { due: Instant::now() + self.interval(saving), orbits });
        self.wants_pause.store(false, Relaxed);
    }

    fn interval(&self, saving: Duration) -> Duration {
        self.limits.checkpoint_every.unwrap_or(DEFAULT_INTERVAL.max(WORK_PER_CHECKPOINT * saving))
    }

    pub(super) fn save_verdicts(&self) -> Outcome {
        let save = |verdicts| lock::<Verdicts>(verdicts).save(&self.session.solver);
        Ok(self.verdicts.as_ref().map_or(Ok(()), save)?)
    }

    /// Looks at the run every few milliseconds until it has ended. It fails if a checkpoint does.
    fn supervise(&self, ended: &Receiver<()>, abandon: &dyn Fn()) -> Outcome {
        let tick = self.interval(Duration::ZERO).clamp(Duration::from_millis(1), TICK);
        let (mut due, mut tests) = (Instant::now() + self.interval(Duration::ZERO), 0);
        while ended.recv_timeout(tick) == Err(RecvTimeoutError::Timeout) {
            let (monitor, now) = (self.session.solver.monitor(), Instant::now());
            let (stats, leg) = (monitor.stats(), *lock(&self.leg));
            if let Some((_, since)) = self.stop().and(self.stop.get()) {
                if leg.is_none() || since.elapsed() > TO_PAUSE {
                    monitor.stop();
                }
                // A traversal that is not stuck in a test is busy with its last checkpoint.
                let is_stuck = leg.is_none() || !stats.under_test.is_empty();
                if is_stuck && since.elapsed() > TO_END[usize::from(!self.is_leader())] {
                    abandon();
                }
            } else if self.checkpoint.is_some() {
                if lock(&self.leg).is_some_and(|leg| now >= leg.due && stats.orbits > leg.orbits) {
                    self.pause();
                }
                if now >= due && (leg.is_none() || stats.aface_tests > tests) {
                    self.save_verdicts().inspect_err(|_| {
                        self.stop_for(Stop::Signal);
                        monitor.stop();
                    })?;
                    (due, tests) =
                        (Instant::now() + self.interval(now.elapsed()), stats.aface_tests);
                }
            }
        }
        Ok(())
    }
}

impl Interrupt for Run<'_> {
    #[inline]
    fn check(&self) -> gitfan::Result<()> {
        let is_due = self.wants_pause.load(Relaxed) || self.stop.get().is_some();
        if is_due { Err(Error::Stopped) } else { Ok(()) }
    }
}
