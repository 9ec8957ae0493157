//! Lists the sources that a plugin builds on, so that the program carries them: gitfan's crates
//! are on no registry, and its checkout may be gone when somebody starts a plugin.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

const CRATES: [&str; 2] = ["core", "plugins/api"];

fn main() -> io::Result<()> {
    let variable = |name| PathBuf::from(env::var_os(name).expect("cargo sets it"));
    let root = variable("CARGO_MANIFEST_DIR").join("../..");
    let mut files = Vec::new();
    for part in CRATES.iter().flat_map(|name| [format!("{name}/Cargo.toml"), format!("{name}/src")])
    {
        println!("cargo::rerun-if-changed=../../{part}");
        collect(&root, part, &mut files)?;
    }
    files.sort();
    let entry = |file: &String| {
        format!(
            r#"({file:?}, include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/../../", {file:?}))),"#
        )
    };
    let entries: String = files.iter().map(entry).collect();
    fs::write(variable("OUT_DIR").join("sources.rs"), format!("&[{entries}]"))
}

fn collect(root: &Path, relative: String, files: &mut Vec<String>) -> io::Result<()> {
    let path = root.join(&relative);
    if path.is_dir() {
        for entry in fs::read_dir(path)? {
            collect(root, format!("{relative}/{}", entry?.file_name().display()), files)?;
        }
    } else if path.is_file() && path.extension().is_some_and(|end| end == "rs" || end == "toml") {
        files.push(relative);
    }
    Ok(())
}
