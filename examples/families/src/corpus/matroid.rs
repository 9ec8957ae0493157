//! Some paving matroids: those in which all sets smaller than a basis are independent.

use gitfan_core::arithmetic::Int;

use crate::function::integer_minor;
use crate::subsets::subsets;

#[derive(Clone)]
pub(super) struct Matroid {
    pub(super) rank: usize,
    pub(super) size: usize,
    /// The dependent sets of `rank` points.
    nonbases: Vec<Vec<usize>>,
}

impl Matroid {
    fn new(rank: usize, size: usize, is_dependent: impl Fn(&[usize]) -> bool) -> Self {
        let mut nonbases = subsets(size, rank);
        nonbases.retain(|subset| is_dependent(subset));
        Self { rank, size, nonbases }
    }

    /// The matroid of integer vectors over a field of this characteristic.
    pub(super) fn of_vectors(vectors: &[Vec<i64>], characteristic: i64) -> Self {
        let columns = Vec::from_iter(0..vectors[0].len());
        Self::new(columns.len(), vectors.len(), |rows| {
            let determinant = integer_minor(vectors, rows, &columns);
            match characteristic {
                0 => determinant.is_zero(),
                p => (determinant % Int::from(p)).is_zero(),
            }
        })
    }

    /// The points of a subgroup Z/a x Z/b of an elliptic curve of degree `rank` that spans its
    /// space. So many of them lie on a hyperplane exactly if their sum is zero. Zero comes last.
    pub(super) fn on_elliptic_curve(rank: usize, [a, b]: [usize; 2]) -> Self {
        Self::new(rank, a * b, |points| {
            let sum = |part: &dyn Fn(usize) -> usize| points.iter().map(|p| part(p + 1)).sum();
            let sums: [usize; 2] = [sum(&|element| element / b), sum(&|element| element)];
            sums[0].is_multiple_of(a) && sums[1].is_multiple_of(b)
        })
    }

    /// Two lines with three points each, and the three points in which their cross joins meet.
    pub(super) fn pappus() -> Self {
        let mut points = vec![[0, 0, 1], [1, 0, 1], [4, 0, 1], [0, 1, 1], [3, 1, 1], [8, 1, 1]];
        for (i, j) in [(0, 1), (0, 2), (1, 2)] {
            points.push(meet([points[i], points[3 + j]], [points[j], points[3 + i]]));
        }
        Self::of_vectors(&Vec::from_iter(points.into_iter().map(Vec::from)), 0)
    }

    /// A centre, two triangles in perspective from it, and the three points in which their sides meet.
    pub(super) fn desargues() -> Self {
        let mut points = vec![[1, 1, 1], [1, 0, 0], [0, 1, 0], [0, 0, 1]];
        points.extend([[3, 1, 1], [1, 6, 1], [1, 1, 12]]);
        for (i, j) in [(1, 2), (1, 3), (2, 3)] {
            points.push(meet([points[i], points[j]], [points[3 + i], points[3 + j]]));
        }
        Self::of_vectors(&Vec::from_iter(points.into_iter().map(Vec::from)), 0)
    }

    /// Two points on each of four lines in space that pass through one point.
    pub(super) fn bundle() -> Self {
        Self::new(4, 8, |points| points[0] / 2 == points[1] / 2 && points[2] / 2 == points[3] / 2)
    }

    /// Reid's geometry: two lines with `p` points each, their common point, and two more points in
    /// line with that. Projecting from one line to the other and back through these two is a
    /// translation of order `p`, so it exists in characteristic `p` alone. For 2 it is the Fano plane.
    pub(super) fn reid(p: i64) -> Self {
        let on_lines = (0..2 * p).map(|i| vec![i % p, i / p, 1]);
        let at_infinity = [vec![1, 0, 0], vec![0, 1, 0], vec![1, 1, 0]];
        Self::of_vectors(&Vec::from_iter(on_lines.chain(at_infinity)), p)
    }

    /// The matroid in which the last points are a basis after all.
    pub(super) fn relaxed(mut self) -> Self {
        let last = Vec::from_iter(self.size - self.rank..self.size);
        self.nonbases.retain(|nonbasis| *nonbasis != last);
        self
    }

    /// The matroid without its last points, or with further ones in general position.
    pub(super) fn resized(mut self, size: usize) -> Self {
        self.nonbases.retain(|nonbasis| nonbasis.iter().all(|&point| point < size));
        Self { size, ..self }
    }

    /// Whether a subset is independent or spans. Among those of `rank` points, these are the bases.
    pub(super) fn has_full_rank(&self, subset: &[usize]) -> bool {
        let is_basis = |places: Vec<usize>| {
            !self.nonbases.contains(&places.into_iter().map(|place| subset[place]).collect())
        };
        subset.len() < self.rank || subsets(subset.len(), self.rank).into_iter().any(is_basis)
    }
}

/// The point in which two lines of the plane meet, each given by two points.
pub(super) fn meet([a, b]: [[i64; 3]; 2], [c, d]: [[i64; 3]; 2]) -> [i64; 3] {
    let cross =
        |u: [i64; 3], v: [i64; 3]| [(1, 2), (2, 0), (0, 1)].map(|(i, j)| u[i] * v[j] - u[j] * v[i]);
    cross(cross(a, b), cross(c, d))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_configurations_have_their_lines_and_no_others() {
        let maclane = Matroid::on_elliptic_curve(3, [3, 3]).resized(8);
        for (matroid, n_lines) in [(Matroid::reid(2), 7), (maclane, 8)] {
            assert_eq!(matroid.nonbases.len(), n_lines);
        }
        for (matroid, n_lines) in
            [(Matroid::pappus(), 9), (Matroid::desargues(), 10), (Matroid::bundle(), 6)]
        {
            assert_eq!(matroid.nonbases.len(), n_lines);
            assert_eq!(matroid.relaxed().nonbases.len(), n_lines - 1);
        }
    }
}
