//! Plans for benchmarks: problems or faces, times strategies.

mod faces;
mod problems;
mod setup;
mod strategies;
mod task;

use std::path::Path;
use std::time::Duration;

use gitfan_core::{Error, Problem};
use gitfan_source::Parsed;

pub use self::setup::Setup;
pub use self::task::Task;

use self::problems::PlannedProblem;
use self::strategies::PlannedStrategy;
use crate::tables::entries::{EntryError, allow, read_document};
use crate::tables::{Node, Table, quantity, read_plugins, straighten};
use crate::{Diagnostic, FaceList, Settings, Source, parse_duration};

/// The most runs of one kind in a cell.
const RUNS: u64 = 10_000;

/// A plan, with all the files that it names.
#[derive(Clone, Debug)]
pub struct Plan {
    /// What the runs compute.
    pub workload: Workload,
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

/// What the runs of a plan compute.
#[derive(Clone, Debug)]
pub enum Workload {
    /// Each does this for one of the [`Plan::problems`].
    Problems(Task),
    /// Each decides one of these faces.
    Faces(FaceList),
}

/// The problems and faces that a plan can ask for by name.
pub trait Catalogue {
    /// The problem of an example.
    ///
    /// # Errors
    /// If there is none of this name.
    fn example(&self, name: &str) -> Result<Problem, Error>;

    /// The faces of one class of the corpus, or of `all`.
    ///
    /// # Errors
    /// If there is no such class.
    fn corpus(&self, class: &str) -> Result<FaceList, Error>;
}

impl Plan {
    /// Reads a plan, whose paths are relative to its file.
    ///
    /// # Errors
    /// At the first fault in the plan or in a file that it names.
    pub fn parse(source: Source, catalogue: &dyn Catalogue) -> Result<Self, Diagnostic> {
        let source = straighten(source);
        read_document(&source, |top| Self::read(top, &source, catalogue))
    }

    fn read(top: Table, source: &Source, catalogue: &dyn Catalogue) -> Result<Self, EntryError> {
        if let Some(node) = top.get("ideals") {
            let help =
                r#"name it in a plan: [bench], then task = "faces" and faces = ["its path"]"#;
            return Err(node
                .key_span
                .fault("this is a list of faces, and no plan")
                .help(help)
                .into());
        }
        allow(top, &["version", "bench", "strategies", "plugins"])?;
        let bench = top.get("bench").ok_or_else(|| top.span.fault("a plan needs a table [bench]"));
        let (bench, directory) = (bench?.table()?, source.directory());
        let task = read_task(bench)?;
        let list = if task.is_some() { "problems" } else { "faces" };
        allow(bench, &[list, "task", "warmup", "repeats", "time_limit"])?;
        let warmup = bench.optional("warmup", |node| node.count(0..=RUNS))?;
        let repeats = bench.optional("repeats", |node| node.count(1..=RUNS))?;
        let time_limit = bench.optional("time_limit", read_limit)?;
        let plugins = top.optional("plugins", |node| read_plugins(node.table()?, directory))?;

        let list = bench.required(list)?;
        let (workload, problems) = match task {
            Some(task) => {
                (Workload::Problems(task), problems::read(list, task, directory, catalogue)?)
            }
            None => (Workload::Faces(faces::read(list, directory, catalogue)?), Vec::new()),
        };
        let defaults = if task.is_some() { (1, 5, 60) } else { (0, 1, 1) };
        Ok(Self {
            warmup: warmup.unwrap_or(defaults.0),
            repeats: repeats.unwrap_or(defaults.1),
            time_limit: time_limit.unwrap_or(Duration::from_secs(defaults.2)),
            source: source.clone(),
            plugins: plugins.unwrap_or_default(),
            strategies: strategies::read(top.get("strategies"), &workload, directory)?,
            workload,
            problems,
        })
    }

    /// The files that the plan, its problems, its faces and its strategies were read from.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        let problems = self.problems.iter().map(|problem| &problem.file.source);
        let configs = self.strategies.iter().filter_map(|strategy| strategy.config.as_ref());
        let sources = problems.chain(configs.map(|config| &config.source)).chain([&self.source]);
        let lists = match &self.workload {
            Workload::Faces(list) => list.files.as_slice(),
            Workload::Problems(_) => &[],
        };
        sources.filter_map(Source::path).chain(lists.iter().map(AsRef::as_ref))
    }

    /// The name of each problem, with its setup under each strategy.
    pub fn problems(&self) -> impl Iterator<Item = (&str, Vec<Setup<'_>>)> {
        self.problems.iter().map(|problem| (problem.name.as_str(), self.setups_of(Some(problem))))
    }

    /// The setups of all problems, or for faces one for each strategy.
    pub fn setups(&self) -> Vec<Setup<'_>> {
        match self.workload {
            Workload::Problems(_) => self.problems().flat_map(|(_, setups)| setups).collect(),
            Workload::Faces(_) => self.setups_of(None),
        }
    }

    fn setups_of<'a>(&'a self, problem: Option<&'a PlannedProblem>) -> Vec<Setup<'a>> {
        self.strategies.iter().map(|strategy| Setup { plan: self, problem, strategy }).collect()
    }
}

/// `None` stands for the task `faces`, which is the default of a plan that lists faces.
fn read_task(bench: Table) -> Parsed<Option<Task>> {
    let Some(node) = bench.get("task") else {
        return Ok(bench.get("faces").is_none().then_some(Task::Fan));
    };
    let name = node.string()?;
    match [Task::Fan, Task::AFaces].into_iter().find(|task| task.name() == name) {
        None if name != "faces" => Err(node.expected(r#""fan", "afaces" or "faces""#)),
        task => Ok(task),
    }
}

fn read_limit(node: Node) -> Parsed<Duration> {
    let limit = quantity(node, parse_duration)?;
    if limit.is_zero() { Err(node.expected("a positive time")) } else { Ok(limit) }
}
