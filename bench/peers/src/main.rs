//! Times gitfan beside Singular, TOPCOM and gfan, and writes the tables and the chart of the manual.

mod instance;
mod ours;
mod page;
mod peer;
mod row;
mod table;
mod timing;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Stdio};
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use clap::Parser;
use gitfan_bench::{Launcher, Report};
use gitfan_config::{Task, parse_duration};
use serde_json::Value;

use crate::instance::Instance;
use crate::ours::Gitfan;
use crate::page::Page;
use crate::peer::Peer;
use crate::row::Row;

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

const WORKSPACE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

/// Time gitfan beside its peers, check that the answers agree, and update the manual
#[derive(Parser)]
struct Cli {
    /// The problems, as `gitfan example` names them
    #[arg(default_values = [
        "g25", "g25-s5", "g26", "del-pezzo-4", "collineations-233", "gkz-g25", "kostant-a5", "gkz-g26",
        "weights-4x16", "cube-4", "tetrahedron-3",
    ])]
    problems: Vec<String>,
    /// The peers, each of which runs once on each problem that it can take
    #[arg(long, value_delimiter = ',')]
    #[arg(default_value = "singular,singular-symmetric,topcom-symmetric,gfan-symmetric")]
    peers: Vec<Peer>,
    /// The time that one run may take
    #[arg(long, value_name = "TIME", default_value = "100s", value_parser = parse_duration)]
    time_limit: Duration,
    /// The runs of gitfan in each cell; there are fewer if they add up to the time limit
    #[arg(long, value_name = "N", default_value_t = 5, value_parser = clap::value_parser!(u16).range(1..=1000))]
    repeats: u16,
    /// Skip a peer that showed no chamber of an earlier, smaller problem within the time limit
    #[arg(long)]
    skip_larger: bool,
    /// The program to time [default: a release build, made now]
    #[arg(long, value_name = "FILE")]
    gitfan: Option<PathBuf>,
    /// The page whose marked section is replaced; peers.svg goes beside it [default: docs/benchmarks.md]
    #[arg(long, value_name = "FILE")]
    page: Option<PathBuf>,
}

fn main() -> ExitCode {
    let Err(error) = run(Cli::parse()) else { return ExitCode::SUCCESS };
    eprintln!("error: {error}");
    ExitCode::FAILURE
}

fn run(Cli { problems, peers, time_limit, repeats, skip_larger, gitfan, page }: Cli) -> Outcome {
    let page = Page::at(page.unwrap_or_else(|| Path::new(WORKSPACE).join("docs/benchmarks.md")))?;
    let instances = problems.iter().map(|name| Instance::new(name)).collect::<Outcome<Vec<_>>>()?;
    let program = gitfan.map_or_else(build_gitfan, Ok)?;
    let launcher = Launcher { time_limit, stop: &AtomicBool::new(false) };
    let gitfan = Gitfan { program: &program, repeats: repeats.into(), launcher };

    let mut rows = Vec::new();
    for instance in &instances {
        let earlier = if skip_larger { &rows[..] } else { &[] };
        rows.push(Row::measure(instance, &gitfan, &peers, earlier));
    }
    let comparisons = rows.iter().map(Row::comparison).collect();
    let report = Report { task: Task::Fan, time_limit, comparisons };
    let table = table::markdown(&report, &rows, &peers, gitfan.repeats);
    print!("{table}");
    page.update(&table, &report.svg())?;
    match report.faults().as_slice() {
        [] => Ok(()),
        faults => Err(faults.join("; ").into()),
    }
}

/// Builds the program, so that no stale one is timed.
fn build_gitfan() -> Outcome<PathBuf> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--release", "--package=gitfan", "--bin=gitfan"]);
    cargo.arg("--message-format=json-render-diagnostics");
    let built = cargo.current_dir(WORKSPACE).stderr(Stdio::inherit()).output()?;
    let messages = serde_json::Deserializer::from_slice(&built.stdout).into_iter::<Value>();
    let program = messages.flatten().find_map(|m| m["executable"].as_str().map(PathBuf::from));
    Ok(program.filter(|_| built.status.success()).ok_or("cargo could not build gitfan")?)
}
