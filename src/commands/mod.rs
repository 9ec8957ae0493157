//! One module for each command.

mod afaces;
mod backends;
mod bench;
mod convert;
mod example;
mod fan;
mod plugin;

use clap::Subcommand;

use crate::failure::Outcome;
use crate::session::GlobalArgs;

#[derive(Subcommand)]
pub(crate) enum Command {
    Fan(fan::FanArgs),
    Afaces(afaces::AFacesArgs),
    Example(example::ExampleArgs),
    Convert(convert::ConvertArgs),
    Backends(backends::BackendsArgs),
    Plugin(plugin::PluginArgs),
    Bench(bench::BenchArgs),
    #[command(name = gitfan_bench::WORKER, hide = true)]
    BenchWorker(bench::WorkerArgs),
}

impl Command {
    pub(crate) fn run(self, global: &GlobalArgs) -> Outcome {
        match self {
            Self::Fan(args) => args.run(global),
            Self::Afaces(args) => args.run(global),
            Self::Example(args) => args.run(),
            Self::Convert(args) => args.run(),
            Self::Bench(args) => args.run(global),
            Self::BenchWorker(args) => args.run(global),
            Self::Backends(args) => args.run(global),
            Self::Plugin(args) => args.run(global),
        }
    }
}
