//! A growing set of orbit cones that is closed under a group.

use rustc_hash::{FxHashMap, FxHashSet};

use super::restriction::Candidate;
use crate::Result;
use crate::algebra::Face;
use crate::backend::Interrupt;
use crate::geometry::{Arrangement, ConeTable, Halfspace};
use crate::support::SupportCone;
use crate::symmetry::LinearSymmetry;

/// A cone over the degrees of an a-face.
pub(super) struct OrbitCone {
    pub halfspaces: Vec<Halfspace>,
    pub face: Face,
    /// The variables whose degrees lie in all the halfspaces.
    pub closure: Face,
}

/// The cones kept so far, closed under a group.
pub(super) struct ConeFamily {
    pub arrangement: Arrangement,
    /// The facets of the support, sorted.
    support: Vec<Halfspace>,
    pub cones: Vec<OrbitCone>,
    /// The position of one cone from each orbit.
    pub leaders: Vec<usize>,
    /// For each halfspace, the positions of the cones that it bounds.
    bounded: FxHashMap<Halfspace, Vec<usize>>,
    known: FxHashSet<Vec<Halfspace>>,
    group: Vec<Generator>,
}

/// A generator of the group, with the images of the halfspaces that it has moved so far.
struct Generator {
    symmetry: LinearSymmetry,
    halfspaces: FxHashMap<Halfspace, Halfspace>,
}

impl ConeFamily {
    /// No cone yet. The facets of the support are the first halfspaces.
    pub(super) fn new(support: &SupportCone, group: &[LinearSymmetry]) -> Self {
        let mut arrangement = Arrangement::new(support.inside.len());
        let mut facets: Vec<_> =
            support.facets.iter().map(|facet| arrangement.intern(facet)).collect();
        facets.sort_unstable();
        let generator = |symmetry| Generator { symmetry, halfspaces: FxHashMap::default() };
        Self {
            arrangement,
            support: facets,
            cones: Vec::new(),
            leaders: Vec::new(),
            bounded: FxHashMap::default(),
            known: FxHashSet::default(),
            group: group.iter().cloned().map(generator).collect(),
        }
    }

    /// The cones, with the hyperplanes numbered as they were met.
    pub(super) fn into_table(self, is_gkz: bool) -> ConeTable {
        let mut cones: Vec<_> = self.cones.into_iter().map(|cone| cone.halfspaces).collect();
        cones.sort_unstable();
        ConeTable { arrangement: self.arrangement, support: self.support, cones, is_gkz }
    }

    /// The cones that have a facet on this halfspace.
    pub(super) fn bounded_by(&self, halfspace: Halfspace) -> impl Iterator<Item = &OrbitCone> {
        self.bounded.get(&halfspace).into_iter().flatten().map(|&position| &self.cones[position])
    }

    /// Whether each facet of the candidate bounds a kept cone that contains it.
    pub(super) fn implies<T>(&self, candidate: &Candidate<T>) -> bool {
        candidate.normals.iter().all(|normal| {
            let contains = |cone: &OrbitCone| candidate.closure.is_subset(cone.closure);
            self.arrangement
                .find(normal)
                .is_some_and(|halfspace| self.bounded_by(halfspace).any(contains))
        })
    }

    /// Adds the cone of a candidate, which is that of the a-face `face`, and all its images.
    pub(super) fn add_orbit<T>(
        &mut self,
        candidate: &Candidate<T>,
        face: Face,
        interrupt: &dyn Interrupt,
    ) -> Result<()> {
        let halfspaces =
            candidate.normals.iter().map(|normal| self.arrangement.intern(normal)).collect();
        let leader = self.cones.len();
        self.add(OrbitCone { halfspaces, face, closure: candidate.closure });
        self.leaders.extend((leader < self.cones.len()).then_some(leader));
        let mut next = leader;
        while next < self.cones.len() {
            interrupt.check()?;
            for generator in 0..self.group.len() {
                let image = self.group[generator].image(&self.cones[next], &mut self.arrangement);
                self.add(image);
            }
            next += 1;
        }
        Ok(())
    }

    fn add(&mut self, mut cone: OrbitCone) {
        cone.halfspaces.sort_unstable();
        if self.known.insert(cone.halfspaces.clone()) {
            for &halfspace in &cone.halfspaces {
                self.bounded.entry(halfspace).or_default().push(self.cones.len());
            }
            self.cones.push(cone);
        }
    }
}

impl Generator {
    fn image(&mut self, cone: &OrbitCone, arrangement: &mut Arrangement) -> OrbitCone {
        let mut image = |halfspace: Halfspace| {
            let moved =
                || arrangement.intern(&self.symmetry.normals.apply(arrangement.normal(halfspace)));
            *self.halfspaces.entry(halfspace).or_insert_with(moved)
        };
        OrbitCone {
            halfspaces: cone.halfspaces.iter().map(|&halfspace| image(halfspace)).collect(),
            face: self.symmetry.variables.face(cone.face),
            closure: self.symmetry.variables.face(cone.closure),
        }
    }
}
