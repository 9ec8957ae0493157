//! `gitfan chamber`.

use clap::Args;
use gitfan::parse_weight;

use crate::call::Call;
use crate::failure::Result;
use crate::flags::{GlobalArgs, JobArgs};
use crate::format::ResultArgs;

/// Compute the GIT cone of one weight and its irrelevant ideal, without the whole fan
#[derive(Args)]
#[command(after_help = "\
Examples:
  gitfan chamber examples/g24.toml --weight 3,1,1
  gitfan chamber examples/del-pezzo-6.toml --weight 3,-1,-1/2,0 --format json
  gitfan chamber examples/g24.toml --weight 1,1,0 --maximal")]
pub(crate) struct ChamberArgs {
    #[command(flatten)]
    job: JobArgs,
    /// One integer or fraction for each row of the grading; it may lie on a wall or the boundary.
    /// Required, unless the problem is a script that calls gitCone(J, Q, w)
    #[arg(long, value_name = "ENTRIES", allow_hyphen_values = true)]
    weight: Option<String>,
    /// Give a maximal chamber that contains the weight, as the chamber strategy finds it, and no ideal
    #[arg(long)]
    maximal: bool,
    #[command(flatten)]
    output: ResultArgs,
}

impl ChamberArgs {
    pub(crate) fn run(self, global: &GlobalArgs) -> Result {
        let weight = self.weight.as_deref().map_or(Ok(Vec::new()), parse_weight)?;
        Call::new(&self.job, global, &self.output.file)?.run(self.output.format().into(), |job| {
            if self.maximal { job.maximal_chamber(&weight) } else { job.git_cone(&weight) }
        })
    }
}
