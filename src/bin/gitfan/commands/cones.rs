//! `gitfan cones`.

use clap::Args;
use gitfan::ConesOptions;

use crate::call::Call;
use crate::failure::Result;
use crate::flags::{GlobalArgs, JobArgs};
use crate::format::ResultArgs;

/// Compute the effective cone, the moving cone and the orbit cones
#[derive(Args)]
#[command(after_help = "\
Without a choice of cones all are given, less the parts that would be very long; a note names those.

Examples:
  gitfan cones examples/g24.toml
  gitfan cones examples/del-pezzo-3.toml --effective --moving --format json
  gitfan cones examples/del-pezzo-4.toml --moving --no-rays")]
pub(crate) struct ConesArgs {
    #[command(flatten)]
    job: JobArgs,
    /// Give the cone over all degrees
    #[arg(long)]
    effective: bool,
    /// Give the intersection of the cones over all degrees but one
    #[arg(long)]
    moving: bool,
    /// Give the distinct cones over the degrees of the a-faces
    #[arg(long)]
    orbit_cones: bool,
    /// Leave out the rays of the moving cone, which can be far more than its facets
    #[arg(long)]
    no_rays: bool,
    #[command(flatten)]
    output: ResultArgs,
}

impl ConesArgs {
    pub(crate) fn run(self, global: &GlobalArgs) -> Result {
        let options = ConesOptions::default()
            .effective(self.effective)
            .moving(self.moving)
            .orbit_cones(self.orbit_cones)
            .omit_moving_rays(self.no_rays);
        Call::new(&self.job, global, &self.output.file)?
            .run(self.output.format().into(), |job| job.cones(options))
    }
}
