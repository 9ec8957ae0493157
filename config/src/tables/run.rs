//! The tables `[run]` and `[plugins]`.

use std::path::{Path, PathBuf};

use gitfan_source::Parsed;

use super::{Node, Table, keys};
use crate::{Diagnostic, Settings, parse_duration, parse_size};

/// The most threads that a file may ask for.
pub(crate) const THREADS: u64 = 4096;

pub(crate) fn read_run(table: Table) -> Parsed<Settings> {
    table.allow(keys::RUN)?;
    Ok(Settings {
        threads: table.optional("threads", |node| Ok(node.count(1..=THREADS)? as usize))?,
        seed: table.optional("seed", |node| node.count(0..=u64::MAX))?,
        audit: table.optional("audit", Node::flag)?,
        time_limit: table.optional("time_limit", |node| quantity(node, parse_duration))?,
        max_chambers: table.optional("max_chambers", |node| node.count(1..=u64::MAX))?,
        memory_limit: table.optional("memory_limit", |node| quantity(node, parse_size))?,
        checkpoint_every: table
            .optional("checkpoint_every", |node| quantity(node, parse_duration))?,
        ..Settings::default()
    })
}

/// Reads a number, or a string of a number and a unit.
pub(crate) fn quantity<T>(node: Node, parse: fn(&str) -> Result<T, Diagnostic>) -> Parsed<T> {
    parse(node.value.as_str().unwrap_or(node.written()))
        .map_err(|error| node.span.fault(error.to_string()))
}

/// Reads `[plugins]`, whose paths are relative to `directory`.
pub(crate) fn read_plugins(table: Table, directory: &Path) -> Parsed<Settings> {
    table.allow(keys::PLUGINS)?;
    // A bare file name would send the loader to the system's library directories.
    let directory = if directory == Path::new("") { Path::new(".") } else { directory };
    let paths = |node: Node| -> Parsed<Vec<PathBuf>> {
        let path = |item: Node| match item.string()? {
            "" => Err(item.expected("a path")),
            path => Ok(directory.join(path)),
        };
        node.items().map(path).collect()
    };
    Ok(Settings {
        plugin_files: table.optional("files", paths)?,
        plugin_dirs: table.optional("dirs", paths)?,
        ..Settings::default()
    })
}
