//! The problems in `tests/cases` and `tests/inputs`, against the answers in `expected.json` there.
//!
//! `facets_sha256` is the SHA-256 of the sorted list of each chamber's sorted facet normals, as
//! JSON without spaces. `error` is a phrase of the refusal. `calls` has, for further commands, some
//! keys of their results. `file` is the name of a problem that does not end in `.toml`.

use serde_json::{Map, Value};
use sha2::{Digest, Sha256};

use crate::program::{case, gitfan, gitfan_on, root};

pub(crate) fn expected() -> Map<String, Value> {
    expected_in("tests/cases")
}

fn expected_in(folder: &str) -> Map<String, Value> {
    serde_json::from_slice(&std::fs::read(root().join(folder).join("expected.json")).unwrap())
        .unwrap()
}

/// The names of the cases that every strategy solves in moments.
pub(crate) fn quick() -> Vec<String> {
    let prefixes = ["edge-", "random-", "bad-", "g24", "g25", "gkz-g24", "del-pezzo-5"];
    let names = expected().into_iter().map(|(name, _)| name);
    names
        .filter(|name| name == "g26" || prefixes.iter().any(|prefix| name.starts_with(prefix)))
        .collect()
}

fn facets_hash(fan: &Value) -> String {
    let facets = |chamber: &Value| {
        let mut facets: Vec<Vec<i128>> =
            serde_json::from_str(&chamber["facets"].to_string().replace('"', "")).unwrap();
        facets.sort();
        facets
    };
    let mut chambers: Vec<_> = fan["chambers"].as_array().unwrap().iter().map(facets).collect();
    chambers.sort();
    Sha256::digest(serde_json::to_string(&chambers).unwrap())
        .iter()
        .map(|byte| format!("{byte:02x}"))
        .collect()
}

#[test]
fn every_case_has_its_known_answer() {
    check_folder("tests/cases");
}

#[test]
fn every_kind_of_input_has_its_known_answer() {
    check_folder("tests/inputs");
}

fn check_folder(folder: &str) {
    let expected = expected_in(folder);
    assert_eq!(expected.len() + 1, std::fs::read_dir(root().join(folder)).unwrap().count());
    for (name, want) in &expected {
        let path = format!("{folder}/{}", want["file"].as_str().unwrap_or(&format!("{name}.toml")));
        let ask = |words: &[&str]| gitfan(words.iter().chain(&[&*path, "--format", "json"]));
        for (call, values) in want["calls"].as_object().into_iter().flatten() {
            let result = ask(&Vec::from_iter(call.split(' '))).json();
            for (key, value) in values.as_object().unwrap() {
                assert_eq!(result[key], *value, "{name}: {key} of {call}");
            }
        }
        if let Some(phrase) = want["error"].as_str() {
            let mut run = ask(&["fan"]);
            run.stderr = run.stderr.replace(name, "");
            run.fails(2, &[phrase]);
        }
        if want.get("chambers").is_some() {
            let hash = want["facets_sha256"].as_str();
            let fan = ask(if hash.is_some() { &["fan"] } else { &["fan", "--count"] }).json();
            assert_eq!(fan["n_chambers"], want["chambers"], "{name}");
            assert!(want.get("orbits").is_none_or(|orbits| fan["n_orbits"] == *orbits), "{name}");
            assert!(hash.is_none_or(|hash| facets_hash(&fan) == hash), "{name}");
        }
        if let Some(count) = want.get("afaces") {
            assert_eq!(ask(&["afaces", "--count"]).json()["n_afaces"], *count, "{name}");
        }
    }
}

#[test]
fn threads_seeds_and_integer_widths_change_no_byte() {
    let kernels = [
        "{ name = 'double-description', big_integers = true }",
        "{ name = 'double-description', simd = false }",
        "{ name = 'double-description', wide_numbers = true }",
    ];
    for name in quick() {
        let args = ["fan", &case(&name), "--format", "json"];
        let plain = gitfan(args);
        for (kernel, flags) in kernels.iter().zip(["1", "5", "2"].map(|count| ["--threads", count]))
        {
            let config = format!("backends.kernel = {kernel}\nrun.seed = 5");
            let varied = gitfan_on(&config, args.iter().chain(&flags).chain(&["--config", "-"]));
            assert_eq!(
                (varied.code, &varied.stdout),
                (plain.code, &plain.stdout),
                "{name} {kernel}"
            );
        }
    }
}

#[test]
#[ignore = "takes a minute without optimisation"]
fn the_moving_cone_of_m06_has_the_published_orbits() {
    let fan = gitfan(["fan", "examples/m06-moving.toml", "--count", "--format", "json"]).json();
    let sizes = fan["orbit_sizes"].as_array().unwrap().iter();
    let sizes: Vec<String> =
        sizes.map(|entry| format!("{}:{}", entry["size"], entry["number"])).collect();
    let published = "1:1 6:1 10:1 15:4 20:1 30:1 45:9 60:27 72:4 90:46 120:32 180:488 240:4 360:7934 720:241051";
    assert_eq!(
        (sizes.join(" ").as_str(), fan["n_chambers"].as_u64()),
        (published, Some(176_512_180))
    );
}
