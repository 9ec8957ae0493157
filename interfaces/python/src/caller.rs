//! Work on another thread, while the thread that has called from Python runs its errands.
//!
//! Python code runs on the calling thread alone: filters, callbacks and signal handlers. So Ctrl-C
//! works, an exception keeps its traceback, and a filter may use libraries that are not safe for
//! threads, as Sage's are. Between two errands that thread does not hold the GIL.

use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

use gitfan_core::threads::{Running, receive};
use pyo3::prelude::*;

use crate::errors::exception;

/// The time between two looks at the signals, or at a stop.
pub(crate) const TICK: Duration = Duration::from_millis(20);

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
    let (running, errands) = start(work)?;
    serve(py, errands)?;
    Ok(py.detach(|| running.join()))
}

/// After an exception this calls `stop`, and waits for the work to save its checkpoint and end. A
/// further Ctrl-C gives that up.
pub(crate) fn run_stoppable<T: Send + 'static>(
    py: Python<'_>,
    stop: impl FnOnce(),
    work: impl FnOnce(Caller) -> T + Send + 'static,
) -> PyResult<T> {
    let (mut running, errands) = start(work)?;
    if let Err(raised) = serve(py, errands) {
        stop();
        while py.detach(|| running.wait(TICK)).is_none() {
            py.check_signals()?;
        }
        return Err(raised);
    }
    Ok(py.detach(|| running.join()))
}

fn start<T: Send + 'static>(
    work: impl FnOnce(Caller) -> T + Send + 'static,
) -> PyResult<(Running<T>, Receiver<Option<Errand>>)> {
    let (sender, errands) = mpsc::channel();
    let running = Running::start(1, move || {
        let _end = EndOfWork(sender.clone());
        work(Caller(sender))
    });
    Ok((running.map_err(exception)?, errands))
}

/// Tells the calling thread that the work has ended when it is dropped, so also after a panic.
struct EndOfWork(Sender<Option<Errand>>);

impl Drop for EndOfWork {
    fn drop(&mut self) {
        let _ = self.0.send(None);
    }
}

/// Runs the errands until the work ends, or until one of them or a signal handler raises.
fn serve(py: Python<'_>, mut errands: Receiver<Option<Errand>>) -> PyResult<()> {
    let began = Instant::now();
    loop {
        // A receiver can be sent to the closure, but not shared with it.
        let errands = &mut errands;
        match py.detach(move || receive(errands, began, TICK)) {
            Some(Some(errand)) => errand(py)?,
            Some(None) => return Ok(()),
            None => {}
        }
        py.check_signals()?;
    }
}
