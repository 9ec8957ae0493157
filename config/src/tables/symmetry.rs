//! The table `[symmetry]`.

use gitfan_core::{Problem, Subject, Symmetry};
use toml::de::DeValue;

use super::{Node, Table};
use crate::limits;
use crate::notation::{Names, Permutation, Point, read_permutations};
use crate::places::Places;
use crate::text::{Parsed, Span};

pub(super) const KEYS: &[&str] = &["generators", "detect"];

/// A choice of symmetry, before the ring is known.
#[derive(Clone, Debug)]
pub(crate) struct SymmetryTable {
    pub(crate) generators: Vec<(Permutation, Span)>,
    pub(crate) detect: bool,
}

impl SymmetryTable {
    pub(crate) fn read(table: Table) -> Parsed<Self> {
        table.allow(KEYS)?;
        let mut generators = Vec::new();
        for node in table.get("generators").map(Node::items).unwrap_or_default() {
            match node.value {
                DeValue::String(_) => generators.extend(node.tokens(read_permutations)?),
                DeValue::Array(_) => {
                    let images = node.items().into_iter().map(point).collect::<Parsed<_>>()?;
                    generators.push((Permutation::Images(images), node.span));
                }
                _ => {
                    let fault = node.expected("a symmetry");
                    return Err(fault.help(r#"write generators = [[2, 1, 3]] or ["(1 2)"]"#));
                }
            }
        }
        Ok(Self { generators, detect: table.optional("detect", Node::flag)?.unwrap_or(true) })
    }

    pub(crate) fn mark(&self, places: &mut Places) {
        for (index, (_, span)) in self.generators.iter().enumerate() {
            places.mark(Subject::Symmetry(index), *span);
        }
    }

    /// The problem with this symmetry. `places` holds what [`Self::mark`] put there.
    pub(crate) fn apply(&self, problem: Problem, places: &Places) -> Parsed<Problem> {
        if let Some((_, span)) = self.generators.get(limits::SYMMETRIES) {
            let limit = limits::SYMMETRIES;
            return Err(span.fault(format!("there are more symmetries than the limit of {limit}")));
        }
        let symmetry = match self.generators.as_slice() {
            [] if self.detect => Symmetry::Detect,
            [] => Symmetry::Trivial,
            generators => {
                let names = Names::of(problem.ideal().names());
                let images = generators.iter().map(|(generator, _)| generator.resolve(&names));
                Symmetry::Generators(images.collect::<Parsed<_>>().map_err(|mut fault| {
                    fault.message = format!("invalid symmetry: {}", fault.message);
                    fault
                })?)
            }
        };
        problem.with_symmetry(symmetry).map_err(|error| places.blame(&error))
    }
}

fn point(node: Node) -> Parsed<Point> {
    let text = match node.value {
        DeValue::String(_) => node.string()?.trim().to_owned(),
        _ => node.integer()?.to_string(),
    };
    Ok(Point { text, span: node.span })
}
