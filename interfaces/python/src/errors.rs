//! The errors of the library as exceptions.

use gitfan::JobError;
use pyo3::prelude::*;

pyo3::import_exception!(gitfan._errors, Error);
pyo3::import_exception!(gitfan._errors, InputError);

pub(crate) fn exception(error: impl Into<JobError>) -> PyErr {
    match error.into() {
        JobError::Write(error) => error.into(),
        error if error.is_input() => {
            let diagnostic = error.diagnostic();
            let shown = diagnostic.render(false);
            // The name of the exception takes the place of the mark before the cause.
            let shown = shown.trim_end().strip_prefix("  x ").unwrap_or(&shown).to_owned();
            let place =
                diagnostic.place().map(|(file, line, column)| (file.to_owned(), line, column));
            let advice = diagnostic.advice().map(str::to_owned);
            InputError::new_err((shown, diagnostic.to_string(), place, advice))
        }
        error => Error::new_err(error.to_string()),
    }
}
