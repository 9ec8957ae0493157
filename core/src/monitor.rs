//! A view of a running computation from another thread, and the means to stop it.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Instant;

use crate::interrupt::Interrupt;
use crate::{Error, Result, Stage, Stats, TaskStats};

/// Threads count their steps in so many separate cache lines.
const STEP_COUNTERS: usize = 16;

/// Shared between a computation and those who watch it.
#[derive(Debug, Default)]
pub struct Monitor {
    stop: AtomicBool,
    steps: [StepCounter; STEP_COUNTERS],
    stats: Mutex<Stats>,
    stage_began: Mutex<Option<Instant>>,
    tasks: Mutex<Vec<Arc<TaskCounter>>>,
}

#[derive(Debug, Default)]
#[repr(align(128))]
struct StepCounter(AtomicU64);

#[derive(Debug)]
struct TaskCounter {
    name: &'static str,
    done: AtomicU64,
    total: Option<u64>,
}

impl Monitor {
    /// Makes the computation end soon with [`Error::Stopped`].
    pub fn stop(&self) {
        self.stop.store(true, Ordering::Relaxed);
    }

    /// Takes back [`Monitor::stop`], for the questions that are asked from now on.
    pub fn resume(&self) {
        self.stop.store(false, Ordering::Relaxed);
    }

    /// The counters as they stand.
    pub fn stats(&self) -> Stats {
        let read = |task: &Arc<TaskCounter>| TaskStats {
            name: task.name,
            done: task.done.load(Ordering::Relaxed),
            total: task.total,
        };
        let tasks = lock(&self.tasks).iter().map(read).collect();
        let steps = self.steps.iter().map(|counter| counter.0.load(Ordering::Relaxed)).sum();
        Stats { tasks, steps, ..self.counters().clone() }
    }

    /// Shows a loop over `total` items in [`Stats::tasks`], until the result is dropped.
    pub fn task(&self, name: &'static str, total: Option<u64>) -> Task<'_> {
        let counter = Arc::new(TaskCounter { name, done: AtomicU64::new(0), total });
        lock(&self.tasks).push(counter.clone());
        Task { monitor: self, counter }
    }

    pub(crate) fn counters(&self) -> MutexGuard<'_, Stats> {
        lock(&self.stats)
    }

    /// Adds the time of `work` to `stage`, and not to the stage that was running before.
    pub(crate) fn during<T>(&self, stage: Stage, work: impl FnOnce() -> T) -> T {
        let outer = self.switch(Some(stage));
        let result = work();
        self.switch(outer);
        result
    }

    fn switch(&self, next: Option<Stage>) -> Option<Stage> {
        let (now, mut stats) = (Instant::now(), self.counters());
        let ended = std::mem::replace(&mut stats.stage, next);
        if let (Some(stage), Some(began)) = (ended, lock(&self.stage_began).replace(now)) {
            *stats.times.entry(stage).or_default() += now - began;
        }
        ended
    }
}

/// Each look at the stop flag counts as a step, so whatever can be stopped also shows progress.
impl Interrupt for Monitor {
    #[inline]
    fn check(&self) -> Result<()> {
        let thread = rayon::current_thread_index().unwrap_or(0);
        self.steps[thread % STEP_COUNTERS].0.fetch_add(1, Ordering::Relaxed);
        if self.stop.load(Ordering::Relaxed) { Err(Error::Stopped) } else { Ok(()) }
    }
}

/// The counter of one loop, from [`Monitor::task`]. Threads can share it.
#[derive(Debug)]
pub struct Task<'a> {
    monitor: &'a Monitor,
    counter: Arc<TaskCounter>,
}

impl Task<'_> {
    /// Counts more items as done.
    ///
    /// # Errors
    /// [`Error::Stopped`] once the run is to stop.
    #[inline]
    pub fn advance(&self, items: u64) -> Result<()> {
        self.counter.done.fetch_add(items, Ordering::Relaxed);
        self.monitor.check()
    }
}

impl Interrupt for Task<'_> {
    #[inline]
    fn check(&self) -> Result<()> {
        self.monitor.check()
    }
}

impl Drop for Task<'_> {
    fn drop(&mut self) {
        lock(&self.monitor.tasks).retain(|other| !Arc::ptr_eq(other, &self.counter));
    }
}

/// Locks a mutex even if it is poisoned: the panic that did so ends the run anyway.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
