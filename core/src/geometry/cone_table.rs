//! Cones given by the numbers of their facets in one arrangement.

use std::collections::BTreeSet;

use super::{Arrangement, Halfspace, Perturbed, line_through};
use crate::arithmetic::Vector;
use crate::bits;

/// Orbit cones that give the same chambers within the support as all of them.
pub(crate) struct ConeTable {
    pub arrangement: Arrangement,
    /// The facets of the support, sorted.
    pub support: Vec<Halfspace>,
    /// Each cone as a sorted list of facets that cut it out within the support; sorted.
    pub cones: Vec<Vec<Halfspace>>,
    /// Whether the ideal is zero.
    pub is_gkz: bool,
}

impl ConeTable {
    /// The positions of the cones that contain a generic point.
    pub(crate) fn containing(&self, point: &Perturbed) -> impl Iterator<Item = usize> {
        let violated = self.arrangement.violated(|normal| point.sign(normal));
        let is_violated = move |facet: &Halfspace| bits::contains(&violated, facet.index());
        (0..self.cones.len()).filter(move |&cone| !self.cones[cone].iter().any(&is_violated))
    }

    /// The facets of the cones that contain a generic point.
    pub(crate) fn inequalities_at(&self, point: &Perturbed) -> Vec<Vector> {
        let facets: BTreeSet<&Halfspace> =
            self.containing(point).flat_map(|cone| &self.cones[cone]).collect();
        facets.into_iter().map(|&facet| self.arrangement.normal(facet).clone()).collect()
    }

    /// The same cones with the hyperplanes numbered in the order of their normals, so that the
    /// table does not depend on the order in which they were found.
    pub(crate) fn renumbered(self) -> Self {
        let mut normals: Vec<_> =
            self.arrangement.hyperplanes().cloned().map(line_through).collect();
        normals.sort_unstable();
        let mut arrangement = Arrangement::new(self.arrangement.dimension());
        normals.iter().for_each(|normal| _ = arrangement.intern(normal));
        let mut numbers = vec![Halfspace(0); 64 * arrangement.words()];
        for old in self.arrangement.halfspaces() {
            numbers[old.index()] = arrangement.intern(self.arrangement.normal(old));
        }
        let renumber = |mut facets: Vec<Halfspace>| {
            facets.iter_mut().for_each(|facet| *facet = numbers[facet.index()]);
            facets.sort_unstable();
            facets
        };
        let mut cones: Vec<_> = self.cones.into_iter().map(renumber).collect();
        cones.sort_unstable();
        Self { arrangement, support: renumber(self.support), cones, is_gkz: self.is_gkz }
    }
}
