//! Exploring the graph of chambers with the table of all orbit cones.
//!
//! A node's data is the set of the cones that contain one chamber of the orbit, then a rough point
//! of that chamber in floats.

use super::graph::{OrbitRecogniser, not_a_node};
use crate::backend::{Backend, Edges, Explorer, Node, WallFinder, Walls};
use crate::geometry::WeightSpace;
use crate::{Error, Monitor, Result};

/// Appends a rough point to the data of a node, two coordinates to a word.
#[inline]
pub(super) fn push_guide(data: &mut Vec<u64>, guide: &[f32]) {
    let bits = |x: &f32| u64::from(x.to_bits());
    data.extend(guide.chunks(2).map(|pair| bits(&pair[0]) | pair.get(1).map_or(0, bits) << 32));
}

pub(super) struct TableExplorer<'a> {
    finder: Box<dyn WallFinder + 'a>,
    /// The kernel behind the finder, to be named if it is wrong.
    kernel: &'a Backend,
    monitor: &'a Monitor,
    recogniser: OrbitRecogniser<'a>,
    walls: Walls,
    halfspaces: Vec<u64>,
    guide: Vec<f32>,
    neighbour: Vec<u64>,
}

impl<'a> TableExplorer<'a> {
    pub(super) fn new(
        space: &'a WeightSpace,
        kernel: &'a Backend,
        recogniser: OrbitRecogniser<'a>,
    ) -> Result<Self> {
        let arrangement = &recogniser.graph.cones.arrangement;
        let (finder, walls) = (space.kernel.wall_finder(arrangement)?, Walls::new(arrangement));
        let (halfspaces, guide, neighbour) = Default::default();
        Ok(Self {
            finder,
            kernel,
            monitor: &space.monitor,
            recogniser,
            walls,
            halfspaces,
            guide,
            neighbour,
        })
    }
}

impl Explorer for TableExplorer<'_> {
    fn expand(&mut self, node: &[u64], edges: &mut Edges) -> Result<()> {
        let graph = self.recogniser.graph;
        let (crossings, dimension) = (&graph.crossings, graph.cones.arrangement.dimension());
        let (cones, guide) = node.split_at_checked(crossings.words).ok_or_else(not_a_node)?;
        if guide.len() != dimension.div_ceil(2) {
            return Err(not_a_node());
        }
        self.recogniser.enter(cones)?;
        self.guide.clear();
        self.guide
            .extend((0..dimension).map(|i| f32::from_bits((guide[i / 2] >> (i % 2 * 32)) as u32)));
        crossings.inequalities(cones, &mut self.halfspaces);
        self.walls.clear();
        self.finder.find_interruptibly(
            &self.halfspaces,
            &self.guide,
            &mut self.walls,
            self.monitor,
        )?;
        edges.clear();
        for wall in self.walls.iter().filter(|wall| !crossings.is_boundary(wall.halfspace)) {
            self.neighbour.clear();
            self.neighbour.extend_from_slice(cones);
            if !crossings.cross(&mut self.neighbour, wall.halfspace, wall.violated) {
                return Err(Error::Failed(format!(
                    "the {:?} gave a wall that is none",
                    self.kernel
                )));
            }
            let key = self.recogniser.key(&self.neighbour);
            push_guide(&mut self.neighbour, wall.guide);
            edges.push(Node { key, data: &self.neighbour }, graph.slopes[wall.halfspace.index()]);
        }
        Ok(())
    }

    fn report(&mut self) -> Result<()> {
        self.recogniser.count_cones();
        self.recogniser.report(self.walls.iter().map(|wall| wall.halfspace))
    }

    fn flush(&mut self) -> Result<()> {
        self.recogniser.flush()
    }
}
