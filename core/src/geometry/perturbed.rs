//! Points that are moved by infinitesimals.

use std::cmp::Ordering;

use crate::arithmetic::{Int, Vector, dot, unit};

/// The point `p0 + e p1 + e^2 p2 + ...` for an infinitesimal `e > 0`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Perturbed(pub Vec<Vector>);

impl Perturbed {
    /// The point moved further, off every hyperplane.
    #[must_use]
    pub fn generic(mut self) -> Self {
        let dimension = self.0.first().map_or(0, Vec::len);
        self.0.extend((0..dimension).map(|axis| unit(dimension, axis)));
        self
    }

    /// The sign of a linear form at the point.
    pub fn sign(&self, form: &[Int]) -> Ordering {
        let mut signs = self.0.iter().map(|term| dot(form, term).sign());
        signs.find(|sign| sign.is_ne()).unwrap_or(Ordering::Equal)
    }

    /// Whether all the forms are non-negative at the point.
    pub fn satisfies<V: AsRef<[Int]>>(&self, forms: impl IntoIterator<Item = V>) -> bool {
        forms.into_iter().all(|form| self.sign(form.as_ref()).is_ge())
    }
}
