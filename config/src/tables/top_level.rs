//! The tables that stand side by side in a file.

use gitfan_source::{Parsed, Places};

use super::backends::read_backends;
use super::run::read_run;
use super::{Table, keys, read_symmetry};
use crate::Settings;
use crate::contents::Contents;

/// Reads the tables of a problem file, and leaves `[problem]` itself to `read_problem`.
pub(crate) fn read_contents(
    top: Table,
    places: &mut Places,
    read_problem: impl FnOnce(&mut Places) -> Parsed<Contents>,
) -> Parsed<Contents> {
    if let Some(node) = top.get("plugins") {
        let message = "a problem file cannot load plugins, since one that somebody else \
                wrote must not run code";
        let help = "move [plugins] to a file for --config, or use --plugin";
        return Err(node.key_span.fault(message).help(help));
    }
    top.allow(keys::TOP_LEVEL)?;
    let mut contents = read_problem(places)?;
    if let Some(table) = top.optional("symmetry", |node| read_symmetry(node.table()?))? {
        table.mark(places);
        contents.problem = table.apply(contents.problem, places, top.interrupt)?;
    }
    Ok(Contents { settings: read_settings(top, places)?, ..contents })
}

/// Reads the tables `[backends]` and `[run]`.
pub(crate) fn read_settings(top: Table, places: &mut Places) -> Parsed<Settings> {
    let backends = top
        .optional("backends", |node| read_backends(node.table()?.allow(keys::BACKENDS)?, places))?;
    let run = top.optional("run", |node| read_run(node.table()?))?;
    Ok(backends.unwrap_or_default().overridden_by(run.unwrap_or_default()))
}
