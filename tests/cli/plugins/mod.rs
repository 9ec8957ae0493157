//! Plugins, as real libraries. Cargo builds those in Rust as dev-dependencies.

mod authoring;
mod bundled;
mod face_trials;
mod frozen;
mod loading;
mod misbehaving;

use std::collections::BTreeMap;
use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::path::Path;
use std::process::Command;

use tempfile::TempDir;

use crate::program::{Run, case, gitfan, gitfan_on, root};

fn file_name(stem: &str) -> String {
    format!("{DLL_PREFIX}{stem}{DLL_SUFFIX}")
}

fn path_in(directory: impl AsRef<Path>, name: &str) -> String {
    directory.as_ref().join(name).to_str().unwrap().to_owned()
}

/// The library of a dev-dependency, which lies beside the tests.
fn built(stem: &str) -> String {
    path_in(std::env::current_exe().unwrap().parent().unwrap(), &file_name(stem))
}

/// The library of some bundled backends.
fn wrapper(role: &str) -> String {
    built(&format!("gitfan_plugin_{role}"))
}

/// Builds a library from a C file of the repository.
fn compile(source: &str, directory: &TempDir, stem: &str, flags: &[&str]) -> String {
    let library = path_in(directory, &file_name(stem));
    let mut cc = Command::new("cc");
    cc.current_dir(root()).args(["-std=c99", "-Wall", "-Wextra", "-Werror", "-pedantic"]);
    cc.args(["-shared", "-fPIC", source, "-o", &library]).args(flags);
    Run::of(cc, "").text();
    library
}

fn faulty_c(directory: &TempDir, stem: &str, flags: &[&str]) -> String {
    compile("tests/plugins/faulty.c", directory, stem, flags)
}

/// The fan of a case with a configuration and some flags.
fn fan(name: &str, config: &str, flags: &[&str]) -> Run {
    gitfan_on(config, ["fan", &case(name), "--format", "json", "--config", "-"].iter().chain(flags))
}

const LIST: [&str; 3] = ["backends", "--format", "json"];

fn list(flags: &[&str]) -> Run {
    gitfan(LIST.iter().chain(flags))
}

/// The origin of each loaded backend in a list.
fn loaded(list: Run) -> BTreeMap<String, String> {
    let text = |value: &serde_json::Value| value.as_str().unwrap().to_owned();
    let list = list.json();
    let backends = list["backends"].as_array().unwrap().iter();
    let origins = backends.map(|backend| (text(&backend["name"]), text(&backend["origin"])));
    origins.filter(|(_, origin)| origin != "bundled").collect()
}
