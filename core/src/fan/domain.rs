//! Traversing only the fundamental domain of a group that reflections generate.
//!
//! Exactly one chamber of each orbit meets the interior of the domain. So the mirrors of the domain
//! are taken as further inequalities and never crossed, and no least image is needed. A chamber's
//! *piece* is its part in the domain. A mirror that bounds the piece and is no wall of the chamber
//! *cuts* the chamber. The reflections in those mirrors generate its stabiliser.

use rustc_hash::FxHashMap;

use super::graph::ChamberGraph;
use crate::Result;
use crate::arithmetic::Int;
use crate::backend::Interrupt;
use crate::geometry::{Arrangement, Halfspace};
use crate::symmetry::Permutation;

pub(super) struct Domain {
    /// The fan's hyperplanes under their numbers, and then the mirrors that are not among them.
    pub arrangement: Arrangement,
    /// The inner sides of the mirrors, as a bit set.
    pub mirrors: Vec<u64>,
    /// For each of them the reflection, and its action on the fan's halfspaces.
    reflections: FxHashMap<Halfspace, (Permutation, Permutation)>,
}

impl Domain {
    /// The domain around the graph's target; `None` unless reflections generate the group.
    pub(super) fn new(graph: &ChamberGraph, interrupt: &dyn Interrupt) -> Result<Option<Self>> {
        let inside = graph.target.clone().generic();
        let Some(mirrors) = graph.group.simple_mirrors(&inside, interrupt)? else {
            return Ok(None);
        };
        let (mut arrangement, mut reflections) =
            (graph.cones.arrangement.clone(), FxHashMap::default());
        for mirror in mirrors {
            interrupt.check()?;
            let on_halfspaces = graph.group.halfspace_action(&graph.cones, &mirror.reflection);
            reflections
                .insert(arrangement.intern(&mirror.normal), (mirror.reflection, on_halfspaces));
        }
        Ok(Some(Self {
            mirrors: arrangement.set(reflections.keys().copied()),
            arrangement,
            reflections,
        }))
    }

    /// The size of the orbit of a chamber that these mirrors cut.
    pub(super) fn orbit_size(
        &self,
        graph: &ChamberGraph,
        cutting: &[Halfspace],
        interrupt: &dyn Interrupt,
    ) -> Result<Int> {
        let generators = cutting.iter().map(|mirror| &self.reflections[mirror].0);
        Ok(&graph.group_order / &graph.group.order_of(generators, interrupt)?)
    }

    /// All walls of a chamber that these mirrors cut, given those that bound its piece.
    pub(super) fn all_walls(
        &self,
        mut walls: Vec<Halfspace>,
        cutting: &[Halfspace],
    ) -> Vec<Halfspace> {
        let mut next = 0;
        while let Some(&wall) = walls.get(next) {
            for mirror in cutting {
                let image = Halfspace::at(self.reflections[mirror].1.image(wall.index()));
                if !walls.contains(&image) {
                    walls.push(image);
                }
            }
            next += 1;
        }
        walls
    }
}
