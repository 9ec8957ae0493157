//! The graph whose nodes are the orbits of chambers, and whose edges are the walls.
//!
//! A node's data is the set of orbit cones that contain one chamber of the orbit, then a rough
//! point of that chamber. Its key is the 128-bit XXH3 hash of the least image of the set.

use super::report::{Batch, Collector};
use super::{Chamber, GitFan};
use crate::arithmetic::Int;
use crate::backend::{Edges, Explorer, Graph, Key, Node, WallFinder, Walls};
use crate::geometry::Halfspace;
use crate::symmetry::Scratch;
use crate::{Error, Result};

pub(super) struct ChamberGraph<'a> {
    pub fan: &'a GitFan<'a>,
    pub collector: Collector<'a>,
}

impl Graph for ChamberGraph<'_> {
    fn explorer(&self) -> Result<Box<dyn Explorer + '_>> {
        let fan = self.fan;
        let identifier = Identifier::new(fan, &self.collector);
        if let Some(rule) = fan.solver.rule() {
            return Ok(Box::new(super::lazy::LazyExplorer::new(rule, identifier)));
        }
        Ok(Box::new(ChamberExplorer {
            finder: fan.solver.kernel.wall_finder(&fan.cones.arrangement)?,
            walls: Walls::new(&fan.cones.arrangement),
            identifier,
            halfspaces: Vec::new(),
            guide: Vec::new(),
            neighbour: Vec::new(),
        }))
    }
}

/// Appends a rough point to the data of a node, two coordinates to a word.
#[inline]
pub(super) fn push_guide(data: &mut Vec<u64>, guide: &[f32]) {
    let bits = |x: &f32| u64::from(x.to_bits());
    data.extend(guide.chunks(2).map(|pair| bits(&pair[0]) | pair.get(1).map_or(0, bits) << 32));
}

pub(super) fn not_a_node() -> Error {
    Error::Failed("the traversal handed over data that is not a node of this fan".to_owned())
}

struct ChamberExplorer<'a> {
    finder: Box<dyn WallFinder + 'a>,
    identifier: Identifier<'a>,
    walls: Walls,
    halfspaces: Vec<u64>,
    guide: Vec<f32>,
    neighbour: Vec<u64>,
}

impl Explorer for ChamberExplorer<'_> {
    fn expand(&mut self, node: &[u64], edges: &mut Edges) -> Result<()> {
        let fan = self.identifier.fan;
        let (crossings, dimension) = (&fan.crossings, fan.dimension());
        let (cones, guide) = node.split_at_checked(crossings.words).ok_or_else(not_a_node)?;
        if guide.len() != dimension.div_ceil(2) {
            return Err(not_a_node());
        }
        self.identifier.enter(cones)?;
        self.guide.clear();
        self.guide
            .extend((0..dimension).map(|i| f32::from_bits((guide[i / 2] >> (i % 2 * 32)) as u32)));
        crossings.inequalities(cones, &mut self.halfspaces);
        self.walls.clear();
        self.finder.find(&self.halfspaces, &self.guide, &mut self.walls)?;

        edges.clear();
        for wall in self.walls.iter().filter(|wall| !crossings.is_boundary(wall.halfspace)) {
            self.neighbour.clear();
            self.neighbour.extend_from_slice(cones);
            if !crossings.cross(&mut self.neighbour, wall.halfspace, wall.violated) {
                let kernel = fan.solver.strategy.kernel.backend();
                return Err(Error::Failed(format!("the {kernel:?} gave a wall that is none")));
            }
            let key = self.identifier.key(&self.neighbour);
            push_guide(&mut self.neighbour, wall.guide);
            edges.push(Node { key, data: &self.neighbour }, fan.slopes[wall.halfspace.index()]);
        }
        Ok(())
    }

    fn report(&mut self) -> Result<()> {
        let cones = self.identifier.cones.iter().map(|word| u64::from(word.count_ones()));
        self.identifier.batch.cones_intersected += cones.sum::<u64>();
        self.identifier.report(self.walls.iter().map(|wall| wall.halfspace))
    }

    fn flush(&mut self) -> Result<()> {
        self.identifier.flush()
    }
}

/// Recognises the orbits of one chamber and of its neighbours.
pub(super) struct Identifier<'a> {
    pub fan: &'a GitFan<'a>,
    collector: &'a Collector<'a>,
    batch: Batch,
    /// The cones of the chamber, and the labels that they give to the degrees.
    cones: Vec<u64>,
    labels: Vec<u32>,
    neighbour_labels: Vec<u32>,
    scratch: Scratch,
}

impl<'a> Identifier<'a> {
    pub(super) fn new(fan: &'a GitFan<'a>, collector: &'a Collector<'a>) -> Self {
        let (batch, neighbour_labels, scratch) = Default::default();
        let labels = fan.canonicaliser.as_ref().map_or(Vec::new(), |c| c.labels(&[]));
        Self {
            fan,
            collector,
            batch,
            cones: vec![0; fan.crossings.words],
            labels,
            neighbour_labels,
            scratch,
        }
    }

    /// Moves to the chamber that lies in these cones.
    #[inline]
    pub(super) fn enter(&mut self, cones: &[u64]) -> Result<()> {
        let spare = 64 * cones.len() - self.fan.cones.cones.len();
        if cones.last().is_some_and(|last| (last.leading_zeros() as usize) < spare) {
            return Err(not_a_node());
        }
        if let Some(canonicaliser) = &self.fan.canonicaliser {
            canonicaliser.update_labels(&mut self.labels, &self.cones, cones);
        }
        self.cones.copy_from_slice(cones);
        Ok(())
    }

    /// The key of the chamber in these cones, which is cheap for a neighbour.
    #[inline]
    pub(super) fn key(&mut self, cones: &[u64]) -> Key {
        let least = self.fan.canonicaliser.as_ref().map_or(cones, |canonicaliser| {
            self.neighbour_labels.clone_from(&self.labels);
            canonicaliser.update_labels(&mut self.neighbour_labels, &self.cones, cones);
            canonicaliser.least_image(cones, &self.neighbour_labels, &mut self.scratch).invariant
        });
        Key(xxhash_rust::xxh3::xxh3_128(bytemuck::cast_slice(least)))
    }

    /// Reports the orbit of the chamber, which has these facets.
    pub(super) fn report(&mut self, facets: impl Iterator<Item = Halfspace>) -> Result<()> {
        let Some(canonicaliser) = &self.fan.canonicaliser else {
            return self.collector.add(&mut self.batch, Int::ONE, || Chamber::new(facets));
        };
        let least = canonicaliser.least_image(&self.cones, &self.labels, &mut self.scratch);
        self.collector.add(&mut self.batch, &self.fan.group_order / least.stabiliser_order, || {
            let element = least.element();
            Chamber::new(facets.filter_map(|facet| self.fan.group.on_halfspace(&element, facet)))
        })
    }

    pub(super) fn flush(&mut self) -> Result<()> {
        self.collector.flush(&mut self.batch)
    }
}
