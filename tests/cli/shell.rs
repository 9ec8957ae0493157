//! What all commands share: help, completions, colour and the output file.

use std::fs;

use crate::program::{Run, case, command, gitfan};

fn commands() -> Vec<String> {
    let help = gitfan(["--help"]).text();
    let lines = help
        .lines()
        .skip_while(|line| *line != "Commands:")
        .skip(1)
        .take_while(|line| !line.is_empty());
    let names = lines
        .filter(|line| !line.starts_with("   "))
        .map(|line| line.split_whitespace().next().unwrap());
    names.filter(|name| *name != "help").map(str::to_owned).collect()
}

#[test]
fn every_command_has_examples_and_is_completed() {
    let scripts = ["bash", "zsh", "fish"].map(|shell| gitfan(["completions", shell]).text());
    assert!(commands().len() >= 10);
    for name in commands() {
        let help = gitfan([&name, "--help"]).text();
        assert!(
            help.split_once("Example")
                .is_some_and(|(_, rest)| rest.contains(&format!("gitfan {name}"))),
            "{help}"
        );
        assert!(
            scripts.iter().all(|script| script.contains(&name) && script.contains("f-vector")),
            "{name}"
        );
    }
    gitfan(["completions", "csh"]).fails(2, &["csh", "bash"]);
}

#[test]
fn no_color_switches_colour_off() {
    let has_colour = |no_color: &str| {
        let mut help = command(["--help"]);
        help.env("CLICOLOR_FORCE", "1").env("NO_COLOR", no_color);
        Run::of(help, "").text().contains('\u{1b}')
    };
    assert_eq!([has_colour(""), has_colour("1")], [true, false]);
}

#[test]
fn the_output_never_replaces_an_input() {
    let directory = tempfile::tempdir().unwrap();
    let file = |name: &str| directory.path().join(name).display().to_string();
    let (problem, result) = (file("g24.toml"), file("g24.json"));
    gitfan(["example", "g24", "-o", &problem]).text();
    gitfan(["fan", &problem, "--format", "json", "-o", &result]).text();
    for call in
        [&["fan"][..], &["afaces"], &["cones"], &["plot"], &["chamber", "--weight", "1,1,1"]]
    {
        gitfan([call, &[&problem, "-o", &file("./g24.toml")]].concat())
            .fails(2, &["the output is the input file"]);
    }
    gitfan(["verify", &problem, &result, "-o", &result])
        .fails(2, &["the output is the input file"]);
    assert!(gitfan(["verify", &problem, &result]).text().contains("is the GIT-fan"));
}

#[test]
fn no_report_replaces_a_plan_or_a_file_that_it_names() {
    let directory = tempfile::tempdir().unwrap();
    let file = |name: &str| directory.path().join(name).display().to_string();
    let (plan, problem, config) = (file("plan.toml"), file("it's.toml"), file("lp.toml"));
    gitfan(["example", "g24", "-o", &problem]).text();
    fs::write(&config, "[backends]\nkernel = 'lp'").unwrap();
    fs::write(&plan, "[bench]\nproblems = [\"it's.toml\"]\n[[strategies]]\nconfig = 'lp.toml'")
        .unwrap();
    for call in [
        &["bench", &plan, "-o", &plan][..],
        &["bench", &plan, "--csv", &problem],
        &["bench", &plan, "--svg", &config],
        &["backends", "--config", &config, "-o", &config],
        &["fan", &problem, "--config", &config, "-o", &config],
    ] {
        gitfan(call).fails(2, &["the output is the input file"]);
    }
}

#[test]
fn a_partial_result_goes_beside_a_file_that_exists() {
    let directory = tempfile::tempdir().unwrap();
    let out = directory.path().join("out.json").display().to_string();
    let (beside, read) = (format!("{out}.partial"), |path: &str| fs::read_to_string(path).unwrap());
    for call in [
        ["fan", &case("gkz-g26"), "--max-chambers", "5", "-o", &out],
        ["fan", &case("g37-afaces"), "--time-limit", "0.001", "-o", &out],
        ["afaces", &case("g37-afaces"), "--time-limit", "0.001", "-o", &out],
    ] {
        gitfan(call).fails(3, &[]);
        assert!(read(&out).contains(r#""complete":false"#));
        fs::write(&out, "as it was").unwrap();
        gitfan(call).fails(3, &["out.json.partial"]);
        assert!(read(&out) == "as it was" && read(&beside).contains(r#""complete":false"#));
        [&out, &beside].into_iter().try_for_each(fs::remove_file).unwrap();
    }
}

#[test]
fn the_ending_of_the_file_chooses_the_format() {
    let directory = tempfile::tempdir().unwrap();
    let written = |call: &[&str], name: &str| {
        let path = directory.path().join(name).display().to_string();
        gitfan([call, &["-o", &path]].concat()).text();
        fs::read_to_string(path).unwrap()
    };
    let problem = case("g24");
    for (call, name, format) in [
        (&["fan", &problem][..], "a.json", "json"),
        (&["fan", &problem], "a.jsonl", "jsonl"),
        (&["fan", &problem], "a.dot", "dot"),
        (&["fan", &problem], "a.fan", "gfan"),
        (&["fan", &problem], "a.txt", "text"),
        (&["afaces", &problem], "a.JSON", "json"),
        (&["cones", &problem], "a.json", "json"),
        (&["chamber", &problem, "--weight", "1,1,1"], "a.json", "json"),
        (&["backends"], "a.json", "json"),
    ] {
        assert_eq!(written(call, name), gitfan([call, &["--format", format]].concat()).text());
    }
    assert!(written(&["fan", &problem, "--format", "text"], "a.json").starts_with("dimension"));
}

#[test]
fn a_missing_directory_is_named_in_the_words_of_the_system() {
    let run = gitfan(["fan", &case("g24"), "-o", "absent/out"]);
    run.fails(2, &["absent/out: No such file"]);
    assert!(!run.stderr.contains(".gitfan-"), "{run:?}");
}
