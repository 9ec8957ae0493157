//! The graph whose nodes are the orbits of chambers, and whose edges are the walls.
//!
//! A chamber is known by the set of the orbit cones that contain it. The key of its orbit is the
//! 128-bit XXH3 hash of the least image of that set under the group.

use std::cmp::Ordering;

use super::Chamber;
use super::crossing::Crossings;
use super::report::{Batch, Collector};
use crate::arithmetic::{Echelon, Int, Vector, negated};
use crate::backend::{Interrupt, Key, Slope};
use crate::geometry::{ConeTable, Halfspace, Perturbed};
use crate::symmetry::{Canonicaliser, FanGroup, Permutation, Scratch};
use crate::{Error, Result};

/// All that the threads of a traversal read, in working coordinates.
pub(super) struct ChamberGraph {
    pub cones: ConeTable,
    pub crossings: Crossings,
    pub group: FanGroup,
    pub group_order: Int,
    pub canonicaliser: Option<Canonicaliser>,
    /// The action of each generator of the group on the halfspaces.
    pub on_halfspaces: Vec<Permutation>,
    /// A point in the interior of the support that is generic among those that the group fixes.
    /// The traversal starts there, and an edge leads down if it crosses a wall towards this point.
    pub target: Perturbed,
    /// The slope of an edge that leaves each halfspace.
    pub slopes: Vec<Slope>,
}

impl ChamberGraph {
    /// `inside` is a point in the interior of the support, and `seed` varies the target near it.
    pub(super) fn new(
        cones: ConeTable,
        group: FanGroup,
        inside: &Vector,
        seed: u64,
        interrupt: &dyn Interrupt,
    ) -> Result<Self> {
        let arrangement = &cones.arrangement;
        let dimension = arrangement.dimension();
        let mut target = Perturbed(vec![group.average(inside, interrupt)?]);
        let fixed = Echelon::try_span(dimension, group.fixed_space(dimension), interrupt)?;
        target.0.extend(fixed.rows().iter().zip(0..).map(|(axis, bit)| {
            if seed.rotate_right(bit) & 1 == 0 { axis.clone() } else { negated(axis) }
        }));
        let mut slopes = vec![Slope::Level; 64 * arrangement.words()];
        for halfspace in arrangement.halfspaces() {
            interrupt.check()?;
            slopes[halfspace.index()] = match target.sign(arrangement.normal(halfspace)) {
                Ordering::Less => Slope::Down,
                Ordering::Equal => Slope::Level,
                Ordering::Greater => Slope::Up,
            };
        }
        Ok(Self {
            crossings: Crossings::new(&cones, interrupt)?,
            group_order: group.order(),
            canonicaliser: group.canonicaliser(&cones, interrupt)?,
            on_halfspaces: group.halfspace_generators(&cones),
            cones,
            group,
            target,
            slopes,
        })
    }

    /// The image under an element of the group of the chamber with these facets.
    pub(super) fn image(
        &self,
        element: &Permutation,
        facets: impl Iterator<Item = Halfspace>,
    ) -> Chamber {
        Chamber::new(facets.filter_map(|facet| self.group.on_halfspace(element, facet)))
    }

    /// The set of the cones that contain a generic point.
    pub(super) fn locate(&self, point: &Perturbed) -> Vec<u64> {
        self.crossings.locate(&self.cones.arrangement.violated(|normal| point.sign(normal)))
    }
}

pub(super) fn not_a_node() -> Error {
    Error::Failed("the traversal handed over data that is not a node of this fan".to_owned())
}

/// One thread's means to compute the keys of a chamber and of its neighbours, and to report it.
pub(super) struct OrbitRecogniser<'a> {
    pub graph: &'a ChamberGraph,
    collector: &'a Collector<'a>,
    batch: Batch,
    /// The cones of the chamber, and the labels that they give to the degrees.
    cones: Vec<u64>,
    labels: Vec<u32>,
    neighbour_labels: Vec<u32>,
    scratch: Scratch,
}

impl<'a> OrbitRecogniser<'a> {
    pub(super) fn new(graph: &'a ChamberGraph, collector: &'a Collector<'a>) -> Self {
        let (batch, neighbour_labels, scratch) = Default::default();
        let labels = graph.canonicaliser.as_ref().map_or(Vec::new(), |c| c.labels(&[]));
        let cones = vec![0; graph.crossings.words];
        Self { graph, collector, batch, cones, labels, neighbour_labels, scratch }
    }

    /// Moves to the chamber that lies in these cones.
    #[inline]
    pub(super) fn enter(&mut self, cones: &[u64]) -> Result<()> {
        let spare = 64 * cones.len() - self.graph.cones.cones.len();
        if cones.last().is_some_and(|last| (last.leading_zeros() as usize) < spare) {
            return Err(not_a_node());
        }
        if let Some(canonicaliser) = &self.graph.canonicaliser {
            canonicaliser.update_labels(&mut self.labels, &self.cones, cones);
        }
        self.cones.copy_from_slice(cones);
        Ok(())
    }

    /// The key of the chamber in these cones, which is cheap for a neighbour.
    #[inline]
    pub(super) fn key(&mut self, cones: &[u64]) -> Key {
        let least = self.graph.canonicaliser.as_ref().map_or(cones, |canonicaliser| {
            self.neighbour_labels.clone_from(&self.labels);
            canonicaliser.update_labels(&mut self.neighbour_labels, &self.cones, cones);
            canonicaliser.least_image(cones, &self.neighbour_labels, &mut self.scratch).invariant
        });
        Key(xxhash_rust::xxh3::xxh3_128(bytemuck::cast_slice(least)))
    }

    /// Adds the cones of the chamber to the statistics.
    pub(super) fn count_cones(&mut self) {
        let counts = self.cones.iter().map(|word| u64::from(word.count_ones()));
        self.batch.cones_intersected += counts.sum::<u64>();
    }

    /// Reports the orbit of the chamber, which has these facets.
    pub(super) fn report(&mut self, facets: impl Iterator<Item = Halfspace>) -> Result<()> {
        let Some(canonicaliser) = &self.graph.canonicaliser else {
            return self.collector.add(&mut self.batch, Int::ONE, || Chamber::new(facets));
        };
        let least = canonicaliser.least_image(&self.cones, &self.labels, &mut self.scratch);
        self.collector.add(
            &mut self.batch,
            &self.graph.group_order / least.stabiliser_order,
            || self.graph.image(&least.element(), facets),
        )
    }

    pub(super) fn flush(&mut self) -> Result<()> {
        self.collector.flush(&mut self.batch)
    }
}
