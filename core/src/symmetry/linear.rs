//! Permutations of the degrees that come from linear maps.

use super::Permutation;
use super::automorphisms::{ColouredGraph, colour};
use crate::Result;
use crate::arithmetic::{Echelon, Vector, dot};
use crate::geometry::Matrix;
use crate::interrupt::Interrupt;

/// A permutation of the variables that a linear map of the weights induces.
#[derive(Clone, Debug)]
pub(crate) struct LinearSymmetry {
    pub variables: Permutation,
    /// The action on the normals of halfspaces.
    pub normals: Matrix,
}

/// The permutations of the variables alone.
pub(crate) fn on_variables(symmetries: &[LinearSymmetry]) -> Vec<Permutation> {
    symmetries.iter().map(|symmetry| symmetry.variables.clone()).collect()
}

/// How a permutation of spanning `points` acts on normals, if a linear map induces it.
pub(super) fn normal_map(
    dimension: usize,
    points: &[Vector],
    permutation: &Permutation,
    interrupt: &dyn Interrupt,
) -> Result<Option<Matrix>> {
    let backwards = permutation.images().map(|image| &points[image]).zip(points);
    let inverse = Matrix::interpolate((dimension, dimension), backwards, interrupt)?;
    Ok(inverse.map(|inverse| inverse.transposed(dimension)))
}

/// For a permutation that no linear map induces: the coefficients of a linear relation among the
/// points that fails for their images.
pub(super) fn broken_relation(
    dimension: usize,
    points: &[Vector],
    permutation: &Permutation,
    interrupt: &dyn Interrupt,
) -> Result<Vector> {
    let rows = Matrix(points.to_vec()).transposed(dimension);
    let images =
        Matrix(permutation.images().map(|i| points[i].clone()).collect()).transposed(dimension);
    let relations = Echelon::try_span(points.len(), &rows.0, interrupt)?.kernel();
    let fails = |relation: &Vector| images.times(relation).iter().any(|entry| !entry.is_zero());
    Ok(relations.into_iter().find(fails).expect("a map that keeps all relations is linear"))
}

/// The complete graph on the points, with the edge from `p` to `q` coloured by `p^T G^-1 q`, where
/// `G` is the sum of `q q^T` over all points. Every linear symmetry preserves these numbers, in
/// whatever basis the points are written.
pub(super) fn gram_graph(
    dimension: usize,
    points: &[Vector],
    interrupt: &dyn Interrupt,
) -> Result<ColouredGraph> {
    let form = Matrix(points.to_vec()).transposed(dimension).inverse_gram(interrupt)?;
    let mut edges = Vec::new();
    for point in points {
        interrupt.check()?;
        let dual = form.times(point);
        edges.extend(points.iter().map(|other| colour(dot(&dual, other))));
    }
    Ok(ColouredGraph::new(points.len(), edges))
}
