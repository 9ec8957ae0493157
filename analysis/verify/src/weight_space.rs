//! The span of the degrees, and the support in it.

use std::collections::BTreeSet;

use gitfan_core::algebra::{Face, Variable};
use gitfan_core::arithmetic::Vector;
use gitfan_core::backend::Interrupt;
use gitfan_core::{Grading, Monitor, Problem, Result, Support};

use crate::FaultKind;
use crate::fault::Checked;
use crate::hull::{Hull, both_ways, is_basis};
use crate::stored::{Summary, vectors};

pub(crate) struct WeightSpace<'a> {
    /// The length of a weight.
    pub width: usize,
    pub grading: &'a Grading,
    /// A basis of the forms that vanish on all degrees.
    pub equations: Vec<Vector>,
    /// Inequalities that cut out the support, its facets among them.
    pub support: BTreeSet<Vector>,
    pub interrupt: &'a dyn Interrupt,
}

impl<'a> WeightSpace<'a> {
    pub(crate) fn new(problem: &'a Problem, monitor: &'a Monitor) -> Checked<Self> {
        let (grading, width) = (problem.grading(), problem.grading().n_rows());
        let equations = Hull::new(width, &both_ways(grading.degrees()), monitor)?.lines;
        let mut space =
            Self { width, grading, equations, support: BTreeSet::new(), interrupt: monitor };
        let all = Face::full(grading.degrees().len());
        let mut support = space.inequalities(grading.degrees())?;
        match problem.support() {
            Support::Moving => {
                let task = monitor.task("computing the moving cone", Some(all.len() as u64));
                for omitted in (0..all.len()).map(Variable::new) {
                    support.extend(space.inequalities(grading.degrees_of(all.without(omitted)))?);
                    task.advance(1)?;
                }
            }
            Support::Inequalities(forms) => support.extend(space.restricted(forms)?),
            Support::Rays(rays) => {
                support.extend(space.restricted(&Hull::new(width, rays, monitor)?.generators())?)
            }
            _ => {}
        }
        space.support.extend(support);
        Ok(space)
    }

    /// Inequalities for the cone over some weights. They lie in the span of the degrees, so that
    /// those of a full-dimensional cone are its facets in the form that a result lists.
    pub(crate) fn inequalities<'v>(
        &self,
        weights: impl IntoIterator<Item = &'v Vector>,
    ) -> Result<Vec<Vector>> {
        let mut dual = Hull::new(self.width, &both_ways(&self.equations), self.interrupt)?;
        weights.into_iter().try_for_each(|weight| dual.cut(weight, self.interrupt))?;
        Ok(dual.generators())
    }

    /// The part of the span on which some forms are non-negative.
    pub(crate) fn cut_out(&self, forms: &[Vector]) -> Result<Hull> {
        Hull::new(self.width, forms.iter().chain(&both_ways(&self.equations)), self.interrupt)
    }

    fn restricted(&self, forms: &[Vector]) -> Result<Vec<Vector>> {
        self.inequalities(&self.cut_out(forms)?.generators())
    }

    /// Checks the keys `dim`, `support` and `equations` of a result.
    pub(crate) fn check_summary(&self, problem: &Problem, summary: &Summary) -> Checked {
        let rank = self.width - self.equations.len();
        let support = match problem.support() {
            Support::Effective => "effective",
            Support::Moving => "moving",
            _ => "given",
        };
        let message = match (summary.dim, &summary.support) {
            (Some(dim), _) if dim != rank => {
                format!("`dim` is {dim}, but the grading has rank {rank}")
            }
            (_, Some(name)) if name != support => {
                format!("`support` is {name:?}, but that of the problem is {support:?}")
            }
            _ if let Some(claimed) = &summary.equations
                && !is_basis(self.width, &vectors(claimed), &self.equations, self.interrupt)? =>
            {
                "`equations` is no basis of the forms that vanish on the degrees".to_owned()
            }
            _ => return Ok(()),
        };
        Err(FaultKind::Summary.because(message).into())
    }
}
