//! The notes and the progress of a computation, on their way to Python.

use std::sync::{Arc, Mutex};

use gitfan::Event;
use gitfan_core::{lock, printable};
use gitfan_results::json::Object;
use pyo3::prelude::*;

use crate::caller::Caller;
use crate::progress::Wording;

/// Hands events to a `gitfan._progress.Listener`.
pub(crate) struct Observer {
    pub listener: Py<PyAny>,
    caller: Mutex<Caller>,
    wording: Mutex<Wording>,
}

impl Observer {
    pub(crate) fn new(listener: Py<PyAny>, caller: Caller) -> Arc<Self> {
        Arc::new(Self { listener, caller: caller.into(), wording: Mutex::default() })
    }

    /// Goes on with a later call from Python, which writes the answer.
    pub(crate) fn follow(&self, caller: &Caller) {
        *lock(&self.caller) = caller.clone();
    }

    /// This does not wait for the listener, since the thread that calls it keeps the limits.
    pub(crate) fn tell(self: &Arc<Self>, event: Event<'_>) {
        let (method, text) = match event {
            Event::Note(text) => ("note", printable(text)),
            Event::Progress(stats) => {
                let counters = Object::default()
                    .with("text", lock(&self.wording).describe(stats))
                    .with("chambers", &stats.chambers)
                    .with("orbits", stats.orbits)
                    .with("aface_tests", stats.aface_tests)
                    .with("steps", stats.steps);
                ("progress", counters.to_string())
            }
            _ => return,
        };
        let this = self.clone();
        lock(&self.caller).ask(move |py| this.listener.call_method1(py, method, (text,)).map(drop));
    }
}
