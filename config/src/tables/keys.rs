//! The keys of each table of problem and configuration files.

pub(crate) const TOP_LEVEL: &[&str] = &["version", "problem", "symmetry", "backends", "run"];
pub(crate) const PROBLEM: &[&str] = &[
    "variables",
    "parameters",
    "algebraic",
    "ideal",
    "general",
    "grading",
    "degrees",
    "points",
    "rays",
    "orders",
    "torsion",
    "support",
];
pub(crate) const SYMMETRY: &[&str] = &["generators", "detect"];
pub(crate) const BACKENDS: &[&str] =
    &["search", "filters", "oracle", "chambers", "kernel", "traversal"];
pub(crate) const RUN: &[&str] =
    &["threads", "seed", "audit", "time_limit", "max_chambers", "memory_limit", "checkpoint_every"];
pub(crate) const PLUGINS: &[&str] = &["files", "dirs"];

/// The table that has a key, for advice on one that stands under the wrong heading.
pub(crate) fn table_of(key: &str) -> Option<&'static str> {
    let tables = [
        ("problem", PROBLEM),
        ("symmetry", SYMMETRY),
        ("backends", BACKENDS),
        ("run", RUN),
        ("plugins", PLUGINS),
    ];
    tables.into_iter().find(|(_, keys)| keys.contains(&key)).map(|(table, _)| table)
}
