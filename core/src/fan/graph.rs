//! The graph whose nodes are the orbits of chambers, and whose edges are the walls.
//!
//! A chamber is known by the set of the orbit cones that contain it.

use std::cmp::Ordering;
use std::sync::OnceLock;

use super::Chamber;
use super::crossing::Crossings;
use crate::arithmetic::{Echelon, Int, Vector, negated};
use crate::backend::{Interrupt, Slope};
use crate::geometry::{ConeTable, Halfspace, Perturbed};
use crate::symmetry::{Canonicaliser, FanGroup, Permutation, Scratch};
use crate::{Error, Result, bits};

/// All that the threads of a traversal read, in working coordinates.
pub(super) struct ChamberGraph {
    pub cones: ConeTable,
    /// These two are built on first use, since some ways of traversing do without them.
    crossings: OnceLock<Crossings>,
    canonicaliser: OnceLock<Option<Canonicaliser>>,
    pub group: FanGroup,
    pub group_order: Int,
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
        // The bits of the seed choose the signs of the infinitesimal moves within the fixed space.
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
            crossings: OnceLock::new(),
            group_order: group.order(),
            canonicaliser: OnceLock::new(),
            on_halfspaces: group.halfspace_generators(&cones),
            cones,
            group,
            target,
            slopes,
        })
    }

    pub(super) fn crossings(&self, interrupt: &dyn Interrupt) -> Result<&Crossings> {
        get_or_build(&self.crossings, || Crossings::new(&self.cones, interrupt))
    }

    /// `None` for the trivial group.
    pub(super) fn canonicaliser(
        &self,
        interrupt: &dyn Interrupt,
    ) -> Result<Option<&Canonicaliser>> {
        get_or_build(&self.canonicaliser, || self.group.canonicaliser(&self.cones, interrupt))
            .map(Option::as_ref)
    }

    /// The set of the cones that contain a generic point.
    pub(super) fn locate(&self, point: &Perturbed) -> Vec<u64> {
        let mut set = vec![0; self.cones.cones.len().div_ceil(64)];
        self.cones.containing(point).for_each(|cone| bits::insert(&mut set, cone));
        set
    }

    /// The chamber that stands for the orbit of the one with these facets. `cones` fills in the set
    /// of the cones that contain it. The [canonicaliser](Self::canonicaliser) must have been built.
    pub(super) fn representative(
        &self,
        facets: &[Halfspace],
        cones: impl FnOnce(&mut [u64]),
    ) -> Chamber {
        let Some(canonicaliser) = self.canonicaliser.get().expect("it is built for every sink")
        else {
            return Chamber::new(facets.iter().copied());
        };
        let (mut set, mut scratch) =
            (vec![0; self.cones.cones.len().div_ceil(64)], Scratch::default());
        cones(&mut set);
        let least = canonicaliser.least_image(&set, &canonicaliser.labels(&set), &mut scratch);
        self.image(&least.element(), facets.iter().copied())
    }

    /// The image under an element of the group of the chamber with these facets.
    pub(super) fn image(
        &self,
        element: &Permutation,
        facets: impl Iterator<Item = Halfspace>,
    ) -> Chamber {
        Chamber::new(facets.filter_map(|facet| self.group.on_halfspace(element, facet)))
    }
}

/// A build that is stopped leaves the cell empty, so that a later one can fill it.
pub(super) fn get_or_build<T>(cell: &OnceLock<T>, build: impl FnOnce() -> Result<T>) -> Result<&T> {
    match cell.get() {
        Some(known) => Ok(known),
        None => build().map(|built| cell.get_or_init(|| built)),
    }
}

pub(super) fn not_a_node() -> Error {
    Error::Failed("the traversal handed over data that is not a node of this fan".to_owned())
}
