//! `gitfan variety`.

use clap::{ArgGroup, Args};
use gitfan::{Job, VarietyOptions};

use crate::batch::BatchArgs;
use crate::call::Call;
use crate::failure::Result;
use crate::flags::{AnticanonicalArgs, GlobalArgs, JobArgs};
use crate::format::ResultArgs;

/// Describe the variety of one weight, if the ring is a Cox ring
#[derive(Args)]
#[command(group = ArgGroup::new("model").required(true), after_help = "\
A CLASS is one integer or fraction for each row of the grading, the name of a variable, or -K.

Examples:
  gitfan variety examples/tutorial/quadric.toml --weight 3,-1,-1
  gitfan variety examples/tutorial/quadric.toml --weight 3,-1,-1 --divisor x3 --format json
  gitfan variety examples/del-pezzo-6.toml --anticanonical --intersect T1 --intersect -K")]
pub(crate) struct VarietyArgs {
    #[command(flatten)]
    job: JobArgs,
    #[command(flatten)]
    batch: BatchArgs,
    /// A big class, which may lie on a wall or outside the moving cone
    #[arg(long, value_name = "CLASS", allow_hyphen_values = true, group = "model")]
    weight: Option<String>,
    /// Take the anticanonical class as the weight
    #[arg(long, group = "model")]
    anticanonical: bool,
    /// Also give the stable base locus of a class, and whether it is ample, nef, movable or big
    #[arg(long, value_name = "CLASS", allow_hyphen_values = true)]
    divisor: Option<String>,
    /// Also give all intersection numbers of the classes D1, D2, ...; give the flag for each
    #[arg(long, value_name = "CLASS", allow_hyphen_values = true)]
    intersect: Vec<String>,
    #[command(flatten)]
    ring: AnticanonicalArgs,
    #[command(flatten)]
    output: ResultArgs,
}

impl VarietyArgs {
    pub(crate) fn run(self, global: &GlobalArgs) -> Result {
        let options = VarietyOptions::default().intersect(self.intersect);
        let options = self.divisor.into_iter().fold(options, VarietyOptions::divisor);
        let (weight, format) =
            (self.weight.as_deref().unwrap_or("-K"), self.output.format().into());
        let question = |job: Job| self.ring.apply(job).variety(weight, options.clone());
        if self.batch.is_wanted(&self.job) {
            let call = (&self.job, global, &self.output.file);
            return self.batch.run(call, format, |job| question(job.clone()));
        }
        Call::new(&self.job, global, &self.output.file)?.run(format, question)
    }
}
