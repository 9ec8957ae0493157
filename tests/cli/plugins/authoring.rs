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
        let run = Run::of(cargo, "");
        assert!(!run.stderr.contains("warning"), "{}", run.stderr);
        run.text()
    };
    cargo("build");
    assert!(cargo("test").contains("1 passed"));

    let library = format!("target/release/{}", file_name("my_filter"));
    assert!(advice.contains(&library), "{advice}");
    fs::create_dir_all(directory.join("target/release")).unwrap();
    fs::copy(target.join("debug").join(file_name("my_filter")), directory.join(&library)).unwrap();
    assert_works(
        &path_in(&directory, &library),
        "my-filter",
        &path_in(&directory, "strategy.toml"),
    );

    let manual = fs::read_to_string(root().join("docs/plugins.md")).unwrap();
    let plan = manual.split("```").find_map(|block| block.strip_prefix("toml\n")).unwrap();
    let plan = plan.replace("libmy_filter.so", &file_name("my_filter"));
    fs::write(directory.join("plan.toml"), plan).unwrap();
    let report = gitfan(["bench", &path_in(&directory, "plan.toml")]).text();
    assert!(report.contains("my-filter"), "{report}");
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
