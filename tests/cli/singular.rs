//! Scripts, and `--format gfan` as Singular reads it. A test that needs Singular says when it is
//! skipped.

use std::io::Write;
use std::process::Command;

use serde_json::json;

use crate::program::{Run, case, gitfan, gitfan_on};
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

#[test]
fn a_chamber_needs_one_weight_from_the_script_or_the_flag() {
    let script = "ring R = 0, (x, y, z), dp; ideal J; intmat Q[2][3] = 1, 1, 0, 0, 1, 1;
        bigintmat w[1][2] = 2, 1; gitCone(J, Q, w);";
    let chamber = |script: &str, flags: &[&str]| {
        gitfan_on(script, [&["chamber", "-", "--format", "json"], flags].concat())
    };
    assert_eq!(chamber(script, &[]).json()["rays"], json!([[1, 0], [1, 1]]));
    assert_eq!(chamber(script, &["--weight", "1,2"]).json()["rays"], json!([[0, 1], [1, 1]]));
    chamber(&format!("{script} w[1, 1] = 0; gitCone(J, Q, w);"), &[]).fails(2, &["--weight"]);
    gitfan(["chamber", &case("g24")]).fails(2, &["--weight"]);
}

#[test]
fn coefficients_are_converted_if_singular_has_them() {
    let problem = |keys: &str| {
        format!("[problem]\nvariables = 'x, y'\nideal = 'x^2 - c*y^2'\ngrading = [[1, 1]]\n{keys}")
    };
    let convert = |text: &str, to: &str| gitfan_on(text, ["convert", "-", "--to", to]);
    for keys in ["parameters = ['c', 'J']", "algebraic = { c = 'c^2 + 1' }"] {
        let script = convert(&problem(keys), "singular").text();
        assert_eq!(convert(&script, "toml").text(), convert(&problem(keys), "toml").text());
    }
    for (keys, phrase) in [
        ("parameters = ['t']\nalgebraic = { c = 'c^2 + 1' }", "one algebraic number"),
        ("parameters = ['c', 'size']", "names"),
        ("parameters = ['c']\ngeneral = [[2]]", "general polynomials"),
    ] {
        convert(&problem(keys), "singular").fails(2, &[phrase]);
    }
}
