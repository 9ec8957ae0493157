//! The table `[symmetry]`.

use gitfan_notation::{Permutation, Point, WrittenSymmetry, read_permutations};
use gitfan_source::Parsed;
use toml::de::DeValue;

use super::{Node, Table, keys};

pub(crate) fn read_symmetry(table: Table) -> Parsed<WrittenSymmetry> {
    table.allow(keys::SYMMETRY)?;
    let mut generators = Vec::new();
    for node in table.items("generators") {
        match node.value {
            DeValue::String(_) => generators.extend(node.tokens(read_permutations)?),
            DeValue::Array(_) => {
                let images = node.items().map(point).collect::<Parsed<_>>()?;
                generators.push((Permutation::Images(images), node.span));
            }
            _ => {
                let fault = node.expected("a symmetry");
                return Err(fault.help(r#"write generators = [[2, 1, 3]] or ["(1 2)"]"#));
            }
        }
        WrittenSymmetry::check_size(&generators)?;
    }
    Ok(WrittenSymmetry {
        generators,
        detect: table.optional("detect", Node::flag)?.unwrap_or(true),
    })
}

fn point(node: Node) -> Parsed<Point> {
    let text = match node.value {
        DeValue::String(_) => node.string()?.trim().to_owned(),
        _ => node.integer()?.to_string(),
    };
    Ok(Point { text, span: node.span })
}
