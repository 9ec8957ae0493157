use std::io::Write;
use std::process::{Command, Stdio};

use gitfan_config::Language;

use crate::{accepted, generators, refused};

#[test]
fn annotations_are_checked_like_any_toml() {
    let ring = "ring R = 0, (x, y, z), dp;\n";
    refused(&format!("{ring}//@gitfan [plugins]"), "cannot load plugins");
    assert_eq!(refused(&format!("{ring}//@gitfan problem.support = 3"), "expected"), (2, 29));
}

#[test]
fn an_annotation_in_the_wrong_place_is_not_skipped() {
    let script = "ring R = 0, (x, y), dp; intmat Q[1][2] = 1, 1;";
    for start in [" //@gitfan", "\n// @gitfan"] {
        refused(&format!("{script}{start} problem.support = 'moving'"), "would be skipped");
    }
}

/// What Singular prints for a script, if it is installed.
fn singular(script: &str) -> Option<String> {
    let mut command = Command::new("Singular");
    let mut child = command.arg("-q").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().ok()?;
    child.stdin.take()?.write_all(format!("{script}\nquit;\n").as_bytes()).unwrap();
    Some(String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap())
}

#[test]
fn singular_reads_what_is_written() {
    for (variables, ideal) in [
        ("'x', 'y', 'z'", "4294967296*x^70000*y - z^70001"),
        ("'R', 'J', 'Q(1)'", "R*J - 3*Q(1)^2"),
        ("'x', 'x2', 'lambda'", "x2^2 - x*lambda"),
        ("'x', 'x(1)', 'p_1'", "x(1)^2 - x*p_1"),
        ("'p(1,2)', 'p(-1)(0)', 'e3'", "p(1,2) - p(-1)(0) + 2*e3"),
        ("'deg', 'x_(1,2)', 'a\"; 1/0; {'", "deg - x_(1,2)"),
    ] {
        let text = format!(
            "[problem]\nvariables = [{variables}]\nideal = '{ideal}'\ngrading = [[1, 1, 1]]"
        );
        let script = accepted(&text).write(Language::Singular);
        let name = script.split_whitespace().skip_while(|word| *word != "ideal").nth(1).unwrap();

        let Some(printed) = singular(&format!("{script}print(string({name}));")) else {
            return eprintln!("skipped: Singular is not installed");
        };
        let ours = generators(&accepted(
            &script.lines().filter(|l| !l.starts_with("//")).collect::<String>(),
        ));
        let ring = script.lines().next().unwrap();
        let difference = format!("{ring} ideal Difference = {} - ({ours});", printed.trim());
        assert_eq!(generators(&accepted(&difference)), "", "{script}{printed}");
    }
}
