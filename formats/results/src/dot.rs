//! The graph of a fan for Graphviz.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};

use gitfan_core::arithmetic::Int;
use gitfan_structure::{Graph, Node, WallKind};

use crate::graph::{divisors, kind_name};

/// Writes the graph, with these names of the variables on its divisorial walls.
///
/// # Errors
/// Those of `out`.
pub fn write(out: &mut dyn Write, graph: &Graph, names: &[String]) -> io::Result<()> {
    writeln!(out, "graph fan {{")?;
    for (node, number) in graph.nodes.iter().zip(1..) {
        writeln!(out, "  {number} [{}];", node_attributes(node, number))?;
    }
    for (from, node) in graph.nodes.iter().enumerate() {
        // Walls of a representative that lead to the same orbit share an edge.
        let mut edges: BTreeMap<(usize, bool), Vec<WallKind>> = BTreeMap::new();
        for wall in &node.walls {
            if let Some(to) = wall.to.filter(|&to| from <= to) {
                edges.entry((to, wall.kind == WallKind::Flip)).or_default().push(wall.kind);
            }
        }
        for ((to, _), kinds) in edges {
            writeln!(out, "  {} -- {} [{}];", from + 1, to + 1, edge_attributes(&kinds, names))?;
        }
    }
    writeln!(out, "}}")
}

fn node_attributes(node: &Node, number: usize) -> String {
    let outer = node
        .walls
        .iter()
        .filter(|wall| matches!(wall.kind, WallKind::Boundary | WallKind::EndOfSupport))
        .count();
    let moving = node.contracted.is_empty();
    let mut attributes = format!("moving={moving}, boundary_walls={outer}");
    attributes.extend(moving.then_some(r##", style=filled, fillcolor="#BCD6EE""##));
    attributes.extend((outer > 0).then_some(", peripheries=2"));
    attributes
        .extend((node.size != Int::ONE).then(|| format!(r#", label="{number}\n({})""#, node.size)));
    attributes
}

/// Flips are dashed, and a divisorial wall points the way of the contraction.
fn edge_attributes(kinds: &[WallKind], names: &[String]) -> String {
    let attributes = format!("kind={}", kind_name(kinds[0]));
    let divisors: BTreeSet<_> = kinds.iter().flat_map(|&kind| divisors(kind)).collect();
    let direction = match ["contracts", "extracts"]
        .map(|wanted| divisors.iter().any(|(verb, _)| *verb == wanted))
    {
        [false, false] => return attributes + ", style=dashed",
        [true, false] => "forward",
        [false, true] => "back",
        [true, true] => "both",
    };
    let label =
        Vec::from_iter(divisors.iter().map(|(_, variable)| &*names[variable.index()])).join(", ");
    // Graphviz reads backslashes and HTML entities in a label.
    let label = label.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;");
    format!(r#"{attributes}, dir={direction}, label="{label}""#)
}
