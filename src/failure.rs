//! How a command ends without its result: the message and the exit code.

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

use gitfan::{Diagnostic, Error};

pub(crate) type Outcome<T = ()> = Result<T, Failure>;

#[derive(Debug)]
pub(crate) enum Failure {
    /// The input or the call is at fault.
    Input(Diagnostic),
    /// An error of the computation, which a session can still point to its place in a file.
    Solver(Error),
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

    pub(crate) fn report(self) -> ExitCode {
        let (diagnostic, code) = match self {
            Self::ClosedPipe => return ExitCode::SUCCESS,
            Self::Input(diagnostic) => (diagnostic, 2),
            Self::Solver(error) => {
                let code = match error {
                    Error::Input { .. } => 2,
                    Error::Stopped => 130,
                    _ => 1,
                };
                (Diagnostic::new(error.to_string()), code)
            }
        };
        note(diagnostic.render(wants_colour()).trim_end());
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
