//! The command line of gitfan: flags in, one call of the library, a format out.

mod batch;
mod call;
mod commands;
mod destination;
mod failure;
mod flags;
mod format;
mod progress;
mod ranks;
mod signals;
mod slow_faces;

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
struct Cli {
    #[command(subcommand)]
    command: commands::Command,
    #[command(flatten)]
    global: flags::GlobalArgs,
}

fn main() -> ExitCode {
    let Cli { command, global } = Cli::parse();
    signals::listen();
    ranks::run(|| command.run(&global))
}
