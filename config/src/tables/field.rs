//! The keys `parameters` and `algebraic`, which give the field of the coefficients.

use gitfan_core::algebra::Field;
use gitfan_notation::{Names, Ring};
use gitfan_source::Parsed;

use super::{Node, Table, read_variables};

pub(crate) fn read_field(table: Table) -> Parsed<Field> {
    let mut field = Field::default();
    if let Some(node) = table.get("parameters").filter(|node| node.items().len() > 0) {
        for name in read_variables(node)?.written() {
            field = field.with_parameter(name).map_err(|error| node.span.locate(error))?;
        }
        Names::default().declare_constants(&field, node.span)?;
    }
    let Some(node) = table.get("algebraic") else { return Ok(field) };
    let example = r#"write algebraic = { z = "z^2 + z + 1" }"#;
    let mut roots = Vec::from_iter(node.table().map_err(|fault| fault.help(example))?.nodes());
    roots.sort_by_key(|root| root.key_span.start);
    roots.into_iter().try_fold(field, with_root)
}

fn with_root(field: Field, node: Node) -> Parsed<Field> {
    let mut names = Names::default();
    names.declare(node.key, node.key_span)?;
    let mut ring = Ring::new(names, node.interrupt).over(&field, node.key_span)?;
    let polynomial = node.tokens(|tokens| ring.generator(tokens))?;
    field.with_root(node.key, &polynomial, node.interrupt).map_err(|error| node.span.locate(error))
}
