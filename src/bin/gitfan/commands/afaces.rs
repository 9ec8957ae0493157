//! `gitfan afaces`.

use clap::Args;

use crate::call::Call;
use crate::failure::Result;
use crate::flags::{CheckpointArgs, GlobalArgs, JobArgs};
use crate::format::ResultArgs;

/// List the a-faces: the sets of variables that are non-zero at some point of the variety
#[derive(Args)]
#[command(after_help = "\
Examples:
  gitfan afaces examples/g24.toml
  gitfan afaces examples/g37.toml --count
  gitfan afaces examples/g24.toml --face 1,2,5")]
pub(crate) struct AFacesArgs {
    #[command(flatten)]
    job: JobArgs,
    /// Count the a-faces and list none
    #[arg(long)]
    count: bool,
    /// Decide this one face, given by the numbers or names of its variables
    #[arg(long, value_name = "VARIABLES", conflicts_with_all = ["count", "checkpoint"])]
    face: Option<String>,
    #[command(flatten)]
    output: ResultArgs,
    #[command(flatten)]
    checkpoint: CheckpointArgs,
}

impl AFacesArgs {
    pub(crate) fn run(self, global: &GlobalArgs) -> Result {
        let call = Call::new(&self.job, global, &self.output.file)?.long_run(&self.checkpoint)?;
        let format = self.output.format().into();
        match self.face {
            Some(face) => call.run(format, |job| job.decide(face)),
            None if self.count => call.run(format, |job| job.count_afaces()),
            None => call.run(format, |job| job.afaces()),
        }
    }
}
