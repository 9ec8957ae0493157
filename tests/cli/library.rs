//! Jobs, as a program that depends on the crate runs them.

use std::env::consts::EXE_EXTENSION;
use std::path::Path;
use std::process::Command;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use gitfan::backend::{
    AFaceOracle, Backend, Edges, Frontier, Graph, Interrupt, Traversal, Verdict,
};
use gitfan::{
    Event, Face, FanOptions, Format, Input, Job, Listing, Result, Settings, StopHandle, StopReason,
    Symmetry,
};

use crate::program::{Run, case, gitfan, root};

fn job(name: &str) -> Job {
    Job::read(Input::file(root().join(case(name))))
}

#[test]
fn the_example_does_what_the_program_does() {
    let directory = tempfile::tempdir().unwrap();
    let checkpoint = |name: &str| directory.path().join(name).display().to_string();
    // `cargo test` builds the examples, unless it is told to build only some tests.
    let built =
        Path::new(env!("CARGO_BIN_EXE_gitfan")).with_file_name("examples").join("resumable");
    assert!(built.with_extension(EXE_EXTENSION).exists(), "run `cargo build --examples` first");
    for (time, code) in [("0", 3), ("10min", 0)] {
        let mut example = Command::new(&built);
        example.current_dir(root());
        example.args([&case("g26"), &checkpoint("example"), time]);
        let flags =
            ["--checkpoint", &checkpoint("program"), "--time-limit", time, "--format", "json"];
        let (example, program) =
            (Run::of(example, ""), gitfan(["fan", &case("g26")].iter().chain(&flags)));
        assert_eq!((example.code, program.code), (Some(code), Some(code)), "{}", example.stderr);
        assert_eq!(example.stdout, program.stdout);
    }
}

#[test]
fn answers_outlive_their_jobs_and_are_read_lazily() {
    let fans = std::thread::scope(|scope| {
        let ask =
            |name| scope.spawn(move || job(name).threads(1).fan(FanOptions::default()).unwrap());
        ["g26", "g28-s8"].map(ask).map(|thread| thread.join().unwrap().into_complete().unwrap())
    });
    let [small, large] = fans;
    assert_eq!([small.chambers(), small.chambers()].map(|all| all.unwrap().count()), [81, 81]);
    let sizes = small.orbits().unwrap().map(|orbit| orbit.unwrap().orbit_size);
    assert_eq!(sizes.sum::<gitfan::Int>(), 81.into());
    assert_eq!(*large.n_chambers(), 33_207_248.into());
    let mut chambers = large.chambers().unwrap();
    drop(large);
    assert_eq!(chambers.nth(100).unwrap().unwrap().position, 100);
}

#[test]
fn the_callback_runs_on_the_calling_thread_and_can_stop_the_job() {
    let (handle, caller) = (StopHandle::default(), std::thread::current().id());
    let job = job("g28-s8").symmetry(Symmetry::Trivial).stop_handle(handle.clone());
    let job = job.on_event(move |event| {
        assert_eq!(std::thread::current().id(), caller);
        if matches!(event, Event::Progress(stats) if stats.orbits > 0) {
            handle.stop();
        }
    });
    let outcome = job.fan(FanOptions::default().listing(Listing::Count)).unwrap();
    assert_eq!(outcome.stop_reason(), Some(StopReason::Interrupted));
    assert!(outcome.answer().is_some_and(|fan| fan.n_orbits() > 0 && !fan.is_count_complete()));
}

#[test]
fn a_format_that_an_answer_lacks_is_refused() {
    let outcome = job("g24").fan(FanOptions::default()).unwrap();
    for format in [Format::Svg, Format::Gfan, Format::Dot] {
        let mut out = Vec::new();
        assert!(outcome.write(format, &mut out).unwrap_err().is_input() && out.is_empty());
    }
}

/// A backend that does a little work, and then sleeps without looking at the stop flag.
#[derive(Default)]
struct Sleeper(AtomicUsize);

const NAP: Duration = Duration::from_secs(60);

impl AFaceOracle for Sleeper {
    fn decide(&self, _: Face, _: &dyn Interrupt) -> Result<Verdict> {
        if self.0.fetch_add(1, Relaxed) == 3 {
            std::thread::sleep(NAP);
        }
        Ok(Verdict::Unknown)
    }
}

impl Traversal for Sleeper {
    fn traverse(
        &self,
        graph: &dyn Graph,
        start: Frontier,
        _: usize,
        _: &dyn Interrupt,
    ) -> Result<Frontier> {
        let mut explorer = graph.explorer()?;
        explorer.expand(start.open.get(0).data, &mut Edges::default())?;
        explorer.report()?;
        explorer.flush()?;
        std::thread::sleep(NAP);
        Err(gitfan::Error::Stopped)
    }
}

#[test]
fn a_backend_that_ignores_the_stop_flag_is_left_behind_and_the_verdicts_are_saved() {
    let [mut as_filter, mut as_traversal] = [Settings::default(), Settings::default()];
    as_filter.filters = Some(vec!["sleeper".into()]);
    as_traversal.traversal = Some("sleeper".into());
    for (settings, backend, n_orbits) in [
        (as_filter, Backend::filter("sleeper", "", |_, _| Ok(Sleeper::default())), None),
        (as_traversal, Backend::traversal("sleeper", "", |_| Ok(Sleeper::default())), Some(1)),
    ] {
        let directory = tempfile::tempdir().unwrap();
        let job = job("g26").symmetry(Symmetry::Trivial).threads(1).checkpoint(directory.path());
        let stuck =
            job.clone().backend(backend).settings(settings).time_limit(Duration::from_secs(1));
        let began = Instant::now();
        let outcome = stuck.fan(FanOptions::default()).unwrap();
        assert!(began.elapsed() < NAP / 10);
        assert_eq!(outcome.stop_reason(), Some(StopReason::TimeLimit));
        assert_eq!(outcome.answer().map(|fan| fan.n_orbits()), n_orbits);

        // The checkpoint is free again, although the backend still sleeps.
        let notes = Arc::new(Mutex::new(String::new()));
        let log = notes.clone();
        let job = job.on_event(move |event| {
            if let Event::Note(text) = event {
                log.lock().unwrap().push_str(text);
            }
        });
        let fan = job.fan(FanOptions::default()).unwrap().into_complete().unwrap();
        assert!(*fan.n_chambers() == 81.into() && notes.lock().unwrap().contains("faces decided"));
    }
}

#[test]
fn a_dependent_gets_no_feature_that_changes_serde_json_and_without_defaults_no_terminal() {
    let tree = |flags: &[&str]| {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["tree", "--offline", "--package=gitfan", "--edges=normal", "--format={p} {f}"]);
        cargo.args(flags).current_dir(root());
        Run::of(cargo, "").text()
    };
    let (whole, bare) = (tree(&[]), tree(&["--no-default-features"]));
    for feature in ["arbitrary_precision", "preserve_order"] {
        assert!(!whole.contains(feature) && !bare.contains(feature), "{feature}");
    }
    for name in ["clap v", "indicatif v", "signal-hook v", "abi_stable v"] {
        assert!(whole.contains(name) && !bare.contains(name), "{name}");
    }
}
