//! Limits and signals, and the means to disturb a run.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::program::{Run, command, gitfan, root};

/// 33 million chambers, which no test waits for.
pub(crate) const HUGE: &str = "fan tests/cases/g28-s8.toml --no-symmetry --count --format json";
/// A signal takes a second at most, but a test machine may be busy.
pub(crate) const PROMPTLY: Duration = Duration::from_secs(3);

/// A directory for the files of one test. In a call, `@` stands for it.
pub(crate) struct Scratch(TempDir);

impl Scratch {
    pub(crate) fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).unwrap();
    }

    pub(crate) fn args(&self, call: &str) -> Vec<String> {
        call.split_whitespace()
            .map(|arg| arg.replace('@', self.0.path().to_str().unwrap()))
            .collect()
    }

    pub(crate) fn run(&self, call: &str) -> Run {
        gitfan(self.args(call))
    }

    pub(crate) fn start(&self, call: &str) -> Running {
        self.start_with("--default-signal", call)
    }

    /// A run that inherits the handling of signals which a flag of `env` sets.
    fn start_with(&self, flag: &str, call: &str) -> Running {
        let mut env = Command::new("env");
        env.args([flag, env!("CARGO_BIN_EXE_gitfan")]).args(self.args(call));
        env.current_dir(root()).env_remove("GITFAN_PLUGIN_PATH");
        Running::new(env)
    }

    /// All files below a directory, with their contents.
    pub(crate) fn files(&self, name: &str) -> BTreeMap<PathBuf, Vec<u8>> {
        let read = |path: PathBuf| Some((path.clone(), fs::read(path).ok()?));
        paths(&self.path(name)).into_iter().filter_map(read).collect()
    }

    /// Waits for a file whose name begins so.
    pub(crate) fn wait_for(&self, prefix: &str) {
        let is_meant =
            |path: &PathBuf| path.file_name().unwrap().to_str().unwrap().starts_with(prefix);
        wait_until(|| paths(self.0.path()).iter().any(is_meant));
    }

    /// Writes `hard.toml`, whose full face takes hours: dense equations with no structure.
    pub(crate) fn write_hard_problem(&self) {
        let mut random = fastrand::Rng::with_seed(1);
        let mut term = |_| {
            let [a, b] = [0; 2].map(|_| random.u8(1..=14));
            format!("{}*T{a}^2*T{b}^2 + ", random.u8(1..100))
        };
        let ideal: Vec<_> =
            (0..15).map(|_| (0..30).map(&mut term).collect::<String>() + "1").collect();
        let variables: Vec<_> = (1..=14).map(|i| format!("T{i}")).collect();
        self.write(
            "hard.toml",
            format!("[problem]\nvariables = {variables:?}\nideal = {ideal:?}\n"),
        );
    }
}

fn paths(directory: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(directory).into_iter().flatten().flatten().map(|entry| entry.path());
    entries.flat_map(|path| if path.is_dir() { paths(&path) } else { vec![path] }).collect()
}

fn wait_until(mut is_so: impl FnMut() -> bool) {
    let began = Instant::now();
    while !is_so() {
        assert!(began.elapsed() < Duration::from_secs(60), "waited in vain");
        std::thread::sleep(Duration::from_millis(5));
    }
}

/// A run in the background, which does not outlive its test.
pub(crate) struct Running(pub Child);

impl Running {
    pub(crate) fn new(mut command: Command) -> Self {
        let piped = command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        Self(piped.spawn().unwrap())
    }

    pub(crate) fn send(&self, signal: &str) {
        let kill = format!("kill -{signal} {}", self.0.id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    }

    /// Waits for the end, without making room in the pipes.
    pub(crate) fn end(mut self) -> Run {
        wait_until(|| self.0.try_wait().unwrap().is_some());
        let stdout = std::io::read_to_string(self.0.stdout.take().unwrap()).unwrap();
        let stderr = std::io::read_to_string(self.0.stderr.take().unwrap()).unwrap();
        Run { call: String::new(), code: self.0.wait().unwrap().code(), stdout, stderr }
    }

    #[track_caller]
    fn interrupt(self, signal: &str) -> Run {
        self.send(signal);
        let sent = Instant::now();
        let run = self.end();
        assert!(sent.elapsed() < PROMPTLY, "{signal} took {:?}", sent.elapsed());
        assert_eq!(run.code, Some(130), "{run:?}");
        run
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

/// The JSON result of a run that a limit has ended.
#[track_caller]
pub(crate) fn partial(run: &Run, limit: &str) -> Value {
    assert!(run.code == Some(3) && run.stderr.contains(limit), "{run:?}");
    let result: Value = serde_json::from_str(&run.stdout).unwrap();
    assert_eq!(result["complete"], false);
    result
}

#[test]
fn a_limit_on_chambers_gives_some_of_them() {
    let (scratch, call) = (Scratch::new(), "fan tests/cases/g27.toml --no-symmetry --format json");
    let whole = scratch.run(&format!("{call} --max-chambers 1684")).json();
    assert_eq!((&whole["complete"], &whole["n_chambers"]), (&json!(true), &json!(1684)));
    for traversal in ["spanning-tree", "open-facets", "reverse-search"] {
        let config = format!("[backends]\ntraversal = '{traversal}'\n[run]\nmax_chambers = 100");
        scratch.write("c.toml", config);
        let run = scratch.run(&format!("{call} --config @/c.toml --threads 1"));
        let result = partial(&run, "limit on the chambers");
        let listed = result["chambers"].as_array().unwrap();
        assert!((100..120).contains(&listed.len()), "{traversal}: {}", listed.len());
        assert_eq!(result["n_chambers"], listed.len());
        assert!(
            listed.iter().all(|chamber| whole["chambers"].as_array().unwrap().contains(chamber))
        );
    }
    let text = scratch.run("fan tests/cases/g27.toml --max-chambers 1");
    assert!(text.code == Some(3) && text.stdout.starts_with("partial"), "{text:?}");
}

#[test]
fn time_and_memory_are_limited() {
    let scratch = Scratch::new();
    partial(&scratch.run(&format!("{HUGE} --time-limit 0.3")), "time limit");
    let grown = partial(&scratch.run(&format!("{HUGE} --memory-limit 40MB --threads 2")), "memory");
    assert!(grown["n_chambers"].as_u64().unwrap() > 0);
    for (flag, limit) in [("--time-limit 0", "time"), ("--memory-limit 1kB", "memory")] {
        for command in ["fan", "afaces"] {
            let run = scratch.run(&format!("{command} tests/cases/g24.toml --format json {flag}"));
            let mark =
                json!({ "version": 1, "complete": false, "stopped_by": format!("{limit}_limit") });
            assert_eq!(partial(&run, limit), mark);
        }
    }
    scratch.run("fan tests/cases/g24.toml --time-limit soon").fails(2, &["no duration"]);
    scratch.run("fan tests/cases/g24.toml --checkpoint-every 1").fails(2, &["--checkpoint"]);
}

#[test]
fn a_limit_that_has_no_effect_is_named() {
    let scratch = Scratch::new();
    scratch.write("c.toml", "[run]\nmax_chambers = 1");
    for command in ["afaces", "cones"] {
        let run = scratch.run(&format!("{command} tests/cases/g24.toml --config @/c.toml"));
        assert!(run.code == Some(0) && run.stderr.contains("`max_chambers`"), "{run:?}");
    }
}

#[test]
fn a_stalled_face_is_named_in_a_log() {
    let scratch = Scratch::new();
    scratch.write_hard_problem();
    let face = "1,2,3,4,5,6,7,8,9,10,11,12,13,14";
    let run =
        scratch.run(&format!("afaces @/hard.toml --face {face} --format json --time-limit 4.5"));
    partial(&run, &format!(" s on the face {{{}}}", face.replace(',', ", ")));
}

#[test]
fn a_signal_ends_a_groebner_basis() {
    for signal in ["INT", "TERM", "HUP", "USR1", "USR2", "XCPU"] {
        let scratch = Scratch::new();
        scratch.write_hard_problem();
        let running = scratch.start("afaces @/hard.toml --checkpoint @/c --threads 2");
        scratch.wait_for("problem-");
        std::thread::sleep(Duration::from_millis(500));
        running.interrupt(signal).fails(130, &["interrupted", "resumes from"]);
    }
}

#[test]
fn an_ignored_signal_stays_ignored() {
    let scratch = Scratch::new();
    let call = format!("{HUGE} --checkpoint @/c --threads 1 --time-limit 3");
    let running = scratch.start_with("--ignore-signal=HUP,INT", &call);
    scratch.wait_for("problem-");
    running.send("HUP");
    running.send("INT");
    partial(&running.end(), "time limit");
}

#[test]
fn a_signal_saves_the_traversal() {
    let scratch = Scratch::new();
    let running = scratch.start(&format!("{HUGE} --checkpoint @/c --threads 2"));
    scratch.wait_for("state-");
    scratch.run(&format!("{HUGE} --checkpoint @/c")).fails(2, &["in use by another process"]);
    std::thread::sleep(Duration::from_millis(200));
    running.interrupt("USR1").fails(130, &["resumes from"]);
    // The first state was saved at about a thousand chambers, and the next was not due for a minute.
    scratch.wait_for("state-2");
    let resumed = scratch.run(&format!("{HUGE} --checkpoint @/c --max-chambers 1"));
    assert!(partial(&resumed, "resuming the traversal")["n_chambers"].as_u64().unwrap() > 1025);
}

#[test]
fn a_signal_ends_a_listing_and_leaves_no_file() {
    let (scratch, call) = (Scratch::new(), "fan tests/cases/g27-s7.toml --format json");
    scratch.write("out.json", "as it was");
    let before = scratch.files("");
    let running = scratch.start(&format!("{call} -o @/out.json"));
    wait_until(|| scratch.files("").values().any(|contents| contents.starts_with(b"{")));
    running.interrupt("INT");
    assert_eq!(scratch.files(""), before);

    // Here the listing waits for a reader that never comes.
    let mut running = scratch.start(call);
    std::io::Read::read_exact(running.0.stdout.as_mut().unwrap(), &mut [0]).unwrap();
    running.interrupt("TERM");
}

#[test]
fn a_large_listing_is_sorted_on_disk() {
    let (scratch, call) = (Scratch::new(), "fan tests/cases/g28.toml --no-symmetry --format jsonl");
    // An eighth of the limit is for sorting, and these orbits need more: without a place, they fail.
    let mut homeless = command(scratch.args(&format!("{call} --memory-limit 96MB --threads 2")));
    homeless.env("TMPDIR", scratch.path("missing"));
    Run::of(homeless, "").fails(1, &["cannot sort the chambers in", "missing"]);
}

#[cfg(not(feature = "mpi"))]
#[test]
fn a_build_without_mpi_says_how_to_get_it() {
    let run = Scratch::new().run("fan tests/cases/g24.toml --config config/optional/mpi.toml");
    run.fails(2, &["--features", "mpi.toml"]);
}

/// With the feature `mpi`, such a variable would start MPI.
#[cfg(not(feature = "mpi"))]
#[test]
fn tasks_that_would_each_compute_everything_are_refused() {
    for variable in ["OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS"] {
        let as_one_of = |tasks: &str| {
            let mut task = command(["fan", "tests/cases/g24.toml"]);
            task.env(variable, tasks);
            Run::of(task, "")
        };
        as_one_of("4").fails(2, &["4 tasks", "--features mpi", variable]);
        as_one_of("1").text();
    }
}
