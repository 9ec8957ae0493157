//! The graph of chambers when a [`ChamberRule`] finds each of them from a weight.
//!
//! A node's data is that weight: a point of a wall, and the direction in which to leave it. The
//! orbit cones only give the node its key, so that the orbits are those of every other strategy.

use super::graph::{ChamberGraph, not_a_node};
use super::recogniser::OrbitRecogniser;
use super::report::{Batch, Collector};
use crate::arithmetic::{Int, Vector, negated};
use crate::backend::{Backend, ChamberRule, Edges, Explorer, FaceService, Interrupt, Node};
use crate::geometry::{Halfspace, Perturbed, WeightSpace};
use crate::{Error, Result};

pub(super) struct LazyExplorer<'a> {
    pub space: &'a WeightSpace,
    pub rule: &'a dyn ChamberRule,
    /// The backend behind the rule, to be named if it is wrong.
    pub backend: &'a Backend,
    pub faces: &'a dyn FaceService,
    pub graph: &'a ChamberGraph,
    pub recogniser: OrbitRecogniser<'a>,
    pub collector: &'a Collector<'a>,
    pub batch: Batch,
    /// The facets of the chamber last expanded.
    pub facets: Vec<Halfspace>,
}

impl Explorer for LazyExplorer<'_> {
    fn expand(&mut self, node: &[u64], edges: &mut Edges) -> Result<()> {
        let graph = self.graph;
        let arrangement = &graph.cones.arrangement;
        let weight = decode(node, arrangement.dimension()).ok_or_else(not_a_node)?.generic();
        self.recogniser.enter(&graph.locate(&weight));
        let mut normals = self.rule.chamber(&weight, self.faces)?;
        normals.extend(graph.cones.support.iter().map(|&facet| arrangement.normal(facet).clone()));
        normals.sort_unstable();
        normals.dedup();
        let chamber = self.space.dual(&normals)?;
        edges.clear();
        self.facets.clear();
        for normal in &normals {
            self.space.monitor.check()?;
            let Some(point) = chamber.point_on_facet(normal, &normals) else { continue };
            let wall = arrangement.find(normal).ok_or_else(|| {
                Error::Failed(format!("the {:?} gave a wall that is none", self.backend))
            })?;
            self.facets.push(wall);
            if graph.cones.support.binary_search(&wall).is_err() {
                let beyond = Perturbed(vec![point, negated(normal)]);
                let data = encode(&beyond);
                let key = self.recogniser.key(&graph.locate(&beyond.generic()));
                edges.push(Node { key, data: &data }, graph.slopes[wall.index()]);
            }
        }
        Ok(())
    }

    fn report(&mut self) -> Result<()> {
        self.recogniser.report(self.facets.iter().copied(), self.collector, &mut self.batch)
    }

    fn flush(&mut self) -> Result<()> {
        self.collector.flush(&mut self.batch)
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
