//! The minimal a-faces whose cones contain a weight, built up from the empty face.
//!
//! A face grows only for a reason: an equation is left with one term, its cone misses the weight,
//! or a test has said "no". Each reason names a few variables of which one must be added.
//!
//! The torus that preserves the equations may be larger than that of the grading. It has orbit
//! cones too, and these project onto ours. If the cone of a face loses dimension in this
//! projection, the weight also lies in the image of a proper face of it, which belongs to a smaller
//! a-face. So on a minimal face both gradings have the same rank. This needs the finer cones to be
//! pointed.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::FaceSearch;
use super::maximal::Decide;
use super::propagate::Branch;
use crate::algebra::{Face, Ideal, fine_degrees};
use crate::arithmetic::{Echelon, Farkas, Vector, farkas, interior_point};
use crate::geometry::WeightSpace;
use crate::interrupt::Interrupt;
use crate::{Result, Task};

/// Branches with fewer non-zero variables are split among the threads.
const PARALLEL_SIZE: usize = 4;

/// The minimal a-faces whose cones contain the weight, sorted.
pub(super) fn minimal_semistable(
    space: &WeightSpace,
    search: &FaceSearch,
    ideal: &Ideal,
    weight: &Vector,
    decide: Decide<'_>,
) -> Result<Vec<Face>> {
    let task = space.monitor.task("searching semistable faces", None);
    let fine = fine_degrees(ideal, &task)?;
    let rank = fine.first().map_or(0, Vec::len);
    let is_useful = rank > space.frame.dimension() && interior_point(rank, &fine, &task)?.is_some();
    let ascent = Ascent { space, search, weight, fine: is_useful.then_some(fine), task };
    let mut new = match search.rules.root(space.frame.variables()) {
        Ok(root) => ascent.grow(root, None)?,
        Err(_) => Vec::new(),
    };
    // Faces are tested from small to large, so that none is tested that contains a semistable one.
    let (mut by_size, mut minimal) = (BTreeMap::<usize, Vec<Branch>>::new(), Vec::<Face>::new());
    loop {
        space.monitor.counters().candidates += new.len() as u64;
        new.iter()
            .for_each(|&branch| by_size.entry(branch.nonzero.len()).or_default().push(branch));
        let Some((_, level)) = by_size.pop_first() else { break };
        let is_new = |branch: &Branch| {
            ascent.task.advance(1).is_ok()
                && !minimal.iter().any(|face| face.is_subset(branch.nonzero))
        };
        let open: Vec<Branch> = level.into_par_iter().filter(is_new).collect();
        ascent.task.check()?;
        let cores: Vec<Face> = open.par_iter().map(|branch| ideal.core(branch.nonzero)).collect();
        new.clear();
        for (branch, is_aface) in open.into_iter().zip(decide(&cores)?) {
            match is_aface {
                true => minimal.push(branch.nonzero),
                false => new.extend(ascent.add_one_of(
                    search.survivors(branch.possible).0,
                    branch,
                    None,
                )?),
            }
        }
    }
    minimal.sort_unstable();
    Ok(minimal)
}

struct Ascent<'a> {
    space: &'a WeightSpace,
    search: &'a FaceSearch,
    weight: &'a Vector,
    /// The degrees of the finest grading, if it has a larger rank and pointed cones.
    fine: Option<Vec<Vector>>,
    task: Task<'a>,
}

impl Ascent<'_> {
    /// The parts of a branch whose smallest faces are ready for a test. `simplex` are variables of
    /// a larger branch whose cone contains the weight.
    fn grow(&self, branch: Branch, mut simplex: Option<Face>) -> Result<Vec<Branch>> {
        self.task.advance(1)?;
        if !self.may_be_minimal(branch)? {
            return Ok(Vec::new());
        }
        let frame = &self.space.frame;
        if !simplex.is_some_and(|simplex| simplex.is_subset(branch.possible)) {
            simplex = frame.simplex_around(
                self.space.directions.distinct(branch.possible),
                self.weight,
                &self.task,
            )?;
            if simplex.is_none() {
                return Ok(Vec::new());
            }
        }
        if let Some(repairs) = self.search.rules.repairs(branch) {
            return self.add_one_of(repairs, branch, simplex);
        }
        match farkas(&frame.degrees_of(branch.nonzero), self.weight, &self.task)? {
            Farkas::Inside(_) => Ok(vec![branch]),
            Farkas::Outside(form) => self.add_one_of(
                frame.select(branch.possible, &form, |sign| sign.is_lt()),
                branch,
                simplex,
            ),
        }
    }

    /// Splits a branch by the first of some undecided variables that is non-zero, and grows the
    /// parts.
    fn add_one_of(
        &self,
        variables: Face,
        branch: Branch,
        simplex: Option<Face>,
    ) -> Result<Vec<Branch>> {
        let choices = variables - branch.nonzero;
        let (mut parts, mut rest) = (Vec::new(), Some(branch));
        while let Some(branch) = rest {
            if branch.nonzero.meets(choices) {
                parts.push(branch);
                break;
            }
            let Some(variable) = (choices & branch.possible).first() else { break };
            let [without, with] = self.search.rules.split(branch, variable);
            parts.extend(with);
            rest = without;
        }
        let grow = |part: Branch| self.grow(part, simplex);
        let grown: Vec<Vec<Branch>> = match branch.nonzero.len() < PARALLEL_SIZE {
            true => parts.into_par_iter().map(grow).collect::<Result<_>>(),
            false => parts.into_iter().map(grow).collect(),
        }?;
        Ok(grown.concat())
    }

    /// False if the finer grading or [`FaceSearch::is_union`] shows that no face of the branch is
    /// minimal.
    fn may_be_minimal(&self, branch: Branch) -> Result<bool> {
        if let Some(fine) = &self.fine {
            let frame = &self.space.frame;
            let rank =
                Echelon::try_span(frame.dimension(), frame.degrees_of(branch.nonzero), &self.task)?
                    .rank();
            let finer = branch.nonzero.iter().map(|variable| &fine[variable.index()]);
            if rank < branch.nonzero.len()
                && rank < Echelon::try_span(fine[0].len(), finer, &self.task)?.rank()
            {
                return Ok(false);
            }
        }
        if branch.nonzero.len() <= self.space.frame.dimension() {
            return Ok(true);
        }
        let (core, equations) = self.search.survivors(branch.possible);
        Ok(!self.search.is_union(branch, core, equations, &self.task)?)
    }
}
