//! Enough orbit cones to cut out every chamber.
//!
//! A cone that is the intersection of larger orbit cones changes no chamber, whether or not it is an
//! orbit cone itself. So the candidates are taken from large to small, and most need no test.
//! The candidates of the zero ideal are simplicial, and none contains another.

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::SupportCone;
use super::candidates::{Candidate, candidates};
use super::certify::certify;
use crate::algebra::Face;
use crate::backend::Interrupt;
use crate::geometry::{Arrangement, Halfspace, Matrix};
use crate::symmetry::Permutation;
use crate::{Result, Solver};

/// Orbit cones that give the same chambers within the support as all of them, and give a fan.
pub(crate) struct OrbitCones {
    pub arrangement: Arrangement,
    /// The facets of the support, sorted.
    pub support: Vec<Halfspace>,
    /// Each cone as the sorted list of the facets that it has within the support; sorted.
    pub cones: Vec<Vec<Halfspace>>,
    /// Whether the ideal is zero.
    pub is_gkz: bool,
}

/// A cone over the degrees of an a-face.
pub(super) struct OrbitCone {
    pub halfspaces: Vec<Halfspace>,
    pub face: Face,
    /// The variables whose degrees lie in all the halfspaces.
    pub closure: Face,
}

/// The cones kept so far, closed under a group.
pub(super) struct Kept {
    pub arrangement: Arrangement,
    pub cones: Vec<OrbitCone>,
    /// The position of one cone from each orbit.
    pub leaders: Vec<usize>,
    /// For each halfspace, the positions of the cones that it bounds.
    bounded: FxHashMap<Halfspace, Vec<usize>>,
    known: FxHashSet<Vec<Halfspace>>,
    group: Vec<Generator>,
}

struct Generator {
    variables: Permutation,
    normals: Matrix,
    halfspaces: FxHashMap<Halfspace, Halfspace>,
}

impl OrbitCones {
    /// `proven` must preserve the ideal and the support, and `symmetries` the a-faces and the support.
    pub(super) fn new(
        solver: &Solver,
        support: &SupportCone,
        proven: &[Permutation],
        symmetries: &[Permutation],
    ) -> Result<Self> {
        let is_gkz = solver.problem.ideal().is_zero();
        let mut kept = Kept::new(solver, symmetries);
        let mut facets: Vec<_> =
            support.facets.iter().map(|f| kept.arrangement.intern(f)).collect();
        facets.sort_unstable();
        for level in
            candidates(solver, support, proven)?.chunk_by(|a, b| a.closure.len() == b.closure.len())
        {
            let mut open: Vec<&Candidate> =
                level.par_iter().filter(|c| is_gkz || !kept.implies(c)).collect();
            for attempt in 0.. {
                open.retain(|candidate| attempt < candidate.faces.len());
                if open.is_empty() {
                    break;
                }
                let cores: Vec<Face> =
                    open.iter().map(|candidate| candidate.faces[attempt].1).collect();
                let verdicts = solver.chain.decide_all(&cores, proven)?;
                for (candidate, is_aface) in std::mem::take(&mut open).into_iter().zip(verdicts) {
                    solver.monitor.check()?;
                    match is_aface {
                        true => kept.add_orbit(candidate, candidate.faces[attempt].0),
                        false => open.push(candidate),
                    }
                }
            }
        }
        // Affine space is irreducible, so its chambers are known to form a fan.
        if !is_gkz {
            certify(solver, support, &kept)?;
        }
        let mut cones: Vec<_> = kept.cones.into_iter().map(|cone| cone.halfspaces).collect();
        cones.sort_unstable();
        Ok(Self { arrangement: kept.arrangement, support: facets, cones, is_gkz })
    }
}

impl Kept {
    fn new(solver: &Solver, group: &[Permutation]) -> Self {
        let generator = |(variables, normals)| Generator {
            variables,
            normals,
            halfspaces: FxHashMap::default(),
        };
        Self {
            arrangement: Arrangement::new(solver.frame.dimension()),
            cones: Vec::new(),
            leaders: Vec::new(),
            bounded: FxHashMap::default(),
            known: FxHashSet::default(),
            group: group.iter().cloned().zip(solver.normal_maps(group)).map(generator).collect(),
        }
    }

    /// The cones that have a facet on this halfspace.
    pub(super) fn bounded_by(&self, halfspace: Halfspace) -> impl Iterator<Item = &OrbitCone> {
        self.bounded.get(&halfspace).into_iter().flatten().map(|&position| &self.cones[position])
    }

    /// Whether each facet of the candidate bounds a kept cone that contains it.
    fn implies(&self, candidate: &Candidate) -> bool {
        candidate.normals.iter().all(|normal| {
            let contains = |cone: &OrbitCone| candidate.closure.is_subset(cone.closure);
            self.arrangement
                .find(normal)
                .is_some_and(|halfspace| self.bounded_by(halfspace).any(contains))
        })
    }

    fn add_orbit(&mut self, candidate: &Candidate, face: Face) {
        let halfspaces =
            candidate.normals.iter().map(|normal| self.arrangement.intern(normal)).collect();
        let leader = self.cones.len();
        self.add(OrbitCone { halfspaces, face, closure: candidate.closure });
        self.leaders.extend((leader < self.cones.len()).then_some(leader));
        let mut next = leader;
        while next < self.cones.len() {
            for generator in 0..self.group.len() {
                let image = self.group[generator].image(&self.cones[next], &mut self.arrangement);
                self.add(image);
            }
            next += 1;
        }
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
            let moved = || arrangement.intern(&self.normals.apply(arrangement.normal(halfspace)));
            *self.halfspaces.entry(halfspace).or_insert_with(moved)
        };
        OrbitCone {
            halfspaces: cone.halfspaces.iter().map(|&halfspace| image(halfspace)).collect(),
            face: self.variables.face(cone.face),
            closure: self.variables.face(cone.closure),
        }
    }
}
