//! The key `support`.

use gitfan_core::{Problem, Subject, Support, nearest};
use gitfan_source::{Parsed, Places};
use toml::de::DeValue;

use super::rows::read_rows;
use super::{Node, Table};

/// The problem on the support that the key `support` names, if there is one.
pub(crate) fn with_support(table: Table, problem: Problem, places: &mut Places) -> Parsed<Problem> {
    let Some(node) = table.get("support") else { return Ok(problem) };
    places.mark(Subject::Support, node.span);
    problem.with_support(read_support(node)?).map_err(|error| places.fault(&error))
}

fn read_support(node: Node) -> Parsed<Support> {
    const WANTED: &str = r#""effective", "moving", { rays = [...] } or { inequalities = [...] }"#;
    let vectors = |node| Ok(read_rows(node)?.into_iter().map(|row| row.entries).collect());
    match node.value {
        DeValue::String(name) => match name.trim().to_lowercase().as_str() {
            "effective" => Ok(Support::Effective),
            "moving" => Ok(Support::Moving),
            other => Err(match nearest(other, ["effective", "moving"]) {
                Some(meant) => node.expected(WANTED).help(format!("did you mean \"{meant}\"?")),
                None => node.expected(WANTED),
            }),
        },
        DeValue::Table(_) => {
            let table = node.table()?.allow(&["rays", "inequalities"])?;
            match (table.get("rays"), table.get("inequalities")) {
                (Some(rays), None) => vectors(rays).map(Support::Rays),
                (None, Some(forms)) => vectors(forms).map(Support::Inequalities),
                _ => Err(node.span.fault("give a support by either `rays` or `inequalities`")),
            }
        }
        _ => Err(node.expected(WANTED)),
    }
}
