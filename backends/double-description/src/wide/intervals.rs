//! Vectors as floats with proved bounds on their errors.
//!
//! Let u = 2^-53, and d the dimension. A normal is stored as floats n with Σ|n_i| = 1, each within
//! 4u|n_i| + 2^-500 of a positive multiple of it. A vector is stored as centres x and radii r. For a
//! positive multiple X of the true vector,
//!
//! > |X_i - x_i| + (d + 8)u|x_i| ≤ r_i, with r_i ≥ 2^-200 and |x_i| + r_i ≤ 1, up to rounding.
//!
//! **Values.** The computed n·x is within Σ|n_i|r_i of the true value on X: the radii cover the
//! error of x, and their term (d + 8)u|x_i| covers that of n and the d roundings of the sum.
//!
//! **Elimination.** Let a normal have the true values -A < 0 on X and B > 0 on Y, computed as -a and
//! b within α and β. It vanishes on Z = X + Λ(Y - X) with Λ = A/(A + B). With q = a/(a + b) and
//! p = 1 - q,
//!
//! > |Λ - q| = |(A - a)b - a(B - b)| / ((A + B)(a + b)) ≤ (pα + qβ) / (a + b - α - β),
//!
//! and in any case |Λ - q| ≤ 1. So Z is within p r + q s + |Λ - q|(|y - x| + r + s) of px + qy, where
//! s are the radii of y, and the spare terms in r and s cover the rounding of px + qy. The factor
//! |y - x| is what keeps the bound small in a small chamber. If the value on X is positive, -Y takes
//! the place of Y.
//!
//! Bounds are sums of positive terms. The factor [`ROUND_UP`] covers their own rounding, products
//! of two errors, and underflow, which is far below the least radius.

use super::lanes::Lanes;

/// The relative error of one operation.
pub(super) const UNIT: f64 = f64::EPSILON / 2.0;
pub(super) const ROUND_UP: f64 = 1.0 + 1.0 / (1 << 24) as f64;
const LEAST_RADIUS: f64 = power_of_two(-200);
/// Stands for a value that is not zero, but too small for floats to show its sign.
const TINY: f64 = power_of_two(-300);

pub(super) const fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((1023 + exponent) as u64) << 52)
}

/// The value of a normal on a vector, within `error`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Estimate {
    pub value: f64,
    pub error: f64,
}

impl Estimate {
    #[inline(always)]
    pub(super) fn shows_sign(self) -> bool {
        self.value.abs() > self.error
    }

    /// The same estimate, moved towards the true value until it has its sign.
    #[inline(always)]
    pub(super) fn with_sign(self, sign: std::cmp::Ordering) -> Self {
        let sign = f64::from(sign as i8);
        Self { value: sign * (sign * self.value).max(TINY), ..self }
    }
}

/// Four coordinates of a vector.
#[derive(Clone, Copy, Default)]
pub(super) struct Interval {
    pub centre: Lanes,
    pub radius: Lanes,
}

/// The vectors of one cone, each in a numbered slot.
pub(super) struct Intervals {
    /// The number of intervals in a slot.
    width: usize,
    /// The multiple of a centre that is added to its radius: (d + 8)u, and more for scaling it.
    spare: f64,
    slots: Vec<Interval>,
}

impl Intervals {
    pub(super) fn new(dimension: usize) -> Self {
        let spare = (dimension + 10) as f64 * UNIT;
        Self { width: dimension.div_ceil(4), spare, slots: Vec::new() }
    }

    pub(super) fn add_slot(&mut self) {
        self.slots.resize(self.slots.len() + self.width, Interval::default());
    }

    #[inline(always)]
    pub(super) fn get(&self, slot: usize) -> &[Interval] {
        &self.slots[slot * self.width..][..self.width]
    }

    /// Stores a vector, given floats x that are within `error` + 4u|x_i| + 2^-500 of it, and not all
    /// below 1/2 in size.
    #[inline(always)]
    pub(super) fn set(&mut self, slot: usize, centres: &[Lanes], error: f64) {
        let mut size = Lanes::ZERO;
        for (interval, &centre) in self.slots[slot * self.width..].iter_mut().zip(centres) {
            *interval =
                Interval { centre, radius: centre.abs() * (self.spare + 4.0 * UNIT) + error };
            size = size.max(centre.abs() + interval.radius);
        }
        self.rescale(slot, size.largest());
    }

    /// A coordinate of the largest size, with its sign, unless that is in doubt.
    #[inline(always)]
    pub(super) fn leading_coordinate(&self, slot: usize) -> Option<(usize, f64)> {
        let lanes =
            self.get(slot).iter().flat_map(|part| part.centre.0.into_iter().zip(part.radius.0));
        let (axis, (centre, radius)) =
            lanes.enumerate().max_by_key(|(_, (x, _))| x.abs().to_bits())?;
        (centre.abs() > radius).then_some((axis, centre.signum()))
    }

    #[inline(always)]
    pub(super) fn copy(&mut self, from: usize, to: usize) {
        for i in 0..self.width {
            self.slots[to * self.width + i] = self.slots[from * self.width + i];
        }
    }

    #[inline(always)]
    pub(super) fn negate(&mut self, slot: usize) {
        for interval in &mut self.slots[slot * self.width..][..self.width] {
            interval.centre = interval.centre * -1.0;
        }
    }

    #[inline(always)]
    pub(super) fn largest_radius(&self, slot: usize) -> f64 {
        let mut radius = Lanes::ZERO;
        for interval in self.get(slot) {
            radius = radius.max(interval.radius);
        }
        radius.largest()
    }

    #[inline(always)]
    pub(super) fn value(&self, normal: &[Lanes], slot: usize) -> Estimate {
        let (mut value, mut error) = (Lanes::ZERO, Lanes::ZERO);
        for (interval, &normal) in self.get(slot).iter().zip(normal) {
            value += normal * interval.centre;
            error += normal.abs() * interval.radius;
        }
        Estimate { value: value.sum(), error: error.sum() * ROUND_UP }
    }

    /// Stores the direction of `b * x - a * y`. Both estimates have the true signs, and `b > 0`.
    #[inline(always)]
    pub(super) fn eliminate(
        &mut self,
        slot: usize,
        (x, a): (usize, Estimate),
        (y, b): (usize, Estimate),
    ) {
        let (side, inverse) = (1.0_f64.copysign(-a.value), 1.0 / (a.value.abs() + b.value));
        let (p, q) = (b.value * inverse, a.value.abs() * inverse);
        // For t ≤ 1/2, 1 / (1 - t) ≤ 1 + 2t.
        let t = (a.error + b.error) * inverse;
        let shift =
            if t <= 0.5 { (p * a.error + q * b.error) * inverse * (1.0 + 2.0 * t) } else { 1.0 };
        let (width, mut size) = (self.width, Lanes::ZERO);
        for i in 0..width {
            let (x, y) = (self.slots[x * width + i], self.slots[y * width + i]);
            let far = y.centre * side;
            let centre = x.centre * p + far * q;
            let edge = (far - x.centre).abs() + x.radius + y.radius;
            let radius = x.radius * p + y.radius * q + edge * shift + centre.abs() * self.spare;
            size = size.max(centre.abs() + radius);
            self.slots[slot * width + i] = Interval { centre, radius };
        }
        self.rescale(slot, size.largest());
    }

    #[inline(always)]
    fn rescale(&mut self, slot: usize, size: f64) {
        let scale = 1.0 / size;
        for interval in &mut self.slots[slot * self.width..][..self.width] {
            interval.centre = interval.centre * scale;
            interval.radius = interval.radius * (scale * ROUND_UP) + LEAST_RADIUS;
        }
    }
}
