//! The outcome of any question, and its writing.

use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Instant;

use gitfan::{Format, JobError, StopReason};
use gitfan_results::stats;
use pyo3::prelude::*;

use crate::caller::{Caller, TICK, run_stoppable};
use crate::destination::OutputArgs;
use crate::errors::{InputError, exception};
use crate::failure::Failure;
use crate::lists::{List, Listable};
use crate::observer::Observer;

/// The formats by their names on the command line.
const FORMATS: [(&str, Format); 8] = [
    ("text", Format::Text),
    ("json", Format::Json),
    ("jsonl", Format::JsonLines),
    ("gfan", Format::Gfan),
    ("polymake", Format::Polymake),
    ("dot", Format::Dot),
    ("svg", Format::Svg),
    ("tikz", Format::Tikz),
];

/// The name of a limit, and a sentence on it.
type Stop = Option<(&'static str, String)>;

#[pyclass(frozen, module = "gitfan._native")]
pub(crate) struct Outcome {
    outcome: Arc<dyn AnyOutcome>,
    observer: Arc<Observer>,
    /// The files that a result must not replace.
    inputs: Vec<PathBuf>,
}

#[pymethods]
impl Outcome {
    fn stop(&self) -> Stop {
        describe(self.outcome.stop_reason())
    }

    fn has_answer(&self) -> bool {
        self.outcome.has_answer()
    }

    /// The statistics as JSON.
    fn stats(&self) -> String {
        self.outcome.stats()
    }

    /// The JSON of an answer without its list.
    fn summary(&self, py: Python<'_>) -> Option<String> {
        py.detach(|| self.outcome.summary())
    }

    /// The list of an answer: one entry for each orbit, or all.
    fn list(&self, orbits: bool) -> Option<List> {
        self.outcome.list(orbits)
    }

    /// The listener of the question, which also hears of the writing.
    fn listener(&self) -> &Py<PyAny> {
        &self.observer.listener
    }

    /// The result as a text, and the limit that has left it partial.
    fn text(&self, py: Python<'_>, format: &str) -> PyResult<(String, Stop)> {
        let format = format_named(format)?;
        self.write(py, move |outcome, caller| {
            let mut bytes = Vec::new();
            let stop = outcome.write(format, &mut WhileAwaited::new(&mut bytes, caller))?;
            Ok((String::from_utf8_lossy(&bytes).into_owned(), describe(stop)))
        })
    }

    /// Writes a file as the program's `-o` does, and returns the limit that has left it partial.
    fn save(&self, py: Python<'_>, path: PathBuf, format: &str) -> PyResult<Stop> {
        let (format, inputs) = (format_named(format)?, self.inputs.clone());
        self.write(py, move |outcome, caller| {
            let mut stop = None;
            OutputArgs { output: Some(path) }.destination(&inputs)?.write_maybe_partial(|out| {
                stop = outcome.write(format, &mut WhileAwaited::new(out, caller))?;
                Ok(stop.is_some())
            })?;
            Ok(describe(stop))
        })
    }
}

impl Outcome {
    /// `problem` is the file that the job's text comes from.
    pub(crate) fn new<T: Listable>(
        outcome: gitfan::Outcome<T>,
        observer: Arc<Observer>,
        problem: Option<PathBuf>,
    ) -> Self {
        let inputs = outcome.inputs().iter().cloned().chain(problem).collect();
        Self { outcome: Arc::new(outcome), observer, inputs }
    }

    fn write<T: Send + 'static>(
        &self,
        py: Python<'_>,
        write: impl FnOnce(&dyn AnyOutcome, Caller) -> Result<T, Failure> + Send + 'static,
    ) -> PyResult<T> {
        let (outcome, observer) = (self.outcome.clone(), self.observer.clone());
        let work = move |caller| {
            observer.follow(&caller);
            write(&*outcome, caller)
        };
        // The job's handle would stop all later writing too, so `WhileAwaited` ends the work.
        run_stoppable(py, || (), work)?.map_err(|failure| match failure {
            Failure::Error(error) => exception(error),
            _ => io::Error::from(io::ErrorKind::BrokenPipe).into(),
        })
    }
}

fn describe(stop: Option<StopReason>) -> Stop {
    stop.map(|reason| (reason.name(), reason.to_string()))
}

fn format_named(name: &str) -> PyResult<Format> {
    let found = FORMATS.iter().find(|(known, _)| *known == name);
    found.map(|&(_, format)| format).ok_or_else(|| {
        let known = FORMATS.map(|(known, _)| known).join(", ");
        InputError::new_err(format!("unknown format {name:?}; there are {known}"))
    })
}

/// An [`Outcome`](gitfan::Outcome) without the type of its answer.
trait AnyOutcome: Send + Sync {
    fn stop_reason(&self) -> Option<StopReason>;
    fn has_answer(&self) -> bool;
    fn stats(&self) -> String;
    fn summary(&self) -> Option<String>;
    fn list(&self, orbits: bool) -> Option<List>;
    fn write(&self, format: Format, out: &mut dyn Write) -> Result<Option<StopReason>, JobError>;
}

impl<T: Listable> AnyOutcome for gitfan::Outcome<T> {
    fn stop_reason(&self) -> Option<StopReason> {
        self.stop_reason()
    }

    fn has_answer(&self) -> bool {
        self.answer().is_some()
    }

    fn stats(&self) -> String {
        stats::json(self.stats(), self.elapsed()).to_string()
    }

    fn summary(&self) -> Option<String> {
        self.answer()?.summary(self.stop_reason())
    }

    fn list(&self, orbits: bool) -> Option<List> {
        self.answer()?.list(orbits)
    }

    fn write(&self, format: Format, out: &mut dyn Write) -> Result<Option<StopReason>, JobError> {
        self.write(format, out)
    }
}

/// A writer that fails once the caller has gone, as it has after Ctrl-C.
struct WhileAwaited<W> {
    out: W,
    caller: Caller,
    last_look: Instant,
}

impl<W> WhileAwaited<W> {
    fn new(out: W, caller: Caller) -> Self {
        Self { out, caller, last_look: Instant::now() }
    }
}

impl<W: Write> Write for WhileAwaited<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.last_look.elapsed() > TICK {
            if !self.caller.is_waiting() {
                return Err(io::ErrorKind::BrokenPipe.into());
            }
            self.last_look = Instant::now();
        }
        self.out.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
