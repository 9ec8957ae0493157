//! `gitfan fan`.

use clap::{Args, ValueEnum};
use gitfan::{FanOptions, Format, Job, Listing};

use crate::batch::BatchArgs;
use crate::call::Call;
use crate::failure::{Failure, Result};
use crate::flags::{AnticanonicalArgs, CheckpointArgs, GlobalArgs, JobArgs};
use crate::format::ResultArgs;

/// The text summary shows the chambers themselves if there are no more.
const FEW: u64 = 20;

/// Compute the GIT-fan
#[derive(Args)]
#[command(after_help = "\
Examples:
  gitfan fan examples/g26.toml
  gitfan fan examples/g26.toml --format json -o g26.json
  gitfan fan examples/del-pezzo-3.toml --orbits
  gitfan fan examples/g25-s5.toml --count --f-vector --rays
  gitfan fan examples/del-pezzo-5.toml --orbits --format dot
  gitfan fan examples/tutorial/quadric.toml --count --varieties --ample 3,-1,-1
  gitfan fan examples/g25.toml --format gfan
  gitfan fan examples/g28-s8.toml --count
  gitfan fan examples/g24.toml examples/g25.toml examples/g26.toml")]
pub(crate) struct FanArgs {
    #[command(flatten)]
    job: JobArgs,
    #[command(flatten)]
    batch: BatchArgs,
    /// Count the chambers and list none
    #[arg(long, conflicts_with_all = ["orbits", "list"])]
    count: bool,
    /// List one chamber of each orbit, with the size of the orbit
    #[arg(long, conflicts_with = "list")]
    orbits: bool,
    /// List all chambers in the text format too, however many
    #[arg(long)]
    list: bool,
    #[command(flatten)]
    output: ResultArgs<FanFormat>,
    /// Also list the rays of the whole fan
    #[arg(long, help_heading = "Structure")]
    rays: bool,
    /// Also count the cones of each dimension
    #[arg(long, help_heading = "Structure")]
    f_vector: bool,
    /// Also give the graph: where each wall leads, whether it is a flip, divisorial or on the
    /// boundary, and which chambers are in the moving cone
    #[arg(long, help_heading = "Structure")]
    graph: bool,
    /// Also give each chamber its triangulation of the points, or its toric fan on the rays
    #[arg(
        long,
        visible_alias = "toric-fans",
        conflicts_with = "count",
        help_heading = "Structure"
    )]
    triangulations: bool,
    /// Also describe the model of each chamber in the moving cone, or with --orbits of each orbit
    #[arg(long, help_heading = "Cox rings")]
    varieties: bool,
    /// Also group the chambers by their stable base loci on the variety with this ample class:
    /// its entries, the name of a variable, or -K
    #[arg(
        long,
        value_name = "CLASS",
        allow_hyphen_values = true,
        conflicts_with = "orbits",
        help_heading = "Cox rings"
    )]
    ample: Option<String>,
    #[command(flatten, next_help_heading = "Cox rings")]
    ring: AnticanonicalArgs,
    /// Stop with a partial result soon after this call has found so many chambers
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..), help_heading = "Long runs")]
    max_chambers: Option<u64>,
    #[command(flatten)]
    checkpoint: CheckpointArgs,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
enum FanFormat {
    /// A summary, with the chambers if they are few
    #[default]
    Text,
    /// One JSON object
    Json,
    /// JSON Lines: the summary, then one line for each chamber
    Jsonl,
    /// The text format of gfan, which Singular's fanFromString reads
    Gfan,
    /// The JSON of polymake, which its function load reads
    Polymake,
    /// The graph of the chambers, or of the orbits, for Graphviz
    Dot,
}

impl FanArgs {
    pub(crate) fn run(self, global: &GlobalArgs) -> Result {
        self.refuse_unfit_flags()?;
        let format = match self.output.format() {
            FanFormat::Text => Format::Text,
            FanFormat::Json => Format::Json,
            FanFormat::Jsonl => Format::JsonLines,
            FanFormat::Gfan => Format::Gfan,
            FanFormat::Polymake => Format::Polymake,
            FanFormat::Dot => Format::Dot,
        };
        let is_batch = self.batch.is_wanted(&self.job);
        let listing = match format {
            _ if self.count => Listing::Count,
            _ if self.orbits => Listing::Orbits,
            _ if self.list || self.graph || self.triangulations => Listing::Chambers,
            Format::Text if is_batch => Listing::Count,
            Format::Text => Listing::ChambersUpTo(FEW),
            _ => Listing::Chambers,
        };
        let options = FanOptions::default()
            .listing(listing)
            .rays(self.rays)
            .f_vector(self.f_vector)
            .graph(self.graph)
            .triangulations(self.triangulations)
            .varieties(self.varieties)
            .for_format(format);
        let question = |job: Job| {
            let job = self.ample.as_deref().into_iter().fold(self.ring.apply(job), Job::ample);
            self.max_chambers.into_iter().fold(job, Job::max_chambers).fan(options)
        };
        if !is_batch {
            let call = Call::new(&self.job, global, &self.output.file)?;
            return call.long_run(&self.checkpoint)?.run(format, question);
        }
        if self.checkpoint.checkpoint.is_some() {
            return Err(Failure::call("a checkpoint holds one problem, and not several"));
        }
        self.batch.run((&self.job, global, &self.output.file), format, |job| question(job.clone()))
    }

    /// Refuses what the format has no place for.
    fn refuse_unfit_flags(&self) -> Result {
        let Self { count, orbits, rays, f_vector, graph, .. } = *self;
        let not_whole_fan = [("--count", count), ("--orbits", orbits), ("--graph", graph)];
        let (format, unfit) = match self.output.format() {
            FanFormat::Gfan => ("gfan", not_whole_fan),
            FanFormat::Polymake => ("polymake", not_whole_fan),
            FanFormat::Dot => {
                ("dot", [("--count", count), ("--rays", rays), ("--f-vector", f_vector)])
            }
            _ => return Ok(()),
        };
        let mut unfit = unfit.into_iter().chain([
            ("--triangulations", self.triangulations),
            ("--varieties", self.varieties),
            ("--ample", self.ample.is_some()),
        ]);
        match unfit.find(|(_, is_given)| *is_given) {
            Some((flag, _)) => {
                Err(Failure::call(format!("the format {format} cannot be used with {flag}")))
            }
            None => Ok(()),
        }
    }
}
