//! Plans for benchmarks: problems times strategies.

mod entries;
mod problems;
mod strategies;
mod task;

use std::path::Path;
use std::time::Duration;

use gitfan_core::backend::Uninterrupted;
use gitfan_core::{Error, Problem, Symmetry};

pub use self::task::Task;

use self::entries::{PlanError, allow};
use self::problems::PlannedProblem;
use self::strategies::PlannedStrategy;
use crate::contents::Contents;
use crate::tables::{Node, Table, quantity, read_plugins, straighten};
use crate::{ConfigFile, Diagnostic, Language, Settings, Source, parse_duration};
use gitfan_source::Parsed;

/// The most runs of one kind in a cell.
const RUNS: u64 = 10_000;

/// A plan, with all the files that it names.
#[derive(Clone, Debug)]
pub struct Plan {
    /// What each run computes.
    pub task: Task,
    /// The runs of each cell that are not timed.
    pub warmup: u64,
    /// The runs of each cell that are timed.
    pub repeats: u64,
    /// The time that one run may take.
    pub time_limit: Duration,
    source: Source,
    plugins: Settings,
    problems: Vec<PlannedProblem>,
    strategies: Vec<PlannedStrategy>,
}

/// One problem of a plan under one of its strategies.
#[derive(Clone, Debug)]
pub struct Setup<'a> {
    plan: &'a Plan,
    problem: &'a PlannedProblem,
    strategy: &'a PlannedStrategy,
}

impl Plan {
    /// Reads a plan, whose paths are relative to its file. `example` gives the problem of a name.
    ///
    /// # Errors
    /// At the first fault in the plan or in a file that it names.
    pub fn parse(
        source: Source,
        example: impl Fn(&str) -> Result<Problem, Error>,
    ) -> Result<Self, Diagnostic> {
        let source = straighten(source);
        let read = Table::read(source.text(), &Uninterrupted, |top| {
            Ok(Self::read(top, &source, &example))
        });
        read.map_err(PlanError::InPlan).flatten().map_err(|refusal| match refusal {
            PlanError::InPlan(fault) => source.diagnose(fault),
            PlanError::InNamedFile(diagnostic) => diagnostic,
        })
    }

    fn read(
        top: Table,
        source: &Source,
        example: &dyn Fn(&str) -> Result<Problem, Error>,
    ) -> Result<Self, PlanError> {
        allow(top, &["version", "bench", "strategies", "plugins"])?;
        let bench = top.get("bench").ok_or_else(|| top.span.fault("a plan needs a table [bench]"));
        let bench = bench?.table()?;
        allow(bench, &["problems", "task", "warmup", "repeats", "time_limit"])?;
        let directory = source.directory();
        let task = bench.optional("task", read_task)?.unwrap_or(Task::Fan);
        let plugins = top.optional("plugins", |node| read_plugins(node.table()?, directory))?;
        Ok(Self {
            task,
            warmup: bench.optional("warmup", |node| node.count(0..=RUNS))?.unwrap_or(1),
            repeats: bench.optional("repeats", |node| node.count(1..=RUNS))?.unwrap_or(5),
            time_limit: bench.optional("time_limit", read_limit)?.unwrap_or(Duration::from_mins(1)),
            source: source.clone(),
            plugins: plugins.unwrap_or_default(),
            problems: problems::read(bench.required("problems")?, task, directory, example)?,
            strategies: strategies::read(top.get("strategies"), directory)?,
        })
    }

    /// The files that the plan, its problems and its strategies were read from.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        let problems = self.problems.iter().map(|problem| &problem.file.source);
        let configs = self.strategies.iter().filter_map(|strategy| strategy.config.as_ref());
        let sources = problems.chain(configs.map(|config| &config.source)).chain([&self.source]);
        sources.filter_map(Source::path)
    }

    /// The name of each problem, with its setup under each strategy.
    pub fn problems(&self) -> impl Iterator<Item = (&str, Vec<Setup<'_>>)> {
        self.problems.iter().map(move |problem| {
            let setup = |strategy| Setup { plan: self, problem, strategy };
            (problem.name.as_str(), self.strategies.iter().map(setup).collect())
        })
    }
}

impl Setup<'_> {
    /// The name of the strategy.
    pub fn strategy(&self) -> &str {
        &self.strategy.name
    }

    /// The problem's settings under the strategy's, with the plugins of plan and strategy. Limits
    /// are left out, since the plan has its own and a partial result compares with nothing.
    pub fn settings(&self) -> Settings {
        let of_problem = self.problem.file.settings().clone();
        let of_config = self.strategy.config.as_ref().map(ConfigFile::settings).cloned();
        let chosen = of_problem
            .overridden_by(of_config.unwrap_or_default())
            .overridden_by(self.strategy.settings.clone());
        let both = |first: &Option<Vec<_>>, second: &Option<Vec<_>>| {
            Some(first.iter().chain(second).flatten().cloned().collect())
        };
        Settings {
            plugin_files: both(&self.plan.plugins.plugin_files, &chosen.plugin_files),
            plugin_dirs: both(&self.plan.plugins.plugin_dirs, &chosen.plugin_dirs),
            time_limit: None,
            max_chambers: None,
            memory_limit: None,
            checkpoint_every: None,
            ..chosen
        }
    }

    /// The text of a problem file that holds all of the setup but its plugins.
    ///
    /// # Errors
    /// If the strategy's file has symmetries that do not fit the problem.
    pub fn input(&self) -> Result<String, Diagnostic> {
        let mut problem = self.problem.file.problem().clone();
        if let Some(config) = &self.strategy.config {
            problem = config.apply_symmetry(problem)?;
        }
        let symmetry = match (self.strategy.symmetry, problem.symmetry()) {
            (Some(false), _) => Symmetry::Trivial,
            (Some(true), Symmetry::Trivial) => Symmetry::Detect,
            (_, given) => given.clone(),
        };
        let problem = problem.with_symmetry(symmetry).map_err(|error| self.explain(&error))?;
        let contents = Contents { problem, torsion: Vec::new(), settings: self.settings() };
        Ok(Language::Toml.write_contents(&contents, ""))
    }

    /// Points an error to its cause in the plan, the strategy's file or the problem's.
    pub fn explain(&self, error: &Error) -> Diagnostic {
        let in_plan = self.strategy.places.locate(error).map(|f| self.plan.source.diagnose(f));
        in_plan
            .or_else(|| self.strategy.config.as_ref()?.explain(error))
            .or_else(|| self.problem.file.explain(error))
            .unwrap_or_else(|| Diagnostic::new(error.to_string()))
    }
}

fn read_task(node: Node) -> Parsed<Task> {
    let name = node.string()?;
    let task = [Task::Fan, Task::AFaces].into_iter().find(|task| task.name() == name);
    task.ok_or_else(|| node.expected(r#""fan" or "afaces""#))
}

fn read_limit(node: Node) -> Parsed<Duration> {
    let limit = quantity(node, parse_duration)?;
    if limit.is_zero() { Err(node.expected("a positive time")) } else { Ok(limit) }
}
