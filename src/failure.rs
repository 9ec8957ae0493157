//! How a command ends without its result: the message and the exit code.

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

use gitfan::{Diagnostic, Error};

pub(crate) type Outcome<T = ()> = Result<T, Failure>;

/// The exit code after a limit was reached.
pub(crate) const PARTIAL: u8 = 3;
/// The exit code after a signal.
pub(crate) const INTERRUPTED: u8 = 130;

#[derive(Debug)]
pub(crate) enum Failure {
    /// The input or the call is at fault.
    Input(Diagnostic),
    /// An error of the computation, which a session can still point to its place in a file.
    Solver(Error),
    /// A limit or a signal has ended the run, with this exit code and message.
    Early(u8, String),
    /// The reader of the output has gone.
    ClosedPipe,
}

impl Failure {
    /// The call is at fault.
    pub(crate) fn call(message: impl AsRef<str>) -> Self {
        Self::Input(Diagnostic::new(message))
    }

    /// Neither the input nor the call is at fault.
    pub(crate) fn other(message: impl Into<String>) -> Self {
        Self::Solver(Error::Failed(message.into()))
    }

    pub(crate) fn code(&self) -> u8 {
        match self {
            Self::ClosedPipe => 0,
            Self::Input(_) | Self::Solver(Error::Input { .. }) => 2,
            Self::Solver(Error::Stopped) => INTERRUPTED,
            Self::Solver(_) => 1,
            Self::Early(code, _) => *code,
        }
    }

    pub(crate) fn report(self) -> ExitCode {
        let code = self.code();
        let show = |diagnostic: Diagnostic| note(diagnostic.render(wants_colour()).trim_end());
        match self {
            Self::ClosedPipe => {}
            Self::Input(diagnostic) => show(diagnostic),
            Self::Solver(error) => show(Diagnostic::new(error.to_string())),
            Self::Early(_, message) => note(&format!("stopped: {message}")),
        }
        ExitCode::from(code)
    }
}

fn wants_colour() -> bool {
    io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}

/// Writes a line to standard error. If that is closed there is nobody to tell, so no error.
pub(crate) fn note(text: &str) {
    let _ = writeln!(io::stderr(), "{text}");
}

impl From<Diagnostic> for Failure {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::Input(diagnostic)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Solver(error)
    }
}

/// An error in writing the result.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::other(format!("cannot write the result: {error}")),
        }
    }
}
