//! The keys `points` and `rays`.

use gitfan_notation::Row;
use gitfan_source::Parsed;

use super::Table;
use super::rows::{is_flat, read_rows};
use crate::point_configuration::Configuration;

/// Reads the points or the rays, if the table has them. They leave no room for another grading.
pub(crate) fn read_configuration(table: Table) -> Parsed<Option<Configuration>> {
    let Some(node) = table.get("points").or(table.get("rays")) else { return Ok(None) };
    let others = ["rays", "grading", "degrees", "orders", "torsion"];
    if let Some(other) =
        table.nodes().find(|other| other.key != node.key && others.contains(&other.key))
    {
        let message = format!("give `{}` or `{}`, not both", node.key, other.key);
        return Err(other
            .key_span
            .fault(message)
            .help(format!("the {} determine the grading", node.key)));
    }
    let is_affine = node.key == "points";
    let mut rows =
        read_rows(node).map_err(|fault| match fault.message.starts_with("fractions") {
            true if is_affine => fault.help("multiply all points by one common denominator"),
            _ => fault,
        })?;
    if is_flat(node) {
        let entries = rows.into_iter().flat_map(|row| row.entries);
        rows = entries.map(|entry| Row::new(vec![entry], node.span)).collect();
    }
    Configuration::new(rows, is_affine, node.key_span).map(Some)
}
