//! The signs of all hyperplanes on one point, in floats where those prove them.
//!
//! Rounding a normal n and a point x, and adding their d products, errs by less than
//! (d + 4)2^-52 Σ|n_i| max|x_i|. If Σ|n_i| max|x_i| is at most 2^52, nothing is rounded at all.
//! Numbers beyond the range of floats make that size infinite, and are left to integers.

use gitfan_core::arithmetic::{Int, dot};
use gitfan_core::geometry::{Arrangement, Halfspace};

pub(crate) struct Signs<'a> {
    arrangement: &'a Arrangement,
    /// For each coordinate, that of all normals.
    columns: Vec<Vec<f64>>,
    /// The sum of the sizes of each normal's coordinates.
    sizes: Vec<f64>,
}

impl<'a> Signs<'a> {
    pub(crate) fn new(arrangement: &'a Arrangement) -> Self {
        let normals = || arrangement.hyperplanes();
        let column = |axis: usize| normals().map(|normal| normal[axis].approximate()).collect();
        let sizes = normals().map(|normal| normal.iter().map(|x| x.approximate().abs()).sum());
        Self {
            arrangement,
            columns: (0..arrangement.dimension()).map(column).collect(),
            sizes: sizes.collect(),
        }
    }

    /// The bit set of the halfspaces that miss a point.
    pub(crate) fn violated(&self, point: &[Int]) -> Vec<u64> {
        let (mut values, mut largest) = (vec![0.0; self.sizes.len()], 1.0_f64);
        for (column, x) in self.columns.iter().zip(point.iter().map(Int::approximate)) {
            values.iter_mut().zip(column).for_each(|(value, entry)| *value += entry * x);
            largest = largest.max(x.abs());
        }
        let rounding = (point.len() + 4) as f64 * f64::EPSILON;
        let violated = self.arrangement.hyperplanes().enumerate().filter_map(|(number, normal)| {
            let (value, size) = (values[number], self.sizes[number] * largest);
            let is_proved =
                size * f64::EPSILON <= 1.0 || value.is_finite() && value.abs() > rounding * size;
            let sign = if is_proved {
                (value > 0.0).cmp(&(value < 0.0))
            } else {
                dot(normal, point).sign()
            };
            sign.is_ne().then(|| Halfspace::new(number, sign.is_lt()))
        });
        self.arrangement.set(violated)
    }
}

#[cfg(test)]
mod tests {
    use gitfan_core::arithmetic::{Vector, combine};

    use super::*;

    #[test]
    fn signs_are_exact_on_and_beside_a_hyperplane() {
        let mut random = fastrand::Rng::with_seed(1);
        for digits in [1, 4, 7, 8, 9, 16, 17, 100, 160, 400] {
            let mut number = || {
                (0..digits)
                    .fold(Int::ZERO, |high, _| high * Int::from(10) + Int::from(random.i64(-9..=9)))
            };
            let mut vector = || -> Vector { (0..4).map(|_| number()).collect() };
            let mut arrangement = Arrangement::new(4);
            (0..40).for_each(|_| _ = arrangement.intern(&vector()));
            let signs = Signs::new(&arrangement);
            for (normal, offset) in arrangement.hyperplanes().zip([0, 1, -1].into_iter().cycle()) {
                let (x, y) = (vector(), vector());
                let mut point = combine(&dot(normal, &y), &x, &-dot(normal, &x), &y);
                point[0] += &Int::from(offset);
                assert_eq!(
                    signs.violated(&point),
                    arrangement.violated(|normal| dot(normal, &point).sign())
                );
            }
        }
    }
}
