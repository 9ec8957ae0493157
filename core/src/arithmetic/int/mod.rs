//! An integer of any size that stays in a machine word while it fits.

mod lehmer;
mod numeric;
mod operators;

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

use num_bigint::{BigInt, ParseBigIntError};
use num_traits::{Signed, ToPrimitive};

/// An exact integer. An operation that overflows 64 bits is redone in big integers.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Int(Repr);

/// `Big` never holds a value that fits `Small`, so equality and hashing are structural.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    Small(i64),
    Big(Box<BigInt>),
}

impl Int {
    /// The number 0.
    pub const ZERO: Self = Self(Repr::Small(0));
    /// The number 1.
    pub const ONE: Self = Self(Repr::Small(1));

    /// The value, if it fits a machine word.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Repr::Small(value) => Some(value),
            Repr::Big(_) => None,
        }
    }

    /// The nearest float, infinite beyond its range. For guiding a search or drawing only.
    pub fn approximate(&self) -> f64 {
        match &self.0 {
            Repr::Small(value) => *value as f64,
            Repr::Big(value) => value.to_f64().unwrap_or(f64::INFINITY),
        }
    }

    /// How the number compares with zero.
    #[inline]
    pub fn sign(&self) -> Ordering {
        match &self.0 {
            Repr::Small(value) => value.cmp(&0),
            Repr::Big(value) if value.is_negative() => Ordering::Less,
            Repr::Big(_) => Ordering::Greater,
        }
    }

    /// Whether the number is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Repr::Small(0))
    }

    /// The absolute value.
    pub fn abs(&self) -> Self {
        if self.sign().is_lt() { -self } else { self.clone() }
    }

    /// The number of bits of the absolute value.
    pub fn bits(&self) -> u64 {
        match &self.0 {
            Repr::Small(value) => u64::from(64 - value.unsigned_abs().leading_zeros()),
            Repr::Big(value) => value.bits(),
        }
    }

    /// The power with the given exponent.
    pub fn pow(&self, exponent: u32) -> Self {
        match self.to_i64().and_then(|base| base.checked_pow(exponent)) {
            Some(power) => power.into(),
            None => self.big().pow(exponent).into(),
        }
    }

    /// The non-negative greatest common divisor.
    #[inline]
    pub fn gcd(&self, other: &Self) -> Self {
        match (&self.0, &other.0) {
            (Repr::Small(a), Repr::Small(b)) => {
                num_integer::gcd(a.unsigned_abs(), b.unsigned_abs()).into()
            }
            _ => self.big_gcd(other),
        }
    }

    /// One division step shrinks a big operand to the size of a small one.
    fn big_gcd(&self, other: &Self) -> Self {
        match (&self.0, &other.0) {
            (Repr::Big(a), Repr::Big(b)) => {
                let (long, word) = lehmer::shrink(a.magnitude(), b.magnitude());
                let word_gcd = || num_integer::gcd((&long % word).to_u64().unwrap_or(0), word);
                if word == 0 { BigInt::from(long).into() } else { word_gcd().into() }
            }
            (_, Repr::Big(_)) => other.big_gcd(self),
            _ if other.is_zero() => self.abs(),
            _ => (self % other).gcd(other),
        }
    }

    /// `self += a * b`, in the memory that a big `self` has.
    #[inline(never)]
    pub(super) fn add_big_product(&mut self, a: &Self, b: &Self) {
        let product = a * b;
        *self = match (std::mem::take(self).0, product.0) {
            (Repr::Small(a), Repr::Small(b)) => (i128::from(a) + i128::from(b)).into(),
            (Repr::Big(mut sum), Repr::Big(term)) => {
                *sum += *term;
                Self(sum.into())
            }
            (Repr::Big(mut sum), Repr::Small(term)) | (Repr::Small(term), Repr::Big(mut sum)) => {
                *sum += term;
                Self(sum.into())
            }
        };
    }

    /// The value in two's complement, least significant byte first.
    pub fn to_le_bytes(&self) -> Vec<u8> {
        self.big().to_signed_bytes_le()
    }

    /// The inverse of [`Int::to_le_bytes`].
    pub fn from_le_bytes(bytes: &[u8]) -> Self {
        BigInt::from_signed_bytes_le(bytes).into()
    }

    fn big(&self) -> Cow<'_, BigInt> {
        match &self.0 {
            Repr::Small(value) => Cow::Owned(BigInt::from(*value)),
            Repr::Big(value) => Cow::Borrowed(value),
        }
    }
}

impl From<BigInt> for Int {
    fn from(value: BigInt) -> Self {
        Self(value.to_i64().map_or_else(|| Repr::Big(Box::new(value)), Repr::Small))
    }
}

impl From<Box<BigInt>> for Repr {
    fn from(value: Box<BigInt>) -> Self {
        value.to_i64().map_or(Self::Big(value), Self::Small)
    }
}

macro_rules! from_primitive {
    ($($primitive:ty),*) => {$(
        impl From<$primitive> for Int {
            #[inline]
            fn from(value: $primitive) -> Self {
                value.to_i64().map_or_else(|| BigInt::from(value).into(), |v| Self(Repr::Small(v)))
            }
        }
    )*};
}
from_primitive!(i32, i64, i128, u32, u64, u128, usize);

impl Ord for Int {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Repr::Small(a), Repr::Small(b)) => a.cmp(b),
            _ => self.big().cmp(&other.big()),
        }
    }
}

impl PartialOrd for Int {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Default for Int {
    fn default() -> Self {
        Self::ZERO
    }
}

impl fmt::Display for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Repr::Small(value) => fmt::Display::fmt(value, f),
            Repr::Big(value) => fmt::Display::fmt(value, f),
        }
    }
}

impl fmt::Debug for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl FromStr for Int {
    type Err = ParseBigIntError;
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        text.parse::<i64>().map(Self::from).or_else(|_| text.parse::<BigInt>().map(Self::from))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_big_integers_around_the_word_boundary() {
        let edges = [0, 1, 6, 1 << 31, 1 << 32, (1 << 63) - 1, 1 << 63, (1 << 63) + 1, 3 << 100];
        let values: Vec<i128> = edges.iter().flat_map(|&edge| [edge, -edge]).collect();
        for (&x, &y) in values.iter().flat_map(|x| values.iter().map(move |y| (x, y))) {
            let (a, b, big_a, big_b) =
                (Int::from(x), Int::from(y), BigInt::from(x), BigInt::from(y));
            assert_eq!(&a + &b, (&big_a + &big_b).into());
            assert_eq!(&a - &b, (&big_a - &big_b).into());
            assert_eq!(&a * &b, (&big_a * &big_b).into());
            assert_eq!(a.gcd(&b), num_integer::gcd(big_a.clone(), big_b.clone()).into());
            assert_eq!(a.cmp(&b), x.cmp(&y));
            let mut sum = a.clone();
            crate::arithmetic::Integer::add_product(&mut sum, &b, &(-1).into());
            assert_eq!(sum, (x - y).into());
            assert_eq!(Int::from_le_bytes(&a.to_le_bytes()), a);
            if y != 0 {
                assert_eq!((&a / &b, &a % &b), ((x / y).into(), (x % y).into()));
                assert_eq!(num_integer::div_floor(a, b), num_integer::div_floor(x, y).into());
            }
        }
    }
}
