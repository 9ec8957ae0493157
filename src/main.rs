//! The command line of gitfan.

mod commands;
mod failure;
mod output;
mod plugins;
mod run;
mod session;
mod watch;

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
    global: session::GlobalArgs,
}

fn main() -> ExitCode {
    let Cli { command, global } = Cli::parse();
    run::signals::listen();
    run::ranks::run(|| command.run(&global))
}
