//! `gitfan bench`.

use gitfan_config::{Plan, Source};
use serde_json::{Value, json};

use crate::program::{Run, files, gitfan, gitfan_on};

/// A problem that takes minutes under any strategy without symmetry.
const ENDLESS: &str = "{ example = 'gkz-g27' }";

fn plan(problems: &str, rest: &str) -> String {
    format!("[bench]\nproblems = [{problems}]\nwarmup = 0\nrepeats = 1\n{rest}")
}

fn bench(plan: &str, format: &str) -> Run {
    gitfan_on(plan, ["bench", "-", "--format", format])
}

/// One key of each cell of a problem.
fn column(problem: &Value, key: &str) -> Value {
    problem["strategies"].as_array().unwrap().iter().map(|cell| cell[key].clone()).collect()
}

#[test]
fn one_run_gives_all_four_reports() {
    let directory = tempfile::tempdir().unwrap();
    let [csv, json, svg] = ["csv", "json", "svg"].map(|name| directory.path().join(name));
    let flags = [("--csv", &csv), ("--json", &json), ("--svg", &svg)];
    let flags = flags.map(|(flag, path)| format!("{flag}={}", path.display()));
    let args = ["bench", "config/bench/quick.toml"].map(String::from);
    let text = gitfan(args.iter().chain(&flags)).text();
    assert!(text.starts_with("g25: 12 chambers; all that finished agree\n"), "{text}");
    let [csv, json, svg] = [csv, json, svg].map(|path| std::fs::read_to_string(path).unwrap());
    assert_eq!((csv.lines().count(), svg.matches("<circle").count()), (13, 12));

    let report: Value = serde_json::from_str(&json).unwrap();
    let problem = &report["problems"][0];
    let names = json!([
        "default",
        "paper",
        "spanning-tree, symmetry",
        "spanning-tree, no symmetry",
        "reverse-search, symmetry",
        "reverse-search, no symmetry",
    ]);
    assert_eq!((column(problem, "name"), &problem["agreement"]), (names, &json!("same")));
    let [default, paper, _, plain, ..] = &problem["strategies"].as_array().unwrap()[..] else {
        panic!("{problem}")
    };
    assert!(
        plain["orbits"] == 12 && default["orbits"] != 12 && default["digest"] != plain["digest"]
    );
    assert_eq!(paper["seconds"].as_array().unwrap().len(), 3);
    assert_eq!(paper["seconds"][1], paper["median_seconds"]);
    assert!(paper["stages"]["traversal"].as_f64() < paper["median_seconds"].as_f64());
    assert!(paper["counters"]["lazy_tests"] != 0 && default["counters"]["lazy_tests"] == 0);
    assert_eq!(paper["deciders"][1]["name"], "torus");
    assert_eq!(paper["deciders"][1]["hit_rate"], 1.0);
    assert!(!cfg!(target_os = "linux") || paper["peak_memory_bytes"].as_u64() > Some(100_000));
}

#[test]
fn digests_tell_apart_results_of_equal_size() {
    let directory = tempfile::tempdir().unwrap();
    let write = |name: &str, ideal: &str, grading: &str| {
        let text = format!("[problem]\nideal = ['{ideal}']\ngrading = {grading}");
        std::fs::write(directory.path().join(name), text).unwrap();
    };
    write("a", "T1 - T2", "[[1, 1, 1, 0], [0, 0, 1, 1]]");
    write("b", "T2 - T3", "[[1, 1, 1, 0], [0, 2, 2, 1]]");
    for task in ["fan", "afaces"] {
        let path = directory.path().join("plan");
        std::fs::write(&path, plan("'a', 'b'", &format!("task = '{task}'"))).unwrap();
        let report = gitfan(["bench", path.to_str().unwrap(), "--format", "json"]).json();
        let [a, b] = [0, 1].map(|position| &report["problems"][position]["strategies"][0]);
        assert_eq!(a["count"], if task == "fan" { 2 } else { 8 });
        assert!(a["count"] == b["count"] && a["digest"] != b["digest"], "{report}");
    }
}

#[test]
fn a_timeout_or_a_failure_is_one_cell() {
    let rest = "time_limit = 0.2\n[[strategies]]\nsymmetry = false";
    let report = bench(&plan(ENDLESS, rest), "json").json();
    assert_eq!(column(&report["problems"][0], "status"), json!(["timed_out"]));

    let rest = "[[strategies]]\nvary.filters = [{ name = 'witness', attempts = -1 }, 'newton']";
    let run = bench(&plan("'examples/g24.toml'", rest), "json");
    let report: Value = serde_json::from_str(&run.stdout).unwrap();
    assert_eq!(column(&report["problems"][0], "status"), json!(["failed", "finished"]));
    assert!(run.code == Some(1) && run.stderr.contains("option `attempts`"), "{run:?}");
}

#[test]
fn names_stay_text() {
    let plan = plan(r#"{ example = "g24", name = "=1,\"<b>&\u001B[0m\n" }"#, "");
    let shown = r#"=1,"<b>&\u{1b}[0m\n"#;
    let text = bench(&plan, "text");
    assert!(text.stderr.starts_with(shown) && text.stdout.starts_with(shown), "{text:?}");
    assert!(bench(&plan, "csv").text().contains(r#"1,"'=1,""<b>&\u{1b}[0m\n",default,"#));
    assert!(bench(&plan, "svg").text().contains(r#">=1,&quot;&lt;b&gt;&amp;\u{1b}[0m\n<"#));
}

#[test]
fn faults_in_a_plan_are_placed_before_anything_runs() {
    let strategy = |lines: &str| plan(ENDLESS, &format!("[[strategies]]\n{lines}"));
    let many = format!("{:?}", (1..=40).collect::<Vec<_>>());
    for (text, phrases) in [
        (String::new(), ["needs a table [bench]", ":1:1"]),
        (format!("version = 2\n{}", plan(ENDLESS, "")), ["version 2", ":1:11"]),
        (plan("", ""), ["`problems` is empty", ":2:12"]),
        (plan("'g25'", ""), ["cannot read ./g25", "example ="]),
        (plan("{ example = 'h' }", ""), ["no example `h`", ":2:25"]),
        (plan("'examples/g24.toml', { example = 'g24' }", ""), ["`g24` is used twice", ":2:34"]),
        (plan("'tests/cases/bad-inhomogeneous.toml'", ""), ["not homogeneous", "bad-inh"]),
        (plan(ENDLESS, "time_limit = 0"), ["a positive time", ":5:14"]),
        (plan(ENDLESS, "task = 'cones'"), ["\"afaces\"", ":5:8"]),
        (strategy("kernels = 'lp'"), ["unknown key `kernels`", ":6:1"]),
        (strategy("vary.kernel = ['lp', 'lq']"), ["unknown kernel backend `lq`", ":6:22"]),
        (strategy("vary.kernel = []"), ["`kernel` is empty", ":6:15"]),
        (strategy("seed = 1\nvary.seed = [2]"), ["both set and varied", ":7:6"]),
        (strategy(&format!("vary = {{ seed = {many}, threads = {many} }}")), ["limit of", ":6:"]),
        (strategy("config = 'examples/g24.toml'"), ["cannot hold a problem", "g24.toml:"]),
    ] {
        bench(&text, "text").fails(2, &phrases);
    }
    gitfan_on(&plan(ENDLESS, ""), ["bench", "-", "--csv=-"]).fails(2, &["two reports"]);
    gitfan_on(&plan(ENDLESS, ""), ["bench", "-", "--svg=no/such"]).fails(2, &["cannot write"]);
}

#[test]
fn every_bundled_plan_names_problems_and_backends_that_exist() {
    for path in files("config/bench", "toml") {
        let plan = Plan::parse(Source::read(&path).unwrap(), &gitfan_bench::Bundled).unwrap();
        for setup in plan.setups() {
            let strategy = gitfan::strategy(&gitfan::registry(), &setup.settings());
            assert!(strategy.is_ok(), "{}: {}", path.display(), setup.strategy());
        }
    }
}

#[cfg(target_os = "linux")]
#[test]
fn no_run_outlives_the_command() {
    use std::io::{BufRead, BufReader, Write};
    use std::process::{Command, Stdio};
    use std::time::{Duration, Instant};

    let read = |path: String| std::fs::read_to_string(path).unwrap_or_default();
    let wait_until = |condition: &mut dyn FnMut() -> bool| {
        let began = Instant::now();
        while !condition() {
            assert!(began.elapsed() < Duration::from_secs(20));
            std::thread::sleep(Duration::from_millis(10));
        }
    };
    for signal in ["INT", "KILL"] {
        let mut command = crate::program::command(["bench", "-", "--format=csv", "--threads=1"]);
        let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut parent = piped.spawn().unwrap();
        let problems = format!("{{ example = 'g24' }}, {ENDLESS}");
        let text = plan(&problems, "[[strategies]]\nsymmetry = false");
        parent.stdin.take().unwrap().write_all(text.as_bytes()).unwrap();
        let mut progress = BufReader::new(parent.stderr.take().unwrap());
        progress.read_line(&mut String::new()).unwrap();

        // They are the run and its guard.
        let (id, mut children) = (parent.id(), String::new());
        wait_until(&mut || {
            children = read(format!("/proc/{id}/task/{id}/children"));
            children.split_whitespace().count() == 2
        });
        let kill = format!("kill -s {signal} {id}");
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        let ended = parent.wait_with_output().unwrap();
        for child in children.split_whitespace() {
            wait_until(&mut || read(format!("/proc/{child}/cmdline")).is_empty());
        }
        if signal == "INT" {
            let report = String::from_utf8(ended.stdout).unwrap();
            assert_eq!(ended.status.code(), Some(130));
            assert!(report.contains("g24,no symmetry,finished"), "{report}");
            assert!(report.contains("gkz-g27,no symmetry,skipped,interrupted"), "{report}");
        }
    }
}
