//! A ray computed afresh from the normals that vanish on it.
//!
//! The errors of [intervals](super::intervals) are bounded step by step, so their bounds grow with
//! every cut, much faster than they do themselves. Here the bound comes from checking the result.
//!
//! Let the rows of M be d - 1 of the true normals and a coordinate k. The ray is M⁻¹e_k. Let V be a
//! computed inverse with columns v_j, and F = MV - I. Each entry in column j of F is within
//! (d + 5)u|v_j| of its computed value, in the maximum norm, so that gives a bound f_j on the column.
//! If Σf_j ≤ 1/2, then M⁻¹e_k = V(I + F)⁻¹e_k, and (I + F)⁻¹e_k is within 2f_k of e_k. So the ray is
//! within 2f_k Σ|v_j| of v_k.

use super::intervals::{ROUND_UP, UNIT};
use super::lanes::Lanes;

#[inline(always)]
fn dot(a: &[Lanes], b: &[Lanes]) -> f64 {
    let mut sum = Lanes::ZERO;
    for (&a, &b) in a.iter().zip(b) {
        sum += a * b;
    }
    sum.sum()
}

/// Buffers for [`Solver::solve`].
#[derive(Default)]
pub(super) struct Solver {
    /// The normals, one after the other.
    pub normals: Vec<Lanes>,
    /// The columns of V.
    inverse: Vec<Lanes>,
    pivot: Vec<Lanes>,
    /// For each column but k, the normal that is 1 on it.
    rows: Vec<(usize, usize)>,
}

impl Solver {
    /// The vector on which the normals vanish and whose coordinate `k` is 1, with a bound on the
    /// error of each coordinate. `None` if the floats cannot prove one.
    #[inline(always)]
    pub(super) fn solve(&mut self, dimension: usize, k: usize) -> Option<(&[Lanes], f64)> {
        let width = dimension.div_ceil(4);
        self.invert(dimension, k)?;
        let (mut residuals, mut own_residual, mut sizes) = (0.0, 0.0, 0.0);
        for (j, column) in self.inverse.chunks_exact(width).enumerate() {
            // Row k of F is zero, as elimination leaves the coordinate k of each column alone.
            let mut residual = 0.0_f64;
            for &(row, own) in &self.rows {
                let value = dot(&self.normals[row * width..], column);
                residual = residual.max((value - f64::from(own == j)).abs());
            }
            let (mut size, mut total) = (Lanes::ZERO, Lanes::ZERO);
            for entries in column {
                size = size.max(entries.abs());
                total += entries.abs();
            }
            residual += (dimension + 5) as f64 * UNIT * size.largest();
            // A NaN passes a maximum unseen, but not a sum.
            residuals += if total.sum().is_finite() { residual } else { 1.0 };
            sizes += size.largest();
            if j == k {
                own_residual = residual;
            }
        }
        let error = 2.0 * own_residual * sizes * ROUND_UP;
        (residuals * ROUND_UP <= 0.5).then(|| (&self.inverse[k * width..][..width], error))
    }

    /// Gauss-Jordan elimination on columns, each with the normal that is largest on it.
    #[inline(always)]
    fn invert(&mut self, dimension: usize, k: usize) -> Option<()> {
        let width = dimension.div_ceil(4);
        self.rows.clear();
        self.inverse.clear();
        self.inverse.resize(dimension * width, Lanes::ZERO);
        for j in 0..dimension {
            self.inverse[j * width + j / 4].0[j % 4] = 1.0;
        }
        for j in (0..dimension).filter(|&j| j != k) {
            let column = &self.inverse[j * width..][..width];
            let (mut row, mut largest) = (None, 0.0_f64);
            for (position, normal) in self.normals.chunks_exact(width).enumerate() {
                let value = dot(normal, column);
                if value.abs() > largest.abs() {
                    (row, largest) = (Some(position), value);
                }
            }
            self.rows.push((row?, j));
            let normal = &self.normals[row? * width..][..width];
            self.pivot.clear();
            self.pivot.extend(column.iter().map(|&entries| entries * largest.recip()));
            for column in self.inverse.chunks_exact_mut(width) {
                let value = dot(normal, column);
                for (entries, &pivot) in column.iter_mut().zip(&self.pivot) {
                    *entries = *entries - pivot * value;
                }
            }
            self.inverse[j * width..][..width].copy_from_slice(&self.pivot);
        }
        Some(())
    }
}
