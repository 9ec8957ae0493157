//! Permutations of the degrees that come from linear maps.

use super::Permutation;
use super::automorphisms::{ColouredGraph, colour};
use crate::arithmetic::{Echelon, Vector, dot};
use crate::geometry::Matrix;

/// How a permutation of spanning `points` acts on normals, if a linear map induces it.
pub(crate) fn normal_map(
    dimension: usize,
    points: &[Vector],
    permutation: &Permutation,
) -> Option<Matrix> {
    let backwards = permutation.images().map(|image| &points[image]).zip(points);
    Some(Matrix::interpolate((dimension, dimension), backwards)?.transposed(dimension))
}

/// The coefficients of a linear relation among the points that fails for their images.
pub(super) fn broken_relation(
    dimension: usize,
    points: &[Vector],
    permutation: &Permutation,
) -> Option<Vector> {
    let rows = Matrix(points.to_vec()).transposed(dimension);
    let images =
        Matrix(permutation.images().map(|i| points[i].clone()).collect()).transposed(dimension);
    let relations = Echelon::span(points.len(), &rows.0).kernel();
    relations
        .into_iter()
        .find(|relation| images.times(relation).iter().any(|entry| !entry.is_zero()))
}

/// The graph of the inner products for which the points are an isotropic frame. Every linear
/// symmetry preserves them, in whatever basis the points are written.
pub(super) fn gram_graph(dimension: usize, points: &[Vector]) -> ColouredGraph {
    let form = Matrix(points.to_vec()).transposed(dimension).inverse_gram();
    let duals: Vec<Vector> = points.iter().map(|point| form.times(point)).collect();
    ColouredGraph::new(points.len(), |i, j| colour(dot(&duals[i], &points[j])))
}
