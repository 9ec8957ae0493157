//! How a command ends without a complete result: the message and the exit code.

use std::io::{self, IsTerminal, Write};

use gitfan::{Diagnostic, Error, JobError, StopReason};

pub(crate) type Result<T = (), E = Failure> = std::result::Result<T, E>;

/// The exit code after a limit was reached.
const PARTIAL: u8 = 3;
/// The exit code after a signal.
pub(crate) const INTERRUPTED: u8 = 130;

#[derive(Debug)]
pub(crate) enum Failure {
    Error(JobError),
    /// A limit or a signal has ended the run. The text is advice, added to the message.
    Stopped(StopReason, String),
    /// Some problems of several have reached a limit. The text counts them.
    SomePartial(String),
    /// The reader of the output has gone.
    ClosedPipe,
}

impl Failure {
    /// The call is at fault.
    pub(crate) fn call(message: impl AsRef<str>) -> Self {
        Diagnostic::new(message).into()
    }

    /// Neither the input nor the call is at fault.
    pub(crate) fn other(message: impl Into<String>) -> Self {
        Error::Failed(message.into()).into()
    }

    pub(crate) fn code(&self) -> u8 {
        match self {
            Self::ClosedPipe => 0,
            Self::Error(error) if error.is_input() => 2,
            Self::Error(JobError::Solver(Error::Stopped)) => INTERRUPTED,
            Self::Error(_) => 1,
            Self::SomePartial(_) => PARTIAL,
            Self::Stopped(reason, _) => exit_code(*reason),
        }
    }

    /// Prints the message, and returns the exit code.
    pub(crate) fn report(&self) -> u8 {
        match self {
            Self::ClosedPipe => {}
            Self::SomePartial(counts) => eprint_line(counts),
            Self::Error(error) => eprint_line(error.diagnostic().render(wants_colour()).trim_end()),
            Self::Stopped(reason, advice) => {
                let effect = if self.code() == PARTIAL { ", so the result is partial" } else { "" };
                eprint_line(&format!("stopped: {reason}{effect}{advice}"));
            }
        }
        self.code()
    }
}

pub(crate) fn exit_code(reason: StopReason) -> u8 {
    if reason == StopReason::Interrupted { INTERRUPTED } else { PARTIAL }
}

fn wants_colour() -> bool {
    io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}

/// Writes a line to standard error. If that is closed there is nobody to tell, so no error.
pub(crate) fn eprint_line(text: &str) {
    let _ = writeln!(io::stderr(), "{text}");
}

/// Tells the user of something that does not end the run.
pub(crate) fn note(text: &str) {
    eprint_line(&format!("note: {}", gitfan_core::printable(text)));
}

/// An [`io::Error`] is taken to be one in writing the result.
impl<E: Into<JobError>> From<E> for Failure {
    fn from(error: E) -> Self {
        match error.into() {
            JobError::Write(error) if error.kind() == io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            error => Self::Error(error),
        }
    }
}
