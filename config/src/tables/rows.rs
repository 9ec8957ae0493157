//! Matrices and vectors, as arrays or as pasted text.

use gitfan_notation::{Row, read_block};
use gitfan_source::Parsed;
use toml::de::DeValue;

use super::Node;

/// Reads an array of rows or a pasted block. A flat array of numbers is one row.
pub(super) fn read_rows(node: Node) -> Parsed<Vec<Row>> {
    if node.value.is_str() {
        return node.tokens(read_block);
    }
    if !node.value.is_array() {
        return Err(node.expected("an array of rows"));
    }
    if is_flat(node) {
        return Ok(vec![read_row(node)?]);
    }
    node.items().map(read_row).collect()
}

/// Whether a value is an array of numbers, and not of rows.
pub(super) fn is_flat(node: Node) -> bool {
    node.value.as_array().is_some_and(|items| !items.is_empty()) && !node.items().any(is_row)
}

fn is_row(node: Node) -> bool {
    node.value.is_array()
        || node.value.as_str().is_some_and(|text| text.trim().contains([' ', ',', '\t']))
}

pub(super) fn read_row(node: Node) -> Parsed<Row> {
    node.interrupt.check()?;
    let entries = match node.value {
        DeValue::Array(_) => node.items().map(Node::integer).collect::<Parsed<_>>()?,
        DeValue::String(_) => match <[Row; 1]>::try_from(node.tokens(read_block)?) {
            Ok([row]) => row.entries,
            Err(_) => return Err(node.expected("one row")),
        },
        _ => return Err(node.expected("a row of integers")),
    };
    Ok(Row::new(entries, node.span))
}
