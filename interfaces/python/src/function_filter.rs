//! A Python function as a filter.
//!
//! The function runs on the calling thread, while the thread that wants its verdict waits and looks
//! at the interrupt. On a stop that thread raises an exception inside the function, so a time limit
//! holds for a Python loop too.

use std::ffi::{c_long, c_ulong};
use std::sync::mpsc::RecvTimeoutError;
use std::sync::{Arc, Mutex};

use gitfan::backend::{AFaceOracle, Backend, Interrupt, Origin, Verdict};
use gitfan::{Error, Ideal, Result};
use gitfan_core::lock;
use pyo3::exceptions::{PyBaseException, PyTypeError};
use pyo3::prelude::*;
use pyo3::types::PyType;

use crate::caller::{Caller, TICK};
use crate::face::Face;

pyo3::create_exception!(gitfan, Cancelled, PyBaseException, "The verdict is no longer wanted.");

/// A function, and the name by which settings select it.
#[derive(FromPyObject)]
pub(crate) struct Function(pub String, Py<PyAny>);

impl Function {
    pub(crate) fn into_backend(self, caller: &Caller) -> Backend {
        let (function, caller) = (Arc::new(self), caller.clone());
        let name = function.0.clone();
        let backend = Backend::filter(&name, "a Python function", move |_, ideal| {
            // An earlier call may be stuck in native code, and its time is not this filter's.
            let (function, ideal, caller) = (function.clone(), ideal.clone(), caller.clone());
            let is_wanted = caller.is_waiting();
            is_wanted.then_some(FunctionFilter { function, ideal, caller }).ok_or(Error::Stopped)
        });
        backend.with_origin(Origin::Loaded("Python".to_owned()))
    }

    fn verdict(&self, py: Python<'_>, face: Face) -> PyResult<Verdict> {
        let (Self(name, function), face) = (self, Bound::new(py, face)?);
        let answer = function.bind(py).call1((&face,)).inspect_err(|exception| {
            let note = format!("in the filter `{name}`, on {}", face.get().__repr__());
            // Exceptions take notes from Python 3.11 on.
            let _ = exception.value(py).call_method1("add_note", (note,));
        })?;
        match answer.extract::<Option<bool>>() {
            Ok(is_aface) => Ok(is_aface.map_or(Verdict::Unknown, Verdict::from)),
            Err(_) => Err(PyTypeError::new_err(format!(
                "the filter `{name}` returned {answer:?} of the type {}, but must return True, False or None",
                answer.get_type().name()?
            ))),
        }
    }
}

struct FunctionFilter {
    function: Arc<Function>,
    ideal: Arc<Ideal>,
    caller: Caller,
}

impl AFaceOracle for FunctionFilter {
    fn decide(&self, face: gitfan::Face, interrupt: &dyn Interrupt) -> Result<Verdict> {
        let (function, face) = (self.function.clone(), Face { ideal: self.ideal.clone(), face });
        let call = Arc::new(Call::default());
        let pending = call.clone();
        let verdict = self.caller.ask(move |py| pending.run(py, || function.verdict(py, face)));
        loop {
            match verdict.recv_timeout(TICK) {
                Ok(verdict) => return Ok(verdict),
                Err(RecvTimeoutError::Disconnected) => return Err(Error::Stopped),
                Err(RecvTimeoutError::Timeout) => {
                    interrupt.check().inspect_err(|_| call.cancel())?
                }
            }
        }
    }
}

/// One call of a function. Its state changes only under the GIL, so [`Cancelled`] reaches no other
/// Python code.
#[derive(Default)]
struct Call(Mutex<State>);

#[derive(Clone, Copy, Default, PartialEq)]
enum State {
    #[default]
    Waiting,
    /// On the Python thread with this identifier.
    Running(c_ulong),
    Over,
}

impl Call {
    fn run(&self, py: Python<'_>, call: impl FnOnce() -> PyResult<Verdict>) -> PyResult<Verdict> {
        let thread = py.import("_thread")?.call_method0("get_ident")?.extract()?;
        if self.enter(State::Running(thread)) == State::Over {
            return Ok(Verdict::Unknown);
        }
        let verdict = call();
        if self.enter(State::Over) == State::Over {
            raise_in(py, thread, None);
        }
        match verdict {
            Err(exception) if exception.is_instance_of::<Cancelled>(py) => Ok(Verdict::Unknown),
            verdict => verdict,
        }
    }

    fn cancel(&self) {
        Python::try_attach(|py| {
            let cancelled = py.get_type::<Cancelled>();
            if let State::Running(thread) = self.enter(State::Over) {
                raise_in(py, thread, Some(&cancelled));
            }
        });
    }

    /// Returns the state before.
    fn enter(&self, state: State) -> State {
        std::mem::replace(&mut lock(&self.0), state)
    }
}

/// Has a thread raise an exception at its next Python instruction. `None` takes that back.
#[expect(unsafe_code, reason = "PyO3 does not wrap this function")]
fn raise_in(_: Python<'_>, thread: c_ulong, exception: Option<&Bound<'_, PyType>>) {
    let exception = exception.map_or(std::ptr::null_mut(), Bound::as_ptr);
    // SAFETY: the token proves that this thread holds the GIL. The exception is null or a live
    // class, to which Python takes its own reference. An unknown thread is ignored.
    unsafe { pyo3::ffi::PyThreadState_SetAsyncExc(thread as c_long, exception) };
}
