//! A depth-first search that lists the faces which pass the one-term rule.
//!
//! It decides one variable after another, zero or non-zero, and propagates the rule after each
//! decision. A branch ends when the undecided variables occur in no surviving term.

use rayon::prelude::*;

use super::Allowance;
use super::propagate::{Branch, Rules};
use crate::algebra::{Block, Face, Ideal, Monomial, Variable};
use crate::arithmetic::{Int, Vector, farkas, interior_point};
use crate::geometry::Frame;
use crate::interrupt::Interrupt;
use crate::{Monitor, Result};

/// Enough subtrees to keep every thread busy although their sizes differ widely.
const SUBTREES: usize = 512;

/// The faces made of `nonzero` and any of the `free` variables. The same terms survive on all of
/// them, so they are a-faces if and only if `core`, the set of the variables of those terms, is.
#[derive(Clone, Copy, Debug)]
pub(crate) struct FaceInterval {
    pub nonzero: Face,
    pub free: Face,
    pub core: Face,
}

/// Picks variables of a face whose degrees have full rank, or span a cone over a given weight;
/// `None` if there are none.
pub(crate) type PickSpanning<'a> = &'a (dyn Fn(Face) -> Result<Option<Face>> + Sync);

/// Which faces are wanted.
#[derive(Clone, Copy)]
pub(crate) enum Scope<'a> {
    All,
    /// Those on which the [`PickSpanning`] succeeds, except where their cones are known to be
    /// unions of smaller orbit cones.
    Spanning(PickSpanning<'a>),
    /// The same, less some faces whose cone is the whole effective cone.
    Cutting(PickSpanning<'a>),
}

/// The one-term rule of a graded ideal, with the bounds that tell which faces no chamber needs.
pub(crate) struct FaceSearch {
    pub(super) rules: Rules,
    /// For each block and each relation that is not over Q, its rank and the variables of its
    /// terms.
    blocks: Vec<(usize, Vec<Face>)>,
    variables: Face,
    dimension: usize,
    degrees: Vec<Vector>,
    /// The variables of non-zero degree.
    graded: Face,
    /// Whether their degrees lie strictly on one side of a hyperplane.
    pub is_positive: bool,
}

#[derive(Clone, Copy)]
struct Subtree {
    branch: Branch,
    /// The variables last picked. They serve until one of them is set to zero.
    spanning: Option<Face>,
}

impl FaceSearch {
    pub(crate) fn new(
        ideal: &Ideal,
        blocks: &[Block],
        frame: &Frame,
        interrupt: &dyn Interrupt,
    ) -> Result<Self> {
        let supports = |all: &[Monomial]| all.iter().map(Monomial::support).collect();
        let spaces = blocks.iter().map(|block| (block.span.rank(), supports(&block.monomials)));
        let others = ideal.irrational_monomials().filter(|all| !all.is_empty());
        let is_graded = |&variable: &Variable| !frame.degree(variable).iter().all(Int::is_zero);
        let graded = frame.variables().iter().filter(is_graded).collect();
        let positive_form =
            interior_point(frame.dimension(), &frame.degrees_of(graded), interrupt)?;
        Ok(Self {
            rules: Rules::new(ideal, blocks),
            blocks: spaces.chain(others.map(|all| (1, supports(all)))).collect(),
            variables: frame.variables(),
            dimension: frame.dimension(),
            degrees: frame.degrees().to_vec(),
            graded,
            is_positive: positive_form.is_some(),
        })
    }

    /// Disjoint intervals that hold all a-faces in `scope`, in an order that depends on the problem
    /// only.
    pub(crate) fn intervals(
        &self,
        scope: Scope<'_>,
        allowance: &Allowance,
        monitor: &Monitor,
    ) -> Result<Vec<FaceInterval>> {
        // In nominal nanoseconds: a fixed part, and a look at each term.
        let step_cost = 1000 + 16 * self.n_terms();
        let task = monitor.task("searching faces", None);
        let root = self.rules.root(self.variables).map(|branch| Subtree { branch, spanning: None });
        let (mut subtrees, mut intervals) = (Vec::from_iter(root.ok()), Vec::new());
        while (1..SUBTREES).contains(&subtrees.len()) {
            for subtree in std::mem::take(&mut subtrees) {
                task.advance(1)?;
                allowance.spend(step_cost)?;
                intervals.extend(self.step(subtree, scope, &mut subtrees, monitor)?);
            }
        }
        let finish = |subtree: Subtree| {
            let (mut pending, mut intervals) = (vec![subtree], Vec::new());
            for steps in 1_u64.. {
                let Some(subtree) = pending.pop() else { break };
                // The threads share the counter, so each adds to it only now and then.
                if steps % 16 == 0 {
                    task.advance(16)?
                } else {
                    task.check()?
                }
                allowance.spend(step_cost)?;
                intervals.extend(self.step(subtree, scope, &mut pending, monitor)?);
            }
            Ok(intervals)
        };
        let rest: Vec<Vec<FaceInterval>> =
            subtrees.into_par_iter().map(finish).collect::<Result<_>>()?;
        intervals.extend(rest.into_iter().flatten());
        monitor.counters().candidates += intervals.len() as u64;
        Ok(intervals)
    }

    /// Whether some face within `possible` passes the one-term rule and is `large_enough`, which
    /// must hold for all faces above one for which it holds.
    pub(crate) fn has_face_within(
        &self,
        possible: Face,
        mut large_enough: impl FnMut(Face) -> Result<bool>,
        interrupt: &dyn Interrupt,
    ) -> Result<bool> {
        let mut pending = Vec::from_iter(self.rules.root(possible).ok());
        while let Some(branch) = pending.pop() {
            interrupt.check()?;
            if large_enough(branch.possible)? {
                let Some(variable) = self.rules.branching_variable(branch) else { return Ok(true) };
                pending.extend(self.rules.split(branch, variable).into_iter().flatten());
            }
        }
        Ok(false)
    }

    /// The number of terms that one step looks at.
    pub(crate) fn n_terms(&self) -> usize {
        self.blocks.iter().map(|(_, terms)| terms.len()).sum()
    }

    /// Decides one more variable and adds both choices to `pending`, or returns the interval in
    /// which the branch ends.
    fn step(
        &self,
        subtree: Subtree,
        scope: Scope<'_>,
        pending: &mut Vec<Subtree>,
        interrupt: &dyn Interrupt,
    ) -> Result<Option<FaceInterval>> {
        let Subtree { branch: Branch { nonzero, possible }, mut spanning } = subtree;
        if let Scope::Spanning(pick) | Scope::Cutting(pick) = scope {
            if !spanning.is_some_and(|picked| picked.is_subset(possible)) {
                spanning = pick(possible)?;
            }
            if spanning.is_none() {
                return Ok(None);
            }
        }
        let (core, equations) = self.survivors(possible);
        if spanning.is_some() && self.is_union(subtree.branch, core, equations, interrupt)?
            || matches!(scope, Scope::Cutting(_)) && self.spans_all(nonzero, interrupt)?
        {
            return Ok(None);
        }
        let Some(variable) = (core - nonzero).first() else {
            return Ok(Some(FaceInterval { nonzero, free: possible - nonzero, core }));
        };
        let children = self.rules.split(subtree.branch, variable);
        pending.extend(children.into_iter().flatten().map(|branch| Subtree { branch, spanning }));
        Ok(None)
    }

    /// The variables of the terms that survive on a face, and a bound on the number of
    /// independent equations if it is an a-face.
    pub(super) fn survivors(&self, face: Face) -> (Face, usize) {
        let (mut core, mut equations) = (Face::EMPTY, 0);
        for (rank, terms) in &self.blocks {
            let mut count = 0_usize;
            for &term in terms.iter().filter(|term| term.is_subset(face)) {
                core = core | term;
                count += 1;
            }
            equations += count.saturating_sub(1).min(*rank);
        }
        (core, equations)
    }

    /// Whether each weight in the cone of an a-face of the branch also lies in the cone of a
    /// smaller a-face. There are two reasons for that.
    ///
    /// Variables outside the core can be dropped freely, so by Caratheodory's theorem independent
    /// ones suffice. And by Krull's theorem a stratum has at least as many dimensions as variables
    /// less equations. If that exceeds the rank, with the variables of degree zero held fixed, the
    /// quotient of the stratum's closure is projective of positive dimension. It then cannot lie in
    /// a torus, and so meets a smaller stratum.
    pub(super) fn is_union(
        &self,
        branch: Branch,
        core: Face,
        equations: usize,
        interrupt: &dyn Interrupt,
    ) -> Result<bool> {
        if (branch.nonzero - core).len() > self.dimension {
            return Ok(true);
        }
        let degrees = || self.degrees_of(branch.possible & self.graded);
        Ok((branch.nonzero & self.graded).len() > self.dimension + equations
            && (self.is_positive
                || interior_point(self.dimension, &degrees(), interrupt)?.is_some()))
    }

    /// The most variables that [`Self::is_union`] allows a face with the same core as this one.
    pub(super) fn largest_needed(&self, face: Face) -> usize {
        match self.is_positive {
            true => self.dimension + self.survivors(face).1 + (face - self.graded).len(),
            false => usize::MAX,
        }
    }

    /// Whether a face has the whole effective cone. If that is pointed, [`Self::is_union`] ends the
    /// branch soon enough without these linear programs.
    fn spans_all(&self, face: Face, interrupt: &dyn Interrupt) -> Result<bool> {
        if self.is_positive || face.len() <= self.dimension {
            return Ok(false);
        }
        let own = self.degrees_of(face);
        for degree in self.degrees_of(self.graded - face) {
            if !own.contains(&degree) && !farkas(&own, degree, interrupt)?.is_inside() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn degrees_of(&self, face: Face) -> Vec<&Vector> {
        face.iter().map(|variable| &self.degrees[variable.index()]).collect()
    }
}
