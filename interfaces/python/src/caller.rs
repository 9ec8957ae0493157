//! Work on another thread, while the thread that has called from Python runs its errands.
//!
//! Python code runs on the calling thread alone: filters, callbacks and signal handlers. So Ctrl-C
//! works, an exception keeps its traceback, and a filter may use libraries that are not safe for
//! threads, as Sage's are. Between two errands that thread does not hold the GIL.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use pyo3::prelude::*;

/// The time between two looks at the signals, or at a stop.
pub(crate) const TICK: Duration = Duration::from_millis(20);
/// The stack of a main thread on Linux, which the readers' limits on nesting assume.
const STACK: usize = 8 << 20;

type Errand = Box<dyn FnOnce(Python<'_>) -> PyResult<()> + Send>;

/// The way to the calling thread. `None` tells it that the work has ended.
#[derive(Clone)]
pub(crate) struct Caller(Sender<Option<Errand>>);

impl Caller {
    /// Has the calling thread run an errand, whose exception ends the work. The result never comes
    /// after an exception in any errand, nor after the end of the work.
    pub(crate) fn ask<T: Send + 'static>(
        &self,
        errand: impl FnOnce(Python<'_>) -> PyResult<T> + Send + 'static,
    ) -> Receiver<T> {
        let (sender, result) = mpsc::channel();
        let errand = move |py: Python<'_>| errand(py).map(|value| _ = sender.send(value));
        let _ = self.0.send(Some(Box::new(errand)));
        result
    }

    /// Waits until the calling thread has run its errands so far, and tells whether it still wants
    /// the result of the work.
    pub(crate) fn is_waiting(&self) -> bool {
        self.ask(|_| Ok(())).recv().is_ok()
    }
}

/// Runs work that cannot be stopped. After an exception it is left to end on its own.
pub(crate) fn run<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce(Caller) -> T + Send + 'static,
) -> PyResult<T> {
    let (worker, errands) = start(work)?;
    serve(py, errands)?;
    Ok(result_of(py, worker))
}

/// After an exception this calls `stop`, and waits for the work to save its checkpoint and end. A
/// further Ctrl-C gives that up.
pub(crate) fn run_stoppable<T: Send + 'static>(
    py: Python<'_>,
    stop: impl FnOnce(),
    work: impl FnOnce(Caller) -> T + Send + 'static,
) -> PyResult<T> {
    let (worker, errands) = start(work)?;
    if let Err(exception) = serve(py, errands) {
        stop();
        while !worker.is_finished() {
            py.detach(|| thread::sleep(TICK));
            py.check_signals()?;
        }
        return Err(exception);
    }
    Ok(result_of(py, worker))
}

type Worker<T> = JoinHandle<thread::Result<T>>;

fn start<T: Send + 'static>(
    work: impl FnOnce(Caller) -> T + Send + 'static,
) -> PyResult<(Worker<T>, Receiver<Option<Errand>>)> {
    let (sender, errands) = mpsc::channel();
    let worker = thread::Builder::new().stack_size(STACK).spawn(move || {
        let result = catch_unwind(AssertUnwindSafe(|| work(Caller(sender.clone()))));
        let _ = sender.send(None);
        result
    })?;
    Ok((worker, errands))
}

/// Runs the errands until the work ends, or until one of them or a signal handler raises.
fn serve(py: Python<'_>, mut errands: Receiver<Option<Errand>>) -> PyResult<()> {
    loop {
        // A receiver can be sent to the closure, but not shared with it.
        let errands = &mut errands;
        match py.detach(move || errands.recv_timeout(TICK)) {
            Ok(Some(errand)) => errand(py)?,
            Ok(None) => return Ok(()),
            Err(_) => {}
        }
        py.check_signals()?;
    }
}

fn result_of<T: Send>(py: Python<'_>, worker: Worker<T>) -> T {
    py.detach(|| worker.join()).flatten().unwrap_or_else(|panic| resume_unwind(panic))
}
