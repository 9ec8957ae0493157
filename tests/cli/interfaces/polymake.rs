//! `--format polymake`.

use serde_json::json;

use super::System;
use crate::program::{case, gitfan};
use crate::results::{fan, items};

const POLYMAKE: System =
    System { command: &["polymake", "--no-config", "--script"], language: "perl" };

#[test]
#[ignore = "needs polymake"]
fn the_snippets_of_the_manual_work() {
    POLYMAKE.check_manual();
}

/// polymake computes the f-vector from the rays and the chambers, and so checks those.
#[test]
#[ignore = "needs polymake"]
fn polymake_loads_our_fans() {
    let directory = tempfile::tempdir().unwrap();
    let (mut script, mut wanted) = ("use application 'fan';\n".to_owned(), String::new());
    for name in [
        "g25-s5",
        "edge-lineality",
        "edge-dependent-rows",
        "edge-complete-fan",
        "edge-whole-line",
        "edge-huge-degrees",
    ] {
        let file = directory.path().join(name).display().to_string();
        gitfan(["fan", &case(name), "--format", "polymake", "-o", &file]).text();
        script += &format!(
            "{{ my $f = load('{name}'); print join(' | ', $f->N_MAXIMAL_CONES, $f->LINEALITY_DIM, \
             $f->F_VECTOR, map {{ \"$_\" }} @{{rows($f->RAYS)}}), \"\\n\"; }}\n"
        );
        let ours = fan(name, &["--f-vector", "--rays", "--count"]);
        let row = |vector| {
            Vec::from_iter(items(vector).iter().map(|n| n.to_string().replace('"', ""))).join(" ")
        };
        let counts = [ours["n_chambers"].to_string(), items(&ours["lineality"]).len().to_string()];
        let vectors = [&ours["f_vector"]].into_iter().chain(items(&ours["rays"])).map(row);
        wanted += &(Vec::from_iter(counts.into_iter().chain(vectors)).join(" | ") + "\n");
    }
    assert_eq!(POLYMAKE.run_in(directory.path(), &script), wanted);
}

#[test]
fn only_a_whole_fan_is_written() {
    let write =
        |flags: &[&str]| gitfan([&["fan", &case("g25"), "--format=polymake"], flags].concat());
    assert_eq!(items(&write(&["--stats"]).json()["MAXIMAL_CONES"]).len(), 12);
    assert_eq!(write(&[]).json()["LINEALITY_SPACE"], json!([{ "cols": 4 }]));
    write(&["--orbits"]).fails(2, &["polymake", "--orbits"]);
    write(&["--time-limit=0"]).fails(3, &["partial"]);
}
