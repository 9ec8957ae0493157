//! `gitfan verify`.

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use clap::Args;
use gitfan::{Format, Input};

use crate::call::Call;
use crate::destination::Destination;
use crate::failure::{Failure, Result};
use crate::flags::{GlobalArgs, JobArgs};
use crate::format::ResultArgs;

/// Check a stored fan from the definitions
#[derive(Args)]
#[command(after_help = "\
Examples:
  gitfan fan examples/g26.toml --format json -o g26.json
  gitfan verify examples/g26.toml g26.json
  gitfan verify examples/g26.toml g26.json --audit --format json

The table [backends] of the problem file is ignored; only --config chooses backends.
Exit codes: 0 the result holds; 1 it is wrong, with a witness; 2 it cannot be checked;
3 a limit was reached first.")]
pub(crate) struct VerifyArgs {
    #[command(flatten)]
    job: JobArgs,
    /// What `gitfan fan` wrote as JSON or JSON Lines; `-` reads standard input
    result: PathBuf,
    #[command(flatten)]
    output: ResultArgs,
}

impl VerifyArgs {
    pub(crate) fn run(self, global: &GlobalArgs) -> Result {
        if self.result == *"-" && self.job.inputs().any(|input| *input == self.result) {
            return Err(Failure::call("only one file can come from standard input"));
        }
        let mut call = Call::new(&self.job, global, &self.output.file)?;
        call.destination.spare(std::slice::from_ref(&self.result))?;
        let format = self.output.format().into();
        let shows_witness = matches!(call.destination, Destination::Stdout)
            && (format == Format::Text || io::stdout().is_terminal());
        let outcome = call.ask(|job| job.verify(Input::file(self.result)))?;
        let written = call.write(&outcome, format);
        // A closed pipe must not turn a wrong result into a success.
        match outcome.answer().map(|answer| &answer.verdict) {
            Some(Err(_)) if shows_witness && written.is_ok() => {
                Err(Failure::other("the result is wrong"))
            }
            Some(Err(fault)) => {
                Err(Failure::other(format!("the result is wrong: {}", fault.message)))
            }
            _ => written,
        }
    }
}
