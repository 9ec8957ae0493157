//! From the files and flags of a call to a solver.

use std::path::PathBuf;
use std::time::Instant;

use clap::{Args, ValueEnum};
use gitfan::backend::Registry;
use gitfan::{Error, Settings, Solver, Subject, Support, Symmetry};
use gitfan_config::{ConfigFile, ProblemFile, Source};

use crate::failure::{Failure, Outcome, note};
use crate::output::stats;
use crate::plugins::{PluginArgs, note_suspects};
use crate::watch::Watch;

/// The flags that every command takes.
#[derive(Args)]
#[command(next_help_heading = "Global options")]
pub(crate) struct GlobalArgs {
    /// The number of threads [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=4096))]
    pub threads: Option<u16>,
    #[command(flatten)]
    pub plugins: PluginArgs,
}

impl GlobalArgs {
    /// The bundled backends, and those of the plugins that the flags, `GITFAN_PLUGIN_PATH` and
    /// `settings` name.
    pub(crate) fn registry(&self, settings: &Settings) -> Outcome<Registry> {
        self.plugins.registry(settings)
    }
}

/// The arguments of every command that computes with a problem.
#[derive(Args)]
pub(crate) struct ProblemArgs {
    /// The problem: a TOML file or a Singular script; `-` reads standard input
    pub file: PathBuf,
    /// A file with strategy tables, which override those of the problem file
    #[arg(long, value_name = "FILE")]
    pub config: Option<PathBuf>,
    /// The cone to decompose, in place of the problem file's
    #[arg(long, value_enum, value_name = "CONE")]
    support: Option<NamedSupport>,
    /// Use no symmetry, given or detected: every orbit is one chamber
    #[arg(long)]
    pub no_symmetry: bool,
    /// Check every answer of a filter against the oracle
    #[arg(long)]
    pub audit: bool,
    /// Vary where the traversal starts; the result stays the same
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,
    /// Print times and counters to standard error, or add them to JSON output
    #[arg(long)]
    pub stats: bool,
    /// Whether the table `[backends]` of the problem file is passed over.
    #[arg(skip)]
    pub ignores_backends: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum NamedSupport {
    /// The cone over all degrees
    Effective,
    /// The intersection of the cones over all degrees but one
    Moving,
}

impl ProblemArgs {
    /// The files that are read.
    pub(crate) fn inputs(&self) -> impl Iterator<Item = &PathBuf> {
        std::iter::once(&self.file).chain(&self.config)
    }
}

/// A problem with all that was chosen for it.
pub(crate) struct Session {
    pub file: ProblemFile,
    config: Option<ConfigFile>,
    /// Whether a flag has chosen the support, so that no file is to blame for it.
    overrides_support: bool,
    /// The files that were read.
    pub inputs: Vec<PathBuf>,
    pub solver: Solver,
    pub settings: Settings,
    pub wants_stats: bool,
    pub began: Instant,
}

impl Session {
    pub(crate) fn open(args: &ProblemArgs, global: &GlobalArgs) -> Outcome<Self> {
        let began = Instant::now();
        let file = ProblemFile::parse(Source::read(&args.file)?)?;
        let config =
            args.config.as_ref().map(|path| ConfigFile::parse(Source::read(path)?)).transpose()?;
        let (mut settings, mut problem) = (file.settings().clone(), file.problem().clone());
        if args.ignores_backends {
            settings.filters = None;
            [settings.oracle, settings.chambers, settings.kernel, settings.traversal] =
                [const { None }; 4];
        }
        problem = match args.support {
            Some(NamedSupport::Effective) => problem.with_support(Support::Effective)?,
            Some(NamedSupport::Moving) => problem.with_support(Support::Moving)?,
            None => problem,
        };
        if let Some(config) = &config {
            settings = settings.overridden_by(config.settings().clone());
            problem = config.apply_symmetry(problem)?;
        }
        if args.no_symmetry {
            problem = problem.with_symmetry(Symmetry::Trivial)?;
        }
        settings.threads = global.threads.map(usize::from).or(settings.threads);
        settings.audit = args.audit.then_some(true).or(settings.audit);
        settings.seed = args.seed.or(settings.seed);

        start_threads(settings.threads)?;
        let solver = gitfan::strategy(&global.registry(&settings)?, &settings)
            .and_then(|s| Solver::new(problem, s));
        let overrides_support = args.support.is_some();
        let solver = solver
            .map_err(|error| place(error.into(), &file, config.as_ref(), overrides_support))?;
        let inputs = args.inputs().chain(global.plugins.named(&settings)).cloned().collect();
        Ok(Self {
            file,
            config,
            overrides_support,
            inputs,
            solver,
            settings,
            wants_stats: args.stats,
            began,
        })
    }

    /// Runs a command while showing its progress, and points its errors to their places.
    pub(crate) fn run(&self, command: impl FnOnce(&Watch) -> Outcome) -> Outcome {
        if self.solver.team().size() > 1 {
            return Err(Failure::call("only `fan` and `afaces` run on several ranks"));
        }
        crate::run::note_unused(&self.settings);
        self.run_long(command)
    }

    /// The same for a command that keeps the limits, and shares its work among ranks.
    pub(crate) fn run_long(&self, command: impl FnOnce(&Watch) -> Outcome) -> Outcome {
        let outcome = Watch::during(self.solver.monitor(), command);
        let outcome = outcome.inspect_err(|failure| note_suspects(self.solver.strategy(), failure));
        outcome.map_err(|failure| {
            place(failure, &self.file, self.config.as_ref(), self.overrides_support)
        })
    }

    /// The statistics for a JSON result, if they are wanted.
    pub(crate) fn stats_json(&self) -> Option<serde_json::Value> {
        self.wants_stats.then(|| stats::json(&self.solver.monitor().stats(), self.began.elapsed()))
    }

    /// Prints the statistics beside a result that is not JSON, if they are wanted.
    pub(crate) fn note_stats(&self) {
        if self.wants_stats {
            note(stats::text(&self.solver.monitor().stats(), self.began.elapsed()).trim_end());
        }
    }
}

/// Sets up the pool that all computations run in.
pub(crate) fn start_threads(threads: Option<usize>) -> Outcome {
    let pool =
        rayon::ThreadPoolBuilder::new().num_threads(threads.unwrap_or(0)).use_current_thread();
    pool.build_global()
        .map_err(|error| Failure::other(format!("cannot start the threads: {error}")))
}

fn place(
    failure: Failure,
    file: &ProblemFile,
    config: Option<&ConfigFile>,
    overrides_support: bool,
) -> Failure {
    let Failure::Solver(error) = &failure else { return failure };
    if overrides_support && matches!(error, Error::Input { subject: Subject::Support, .. }) {
        return failure;
    }
    let placed = config.and_then(|config| config.explain(error)).or_else(|| file.explain(error));
    placed.map_or(failure, Failure::Input)
}
