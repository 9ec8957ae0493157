//! Recognising the orbit of a chamber from the set of the orbit cones that contain it.
//!
//! The key of the orbit is the 128-bit XXH3 hash of the least image of that set under the group.

use super::Chamber;
use super::graph::ChamberGraph;
use super::report::{Batch, Collector};
use crate::Result;
use crate::arithmetic::Int;
use crate::backend::{Interrupt, Key};
use crate::geometry::Halfspace;
use crate::symmetry::{Canonicaliser, Scratch};

/// The key of a set of cones as it stands.
#[inline]
pub(super) fn hash(cones: &[u64]) -> Key {
    Key(xxhash_rust::xxh3::xxh3_128(bytemuck::cast_slice(cones)))
}

/// Computes the keys of a chamber and of its neighbours, with one thread's buffers.
pub(super) struct OrbitRecogniser<'a> {
    graph: &'a ChamberGraph,
    canonicaliser: Option<&'a Canonicaliser>,
    /// The cones of the chamber, and the labels that they give to the degrees.
    cones: Vec<u64>,
    labels: Vec<u32>,
    neighbour_labels: Vec<u32>,
    scratch: Scratch,
}

impl<'a> OrbitRecogniser<'a> {
    pub(super) fn new(graph: &'a ChamberGraph, interrupt: &dyn Interrupt) -> Result<Self> {
        let (canonicaliser, (neighbour_labels, scratch)) =
            (graph.canonicaliser(interrupt)?, Default::default());
        let labels = canonicaliser.map_or(Vec::new(), |c| c.labels(&[]));
        let cones = vec![0; graph.cones.cones.len().div_ceil(64)];
        Ok(Self { graph, canonicaliser, cones, labels, neighbour_labels, scratch })
    }

    /// Moves to the chamber that lies in these cones.
    #[inline]
    pub(super) fn enter(&mut self, cones: &[u64]) {
        if let Some(canonicaliser) = self.canonicaliser {
            canonicaliser.update_labels(&mut self.labels, &self.cones, cones);
            self.cones.copy_from_slice(cones);
        }
    }

    /// The key of the chamber in these cones, which is cheap for a neighbour.
    #[inline]
    pub(super) fn key(&mut self, cones: &[u64]) -> Key {
        hash(self.canonicaliser.map_or(cones, |canonicaliser| {
            self.neighbour_labels.clone_from(&self.labels);
            canonicaliser.update_labels(&mut self.neighbour_labels, &self.cones, cones);
            canonicaliser.least_image(cones, &self.neighbour_labels, &mut self.scratch).invariant
        }))
    }

    /// Reports the orbit of the chamber, which has these facets.
    pub(super) fn report(
        &mut self,
        facets: impl Iterator<Item = Halfspace>,
        collector: &Collector<'_>,
        batch: &mut Batch,
    ) -> Result<()> {
        let Some(canonicaliser) = self.canonicaliser else {
            return collector.add(batch, Int::ONE, || Chamber::new(facets));
        };
        let least = canonicaliser.least_image(&self.cones, &self.labels, &mut self.scratch);
        let size = &self.graph.group_order / least.stabiliser_order;
        collector.add(batch, size, || self.graph.image(&least.element(), facets))
    }
}
