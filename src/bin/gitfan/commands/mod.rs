//! One module for each command.

mod afaces;
pub(crate) mod backends;
mod bench;
mod chamber;
mod completions;
mod cones;
mod convert;
mod example;
mod fan;
mod interface;
mod plot;
mod plugin;
mod variety;
mod verify;

use clap::Subcommand;

use crate::failure::Result;
use crate::flags::GlobalArgs;

#[derive(Subcommand)]
pub(crate) enum Command {
    Fan(fan::FanArgs),
    Chamber(chamber::ChamberArgs),
    Variety(variety::VarietyArgs),
    Cones(cones::ConesArgs),
    Afaces(afaces::AFacesArgs),
    Plot(plot::PlotArgs),
    Verify(verify::VerifyArgs),
    Example(example::ExampleArgs),
    Convert(convert::ConvertArgs),
    Interface(interface::InterfaceArgs),
    Backends(backends::BackendsArgs),
    Plugin(plugin::PluginArgs),
    Bench(bench::BenchArgs),
    #[command(name = gitfan_bench::WORKER, hide = true)]
    BenchWorker(bench::WorkerArgs),
    #[command(name = gitfan_bench::faces::FACE_WORKER, hide = true)]
    BenchFace(bench::FaceWorkerArgs),
    Completions(completions::CompletionsArgs),
}

impl Command {
    pub(crate) fn run(self, global: &GlobalArgs) -> Result {
        match self {
            Self::Fan(args) => args.run(global),
            Self::Chamber(args) => args.run(global),
            Self::Variety(args) => args.run(global),
            Self::Cones(args) => args.run(global),
            Self::Afaces(args) => args.run(global),
            Self::Plot(args) => args.run(global),
            Self::Verify(args) => args.run(global),
            Self::Completions(args) => args.run(),
            Self::Example(args) => args.run(),
            Self::Convert(args) => args.run(),
            Self::Interface(args) => args.run(),
            Self::Bench(args) => args.run(global),
            Self::BenchWorker(args) => args.run(global),
            Self::BenchFace(args) => args.run(global),
            Self::Backends(args) => args.run(global),
            Self::Plugin(args) => args.run(global),
        }
    }
}
