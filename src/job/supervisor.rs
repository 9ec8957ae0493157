//! Runs the stages of a job on other threads, while this one keeps the limits, saves the verdicts
//! on faces and reports progress.
//!
//! A stop goes in three steps. The traversal is asked to pause; then the monitor's stop flag is set;
//! and a stage that still does not return is abandoned to its threads.

use std::sync::Arc;
use std::time::{Duration, Instant};

use gitfan_core::threads::Running;

use super::stop::resident_bytes;
use super::{Flag, Job, Limits, Observer, PROGRESS_INTERVAL, StopReason};
use crate::checkpoint::Verdicts;
use crate::{Error, JobError, Monitor, Result, Settings, Solver};

/// The time between two looks at the limits.
pub(crate) const TICK: Duration = Duration::from_millis(20);
const DEFAULT_INTERVAL: Duration = Duration::from_secs(60);
/// The default interval between checkpoints grows to so many times the time that one takes.
const WORK_PER_CHECKPOINT: u32 = 50;
/// A traversal has this long to pause, before the cones and a-face tests under way are stopped.
const TO_PAUSE: Duration = Duration::from_millis(250);
/// A stage that ignores a stop for this long is abandoned.
const TO_RETURN: Duration = Duration::from_millis(700);
/// The other ranks wait longer, since a launcher kills the first, which writes, when one ends.
const TO_RETURN_ON_OTHER_RANKS: Duration = Duration::from_secs(5);
/// A paused traversal has to copy its frontier for the checkpoint, and gets this much more time for
/// each orbit found.
const TO_COPY_AN_ORBIT: Duration = Duration::from_micros(1);

/// What the stages of a job share with the writing of its outcome.
#[derive(Clone)]
pub(crate) struct Context {
    pub monitor: Arc<Monitor>,
    pub observer: Observer,
    pub limits: Limits,
    /// The number of threads, or 0 for one for each core. It is 1 while the files are read, and in
    /// a batch.
    pub threads: usize,
    /// Whether this process writes the result and the notes. In an MPI team only rank 0 does.
    pub is_leader: bool,
}

impl Context {
    pub(crate) fn note(&self, text: &str) {
        if self.is_leader {
            self.observer.note(text);
        }
    }
}

/// A stretch of a traversal between two checkpoints.
pub(crate) struct Segment {
    /// Set to make the traversal return its frontier.
    pub pause: Flag,
    /// When the next checkpoint is due, if there are checkpoints.
    pub due: Option<Instant>,
    /// The orbits at its start. It goes on until there are more, however short the interval is.
    pub orbits: u64,
}

pub(crate) struct Supervisor {
    pub context: Context,
    pub began: Instant,
    /// Set when a stage is left running. It must then touch no file.
    pub abandoned: Flag,
    /// The verdicts in the checkpoint, and the solver that finds more.
    pub verdicts: Option<(Verdicts, Arc<Solver>)>,
    checkpoint_every: Option<Duration>,
    /// The first limit that was reached, and when.
    stop: Option<(StopReason, Instant)>,
    progress_due: Instant,
}

impl Supervisor {
    pub(super) fn new(job: &Job) -> Self {
        let began = Instant::now();
        let context = Context {
            monitor: Arc::default(),
            observer: job.observer.clone(),
            limits: Limits { handle: job.handle.clone(), ..Limits::default() },
            threads: 1,
            is_leader: super::ranks::rank_and_size().0 == 0,
        };
        Self {
            context,
            began,
            abandoned: Flag::default(),
            verdicts: None,
            checkpoint_every: None,
            stop: None,
            progress_due: began + PROGRESS_INTERVAL,
        }
    }

    pub(super) fn set_limits(&mut self, settings: &Settings) -> Result<(), JobError> {
        if settings.memory_limit.is_some() && resident_bytes().is_none() {
            return Err(JobError::call("a memory limit cannot be kept on this system"));
        }
        let limits = &mut self.context.limits;
        limits.deadline = settings.time_limit.and_then(|limit| self.began.checked_add(limit));
        limits.memory = settings.memory_limit;
        self.checkpoint_every = settings.checkpoint_every;
        Ok(())
    }

    /// Lets a run that has stopped for its memory still sort what it has found.
    pub(crate) fn lift_memory_limit(&mut self) {
        self.context.limits.memory = None;
        self.stop.take_if(|(reason, _)| *reason == StopReason::MemoryLimit);
    }

    /// The reason for which this process wants to stop, if it has one.
    pub(crate) fn stop_reason(&mut self) -> Option<StopReason> {
        if self.stop.is_none() {
            self.stop = self.context.limits.reached().map(|reason| (reason, Instant::now()));
        }
        self.stop.map(|(reason, _)| reason)
    }

    /// The time until the next checkpoint, if the last one took `saving`.
    pub(crate) fn interval(&self, saving: Duration) -> Duration {
        self.checkpoint_every.unwrap_or(DEFAULT_INTERVAL.max(WORK_PER_CHECKPOINT * saving))
    }

    pub(crate) fn save_verdicts(&mut self) -> Result<()> {
        self.verdicts.as_mut().map_or(Ok(()), |(verdicts, solver)| verdicts.save(solver))
    }

    /// Runs one stage. It gives [`Error::Stopped`] if it is abandoned.
    pub(crate) fn run<T: Send + 'static>(
        &mut self,
        stage: impl FnOnce() -> Result<T, JobError> + Send + 'static,
    ) -> Result<T, JobError> {
        self.run_segment(None, stage)
    }

    /// The same for a stage that may be a segment of a traversal.
    pub(crate) fn run_segment<T: Send + 'static>(
        &mut self,
        segment: Option<&Segment>,
        stage: impl FnOnce() -> Result<T, JobError> + Send + 'static,
    ) -> Result<T, JobError> {
        let mut running = Running::start(self.context.threads, stage)?;
        let supervised = self.supervise(segment, |tick| running.wait(tick));
        if supervised.is_err() {
            self.abandoned.set(true);
            self.context.monitor.stop();
            segment.inspect(|segment| segment.pause.set(true));
        }
        supervised?
    }

    /// Calls `wait` until it has a result. It fails if that is overdue, or a checkpoint fails.
    fn supervise<T>(
        &mut self,
        segment: Option<&Segment>,
        mut wait: impl FnMut(Duration) -> Option<T>,
    ) -> Result<T> {
        let interval = self.interval(Duration::ZERO);
        let (mut verdicts_due, mut tests) = (Instant::now() + interval, 0);
        loop {
            if let Some(result) = wait(interval.clamp(Duration::from_millis(1), TICK)) {
                return Ok(result);
            }
            let (stats, now) = (self.context.monitor.stats(), Instant::now());
            if now >= self.progress_due {
                self.progress_due = now + PROGRESS_INTERVAL;
                self.context.observer.progress(&stats);
            }
            if let Some((_, since)) = self.stop_reason().and(self.stop) {
                self.press_to_stop(segment, since.elapsed(), stats.orbits)?;
                continue;
            }
            if let Some(Segment { pause, due: Some(due), orbits }) = segment
                && now >= *due
                && stats.orbits > *orbits
            {
                pause.set(true);
            }
            if now >= verdicts_due && (segment.is_none() || stats.aface_tests > tests) {
                self.save_verdicts()?;
                verdicts_due = Instant::now() + self.interval(now.elapsed());
                tests = stats.aface_tests;
            }
        }
    }

    /// Takes the steps of a stop that are due after `waited`. It fails at the last.
    fn press_to_stop(
        &self,
        segment: Option<&Segment>,
        waited: Duration,
        orbits: u64,
    ) -> Result<()> {
        segment.inspect(|segment| segment.pause.set(true));
        if segment.is_none() || waited > TO_PAUSE {
            self.context.monitor.stop();
        }
        let mut allowed = if self.context.is_leader { TO_RETURN } else { TO_RETURN_ON_OTHER_RANKS };
        if segment.is_some_and(|segment| segment.due.is_some()) {
            allowed += TO_COPY_AN_ORBIT.mul_f64(orbits as f64);
        }
        if waited > allowed { Err(Error::Stopped) } else { Ok(()) }
    }
}
