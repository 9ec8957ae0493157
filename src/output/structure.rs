//! What is given of a fan on request: its rays, its f-vector and its graph.

use gitfan::{Int, Variable, Vector};
use gitfan_core::arithmetic::show;
use gitfan_structure::{Graph, Node, Wall, WallKind};
use serde_json::{Value, json};

use super::{json, text};

#[derive(Default)]
pub(crate) struct Structure {
    pub rays: Option<Vec<Vector>>,
    pub f_vector: Option<Vec<Int>>,
    pub graph: Option<Graph>,
    /// The number of chambers in the moving cone, if the graph tells it.
    pub n_moving: Option<Int>,
}

impl Structure {
    /// Adds to the summary of a fan. The edges refer to the listing, so they come only with one.
    pub(crate) fn json(&self, mut head: json::Object, is_listed: bool) -> json::Object {
        if let Some(rays) = &self.rays {
            head = head.with("n_rays", rays.len()).with_json("rays", json::matrix(rays));
        }
        head = head
            .with_some(
                "f_vector",
                self.f_vector.as_ref().map(|f| f.iter().map(json::integer).collect()),
            )
            .with_some("n_moving", self.n_moving.as_ref().map(json::integer))
            .with_some("n_edges", self.graph.as_ref().map(|graph| json::integer(&graph.n_edges())));
        let Some(graph) = self.graph.as_ref().filter(|_| is_listed) else { return head };
        let mut edges = String::new();
        edges.extend(graph.edges().map(|(a, b)| format!("[{},{}],", a + 1, b + 1)));
        head.with_json("edges", format_args!("[{}]", edges.trim_end_matches(',')))
    }

    pub(crate) fn text(&self) -> String {
        let f_vector = self.f_vector.as_ref().map(|counts| text::field("f-vector", show(counts)));
        let walls = self
            .graph
            .as_ref()
            .map(|graph| text::field("inner walls", text::grouped(graph.n_edges())));
        let moving =
            self.n_moving.as_ref().map(|count| text::field("in moving cone", text::grouped(count)));
        let mut lines: String = [f_vector, walls, moving].into_iter().flatten().collect();
        if let Some(rays) = &self.rays {
            lines += &text::field("rays", text::grouped(rays.len()));
            lines.extend(rays.iter().map(|ray| format!("  {}\n", show(ray))));
        }
        lines
    }

    /// The node for the entry with this number, counted from 1.
    pub(crate) fn node(&self, number: u64) -> Option<&Node> {
        self.graph.as_ref().map(|graph| &graph.nodes[number as usize - 1])
    }
}

pub(crate) fn kind_name(kind: WallKind) -> &'static str {
    match kind {
        WallKind::Flip => "flip",
        WallKind::Divisorial { .. } => "divisorial",
        WallKind::Boundary => "boundary",
    }
}

/// The verb and the variable for each divisor that goes or comes at a wall.
pub(crate) fn divisors(kind: WallKind) -> Vec<(&'static str, Variable)> {
    let WallKind::Divisorial { contracts, extracts } = kind else { return Vec::new() };
    let both = [("contracts", contracts), ("extracts", extracts)];
    both.into_iter().filter_map(|(verb, variable)| Some((verb, variable?))).collect()
}

/// The members that the graph adds to a chamber.
pub(crate) fn node_json(node: &Node) -> String {
    let wall = |wall: &Wall| {
        let mut object =
            json!({ "to": wall.to.map(|position| position + 1), "kind": kind_name(wall.kind) });
        for (verb, variable) in divisors(wall.kind) {
            object[verb] = (variable.index() + 1).into();
        }
        object
    };
    let walls: Value = node.walls.iter().map(wall).collect();
    let (moving, contracted) = (node.contracted.is_empty(), json::face(node.contracted));
    format!(r#""moving":{moving},"contracted":{contracted},"walls":{walls}"#)
}

/// The lines that the graph adds to a chamber with these facets. `noun` says what the nodes are.
pub(crate) fn node_text(node: &Node, facets: &[Vector], noun: &str, names: &[String]) -> String {
    let name = |variable: Variable| names[variable.index()].as_str();
    let mut lines = match Vec::from_iter(node.contracted.iter().map(name)).join(", ") {
        none if none.is_empty() => "  moving  yes\n".to_owned(),
        contracted => format!("  moving  no, contracted: {contracted}\n"),
    };
    let normals: Vec<String> = facets.iter().map(|facet| show(facet)).collect();
    let width = normals.iter().map(String::len).max().unwrap_or(0);
    for (normal, wall) in normals.iter().zip(&node.walls) {
        lines += &format!("  wall    {normal:<width$}  {}", kind_name(wall.kind));
        lines.extend(
            divisors(wall.kind).into_iter().map(|(verb, v)| format!(", {verb} {}", name(v))),
        );
        lines.extend(wall.to.map(|position| format!(", to {noun} {}", position + 1)));
        lines += "\n";
    }
    lines
}
