//! `gitfan plugin check`.

use std::io::{self, Write};
use std::path::PathBuf;

use clap::Args;
use gitfan::backend::{Backend, Kind, Selection, Strategy};
use gitfan::{Chamber, GitFan, Solver};
use gitfan_conformance::{kernel::check_kernel, oracle::check_oracle, traversal::check_traversal};
use gitfan_core::printable;
use gitfan_families::example;
use gitfan_loader::Plugins;

use crate::failure::{Failure, Result};
use crate::flags::GlobalArgs;

/// The examples on which a chamber strategy is compared with the bundled one, the smallest first.
const FANS: [&str; 5] = ["del-pezzo-6", "g24", "collineations-233", "del-pezzo-5", "g25"];

/// Run the conformance suites on each backend of a plugin, and show where it is wrong
#[derive(Args)]
#[command(after_help = "\
Examples:
  gitfan plugin new in-c --language c && cc -shared -fPIC in-c/filter.c -o libin_c.so
  gitfan plugin check libin_c.so

The exit code is 1 if a backend is wrong.")]
pub(super) struct CheckArgs {
    /// The plugin
    file: PathBuf,
}

impl CheckArgs {
    pub(super) fn run(self, global: &GlobalArgs) -> Result {
        let pool =
            rayon::ThreadPoolBuilder::new().num_threads(global.threads.map_or(0, usize::from));
        pool.build_global()
            .map_err(|error| Failure::other(format!("cannot start the threads: {error}")))?;
        let mut plugin = Plugins::default();
        plugin.load_file(&self.file)?;
        let mut backends: Vec<Backend> = plugin.into_backends().collect();
        backends.sort_by_key(Backend::kind);

        // Always the linked backends, so that no plugin is its own judge.
        let reference = gitfan::default_strategy();
        let mut wrong = Vec::new();
        for backend in &backends {
            let verdict = check(&backend.select(&Default::default())?, &reference);
            let (word, detail) = match verdict {
                Ok(summary) => ("passes", summary),
                Err(counterexample) => {
                    wrong.push(format!("`{}`", backend.name()));
                    ("is WRONG", counterexample)
                }
            };
            let detail = Vec::from_iter(detail.lines().map(printable)).join("\n");
            let line =
                writeln!(io::stdout(), "{} `{}` {word}: {detail}", backend.kind(), backend.name());
            // The exit code is an answer too, so it must not depend on a reader.
            line.or_else(|e| if e.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(e) })?;
        }
        if wrong.is_empty() {
            return Ok(());
        }
        Err(Failure::other(format!(
            "{} fails the check: {}",
            self.file.display(),
            wrong.join(", ")
        )))
    }
}

/// What the backend got right, or the smallest case that it got wrong.
fn check(selection: &Selection, reference: &Strategy) -> Result<String, String> {
    fn show(outcome: Result<impl ToString, impl ToString>) -> Result<String, String> {
        outcome.map(|summary| summary.to_string()).map_err(|case| case.to_string())
    }
    match selection.backend().kind() {
        Kind::Filter | Kind::Oracle => show(check_oracle(selection, &reference.oracle)),
        Kind::Kernel => show(check_kernel(selection)),
        Kind::Traversal => show(check_traversal(selection)),
        Kind::Chambers => check_chambers(selection, reference),
        other => Err(format!("there is no suite for the kind {other}")),
    }
}

fn check_chambers(selection: &Selection, reference: &Strategy) -> Result<String, String> {
    let mut tested = reference.clone();
    tested.chambers = selection.clone();
    for name in FANS {
        let problem = example(name).expect("the family has this member").problem;
        let compare = || {
            let solver = |strategy: &Strategy| Solver::new(problem.clone(), strategy.clone());
            first_difference(&solver(reference)?.fan()?, &solver(&tested)?.fan()?)
        };
        match compare() {
            Ok(None) => {}
            Ok(Some(fault)) => return Err(format!("{fault}, in `gitfan example {name}`")),
            Err(error) => return Err(format!("no answer ({error}) for `gitfan example {name}`")),
        }
    }
    Ok(format!("the chambers of {} fans", FANS.len()))
}

/// Both fans number their hyperplanes alike, as their strategies differ only after that.
fn first_difference(truth: &GitFan<'_>, tested: &GitFan<'_>) -> gitfan::Result<Option<String>> {
    let (expected, found) = (truth.chambers()?, tested.chambers()?);
    let lacking = |all: &[Chamber], others: &[Chamber]| {
        let chamber =
            all.iter().filter(|c| !others.contains(c)).min_by_key(|c| c.facets().len())?;
        Some(chamber.facets().iter().map(|&facet| truth.normal(facet)).collect::<Vec<_>>())
    };
    let missed = lacking(&expected, &found).map(|facets| ("it misses the chamber", facets));
    let invented = || lacking(&found, &expected).map(|facets| ("it invents a chamber", facets));
    Ok(missed
        .or_else(invented)
        .map(|(fault, facets)| format!("{fault} with the facets {facets:?}")))
}
