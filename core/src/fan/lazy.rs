//! The graph of chambers when a [`ChamberRule`] finds each of them from a weight.
//!
//! A node's data is that weight: a point of a wall, and the direction in which to leave it. The orbit
//! cones only give the node its key, so that the orbits are those of every other strategy.

use super::graph::{Identifier, not_a_node};
use crate::arithmetic::{Int, Vector, negated};
use crate::backend::{ChamberRule, Edges, Explorer, Node};
use crate::geometry::{Halfspace, Perturbed};
use crate::{Error, Result};

pub(super) struct LazyExplorer<'a> {
    rule: &'a dyn ChamberRule,
    identifier: Identifier<'a>,
    facets: Vec<Halfspace>,
}

impl<'a> LazyExplorer<'a> {
    pub(super) fn new(rule: &'a dyn ChamberRule, identifier: Identifier<'a>) -> Self {
        Self { rule, identifier, facets: Vec::new() }
    }
}

impl Explorer for LazyExplorer<'_> {
    fn expand(&mut self, node: &[u64], edges: &mut Edges) -> Result<()> {
        let fan = self.identifier.fan;
        let (solver, arrangement) = (fan.solver, &fan.cones.arrangement);
        let weight = decode(node, fan.dimension()).ok_or_else(not_a_node)?.generic();
        self.identifier.enter(&fan.locate(&weight))?;
        let mut normals = self.rule.chamber(&weight, solver)?;
        normals.extend(fan.cones.support.iter().map(|&facet| arrangement.normal(facet).clone()));
        normals.sort_unstable();
        normals.dedup();
        let chamber = solver.kernel.generators(fan.dimension(), &normals, &*solver.monitor)?;

        edges.clear();
        self.facets.clear();
        for (position, point) in chamber.facets(&normals) {
            let wall = arrangement.find(&normals[position]).ok_or_else(|| {
                Error::Failed(format!(
                    "the {:?} gave a wall that is none",
                    solver.strategy.chambers.backend()
                ))
            })?;
            self.facets.push(wall);
            if !fan.crossings.is_boundary(wall) {
                let beyond = Perturbed(vec![point, negated(&normals[position])]);
                let data = encode(&beyond);
                let key = self.identifier.key(&fan.locate(&beyond.generic()));
                edges.push(Node { key, data: &data }, fan.slopes[wall.index()]);
            }
        }
        Ok(())
    }

    fn report(&mut self) -> Result<()> {
        self.identifier.report(self.facets.iter().copied())
    }

    fn flush(&mut self) -> Result<()> {
        self.identifier.flush()
    }
}

/// Each entry as its number of bytes, then the bytes in words.
pub(super) fn encode(weight: &Perturbed) -> Vec<u64> {
    let mut data = Vec::new();
    for mut bytes in weight.0.iter().flatten().map(Int::to_le_bytes) {
        data.push(bytes.len() as u64);
        bytes.resize(bytes.len().next_multiple_of(8), 0);
        data.extend(bytes.as_chunks().0.iter().map(|&word| u64::from_le_bytes(word)));
    }
    data
}

fn decode(mut data: &[u64], dimension: usize) -> Option<Perturbed> {
    let mut entries = Vec::new();
    while let Some((&length, rest)) = data.split_first() {
        let length = usize::try_from(length).ok()?;
        let (words, rest) = rest.split_at_checked(length.div_ceil(8))?;
        let bytes: Vec<u8> =
            words.iter().flat_map(|word| word.to_le_bytes()).take(length).collect();
        entries.push(Int::from_le_bytes(&bytes));
        data = rest;
    }
    let terms: Vec<Vector> = match dimension {
        0 => vec![Vec::new()],
        _ => entries.chunks(dimension).map(<[Int]>::to_vec).collect(),
    };
    (terms.last()?.len() == dimension).then_some(Perturbed(terms))
}
