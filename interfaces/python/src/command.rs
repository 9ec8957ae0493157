//! The command `gitfan`, which pip installs as a script.

use std::ffi::OsString;
use std::io::{self, Write};

use pyo3::prelude::*;

use crate::{invocation, program};

/// Runs the program with `sys.argv`, and returns its exit code.
#[pyfunction]
pub(crate) fn main(py: Python<'_>) -> PyResult<u8> {
    let words: Vec<OsString> = py.import("sys")?.getattr("argv")?.extract()?;
    invocation::SCRIPT.get_or_init(|| words);
    // The program handles Ctrl-C itself, unless the process was started with it ignored.
    let signal = py.import("signal")?;
    let interrupt = signal.getattr("SIGINT")?;
    if signal.call_method1("getsignal", (&interrupt,))?.is_callable() {
        signal.call_method1("signal", (interrupt, signal.getattr("SIG_DFL")?))?;
    }
    let code = py.detach(program::run);
    // Rust does this at the end of an executable, and likewise ignores a closed pipe.
    let _ = io::stdout().flush();
    Ok(code)
}
