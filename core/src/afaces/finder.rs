//! The search and the tests together, which answer every question about a-faces.

use std::sync::Arc;

use rayon::prelude::*;

use super::minimal::minimal_semistable;
use super::search::PickSpanning;
use super::{AFaces, Allowance, Chain, FaceSearch, Scope};
use crate::algebra::{Face, Ideal};
use crate::arithmetic::Vector;
use crate::backend::Interrupt;
use crate::geometry::WeightSpace;
use crate::symmetry::{IdealGroup, Permutation, on_variables};
use crate::{Error, Result, Stage, Subject};

/// Finds a-faces of one graded ideal, and remembers its tests from one question to the next.
pub(crate) struct FaceFinder {
    pub ideal: Arc<Ideal>,
    pub search: FaceSearch,
    pub chain: Chain,
    pub space: Arc<WeightSpace>,
}

impl FaceFinder {
    /// Fails unless the face of all variables is an a-face.
    pub(crate) fn refuse_monomials(&self) -> Result<()> {
        if let Some(position) = self.ideal.monomials().position(|all| all.count() == 1) {
            let message = format!(
                "generator {} is a monomial, but the ideal must contain none",
                position + 1
            );
            return Err(Error::input(Subject::Generator(position), message));
        }
        if self.chain.decide_all(&[self.ideal.core(self.space.frame.variables())], &[])? == [true] {
            return Ok(());
        }
        let message = "the ideal contains a monomial: on each of its zeros some variable vanishes";
        Err(Error::input(Subject::Ideal, message))
    }

    /// Whether the one-term rule allows an a-face within `variables` whose degrees span as much as
    /// all of theirs do. That span has the dimension `rank`.
    pub(crate) fn may_span(&self, variables: Face, rank: usize) -> Result<bool> {
        let mut basis = variables;
        let has_rank = |face: Face| {
            if basis.is_subset(face) {
                return Ok(true);
            }
            Ok(self.space.independent_in(face, rank)?.inspect(|&picked| basis = picked).is_some())
        };
        self.search.has_face_within(variables, has_rank, &*self.space.monitor)
    }

    /// All a-faces. The unproven generators of the group are checked against them.
    pub(crate) fn all(&self, group: &IdealGroup) -> Result<AFaces> {
        let monitor = &self.space.monitor;
        let mut intervals = monitor.during(Stage::Search, || {
            self.search.intervals(Scope::All, &Allowance::unlimited(), monitor)
        })?;
        let cores: Vec<Face> = intervals.iter().map(|interval| interval.core).collect();
        let mut verdicts = self.chain.decide_all(&cores, &on_variables(&group.proven))?.into_iter();
        intervals.retain(|_| verdicts.next() == Some(true));
        let afaces = AFaces { intervals };
        if group.unproven().next().is_some() {
            monitor.during(Stage::Symmetry, || self.check_unproven(group, afaces.clone()))?;
        }
        Ok(afaces)
    }

    fn check_unproven(&self, group: &IdealGroup, mut afaces: AFaces) -> Result<()> {
        // Variables that occur in no generator do not matter if they are only permuted.
        let used = self.ideal.core(self.space.frame.variables());
        if group.unproven().all(|(_, generator)| generator.variables.face(used) == used) {
            afaces.intervals.iter_mut().for_each(|interval| interval.free = interval.free & used);
        }
        group.check_unproven(afaces.iter(), &afaces.count(), &self.space.monitor)
    }

    /// The minimal a-faces whose cones contain a weight, sorted.
    pub(crate) fn semistable(&self, weight: &Vector, group: &[Permutation]) -> Result<Vec<Face>> {
        let decide = |faces: &[Face]| self.chain.decide_all(faces, group);
        let find = || minimal_semistable(&self.space, &self.search, &self.ideal, weight, &decide);
        self.space.monitor.during(Stage::Search, find)
    }

    /// [`Self::semistable`] by the exhaustive search. It goes through all candidates from small to
    /// large, so that no face is tested that contains a semistable one.
    pub(crate) fn semistable_from_list(
        &self,
        weight: &Vector,
        group: &[Permutation],
    ) -> Result<Vec<Face>> {
        let (frame, monitor) = (&self.space.frame, &*self.space.monitor);
        let search = || {
            self.spanning_faces(
                &|face| frame.simplex_around(face, weight, monitor),
                &Allowance::unlimited(),
            )
        };
        let candidates = monitor.during(Stage::Search, search)?;
        let task = monitor.task("picking minimal faces", Some(candidates.len() as u64));
        let mut minimal: Vec<Face> = Vec::new();
        for level in candidates.chunk_by(|a, b| a.len() == b.len()) {
            let is_new = |face: &&Face| {
                task.advance(1).is_ok() && !minimal.iter().any(|smaller| smaller.is_subset(**face))
            };
            let open: Vec<Face> = level.par_iter().filter(is_new).copied().collect();
            monitor.check()?;
            let cores: Vec<Face> = open.iter().map(|&face| self.ideal.core(face)).collect();
            let verdicts = self.chain.decide_all(&cores, group)?;
            minimal.extend(
                open.into_iter().zip(verdicts).filter_map(|(face, yes)| yes.then_some(face)),
            );
        }
        Ok(minimal)
    }

    /// What an [`Allowance`] is charged for computing the rank of a face.
    pub(crate) fn cost_of_rank(&self) -> usize {
        20 * self.space.frame.dimension().pow(2)
    }

    /// What it is charged for the facets of the cone of a face, and the signs of all degrees on
    /// them.
    pub(crate) fn cost_of_dual(&self) -> usize {
        let frame = &self.space.frame;
        8 * frame.dimension().pow(2) * frame.degrees().len()
    }

    /// Untested faces, sorted. Among them are all minimal a-faces on which `pick` succeeds.
    pub(crate) fn spanning_faces(
        &self,
        pick: PickSpanning<'_>,
        allowance: &Allowance,
    ) -> Result<Vec<Face>> {
        let (frame, monitor) = (&self.space.frame, &*self.space.monitor);
        let pick: PickSpanning =
            &|face| allowance.spend(self.cost_of_rank()).and_then(|()| pick(face));
        let intervals = self.search.intervals(Scope::Spanning(pick), allowance, monitor)?;
        let (task, mut faces) = (monitor.task("listing faces", None), Vec::new());
        for interval in intervals {
            allowance.spend(self.cost_of_dual())?;
            faces.extend(self.search.thin_faces(interval, interval.free, pick, frame, &task)?);
        }
        faces.sort_unstable();
        Ok(faces)
    }
}
