//! Plugins that load, and then panic, return nonsense or are wrong.

use tempfile::tempdir;

use super::{built, fan, faulty_c};
use crate::program::{Run, gitfan, gitfan_on};

const HUGE: &str = "-340282366920938463463374607431768211457";

fn with_fault(role: &str, options: &str, flags: &[&str]) -> Run {
    let choice = format!("{{ name = 'faulty-{role}', {options} }}");
    let config = match role {
        "filter" => format!("backends.filters = [{choice}]"),
        _ => format!("[backends]\nfilters = []\n{role} = {choice}"),
    };
    fan("g25", &config, &[&["--plugin", &built("faulty_plugin")], flags].concat())
}

#[test]
fn a_panic_anywhere_is_an_error_that_names_the_file() {
    for role in ["filter", "oracle", "chambers", "kernel", "traversal"] {
        for fault in ["fault = 'panic'", "fault = 'panic-at-once'"] {
            let phrases = [&built("faulty_plugin"), role, "panicked: planted (at ", ".rs:"];
            with_fault(role, fault, &[]).fails(1, &phrases);
        }
    }
}

#[test]
fn a_panic_after_the_work_loses_no_result() {
    let run = with_fault("filter", "fault = 'panic-at-last'", &[]);
    assert!(run.stderr.contains(&format!("{} panicked", built("faulty_plugin"))), "{run:?}");
    assert_eq!(run.text(), fan("g25", "", &[]).text());
}

#[test]
fn nonsense_is_an_error_that_names_the_file() {
    let faults = [
        ("filter", "stop", "nothing asked it to"),
        ("oracle", "abstain", "undecided"),
        ("chambers", "short", "length 1 in dimension 4"),
        ("chambers", "short-dual", "length 1 in dimension 4"),
        ("chambers", "outside", "does not contain its weight"),
        ("chambers", "large-face", "beyond the 10 variables"),
        ("kernel", "long-ray", "length 5 in dimension 4"),
        ("kernel", "zero-ray", "zero vector"),
        ("kernel", "many-lines", "5 lines"),
        ("kernel", "out-of-range", "4000000000, which is out of range"),
        ("kernel", "unasked", "not asked about"),
        ("kernel", "stop", "nothing asked it to"),
        ("kernel", "twice", "twice"),
        ("kernel", "no-wall", "no wall"),
        ("kernel", "other-sizes", "another arrangement"),
        ("traversal", "nothing", "reported nothing"),
        ("traversal", "idle", "nothing asked it to pause"),
        ("traversal", "blind", "without expanding"),
        ("traversal", "twice", "without expanding"),
        ("traversal", "hide", "not a node"),
        ("traversal", "hoard", "without flushing"),
    ];
    for (role, fault, cause) in faults {
        let run = with_fault(role, &format!("fault = '{fault}'"), &[]);
        run.fails(1, &[&built("faulty_plugin"), &format!("`faulty-{role}`"), cause]);
    }
}

#[test]
fn a_time_limit_reaches_into_a_wall_finder() {
    let run = with_fault("kernel", "fault = 'slow'", &["--count", "--time-limit", "0.5"]);
    assert_eq!(run.code, Some(3), "{run:?}");
}

#[test]
fn a_refusal_that_rests_on_a_plugin_names_the_file() {
    with_fault("kernel", "fault = 'lie'", &[]).fails(2, &["not a fan", &built("faulty_plugin")]);
}

#[test]
fn options_and_big_integers_cross_intact() {
    let options = format!("fault = 'echo ∞', number = '{HUGE}', flag = true");
    with_fault("kernel", &options, &[]).fails(1, &[&format!("echo ∞ {HUGE} true")]);
    with_fault("kernel", "fault = 'echo'", &[]).fails(1, &["echo -1 false"]);
    with_fault("kernel", "fault = 'refuse'", &[]).fails(2, &["anything else", "fault = 'refuse'"]);

    let directory = tempdir().unwrap();
    let (in_rust, in_c) = (built("faulty_plugin"), faulty_c(&directory, "faulty", &[]));
    let ask = |filter: &str| {
        let problem = format!(
            "backends.filters = [{filter}]\n[problem]\ngrading = [[1, 1]]\nideal = ['{HUGE}*T1 + T2']"
        );
        gitfan_on(&problem, ["fan", "-", "--plugin", &in_rust, "--plugin", &in_c])
    };
    ask("{ name = 'faulty-filter', fault = 'quote' }").fails(1, &[&format!("{HUGE}*T1 + T2")]);
    ask("{ name = 'faulty-c', code = -1, text = '∞' }").fails(1, &[&in_c, &format!("∞ {HUGE}")]);
}

#[test]
fn a_code_from_c_that_is_no_verdict_names_the_file() {
    let directory = tempdir().unwrap();
    let library = faulty_c(&directory, "faulty", &[]);
    for (code, cause) in [(7, "code 7"), (-3, "no verdict"), (-2, "nothing asked it to")] {
        let config = format!("backends.filters = [{{ name = 'faulty-c', code = {code} }}]");
        fan("g24", &config, &["--plugin", &library]).fails(1, &[&library, cause]);
    }
}

#[test]
fn the_audit_catches_a_wrong_filter() {
    let config = "backends.filters = ['faulty-filter']";
    let library = built("faulty_plugin");
    fan("bad-hidden-monomial", config, &["--plugin", &library, "--audit"])
        .fails(1, &["audit failed", &library]);
}

#[test]
fn the_check_shows_the_smallest_case_for_each_wrong_backend() {
    let library = built("faulty_plugin");
    let run = gitfan(["plugin", "check", &library]);
    assert_eq!(run.code, Some(1), "{run:?}");
    assert!(run.stderr.contains(&library), "{run:?}");
    let findings = [
        ("filter", "the answer is no, not yes, for the face {1} of"),
        ("oracle", "the answer is no, not yes, for the face {1} of"),
        ("chambers", "it misses the chamber with the facets"),
        ("kernel", "for the cone in dimension 3 with the 4 inequalities"),
        ("traversal", "on a graph with 2 nodes"),
    ];
    for (role, finding) in findings {
        let line = run.stdout.lines().find(|line| line.contains(&format!("-{role}` is WRONG")));
        assert!(line.is_some_and(|line| line.contains(finding)), "{role}: {}", run.stdout);
    }
}
