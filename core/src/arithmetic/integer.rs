//! What generic algorithms need from an integer type.

use std::cmp::Ordering;
use std::fmt::Debug;

use super::Int;

/// Integers of any size. Algorithms written against it also run on another big-number library.
pub trait Integer: Clone + Debug + Ord + Send + Sync + 'static {
    /// The same number in this type.
    fn from_int(value: &Int) -> Self;
    /// The same number as an [`Int`].
    fn to_int(&self) -> Int;
    /// How the number compares with zero.
    fn sign(&self) -> Ordering;
    /// The number of bits of the absolute value.
    fn bits(&self) -> u64;
    /// `-self`.
    fn negated(&self) -> Self;
    /// `self * other`.
    fn times(&self, other: &Self) -> Self;
    /// `self += a * b`.
    fn add_product(&mut self, a: &Self, b: &Self);
    /// `self /= divisor`, where the division leaves no remainder.
    fn divide_exactly(&mut self, divisor: &Self);
    /// The non-negative greatest common divisor.
    fn gcd(&self, other: &Self) -> Self;

    /// The same number as a machine integer.
    #[inline]
    fn from_i64(value: i64) -> Self {
        Self::from_int(&value.into())
    }
}

impl Integer for Int {
    #[inline]
    fn from_int(value: &Int) -> Self {
        value.clone()
    }
    #[inline]
    fn to_int(&self) -> Int {
        self.clone()
    }
    #[inline]
    fn sign(&self) -> Ordering {
        Int::sign(self)
    }
    #[inline]
    fn bits(&self) -> u64 {
        Int::bits(self)
    }
    #[inline]
    fn negated(&self) -> Self {
        -self
    }
    #[inline]
    fn times(&self, other: &Self) -> Self {
        self * other
    }
    #[inline]
    fn add_product(&mut self, a: &Self, b: &Self) {
        let in_words = || a.to_i64()?.checked_mul(b.to_i64()?)?.checked_add(self.to_i64()?);
        match in_words() {
            Some(sum) => *self = sum.into(),
            None => self.add_big_product(a, b),
        }
    }
    #[inline]
    fn divide_exactly(&mut self, divisor: &Self) {
        *self = &*self / divisor;
    }
    #[inline]
    fn gcd(&self, other: &Self) -> Self {
        Int::gcd(self, other)
    }
}
