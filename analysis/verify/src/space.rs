//! The span of the degrees, and the support in it.

use std::collections::BTreeSet;

use gitfan_core::algebra::{Face, Variable};
use gitfan_core::arithmetic::Vector;
use gitfan_core::backend::Interrupt;
use gitfan_core::{Grading, Problem, Support};

use crate::FaultKind;
use crate::fault::Checked;
use crate::hull::{Hull, both_ways, is_basis};
use crate::stored::{Summary, plain};

pub(crate) struct Space<'a> {
    /// The length of a weight.
    pub width: usize,
    pub grading: &'a Grading,
    /// A basis of the forms that vanish on all degrees.
    pub equations: Vec<Vector>,
    /// Inequalities that cut out the support, its facets among them.
    pub support: BTreeSet<Vector>,
}

impl<'a> Space<'a> {
    pub(crate) fn new(problem: &'a Problem, interrupt: &dyn Interrupt) -> Checked<Self> {
        let (grading, width) = (problem.grading(), problem.grading().n_rows());
        let equations = Hull::new(width, &both_ways(grading.degrees())).lines;
        let mut space = Self { width, grading, equations, support: BTreeSet::new() };
        let all = Face::full(grading.degrees().len());
        let mut support = space.inequalities(grading.degrees());
        match problem.support() {
            Support::Moving => {
                for omitted in (0..all.len()).map(Variable::new) {
                    interrupt.check()?;
                    support.extend(space.inequalities(grading.degrees_of(all.without(omitted))));
                }
            }
            Support::Inequalities(forms) => support.extend(space.restricted(forms)),
            Support::Rays(rays) => {
                support.extend(space.restricted(&Hull::new(width, rays).generators()))
            }
            _ => {}
        }
        space.support.extend(support);
        Ok(space)
    }

    /// Inequalities for the cone over some weights. They lie in the span of the degrees, so that
    /// those of a full-dimensional cone are its facets as a result spells them.
    pub(crate) fn inequalities<'v>(
        &self,
        weights: impl IntoIterator<Item = &'v Vector>,
    ) -> Vec<Vector> {
        let mut dual = Hull::new(self.width, &both_ways(&self.equations));
        weights.into_iter().for_each(|weight| dual.cut(weight));
        dual.generators()
    }

    /// The part of the span on which some forms are non-negative.
    pub(crate) fn cut_out(&self, forms: &[Vector]) -> Hull {
        Hull::new(self.width, forms.iter().chain(&both_ways(&self.equations)))
    }

    fn restricted(&self, forms: &[Vector]) -> Vec<Vector> {
        self.inequalities(&self.cut_out(forms).generators())
    }

    /// Checks what a result says of the space.
    pub(crate) fn check_summary(&self, problem: &Problem, summary: &Summary) -> Checked {
        let rank = self.width - self.equations.len();
        let support = match problem.support() {
            Support::Effective => "effective",
            Support::Moving => "moving",
            _ => "given",
        };
        let is_wrong =
            |equations: &Vec<_>| !is_basis(self.width, &plain(equations), &self.equations);
        let message = match (summary.dim, &summary.support) {
            (Some(dim), _) if dim != rank => {
                format!("`dim` is {dim}, but the grading has rank {rank}")
            }
            (_, Some(name)) if name != support => {
                format!("`support` is {name:?}, but that of the problem is {support:?}")
            }
            _ if summary.equations.as_ref().is_some_and(is_wrong) => {
                "`equations` is no basis of the forms that vanish on the degrees".to_owned()
            }
            _ => return Ok(()),
        };
        Err(FaultKind::Summary.because(message).into())
    }
}
