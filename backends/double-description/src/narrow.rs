//! Directions with 16-bit coordinates, which fill one vector register.
//!
//! Coordinates are at most 2^15 - 1 in size, and those of a normal add up to no more. So a
//! normal's value is below 2^30, and so is a coordinate times a factor below 2^15.

use std::array::from_fn;
use std::cmp::Ordering;

use gitfan_core::arithmetic::{Int, Vector};

use crate::cone::{Abort, Direction};

const LIMIT: u32 = i16::MAX.unsigned_abs() as u32;
/// Most vectors are primitive, so their common divisor is not sought while they are this small.
const SMALL: u32 = 63;

/// A vector of at most `N` coordinates, padded with zeros.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Narrow<const N: usize>(pub [i16; N]);

impl<const N: usize> Direction for Narrow<N> {
    type Value = i32;

    const IS_FAST: bool = true;

    fn from_exact(vector: &[Int]) -> Result<Self, Abort> {
        let mut narrow = [0; N];
        for (slot, entry) in narrow.iter_mut().zip(vector) {
            *slot = entry
                .to_i64()
                .and_then(|entry| i16::try_from(entry).ok())
                .ok_or(Abort::Overflow)?;
        }
        let size: u32 = narrow.iter().map(|entry| u32::from(entry.unsigned_abs())).sum();
        if size <= LIMIT { Ok(Self(narrow)) } else { Err(Abort::Overflow) }
    }

    fn to_exact(&self, dimension: usize) -> Vector {
        primitive(self.0.map(i32::from))[..dimension].iter().map(|&entry| entry.into()).collect()
    }

    #[inline(always)]
    fn value(&self, normal: &Self) -> i32 {
        let mut value = 0_i32;
        for i in 0..N {
            value = value.wrapping_add(i32::from(self.0[i]) * i32::from(normal.0[i]));
        }
        value
    }

    #[inline(always)]
    fn sign(value: &i32) -> Ordering {
        value.cmp(&0)
    }

    #[inline(always)]
    fn opposite(&self) -> Self {
        Self(from_fn(|i| self.0[i].wrapping_neg()))
    }

    #[inline(always)]
    fn eliminate(&self, &a: &i32, other: &Self, &b: &i32) -> Result<Self, Abort> {
        let (mut a, mut b) = (a, b);
        if a.unsigned_abs() | b.unsigned_abs() > SMALL {
            [a, b] = primitive([a, b]);
            if a.unsigned_abs() | b.unsigned_abs() > LIMIT {
                return Err(Abort::Overflow);
            }
        }
        let mut wide = [0; N];
        for (i, entry) in wide.iter_mut().enumerate() {
            *entry = b * i32::from(self.0[i]) - a * i32::from(other.0[i]);
        }
        if size(&wide) > SMALL {
            wide = primitive(wide);
            if size(&wide) > LIMIT {
                return Err(Abort::Overflow);
            }
        }
        Ok(Self(from_fn(|i| wide[i] as i16)))
    }
}

/// Below a power of two if and only if all entries are.
#[inline(always)]
fn size<const N: usize>(entries: &[i32; N]) -> u32 {
    let mut bits = 0;
    for entry in entries {
        bits |= entry.unsigned_abs();
    }
    bits
}

/// Divides by the common divisor: a shift for its power of two, and a multiplication by the
/// inverse of its odd part modulo 2^32.
#[inline(always)]
fn primitive<const N: usize>(mut entries: [i32; N]) -> [i32; N] {
    let twos = size(&entries).trailing_zeros() % 32;
    let mut odd = 0;
    for entry in &mut entries {
        *entry >>= twos;
    }
    for entry in &entries {
        odd = num_integer::gcd(odd, entry.unsigned_abs());
        if odd == 1 {
            return entries;
        }
    }
    // Newton's iteration doubles the correct bits, of which an odd number has three.
    let inverse = (0..4).fold(odd, |x, _| x.wrapping_mul(2_u32.wrapping_sub(odd.wrapping_mul(x))));
    entries.map(|entry| entry.wrapping_mul(inverse.cast_signed()))
}
