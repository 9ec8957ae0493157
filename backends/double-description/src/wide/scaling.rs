//! From integers of any size to floats of size at most 1.
//!
//! Each coordinate has its own unit, a power of two, so that a row of ones in the grading loses no
//! precision beside rows of huge numbers. Normals are divided by the units, and points multiplied.

use gitfan_core::arithmetic::Int;
use gitfan_core::geometry::Arrangement;

use super::intervals::power_of_two;
use super::lanes::Lanes;

/// An entry that is so many bits shorter than the longest becomes zero.
const NEGLIGIBLE: i64 = 510;

pub(super) struct Scaling {
    /// The exponent of each unit: the median length of the non-zero entries of the normals.
    exponents: Vec<i64>,
}

impl Scaling {
    pub(super) fn new(arrangement: &Arrangement) -> Self {
        let median = |axis: usize| {
            let lengths = arrangement.hyperplanes().map(|normal| normal[axis].bits() as i64);
            let mut lengths: Vec<i64> = lengths.filter(|&length| length > 0).collect();
            lengths.sort_unstable();
            lengths.get(lengths.len() / 2).copied().unwrap_or(0)
        };
        Self { exponents: (0..arrangement.dimension()).map(median).collect() }
    }

    /// Floats whose sizes add up to 1.
    pub(super) fn normal(&self, normal: &[Int]) -> Vec<Lanes> {
        let floats = self.floats(normal, -1);
        let size = floats.iter().map(|entry| entry.abs()).sum::<f64>().max(0.5);
        floats.chunks(4).map(|chunk| Lanes::padded(chunk) * size.recip()).collect()
    }

    pub(super) fn point(&self, point: &[Int]) -> Vec<Lanes> {
        self.floats(point, 1).chunks(4).map(Lanes::padded).collect()
    }

    /// The integers that [`Scaling::point`] approximates a multiple of.
    #[cfg(test)]
    pub(super) fn exact_point(&self, point: &[Int]) -> Vec<Int> {
        let scaled = |(entry, &exponent): (&Int, &i64)| entry * &Int::from(2).pow(exponent as u32);
        point.iter().zip(&self.exponents).map(scaled).collect()
    }

    /// What the coordinates of a guide are multiplied by, roughly: from 1 to 2^100, which single
    /// precision still holds.
    pub(super) fn guide_factors(&self) -> Vec<f64> {
        let least = self.exponents.iter().copied().min().unwrap_or(0);
        self.exponents.iter().map(|exponent| power_of_two((exponent - least).min(100))).collect()
    }

    /// Each entry times its unit to the given power, all scaled to bring the largest between 1/2
    /// and 1. The error is at most 2^-52 of an entry, or 2^-510.
    fn floats(&self, vector: &[Int], power: i64) -> Vec<f64> {
        let length = |(entry, exponent): (&Int, &i64)| entry.bits() as i64 + power * exponent;
        let entries = || vector.iter().zip(&self.exponents);
        let longest =
            entries().filter(|(entry, _)| !entry.is_zero()).map(length).max().unwrap_or(0);
        let float = |pair: (&Int, &i64)| match longest - length(pair) {
            shorter @ 0..NEGLIGIBLE => mantissa(pair.0) * power_of_two(-shorter),
            _ => 0.0,
        };
        entries().map(float).collect()
    }
}

/// The number divided by the next power of two above it.
fn mantissa(number: &Int) -> f64 {
    // Floats end at 2^1024, so of a longer number only the leading 128 bits are converted.
    match number.bits() {
        bits @ ..1000 => number.approximate() * power_of_two(-(bits as i64)),
        bits => mantissa(&(number / &Int::from(2).pow(bits as u32 - 128))),
    }
}
