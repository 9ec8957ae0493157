//! The radical membership test for the product of the variables, by saturating one at a time.
//!
//! A variable that occurs in no leading monomial of a Groebner basis is no zero divisor. For a
//! homogeneous ideal in the reverse lexicographic order, the least variable occurs in a leading
//! monomial only if it divides the element (Bayer), and the engine divides it out. So each basis
//! saturates by its least variable, and often by more.

use gitfan_core::algebra::{Face, Ideal};
use gitfan_core::arithmetic::{Int, Integer};
use gitfan_equations::{Budget, Coefficient, Halt, Laurent};

use crate::engine::{Basis, Form, basis};

/// A saturation by all variables, one Groebner basis at a time.
///
/// Each ideal on the way lies between the given one and its saturation, and equals the saturation
/// once the variables that are still open are inverted.
pub(crate) struct Saturation<C> {
    width: usize,
    open: Vec<usize>,
    pub(crate) basis: Basis<C>,
}

impl<C: Coefficient> Saturation<C> {
    /// The state after the first basis, or `None` if the saturation is the whole ring.
    pub(crate) fn start(
        width: usize,
        generators: &[Form<C>],
        budget: &mut Budget,
    ) -> Result<Option<Self>, Halt> {
        Self::round(width, occurring(width, generators), generators, budget)
    }

    /// The last basis, or `None` if the saturation is the whole ring.
    pub(crate) fn finish(mut self, budget: &mut Budget) -> Result<Option<Basis<C>>, Halt> {
        while !self.open.is_empty() {
            match Self::round(self.width, self.open, &self.basis.generators, budget)? {
                Some(next) => self = next,
                None => return Ok(None),
            }
        }
        Ok(Some(self.basis))
    }

    pub(crate) fn is_finished(&self) -> bool {
        self.open.is_empty()
    }

    fn round(
        width: usize,
        mut open: Vec<usize>,
        generators: &[Form<C>],
        budget: &mut Budget,
    ) -> Result<Option<Self>, Halt> {
        Ok(basis(generators, &order(width, &open), |_| true, budget)?.map(|basis| {
            open.retain(|&x| basis.leads.iter().any(|lead| lead[x] > 0));
            Self { width, open, basis }
        }))
    }
}

/// A basis of the saturation by all `width` variables, or `None` if that is the whole ring.
pub(crate) fn saturate<C: Coefficient>(
    width: usize,
    generators: &[Form<C>],
    budget: &mut Budget,
) -> Result<Option<Basis<C>>, Halt> {
    Saturation::start(width, generators, budget)?.map_or(Ok(None), |first| first.finish(budget))
}

/// Whether no variable is a zero divisor modulo `ideal`. Then no component of its zero set lies in
/// a coordinate hyperplane.
///
/// # Errors
/// From the budget.
pub fn is_saturated(ideal: &Ideal, budget: &mut Budget) -> Result<bool, Halt> {
    let (all, width) = (Face::full(ideal.n_variables()), ideal.n_variables() + 1);
    let non_zero = ideal.generators().iter().filter(|f| !f.terms().is_empty());
    let mut generators: Vec<_> =
        non_zero.map(|f| form(&Laurent::<Int>::restriction(f, all))).collect();
    // The homogenizing variable comes first, so the later rounds see the homogenized ideal.
    let mut open = occurring(width, &generators);
    while let Some(&least) = open.first() {
        let Some(next) = basis(&generators, &order(width, &open), |x| x == 0, budget)? else {
            return Ok(true);
        };
        open.retain(|&x| next.leads.iter().any(|lead| lead[x] > 0));
        if open.contains(&least) {
            return Ok(false);
        }
        generators = next.generators;
    }
    Ok(true)
}

/// The terms made homogeneous by a new variable in front.
pub(crate) fn homogenized<C>(terms: Vec<(C, Vec<i64>)>) -> Form<C> {
    let degree = terms.iter().map(|(_, e)| e.iter().sum::<i64>()).max().unwrap_or(0);
    let complete = |exponents: Vec<i64>| {
        let missing = degree - exponents.iter().sum::<i64>();
        std::iter::once(missing).chain(exponents).map(i64::unsigned_abs).collect()
    };
    terms.into_iter().map(|(coefficient, exponents)| (coefficient, complete(exponents))).collect()
}

/// A polynomial made homogeneous.
pub(crate) fn form<Z: Integer>(f: &Laurent<Z>) -> Form<Z> {
    homogenized(f.terms().map(|(c, exponents)| (c.clone(), exponents.to_vec())).collect())
}

/// The number of variables of some forms, of which there is at least one.
pub(crate) fn width_of<C>(forms: &[Form<C>]) -> usize {
    forms[0][0].1.len()
}

fn occurring<C>(width: usize, forms: &[Form<C>]) -> Vec<usize> {
    (0..width).filter(|&x| forms.iter().flatten().any(|(_, exponents)| exponents[x] > 0)).collect()
}

/// Small variables are the least likely to occur in a leading monomial, so the open ones go first.
fn order(width: usize, open: &[usize]) -> Vec<usize> {
    open.iter().copied().chain((0..width).filter(|x| !open.contains(x))).collect()
}
