//! A polynomial together with what the choice of a pivot needs to know about it.

use std::ops::Deref;

use gitfan_core::algebra::{Face, Variable};
use gitfan_core::arithmetic::Integer;
use gitfan_equations::Laurent;

/// A non-zero normalized polynomial.
pub(super) struct Entry<Z> {
    pub(super) polynomial: Laurent<Z>,
    pub(super) variables: Face,
    /// The variables `x` for which it is `a * x + b`.
    pub(super) linear: Face,
    /// The linear variables for which `a` or `b` is a single term.
    pub(super) solvable: Face,
}

impl<Z: Integer> Entry<Z> {
    pub(super) fn new(polynomial: Laurent<Z>) -> Self {
        let variables = polynomial.support();
        let linear: Face = variables.iter().filter(|&x| polynomial.degree_in(x) == 1).collect();
        let has_single_term = |x: &Variable| {
            let n_with = polynomial.terms().filter(|(_, e)| e[x.index()] == 1).count();
            n_with == 1 || n_with + 1 == polynomial.n_terms()
        };
        let solvable = linear.iter().filter(has_single_term).collect();
        Self { polynomial, variables, linear, solvable }
    }

    /// The polynomial without those of its factors that are among `units`, if there is one.
    pub(super) fn without_factors<'a>(
        &self,
        units: impl Iterator<Item = &'a Self>,
    ) -> Option<Self> {
        // A sparse polynomial of high degree can have a dense quotient, which would be no gain.
        let max_terms = 2 * self.n_terms();
        let mut rest: Option<Laurent<Z>> = None;
        for unit in units.filter(|unit| unit.variables.is_subset(self.variables)) {
            while let Some(quotient) = rest.as_ref().unwrap_or(self).divided_by(unit, max_terms) {
                rest = Some(quotient);
            }
        }
        rest.map(Self::new)
    }
}

impl<Z> Deref for Entry<Z> {
    type Target = Laurent<Z>;
    fn deref(&self) -> &Laurent<Z> {
        &self.polynomial
    }
}

/// The variables of some polynomials.
pub(super) fn variables_of<Z>(entries: &[Entry<Z>]) -> Face {
    entries.iter().fold(Face::EMPTY, |all, entry| all | entry.variables)
}
