//! From `gitfan plugin new` to a checked filter at work.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::tempdir;

use super::{compile, fan, file_name, path_in};
use crate::program::{Run, case, gitfan, root};

/// Checks a library, and that its filter decides faces and leaves the fan as it is.
fn assert_works(library: &str, filter: &str, config: &str) {
    let report = gitfan(["plugin", "check", library]).text();
    assert!(report.starts_with(&format!("filter `{filter}` passes")), "{report}");
    let args = ["fan", &case("g25"), "--format", "json", "--config", config, "--audit"];
    assert_eq!(gitfan(args).text(), fan("g25", "", &[]).text());
    let args =
        ["afaces", &case("g24"), "--face", "1,2,5,6", "--format", "json", "--config", config];
    assert_eq!(gitfan(args).json()["decided_by"], filter);
}

fn files_below(directory: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(directory).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { files_below(&path) } else { vec![path] }).collect()
}

#[test]
fn the_new_crate_builds_outside_the_workspace() {
    let outside = tempdir().unwrap();
    let directory = outside.path().join("my-filter");
    let advice = gitfan(["plugin", "new", directory.to_str().unwrap()]).text();
    for file in files_below(&directory) {
        assert!(!fs::read_to_string(&file).unwrap().contains(root().to_str().unwrap()), "{file:?}");
    }

    // A target directory that lasts spares later runs the crates from the registry.
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).join("new-plugin");
    let cargo = |verb: &str| {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args([verb, "--offline"]).current_dir(&directory).env("CARGO_TARGET_DIR", &target);
        cargo.env("CARGO_PROFILE_DEV_DEBUG", "false").env("CARGO_INCREMENTAL", "0");
        Run::of(cargo, "")
    };
    let build = cargo("build");
    assert!(build.code == Some(0) && !build.stderr.contains("warning"), "{build:?}");
    assert!(cargo("test").text().contains("1 passed"));

    let library = format!("target/release/{}", file_name("my_filter"));
    assert!(advice.contains(&library), "{advice}");
    fs::create_dir_all(directory.join("target/release")).unwrap();
    let built = target.join("debug").join(file_name("my_filter"));
    fs::copy(&built, directory.join(&library)).unwrap();
    assert_works(
        &path_in(&directory, &library),
        "my-filter",
        &path_in(&directory, "strategy.toml"),
    );

    // The filter decides faces that the oracle cannot, which saves more than it wastes.
    let plan = path_in(&directory, "plan.toml");
    let report = gitfan(["bench", &plan, "--format", "json"]).json();
    let filter = &report["classes"][0]["chains"][1]["filters"][0];
    assert!(
        filter["name"] == "my-filter" && filter["beyond_oracle"].as_u64() > Some(0),
        "{filter}"
    );
    assert!(filter["saved_seconds"].as_f64() > filter["wasted_seconds"].as_f64(), "{filter}");

    // A filter that says yes to everything fails each step of the recipe.
    let source = directory.join("src/lib.rs");
    let first = "let generators =";
    let text = fs::read_to_string(&source).unwrap();
    fs::write(&source, text.replacen(first, &format!("return Ok(Verdict::Yes); {first}"), 1))
        .unwrap();
    assert!(cargo("test").stdout.contains("1 failed"));
    cargo("build").text();
    fs::copy(&built, directory.join(&library)).unwrap();
    assert_eq!(gitfan(["plugin", "check", &path_in(&directory, &library)]).code, Some(1));
    let run = gitfan(["bench", &plan]);
    let fault =
        "pfaffians/spinor-8-vamos: `my-filter` in the chain `my-filter` says yes, which is wrong";
    assert!(run.code == Some(1) && run.stdout.contains(fault), "{run:?}");
}

#[test]
fn the_example_in_c_builds_without_a_warning_and_works() {
    let directory = tempdir().unwrap();
    let new = path_in(&directory, "in-c");
    gitfan(["plugin", "new", &new, "--language", "c"]).text();
    let library = compile(&path_in(&new, "filter.c"), &directory, "in_c", &["-O2"]);
    let moved = path_in(&new, &file_name("in_c"));
    fs::rename(library, &moved).unwrap();
    assert_works(&moved, "in-c", &path_in(&new, "strategy.toml"));

    let config = "backends.filters = [{ name = 'in-c', yes = false }]";
    let stats = &fan("g25", config, &["--plugin", &moved, "--stats"]).json()["stats"];
    assert_eq!(stats["deciders"][0]["yes"], 0, "{stats}");
}

#[test]
fn nothing_is_overwritten_and_bad_names_are_refused() {
    let directory = tempdir().unwrap();
    let (taken, file) = (path_in(&directory, "taken"), path_in(&directory, "taken/notes"));
    fs::create_dir(&taken).unwrap();
    fs::write(&file, "mine").unwrap();
    for path in [&taken, &file] {
        gitfan(["plugin", "new", path]).fails(2, &[path, "exists"]);
    }
    for name in ["1st", "two words", "a\"b", "é", "core", "gitfan-plugin", "taken/.."] {
        gitfan(["plugin", "new", &path_in(&directory, name)]).fails(2, &["name"]);
    }
    assert_eq!(files_below(directory.path()), [PathBuf::from(&file)]);
    assert_eq!(fs::read_to_string(file).unwrap(), "mine");
}
