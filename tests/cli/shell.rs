//! What all commands share: help, completions, colour and the output file.

use crate::program::{Run, command, gitfan};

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
