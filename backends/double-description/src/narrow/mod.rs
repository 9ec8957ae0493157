//! Directions with 16-bit coordinates, which fill one vector register.
//!
//! Coordinates are at most 2^15 - 1 in size, and those of a normal add up to no more. So a
//! normal's value is below 2^30, and so is a coordinate times a factor below 2^15.

mod bytes;
mod table;

use std::array::from_fn;
use std::cmp::Ordering;

use gitfan_core::arithmetic::{Int, Vector};
use gitfan_core::backend::Interrupt;

use crate::arithmetic::{Abort, Arithmetic};
use crate::generators::Coordinates;

pub(crate) use table::NarrowTable;

/// The bound on a coordinate, and on the sum of the absolute values of a normal's.
const LIMIT: u32 = i16::MAX.unsigned_abs() as u32;
/// Most vectors are primitive, so their common divisor is not sought while they are this small.
const SMALL: u32 = 63;

/// The arithmetic of vectors that are padded with zeros to `N` coordinates.
pub(crate) struct Narrow<const N: usize> {
    axes: Vec<[i16; N]>,
}

impl<const N: usize> Narrow<N> {
    pub(crate) fn new(dimension: usize) -> Self {
        Self { axes: (0..dimension).map(|axis| from_fn(|i| i16::from(i == axis))).collect() }
    }
}

impl<const N: usize> Coordinates for Narrow<N> {
    fn normal(vector: &[Int]) -> Result<[i16; N], Abort> {
        let mut narrow = [0; N];
        for (slot, entry) in narrow.iter_mut().zip(vector) {
            *slot = entry
                .to_i64()
                .and_then(|entry| i16::try_from(entry).ok())
                .ok_or(Abort::Overflow)?;
        }
        let size: u32 = narrow.iter().map(|entry| u32::from(entry.unsigned_abs())).sum();
        if size <= LIMIT { Ok(narrow) } else { Err(Abort::Overflow) }
    }

    fn primitive(&self, vector: &[i16; N]) -> Vector {
        let entries = primitive(vector.map(i32::from));
        entries[..self.axes.len()].iter().map(|&entry| entry.into()).collect()
    }
}

impl<const N: usize> Arithmetic for Narrow<N> {
    type Vector = [i16; N];
    type Normal = [i16; N];
    type Value = i32;

    #[inline(always)]
    fn is_fast(&self) -> bool {
        true
    }

    #[inline(always)]
    fn start(&mut self, axes: &mut Vec<[i16; N]>) {
        axes.extend_from_slice(&self.axes);
    }

    #[inline(always)]
    fn value(
        &mut self,
        normal: &[i16; N],
        vector: &[i16; N],
        _: &dyn Interrupt,
    ) -> Result<i32, Abort> {
        let mut value = 0_i32;
        for i in 0..N {
            value = value.wrapping_add(i32::from(vector[i]) * i32::from(normal[i]));
        }
        Ok(value)
    }

    #[inline(always)]
    fn zero() -> i32 {
        0
    }

    #[inline(always)]
    fn sign(value: &i32) -> Ordering {
        value.cmp(&0)
    }

    /// The smallest value keeps the coordinates shortest.
    #[inline(always)]
    fn pivot(values: &[i32]) -> Option<usize> {
        let mut least = u32::MAX;
        for (&value, position) in values.iter().zip(0..) {
            // With the position in the low byte, one minimum finds both.
            let key = value.unsigned_abs().min(LIMIT) << 8 | position;
            least = least.min(if value == 0 { u32::MAX } else { key });
        }
        (least != u32::MAX).then_some(usize::from(least as u8))
    }

    #[inline(always)]
    fn negate(&mut self, vector: &mut [i16; N], value: &mut i32) {
        (*vector, *value) = (from_fn(|i| -vector[i]), -*value);
    }

    #[inline(always)]
    fn eliminate(
        &mut self,
        _: &[i16; N],
        (x, &a): (&[i16; N], &i32),
        (y, &b): (&[i16; N], &i32),
    ) -> Result<[i16; N], Abort> {
        let (mut a, mut b) = (a, b);
        if a.unsigned_abs() | b.unsigned_abs() > SMALL {
            [a, b] = primitive([a, b]);
            if a.unsigned_abs() | b.unsigned_abs() > LIMIT {
                return Err(Abort::Overflow);
            }
        }
        let mut wide = [0; N];
        for (i, entry) in wide.iter_mut().enumerate() {
            *entry = b * i32::from(x[i]) - a * i32::from(y[i]);
        }
        if size(&wide) > SMALL {
            wide = primitive(wide);
            if size(&wide) > LIMIT {
                return Err(Abort::Overflow);
            }
        }
        Ok(from_fn(|i| wide[i] as i16))
    }
}

/// A cheap stand-in for the largest absolute value: it is below the same powers of two.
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
