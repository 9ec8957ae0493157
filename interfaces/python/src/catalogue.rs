//! The examples and the backends that there are.

use std::path::PathBuf;

use gitfan::PluginPaths;
use gitfan_families::{FAMILIES, Family};
use pyo3::prelude::*;

use crate::errors::exception;

/// The pattern, a member and the summary of each family of examples.
#[pyfunction]
pub(crate) fn families() -> Vec<(&'static str, &'static str, &'static str)> {
    let describe = |&Family { pattern, sample, summary, .. }| (pattern, sample, summary);
    FAMILIES.iter().map(describe).collect()
}

/// What `gitfan backends` writes as JSON.
#[pyfunction]
pub(crate) fn backends(plugins: Vec<PathBuf>) -> PyResult<String> {
    let registry = plugin_paths(plugins).registry(|_| ()).map_err(exception)?;
    Ok(crate::commands::backends::json(&registry).to_string())
}

/// These files and directories, with those of `GITFAN_PLUGIN_PATH`.
pub(crate) fn plugin_paths(paths: Vec<PathBuf>) -> PluginPaths {
    paths.into_iter().fold(PluginPaths::from_env(), |all, path| match path.is_dir() {
        true => all.directory(path),
        false => all.file(path),
    })
}
