//! Pastes of what Macaulay2 1.21 and Sage (passagemath 10.8) print. The files in `sessions/` are whole
//! sessions with their inputs: that of Macaulay2 from `M2 --print-width 100`, and that of Sage from its
//! interpreter, with each input after its prompt.

use std::io::{Seek, Write};
use std::process::Command;

use crate::{accepted, parse};

const MACAULAY2: &str = include_str!("sessions/macaulay2.txt");

const PARTS: [(&str, &str); 3] = [
    ("variables", "x, y, z, w"),
    ("ideal", "-y^2 + x*z, x*w - y"),
    ("grading", "1 1 1 0; 0 1 2 1"),
];

/// The problem with one of its parts pasted.
fn problem(key: &str, paste: &str) -> String {
    let replaced = if key == "degrees" { "grading" } else { key };
    let parts = PARTS.map(|part| if part.0 == replaced { (key, paste) } else { part });
    parts.map(|(key, value)| format!("problem.{key} = '''\n{value}\n'''\n")).concat()
}

/// The variables, the grading, and the generators with their terms sorted.
fn meaning(text: &str) -> String {
    let problem = accepted(text).problem().clone();
    let generators = problem.ideal().generators().iter().map(|generator| {
        let mut terms = generator.terms().to_vec();
        terms.sort_by(|a, b| a.monomial.cmp(&b.monomial));
        terms
    });
    format!(
        "{:?} {:?} {:?}",
        problem.ideal().names(),
        problem.grading(),
        Vec::from_iter(generators)
    )
}

/// Pastes each exchange under its key, with and without the input. A key after `!` must refuse it.
fn check(session: &str, is_prompt: fn(&str) -> bool, keys: &[&str]) {
    let lines = Vec::from_iter(session.trim().lines());
    let exchanges = Vec::from_iter(lines.chunk_by(|_, next| !is_prompt(next)));
    assert_eq!(exchanges.len(), keys.len());
    for (lines, key) in exchanges.into_iter().zip(keys).filter(|(_, key)| !key.is_empty()) {
        for paste in [lines.join("\n"), lines[1..].join("\n")] {
            match key.strip_prefix('!') {
                Some(key) => assert!(parse(&problem(key, &paste)).is_err(), "{paste}"),
                None => {
                    assert_eq!(meaning(&problem(key, &paste)), meaning(&problem("", "")), "{paste}")
                }
            }
        }
    }
}

fn check_macaulay2(session: &str) {
    let keys = "!variables variables !degrees !degrees degrees grading grading grading grading grading \
        !ideal ideal !ideal !ideal ideal ideal !ideal";
    check(session, |line| line.starts_with('i'), &Vec::from_iter(keys.split(' ')));
}

#[test]
fn macaulay2() {
    check_macaulay2(MACAULAY2);
}

/// Types the inputs of the stored session into the installed version.
#[test]
#[ignore = "needs Macaulay2"]
fn macaulay2_as_it_prints_today() {
    let inputs = MACAULAY2.lines().filter_map(|line| line.strip_prefix('i')?.split_once(" : "));
    let mut typed = tempfile::tempfile().unwrap();
    inputs.for_each(|(_, input)| writeln!(typed, "{input}").unwrap());
    typed.rewind().unwrap();
    let flags = ["-q", "--silent", "--no-readline", "--stop", "--print-width", "100"];
    let output = Command::new("M2").args(flags).stdin(typed).output().unwrap();
    let session = String::from_utf8(output.stdout).unwrap();
    let (answered, _last_prompt) = session.trim_end().rsplit_once('\n').unwrap();
    check_macaulay2(answered);
}

#[test]
fn sage() {
    let keys = "variables variables !variables grading grading degrees grading grading grading \
        ideal ideal !ideal ideal";
    check(
        include_str!("sessions/sage.txt"),
        |line| line.starts_with("sage:"),
        &Vec::from_iter(keys.split(' ')),
    );
}
