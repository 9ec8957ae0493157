//! The two kinds of coefficients: integers, which stand for Q, and residues modulo a prime.

use gitfan_core::arithmetic::{Integer, make_primitive};

use crate::Residue;

/// What row reduction without fractions needs.
pub trait Coefficient: Clone {
    /// The number 0.
    fn zero() -> Self;
    /// Whether this is 0.
    fn is_zero(&self) -> bool;
    /// The length in machine words.
    fn size(&self) -> usize;
    /// `self *= factor`.
    fn scale(&mut self, factor: &Self);
    /// `self += a * b`.
    fn accumulate(&mut self, a: &Self, b: &Self);
    /// The smallest `(s, t)` with `s * self + t * lead = 0`, where `lead` starts a normalized row.
    /// `None` stands for `s = 1`.
    fn cofactors(&self, lead: &Self) -> (Option<Self>, Self);
    /// Scales a non-zero row to the simplest one with its direction.
    fn normalize(row: &mut [Self]);
}

impl<Z: Integer> Coefficient for Z {
    #[inline]
    fn zero() -> Self {
        Z::from_i64(0)
    }
    #[inline]
    fn is_zero(&self) -> bool {
        self.sign().is_eq()
    }
    #[inline]
    fn size(&self) -> usize {
        1 + self.bits() as usize / 64
    }
    #[inline]
    fn scale(&mut self, factor: &Self) {
        *self = self.times(factor);
    }
    #[inline]
    fn accumulate(&mut self, a: &Self, b: &Self) {
        self.add_product(a, b);
    }
    #[inline]
    fn cofactors(&self, lead: &Self) -> (Option<Self>, Self) {
        let mut factors = [lead.clone(), self.negated()];
        make_primitive(&mut factors);
        let [s, t] = factors;
        ((s.bits() > 1).then_some(s), t)
    }
    fn normalize(row: &mut [Self]) {
        if row[0].sign().is_lt() {
            row.iter_mut().for_each(|entry| *entry = entry.negated());
        }
        make_primitive(row);
    }
}

impl Coefficient for Residue {
    #[inline]
    fn zero() -> Self {
        Self::ZERO
    }
    #[inline]
    fn is_zero(&self) -> bool {
        *self == Self::ZERO
    }
    #[inline]
    fn size(&self) -> usize {
        1
    }
    #[inline]
    fn scale(&mut self, factor: &Self) {
        *self = *self * *factor;
    }
    #[inline]
    fn accumulate(&mut self, a: &Self, b: &Self) {
        *self = self.plus_product(*a, *b);
    }
    #[inline]
    fn cofactors(&self, _one: &Self) -> (Option<Self>, Self) {
        (None, -*self)
    }
    fn normalize(row: &mut [Self]) {
        let inverse = row[0].inverse();
        row.iter_mut().for_each(|entry| entry.scale(&inverse));
    }
}
