//! The maximal a-faces whose cones contain one weight and miss another.
//!
//! Their strata make up the stable base locus of the second weight, the *divisor*, on the quotient
//! of the first. The search starts from all variables. While their cone contains the divisor, it
//! picks a simplicial cone of degrees that does, and branches on the ray of that cone whose
//! variables all vanish. After that it goes on as [`super::maximal`] does: by the one-term rule,
//! and then by tests.

use super::FaceFinder;
use super::propagate::Branch;
use crate::Result;
use crate::algebra::Face;
use crate::arithmetic::Int;
use crate::geometry::Degrees;

impl FaceFinder {
    /// The faces, in no particular order. All of them have the variables `nonzero`.
    pub(crate) fn maximal_missing(
        &self,
        degrees: &Degrees,
        nonzero: Face,
        [weight, divisor]: [&[Int]; 2],
    ) -> Result<Vec<Face>> {
        let (rules, task) = (&self.search.rules, self.space.monitor.task("searching strata", None));
        let root = rules.root(self.space.frame.variables()).ok();
        let root = nonzero.iter().fold(root, |branch, variable| rules.keep(branch?, variable));
        let (mut pending, mut found) = (Vec::from_iter(root), Vec::<Face>::new());
        while let Some(branch) = pending.pop() {
            task.advance(1)?;
            let face = branch.possible;
            if found.iter().any(|&larger| face.is_subset(larger))
                || !degrees.contains(face, weight, &task)?
                || degrees.contains(branch.nonzero, divisor, &task)?
            {
                continue;
            }
            if let Some(simplex) = degrees.simplex_around(face, divisor, &task)? {
                let rays = simplex.iter().map(|variable| degrees.on_ray_of(variable) & face);
                pending.extend(self.without_one_of(rays, branch).into_iter().rev());
            } else if let Some(variable) = rules.branching_variable(branch) {
                pending.extend(rules.split(branch, variable).into_iter().flatten());
            } else if self.chain.decide(self.ideal.core(face))? {
                found.retain(|smaller| !smaller.is_subset(face));
                found.push(face);
            } else {
                pending.extend(rules.below(branch, self.ideal.core(face)));
            }
        }
        Ok(found)
    }

    /// Branches that together hold the faces of `branch` which avoid one of some sets of variables.
    fn without_one_of(&self, sets: impl Iterator<Item = Face>, mut branch: Branch) -> Vec<Branch> {
        let (rules, mut parts) = (&self.search.rules, Vec::new());
        for set in sets {
            if !set.meets(branch.nonzero) {
                let part = Branch { possible: branch.possible - set, ..branch };
                parts.extend(rules.propagate(part, branch.possible - branch.nonzero).ok());
            }
            // If the set is one variable, the faces without it are covered, so later parts keep it.
            if let Some(variable) = set.first().filter(|_| set.len() == 1) {
                let Some(rest) = rules.keep(branch, variable) else { break };
                branch = rest;
            }
        }
        parts
    }
}
