//! The two kinds of coefficients: integers, which stand for Q, and residues modulo a prime.

use gitfan_core::arithmetic::{Integer, make_primitive};

/// What row reduction without fractions needs.
pub(crate) trait Coefficient: Clone {
    fn zero() -> Self;
    fn is_zero(&self) -> bool;
    /// The length in machine words.
    fn size(&self) -> usize;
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

/// An element of the field with [`Residue::PRIME`] elements.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Residue(u32);

impl Residue {
    /// Any prime is sound; this is the largest below 2^32.
    pub(crate) const PRIME: u64 = 4_294_967_291;
    pub(crate) const ONE: Self = Self(1);

    pub(crate) fn new(value: u64) -> Self {
        Self((value % Self::PRIME) as u32)
    }

    pub(crate) fn of(value: &impl Integer) -> Self {
        let remainder = num_integer::mod_floor(value.to_int(), Self::PRIME.into());
        Self::new(remainder.to_i64().expect("a remainder is below the prime").unsigned_abs())
    }

    pub(crate) fn power(mut self, mut exponent: u64) -> Self {
        let mut power = Self::ONE;
        while exponent > 0 {
            if exponent % 2 == 1 {
                power.scale(&self);
            }
            self.scale(&self.clone());
            exponent /= 2;
        }
        power
    }
}

impl Coefficient for Residue {
    #[inline]
    fn zero() -> Self {
        Self(0)
    }
    #[inline]
    fn is_zero(&self) -> bool {
        self.0 == 0
    }
    #[inline]
    fn size(&self) -> usize {
        1
    }
    #[inline]
    fn scale(&mut self, factor: &Self) {
        *self = Self::new(u64::from(self.0) * u64::from(factor.0));
    }
    #[inline]
    fn accumulate(&mut self, a: &Self, b: &Self) {
        *self = Self::new(u64::from(self.0) + u64::from(a.0) * u64::from(b.0));
    }
    #[inline]
    fn cofactors(&self, _one: &Self) -> (Option<Self>, Self) {
        (None, Self::new(Self::PRIME - u64::from(self.0)))
    }
    fn normalize(row: &mut [Self]) {
        let inverse = row[0].power(Self::PRIME - 2);
        row.iter_mut().for_each(|entry| entry.scale(&inverse));
    }
}
