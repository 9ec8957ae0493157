//! Arithmetic modulo one large prime.

use std::ops::{Add, Mul, Neg};

use gitfan_core::arithmetic::{Int, Integer};

/// An element of the field with [`Residue::PRIME`] elements.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Residue(u32);

impl Residue {
    /// Any prime is sound; this is the largest below 2^32.
    pub const PRIME: u64 = 4_294_967_291;
    /// The residue of 0.
    pub const ZERO: Self = Self(0);
    /// The residue of 1.
    pub const ONE: Self = Self(1);

    /// The residue of a machine word.
    #[inline]
    pub fn new(value: u64) -> Self {
        Self((value % Self::PRIME) as u32)
    }

    /// The residue of any integer.
    #[inline]
    pub fn of(value: &impl Integer) -> Self {
        let value = value.to_int();
        let word = value.to_i64().or_else(|| (value % Int::from(Self::PRIME)).to_i64());
        let word = word.expect("a remainder is below the prime");
        Self(word.rem_euclid(Self::PRIME as i64) as u32)
    }

    /// `self + a * b`, with one reduction.
    #[inline]
    #[must_use]
    pub fn plus_product(self, a: Self, b: Self) -> Self {
        Self::new(u64::from(self.0) + u64::from(a.0) * u64::from(b.0))
    }

    /// The power with the given exponent.
    #[inline]
    #[must_use]
    pub fn power(self, exponent: u64) -> Self {
        let Some(top) = exponent.checked_ilog2() else { return Self::ONE };
        (0..top).rev().fold(self, |power, bit| {
            if exponent >> bit & 1 == 1 { power * power * self } else { power * power }
        })
    }

    /// The numerator and the positive denominator of a fraction with this residue, if their product
    /// is at most 1/256 of the prime. Few residues have such a fraction by accident.
    pub fn as_fraction(self) -> Option<(i64, i64)> {
        let (mut remainders, mut factors) = ([Self::PRIME as i64, self.0.into()], [0, 1_i64]);
        while remainders[1] * factors[1].abs() > (Self::PRIME >> 8) as i64 {
            let quotient = remainders[0] / remainders[1];
            remainders = [remainders[1], remainders[0] % remainders[1]];
            factors = [factors[1], factors[0] - quotient * factors[1]];
        }
        let is_found = remainders[1] != 0 || self == Self::ZERO;
        is_found.then(|| (remainders[1] * factors[1].signum(), factors[1].abs()))
    }

    /// The inverse of a non-zero residue, by Euclid's algorithm.
    #[must_use]
    pub fn inverse(self) -> Self {
        let (mut remainders, mut factors) = ([Self::PRIME as u32, self.0], [0, 1_i64]);
        while remainders[1] > 1 {
            let quotient = remainders[0] / remainders[1];
            remainders = [remainders[1], remainders[0] % remainders[1]];
            factors = [factors[1], factors[0] - i64::from(quotient) * factors[1]];
        }
        Self::new(Self::PRIME.wrapping_add_signed(factors[1]))
    }
}

impl Add for Residue {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        let sum = u64::from(self.0) + u64::from(other.0);
        Self(sum.min(sum.wrapping_sub(Self::PRIME)) as u32)
    }
}

impl Mul for Residue {
    type Output = Self;
    #[inline]
    fn mul(self, other: Self) -> Self {
        Self::new(u64::from(self.0) * u64::from(other.0))
    }
}

impl Neg for Residue {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        Self::new(Self::PRIME - u64::from(self.0))
    }
}
