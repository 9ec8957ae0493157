//! The time limit holds in every stage of every command.

use std::process::Command;
use std::time::{Duration, Instant};

use serde_json::{Value, json};

use crate::long_runs::{PROMPTLY, Running, Scratch, partial};
use crate::program::{Run, command, parse_json, root};

/// Runs a call that would take minutes or more with a limit of so many seconds.
#[track_caller]
fn limited(scratch: &Scratch, call: &str, seconds: f64) -> Run {
    let began = Instant::now();
    let run = scratch.run(&format!("{call} --time-limit {seconds}"));
    let time = began.elapsed();
    assert!(time < Duration::from_secs_f64(seconds) + PROMPTLY, "{call} took {time:?}");
    assert!(run.code == Some(3) && run.stderr.contains("time limit"), "{call}: {}", run.stderr);
    run
}

fn write_large_grading(scratch: &Scratch, run_table: &str) {
    let mut random = fastrand::Rng::with_seed(1);
    let rows = Vec::from_iter((0..300).map(|_| Vec::from_iter((0..256).map(|_| random.u8(..10)))));
    let variables = gitfan::Ideal::default_names(256);
    let problem = format!("[problem]\nvariables = {variables:?}\ngrading = {rows:?}\n{run_table}");
    scratch.write("large.toml", problem);
}

#[test]
fn every_command_stops_while_it_prepares_and_keeps_its_statistics() {
    let scratch = Scratch::new();
    write_large_grading(&scratch, "");
    for command in ["fan @", "afaces @", "cones @", "chamber @ --weight 1", "verify @ Cargo.toml"] {
        let call = command.replace('@', "@/large.toml --stats");
        let result = partial(&limited(&scratch, &format!("{call} --format json"), 0.2), "time");
        assert!(result["stopped_by"] == "time_limit" && result["stats"].is_object(), "{result}");
        let text = limited(&scratch, &call, 0.2);
        assert!(text.stdout.starts_with("partial") && text.stderr.contains("aface_tests"));
    }
    limited(&scratch, "plot @/large.toml -o @/out.svg", 0.2).fails(3, &["nothing is written"]);
    assert!(!scratch.path("out.svg").exists());
    write_large_grading(&scratch, "[run]\ntime_limit = 0.2");
    partial(&scratch.run("cones @/large.toml --format json"), "time limit");
}

#[test]
fn an_input_that_never_ends_is_given_up() {
    let scratch = Scratch::new();
    assert!(Command::new("mkfifo").arg(scratch.path("pipe")).status().unwrap().success());
    for call in [
        "fan @/pipe",
        "fan tests/cases/g24.toml --config @/pipe",
        "verify tests/cases/g24.toml @/pipe",
    ] {
        limited(&scratch, call, 0.1);
    }
}

#[test]
fn a_finished_count_survives_a_stopped_f_vector() {
    let (scratch, call) = (Scratch::new(), "fan tests/cases/g28-s8.toml --orbits --checkpoint @/c");
    scratch.run(call).text();
    let call = call.replace("--orbits", "--count --f-vector --format json");
    let result = partial(&limited(&scratch, &call, 3.0), "time limit");
    assert_eq!(
        [&result["count_complete"], &result["n_chambers"], &result["f_vector"]],
        [&json!(true), &json!(33_207_248), &Value::Null]
    );
}

#[test]
fn a_list_that_is_cut_short_says_so() {
    let scratch = Scratch::new();
    scratch.write("free.toml", format!("[problem]\ngrading = [{:?}]", [1; 100]));
    let result = parse_json(&limited(&scratch, "afaces @/free.toml --format json", 0.5).stdout);
    assert_eq!([&result["complete"], &result["stopped_by"]], [&json!(false), &json!("time_limit")]);
    assert_eq!(result["n_listed"], result["afaces"].as_array().unwrap().len());

    let call = "fan tests/cases/g28-s8.toml --checkpoint @/c";
    scratch.run(&format!("{call} --orbits")).text();
    scratch.write("out.jsonl", "as it was");
    limited(&scratch, &format!("{call} -o @/out.jsonl"), 2.0);
    let read = |name| std::fs::read_to_string(scratch.path(name)).unwrap();
    let (kept, cut) = (read("out.jsonl"), read("out.jsonl.partial"));
    let mark = json!({ "n_listed": cut.lines().count() - 2, "complete": false, "stopped_by": "time_limit" });
    assert_eq!((kept.as_str(), parse_json(cut.lines().last().unwrap())), ("as it was", mark));
    let text = limited(&scratch, &format!("{call} --list"), 2.0).stdout;
    assert!(text.lines().last().unwrap().starts_with("partial"));
}

#[test]
fn a_terminal_shows_a_moving_counter_while_the_problem_is_prepared() {
    let scratch = Scratch::new();
    write_large_grading(&scratch, "");
    let (program, problem) = (command([""; 0]), scratch.path("large.toml"));
    let mut terminal = Command::new("script");
    terminal.args(["-qec", r#""$PROGRAM" fan "$PROBLEM" --time-limit 2"#, "/dev/null"]);
    terminal.env("PROGRAM", program.get_program()).env("PROBLEM", problem).current_dir(root());
    terminal.env("TERM", "xterm").env("SHELL", "/bin/sh").env_remove("NO_COLOR");
    let screen = Running::new(terminal).end().stdout;
    let mut steps: Vec<_> =
        screen.split(" steps").filter_map(|before| before.rsplit(' ').next()).collect();
    steps.dedup();
    assert!(steps.len() > 3, "{screen:?}");
}
