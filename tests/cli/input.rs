//! Scripts and standard input, and the commands `convert` and `example`.

use std::fs;

use crate::program::{gitfan, gitfan_on, root};

#[test]
fn generated_examples_have_the_known_numbers_of_chambers() {
    for (name, chambers) in [
        ("g26", 81),
        ("g36-s6", 5052),
        ("gkz-g25", 336),
        ("del-pezzo-7", 5),
        ("del-pezzo-4", 393),
        ("del-pezzo-3", 2764),
        ("collineations-233", 3),
        ("complete-collineations-2", 3),
        ("complete-quadrics-2", 3),
        ("complete-quadrics-3", 9),
        ("flags-4-picard", 1),
        ("spinor-4", 16),
        ("blowup-p2", 393),
        ("kostant-a4", 48),
        ("kostant-b3", 23),
        ("polygon-8", 132),
        ("cube-3", 74),
        ("triangle-2", 14),
        ("triangle-3-fine", 79),
        ("tetrahedron-2", 948),
        ("simplices-1x3", 24),
        ("simplices-2x3", 4488),
        // Five rays in the plane have four chambers between them.
        ("weights-2x5-1000", 4),
    ] {
        let problem = gitfan(["example", name]).text();
        let fan = gitfan_on(&problem, ["fan", "-", "--count", "--format", "json"]).json();
        assert_eq!(fan["n_chambers"], chambers, "{name}");
    }
}

#[test]
fn the_cubic_surface_has_the_afaces_of_a_general_one() {
    let afaces = gitfan(["afaces", "examples/del-pezzo-3.toml", "--count", "--format", "json"]);
    assert_eq!(afaces.json()["n_afaces"], 3413);
}

#[test]
fn examples_are_listed_and_unknown_ones_refused() {
    assert!(gitfan(["example"]).text().contains("del-pezzo-3"));
    gitfan(["example", "delpezzo3"]).fails(2, &["did you mean `del-pezzo-3`"]);
    gitfan(["example", "g2-24"]).fails(2, &["limit of 256"]);
}

#[test]
fn a_script_is_the_same_problem_as_its_toml() {
    let [toml, script] = ["examples/g25-s5.toml", "examples/g25-s5.sing"];
    let stored = |path| fs::read_to_string(root().join(path)).unwrap();
    assert_eq!(gitfan(["convert", toml]).text(), stored(script));
    assert_eq!(gitfan_on(&stored(script), ["convert", "-"]).text(), stored(toml));
    assert_eq!(gitfan(["convert", toml, "--to", "toml"]).text(), stored(toml));
    let fan = |path| gitfan(["fan", path, "--format", "json"]).text();
    assert_eq!(fan(script), fan(toml));
}

#[test]
fn the_output_file_tells_the_language_and_is_never_the_input() {
    let directory = tempfile::tempdir().unwrap();
    let path = directory.path().join("g24.sing");
    let path = path.to_str().unwrap();
    gitfan(["example", "g24", "-o", path]).text();
    gitfan(["convert", path, "-o", path]).fails(2, &["the output is the input file"]);
    gitfan_on("ring R = 7, (x), dp;", ["convert", "-", "-o", path])
        .fails(2, &["positive characteristic", "<stdin>:1:10"]);
    let script = gitfan(["example", "g24", "--to", "singular"]).text();
    assert_eq!(fs::read_to_string(path).unwrap(), script);
}
