//! Why a computation ends without an answer.

/// The result of anything in gitfan that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a computation ended without an answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The problem or the call is at fault.
    #[error("{message}")]
    Input {
        /// The part at fault, so that a front end can point to where it was written.
        subject: Subject,
        /// The cause.
        message: String,
    },
    /// The run was asked to stop.
    #[error("the computation was stopped")]
    Stopped,
    /// A backend, a sink or the machine failed.
    #[error("{0}")]
    Failed(String),
}

impl Error {
    /// An error for which the input is at fault.
    pub fn input(subject: Subject, message: impl Into<String>) -> Self {
        Self::Input { subject, message: message.into() }
    }
}

/// A part of the input. Positions count from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Subject {
    /// The list of variables.
    Variables,
    /// The ideal as a whole.
    Ideal,
    /// One generator of the ideal.
    Generator(usize),
    /// The degree matrix.
    Grading,
    /// The support of the fan.
    Support,
    /// One generator of the symmetry group.
    Symmetry(usize),
    /// The backend with this name.
    Backend(String),
    /// An option of a backend.
    BackendOption {
        /// The backend's name.
        backend: String,
        /// The option's name.
        option: String,
    },
    /// An argument of the call, such as a weight or a face.
    Call,
}
