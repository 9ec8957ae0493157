//! `--format gfan`, as Singular reads it. Without Singular these tests say that they are skipped.

use std::io::Write;
use std::process::Command;

use crate::program::{Run, case, gitfan};
use crate::results::{fan, items};

/// Whether a program can be run; if not, that is reported past the capture of the test's output.
pub(crate) fn is_installed(program: &str, test: &str) -> bool {
    let found =
        Command::new(program).arg("--version").stdin(std::process::Stdio::null()).output().is_ok();
    if !found {
        let line = format!("SKIPPED {test}: {program} is not installed\n");
        std::io::stderr().write_all(line.as_bytes()).unwrap();
    }
    found
}

/// What a script prints, in which `ours` is the fan of a case.
fn singular(name: &str, script: &str) -> String {
    let directory = tempfile::tempdir().unwrap();
    let stored = directory.path().join("fan.txt").display().to_string();
    gitfan(["fan", &case(name), "--format", "gfan", "-o", &stored]).text();
    let mut command = Command::new("Singular");
    command.args(["-q", "--no-rc"]).current_dir(directory.path());
    let script = format!(
        "LIB \"gitfan.lib\";\nfan ours = fanFromString(read(\"fan.txt\"));\n{script}\nquit;"
    );
    Run::of(command, &script).text()
}

#[test]
fn singular_reads_our_fans() {
    if !is_installed("Singular", "singular_reads_our_fans") {
        return;
    }
    for name in ["g25-s5", "edge-lineality", "edge-dependent-rows", "edge-complete-fan"] {
        let ours = fan(name, &["--f-vector", "--count"]);
        let script = "dimension(ours); linealityDimension(ours); nmaxcones(ours); bigintmat f = fVector(ours); for (int i = 1; i <= ncols(f); i++) { f[1, i]; }";
        let counts =
            Vec::from_iter(items(&ours["f_vector"]).iter().map(ToString::to_string)).join("\n");
        let wanted = format!(
            "{}\n{}\n{}\n1\n{counts}\n",
            ours["dim"],
            items(&ours["lineality"]).len(),
            ours["n_chambers"]
        );
        assert_eq!(singular(name, script), wanted, "{name}");
    }
}

#[test]
fn singular_computes_the_same_small_fans() {
    if !is_installed("Singular", "singular_computes_the_same_small_fans") {
        return;
    }
    for (name, call) in [("g24", "GITfan(J, Q)"), ("g25", "GITfan(J, Q)"), ("gkz-g24", "gkzFan(Q)")]
    {
        let problem = crate::results::problem(name);
        let (ideal, rows) = (problem.ideal(), problem.grading().rows());
        let generators =
            Vec::from_iter(ideal.generators().iter().map(|f| f.show(ideal.names()).to_string()));
        let entries = Vec::from_iter(rows.iter().flatten().map(ToString::to_string)).join(",");
        let script = format!(
            "ring R = 0, ({}), dp; ideal J = {}; intmat Q[{k}][{}] = {entries};
             fan theirs = {call}; int same; int i;
             for (i = 1; i <= nmaxcones(ours); i++) {{ same = same + containsInCollection(theirs, getCone(ours, {k}, i, 1)); }}
             \"result\", nmaxcones(theirs), same;",
            ideal.names().join(","),
            if generators.is_empty() { "0".to_owned() } else { generators.join(",") },
            ideal.n_variables(),
            k = rows.len(),
        );
        let (printed, count) =
            (singular(name, &script), &crate::cases::expected()[name]["chambers"]);
        assert!(printed.ends_with(&format!("result {count} {count}\n")), "{name}: {printed}");
    }
}

#[test]
fn entries_that_singular_misreads_are_announced() {
    let notes = |name| gitfan(["fan", &case(name), "--format", "gfan"]).stderr;
    assert!(notes("edge-huge-degrees").contains("exceed 32 bits"));
    assert_eq!(notes("g25"), "");
}
