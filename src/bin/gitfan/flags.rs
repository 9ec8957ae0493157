//! The flags that several commands share, and the job that they describe.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, ValueEnum};
use gitfan::{
    Input, Int, Job, PluginPaths, Rational, Settings, Support, Symmetry, parse_duration,
    parse_size, parse_weight,
};

use crate::failure::{Failure, Result};
use crate::invocation;
use crate::slow_faces::SlowFacesArgs;

/// The flags that every command takes.
#[derive(Args)]
#[command(next_help_heading = "Global options")]
pub(crate) struct GlobalArgs {
    /// The number of threads [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=4096))]
    pub threads: Option<u16>,
    /// Load the backends of this plugin, which is native code that you trust
    #[arg(id = "plugin", long, global = true, value_name = "FILE")]
    pub plugin_files: Vec<PathBuf>,
    /// Load every plugin in this directory; GITFAN_PLUGIN_PATH lists more
    #[arg(id = "plugin-dir", long, global = true, value_name = "DIR")]
    pub plugin_dirs: Vec<PathBuf>,
}

impl GlobalArgs {
    /// The plugins that the flags and `GITFAN_PLUGIN_PATH` name.
    pub(crate) fn plugins(&self) -> Result<PluginPaths> {
        // Of a flag on both sides of the command's name, `clap` silently keeps only one side.
        for (flag, kept) in [("--plugin", &self.plugin_files), ("--plugin-dir", &self.plugin_dirs)]
        {
            let words = invocation::words().into_iter().take_while(|word| word != "--");
            let given = words.filter(|word| word.to_string_lossy().split('=').next() == Some(flag));
            if given.count() > kept.len() {
                return Err(Failure::call(format!("give every {flag} after the command's name")));
            }
        }
        let paths = self.plugin_files.iter().fold(PluginPaths::from_env(), PluginPaths::file);
        Ok(self.plugin_dirs.iter().fold(paths, PluginPaths::directory))
    }
}

/// The arguments of every command that computes with a problem.
#[derive(Args)]
pub(crate) struct JobArgs {
    /// The problem: a TOML or JSON file, a Singular script or TOPCOM's input; `-` reads standard input
    pub file: PathBuf,
    /// A file with strategy tables, which override those of the problem file
    #[arg(long, value_name = "FILE")]
    config: Option<PathBuf>,
    /// The cone to decompose, in place of the problem file's
    #[arg(long, value_enum, value_name = "CONE")]
    support: Option<NamedSupport>,
    /// Use no symmetry, given or detected: every orbit is one chamber
    #[arg(long)]
    no_symmetry: bool,
    /// Check every answer of a filter against the oracle
    #[arg(long)]
    audit: bool,
    /// Vary where the traversal starts; the result stays the same
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Print times and counters to standard error, or add them to JSON output
    #[arg(long)]
    pub stats: bool,
    #[command(flatten)]
    pub slow: SlowFacesArgs,
    /// Stop with a partial result after this time, as in 90 or 12h
    #[arg(long, value_name = "SECONDS", value_parser = parse_duration, help_heading = "Long runs")]
    time_limit: Option<Duration>,
    /// Stop with a partial result when the process takes this much memory, as in 500MB or 8G
    #[arg(long, value_name = "SIZE", value_parser = parse_size, help_heading = "Long runs")]
    memory_limit: Option<u64>,
}

#[derive(Clone, Copy, ValueEnum)]
enum NamedSupport {
    /// The cone over all degrees
    Effective,
    /// The intersection of the cones over all degrees but one
    Moving,
}

impl JobArgs {
    /// The problem file and the configuration file.
    pub(crate) fn inputs(&self) -> impl Iterator<Item = &PathBuf> {
        std::iter::once(&self.file).chain(&self.config)
    }

    pub(crate) fn job(&self, global: &GlobalArgs) -> Result<Job> {
        let mut settings = Settings::default();
        settings.threads = global.threads.map(usize::from);
        settings.audit = self.audit.then_some(true);
        settings.seed = self.seed;
        settings.time_limit = self.time_limit;
        settings.memory_limit = self.memory_limit;
        let mut job =
            Job::read(Input::file(&self.file)).settings(settings).plugins(global.plugins()?);
        if let Some(path) = &self.config {
            job = job.config(Input::file(path));
        }
        if self.no_symmetry {
            job = job.symmetry(Symmetry::Trivial);
        }
        Ok(match self.support {
            Some(NamedSupport::Effective) => job.support(Support::Effective),
            Some(NamedSupport::Moving) => job.support(Support::Moving),
            None => job,
        })
    }
}

/// The flag of the commands that may need -K.
#[derive(Args)]
pub(crate) struct AnticanonicalArgs {
    /// The class -K, with its torsion at the end, for a ring that is no complete intersection
    #[arg(long, value_name = "ENTRIES", allow_hyphen_values = true, value_parser = parse_class)]
    anticanonical_class: Option<Integers>,
}

/// One value of a flag, although it is a list.
type Integers = Vec<Int>;

pub(crate) fn parse_class(text: &str) -> Result<Integers, String> {
    let entries = parse_weight(text).map_err(|fault| fault.to_string())?;
    let integer = |entry: &Rational| entry.is_integer().then(|| entry.to_integer());
    entries
        .iter()
        .map(integer)
        .collect::<Option<_>>()
        .ok_or("its entries must be integers".to_owned())
}

impl AnticanonicalArgs {
    pub(crate) fn apply(&self, job: Job) -> Job {
        self.anticanonical_class.iter().cloned().fold(job, Job::anticanonical_class)
    }
}

/// The flags of the commands that can save their work.
#[derive(Args)]
#[command(next_help_heading = "Long runs")]
pub(crate) struct CheckpointArgs {
    /// Save the work in this directory, and resume from what it holds
    #[arg(long, value_name = "DIR")]
    pub checkpoint: Option<PathBuf>,
    /// The time between two checkpoints, as in 30 or 10min [default: 60]
    #[arg(long, value_name = "SECONDS", value_parser = parse_duration, requires = "checkpoint")]
    checkpoint_every: Option<Duration>,
}

impl CheckpointArgs {
    pub(crate) fn apply(&self, job: Job) -> Job {
        let Some(directory) = &self.checkpoint else { return job };
        let mut settings = Settings::default();
        settings.checkpoint_every = self.checkpoint_every;
        job.settings(settings).checkpoint(directory)
    }
}
