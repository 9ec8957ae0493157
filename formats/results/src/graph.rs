//! What the graph of a fan adds to each chamber: its walls, and where they lead.

use gitfan_core::algebra::Variable;
use gitfan_core::arithmetic::{Vector, show};
use gitfan_structure::{Node, Wall, WallKind};

use crate::json::{Json, Object};

pub(crate) fn kind_name(kind: WallKind) -> &'static str {
    match kind {
        WallKind::Flip => "flip",
        WallKind::Divisorial { .. } => "divisorial",
        WallKind::Boundary | WallKind::EndOfSupport => "boundary",
    }
}

/// The verb and the variable for each divisor that goes or comes at a wall.
pub(crate) fn divisors(kind: WallKind) -> Vec<(&'static str, Variable)> {
    let WallKind::Divisorial { contracts, extracts } = kind else { return Vec::new() };
    let both = [("contracts", contracts), ("extracts", extracts)];
    both.into_iter().filter_map(|(verb, variable)| Some((verb, variable?))).collect()
}

/// Adds the members for a node of the graph to those of its chamber.
pub fn node_json(chamber: Object, node: &Node) -> Object {
    let wall = |wall: &Wall| {
        let divisors = divisors(wall.kind).into_iter();
        Object::default()
            .with("to", wall.to.map(|position| position + 1))
            .with("kind", kind_name(wall.kind))
            .with_all(divisors.map(|(verb, variable)| (verb, variable.index() + 1)))
            .with_all((wall.kind == WallKind::EndOfSupport).then_some(("fibration", false)))
    };
    chamber
        .with("moving", node.contracted.is_empty())
        .with("contracted", node.contracted)
        .with("walls", node.walls.iter().map(wall).collect::<Json>())
}

/// The lines that the graph adds to a chamber with these facets. `noun` says what the nodes are.
pub fn node_text(node: &Node, facets: &[Vector], noun: &str, names: &[String]) -> String {
    let name = |variable: Variable| names[variable.index()].as_str();
    let mut lines = match Vec::from_iter(node.contracted.iter().map(name)).join(", ") {
        none if none.is_empty() => "  moving  yes\n".to_owned(),
        contracted => format!("  moving  no, contracted: {contracted}\n"),
    };
    let normals: Vec<String> = facets.iter().map(|facet| show(facet)).collect();
    let width = normals.iter().map(String::len).max().unwrap_or(0);
    for (normal, wall) in normals.iter().zip(&node.walls) {
        lines += &format!("  wall    {normal:<width$}  {}", kind_name(wall.kind));
        lines.extend((wall.kind == WallKind::EndOfSupport).then_some(" of the given support"));
        lines.extend(
            divisors(wall.kind).into_iter().map(|(verb, v)| format!(", {verb} {}", name(v))),
        );
        lines.extend(wall.to.map(|position| format!(", to {noun} {}", position + 1)));
        lines += "\n";
    }
    lines
}
