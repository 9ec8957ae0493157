//! The search from the top: the largest orbit cones that have a facet on a given halfspace.
//!
//! It starts from all variables whose degrees lie in the halfspace. While some equation is left
//! with one term, it branches on whether a variable of that term vanishes. Otherwise it has the
//! face tested: "yes" ends the branch, and after "no" one more variable must vanish. A branch is
//! dropped if its cone can have no facet on the halfspace, or lies in a cone that is already found.

use rayon::prelude::*;

use super::FaceSearch;
use super::propagate::Branch;
use crate::Result;
use crate::algebra::{Face, Ideal};
use crate::arithmetic::Vector;
use crate::backend::Interrupt;
use crate::geometry::WeightSpace;

/// Decides some faces together.
pub(crate) type Decide<'a> = &'a (dyn Fn(&[Face]) -> Result<Vec<bool>> + Sync);

/// The full-dimensional cone of an a-face.
pub(crate) struct MaximalCone {
    pub face: Face,
    /// Its facets that cut the effective cone, sorted.
    pub normals: Vec<Vector>,
    /// The variables whose degrees lie in it.
    pub closure: Face,
}

/// For each halfspace, the maximal orbit cones in it, if they have a facet on its boundary.
///
/// The searches take turns with `decide`: each goes on until it needs a verdict, and then all those
/// faces are tested together. So the calls of `decide` are the same in every run.
pub(crate) fn maximal_cones(
    space: &WeightSpace,
    search: &FaceSearch,
    ideal: &Ideal,
    halfspaces: &[Vector],
    decide: Decide<'_>,
) -> Result<Vec<Vec<MaximalCone>>> {
    let task = space.monitor.task("searching halfspaces", Some(halfspaces.len() as u64));
    let start = |normal: &Vector| task.check().map(|()| Descent::new(space, search, normal));
    let mut all: Vec<Descent> = halfspaces.par_iter().map(start).collect::<Result<_>>()?;
    let mut running: Vec<(&mut Descent, Option<bool>)> =
        all.iter_mut().map(|d| (d, None)).collect();
    while !running.is_empty() {
        let advance = |(descent, verdict): &mut (&mut Descent, Option<bool>)| {
            let next = descent.advance(*verdict, ideal)?;
            task.advance(u64::from(next.is_none())).map(|()| next)
        };
        let cores: Vec<Option<Face>> =
            running.par_iter_mut().map(advance).collect::<Result<_>>()?;
        running.retain(|(descent, _)| descent.under_test.is_some());
        let cores: Vec<Face> = cores.into_iter().flatten().collect();
        space.monitor.counters().candidates += cores.len() as u64;
        running
            .iter_mut()
            .zip(decide(&cores)?)
            .for_each(|((_, verdict), new)| *verdict = Some(new));
    }
    Ok(all.into_iter().map(|descent| descent.found).collect())
}

/// The search in one halfspace.
struct Descent<'a> {
    space: &'a WeightSpace,
    search: &'a FaceSearch,
    /// The variables whose degrees lie on the boundary.
    boundary: Face,
    pending: Vec<Branch>,
    /// The branch whose largest face awaits its verdict, and the core of that face.
    under_test: Option<(Branch, Face)>,
    /// Variables on the boundary whose degrees span it, from the latest branch that had such.
    basis: Option<Face>,
    found: Vec<MaximalCone>,
}

impl<'a> Descent<'a> {
    fn new(space: &'a WeightSpace, search: &'a FaceSearch, normal: &Vector) -> Self {
        let inside = space.frame.select(space.frame.variables(), normal, |sign| sign.is_ge());
        let boundary = space.frame.select(inside, normal, |sign| sign.is_eq());
        let pending = Vec::from_iter(search.rules.root(inside).ok());
        Self { space, search, boundary, pending, under_test: None, basis: None, found: Vec::new() }
    }

    /// Takes the verdict on the last face, and returns the core of the next one to test, if any.
    fn advance(&mut self, verdict: Option<bool>, ideal: &Ideal) -> Result<Option<Face>> {
        match (self.under_test.take(), verdict) {
            (Some((branch, _)), Some(true)) => self.keep(branch.possible)?,
            (Some((branch, core)), _) => self.pending.extend(self.search.rules.below(branch, core)),
            (None, _) => {}
        }
        while let Some(branch) = self.pending.pop() {
            self.space.monitor.check()?;
            if !self.is_promising(branch.possible)? {
                continue;
            }
            let Some(variable) = self.search.rules.branching_variable(branch) else {
                let core = ideal.core(branch.possible);
                self.under_test = Some((branch, core));
                return Ok(Some(core));
            };
            self.pending.extend(self.search.rules.split(branch, variable).into_iter().flatten());
        }
        Ok(None)
    }

    /// Whether the cone of a face has a facet on the boundary, and lies in no cone found so far.
    fn is_promising(&mut self, face: Face) -> Result<bool> {
        if face.is_subset(self.boundary)
            || self.found.iter().any(|cone| face.is_subset(cone.closure))
        {
            return Ok(false);
        }
        if !self.basis.is_some_and(|basis| basis.is_subset(face)) {
            let rank = self.space.frame.dimension() - 1;
            self.basis = self.space.independent_in(face & self.boundary, rank)?;
        }
        Ok(self.basis.is_some())
    }

    fn keep(&mut self, face: Face) -> Result<()> {
        let (normals, closure) = self.space.cutting_facets(face)?.expect("the face has full rank");
        self.found.retain(|cone| !cone.closure.is_subset(closure));
        self.found.push(MaximalCone { face, normals, closure });
        Ok(())
    }
}
