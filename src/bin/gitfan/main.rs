//! The command line of gitfan: flags in, one call of the library, a format out.
//!
//! The Python package compiles this file as a module, for its command `gitfan`. So the modules below
//! are visible to the whole crate, and only `invocation` asks how the process was started.

pub(crate) mod batch;
pub(crate) mod call;
pub(crate) mod commands;
pub(crate) mod destination;
pub(crate) mod failure;
pub(crate) mod flags;
pub(crate) mod format;
pub(crate) mod invocation;
pub(crate) mod progress;
pub(crate) mod ranks;
pub(crate) mod signals;
pub(crate) mod slow_faces;

use std::process::ExitCode;

use clap::Parser;

/// Exact GIT-fans: Mori chamber decompositions and GKZ fans
#[derive(Parser)]
#[command(
    name = "gitfan",
    version,
    after_help = "\
Examples:
  gitfan fan examples/g26.toml
  gitfan fan examples/g28-s8.toml --count
  gitfan afaces examples/g24.toml --format json

Exit codes: 0 done; 2 the input or the call is at fault; 3 a limit left the result partial;
130 interrupted; 1 anything else."
)]
pub(crate) struct Cli {
    #[command(subcommand)]
    command: commands::Command,
    #[command(flatten)]
    global: flags::GlobalArgs,
}

fn main() -> ExitCode {
    run().into()
}

/// Runs the program, and returns its exit code.
pub(crate) fn run() -> u8 {
    let Cli { command, global } = Cli::parse_from(invocation::words());
    signals::listen();
    ranks::run(|| command.run(&global))
}
