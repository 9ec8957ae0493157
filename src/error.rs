//! Why a job has no outcome.

use std::io;

use crate::{Diagnostic, Error};

/// Why a [`Job`](crate::Job) has failed. A limit is no failure: it gives a partial
/// [`Outcome`](crate::Outcome).
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum JobError {
    /// A file or an argument is at fault. The diagnostic shows the place, if there is one.
    #[error(transparent)]
    Input(#[from] Diagnostic),
    /// An error of the computation that has no place in a file.
    #[error(transparent)]
    Solver(#[from] Error),
    /// The result could not be written.
    #[error("cannot write the result: {0}")]
    Write(#[from] io::Error),
}

impl JobError {
    /// Whether the caller's input is at fault, and not a backend or the machine.
    pub fn is_input(&self) -> bool {
        matches!(self, Self::Input(_) | Self::Solver(Error::Input { .. }))
    }

    /// The error in the form that is shown to people.
    pub fn diagnostic(&self) -> Diagnostic {
        match self {
            Self::Input(diagnostic) => diagnostic.clone(),
            other => Diagnostic::new(other.to_string()),
        }
    }

    /// A fault in the arguments of a call.
    pub(crate) fn call(message: impl AsRef<str>) -> Self {
        Self::Input(Diagnostic::new(message))
    }
}
