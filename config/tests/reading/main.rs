//! Reading and writing problems, through the public interface.

mod configuration;
mod encodings;
mod kinds;
mod limits;
mod mistakes;
mod pastes;
mod points;
mod problems;
mod quantities;
mod random;
mod scripts;
mod sessions;
mod stopping;
mod torsion;

use gitfan_config::{Diagnostic, ProblemFile, Source};

fn parse(text: &str) -> Result<ProblemFile, Diagnostic> {
    ProblemFile::parse(Source::new("test", text))
}

#[track_caller]
fn accepted(text: &str) -> ProblemFile {
    parse(text).unwrap_or_else(|error| panic!("{text}\n{}", error.render(false)))
}

/// Checks that the cause or the advice has a phrase, and gives the line and the column.
#[track_caller]
fn refused(text: &str, phrase: &str) -> (usize, usize) {
    let Err(error) = parse(text) else { panic!("accepted: {text:.300}") };
    let shown = error.render(false);
    let (_, help) = shown.split_once("\n  help: ").unwrap_or_default();
    assert!(format!("{error} {help}").contains(phrase), "{phrase}?\n{shown}");
    error.place().map(|(_, line, column)| (line, column)).unwrap()
}

/// The generators of a problem, separated by commas.
fn generators(file: &ProblemFile) -> String {
    let ideal = file.problem().ideal();
    let shown: Vec<String> = ideal.generators().iter().map(|f| f.show(ideal.names())).collect();
    shown.join(", ")
}

/// A problem without a grading.
fn pasted(variables: &str, ideal: &str) -> String {
    format!("[problem]\nvariables = '{variables}'\nideal = '''\n{ideal}\n'''")
}
