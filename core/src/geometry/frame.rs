//! The coordinates that all geometry is done in.

use super::lattice::reduced_coordinates;
use crate::Grading;
use crate::algebra::{Face, Variable};
use crate::arithmetic::{Echelon, Farkas, Int, Vector, dot, farkas, make_primitive};

/// A linear map up to a positive factor, which is all that directions need.
#[derive(Clone, Debug)]
pub(crate) struct Matrix(pub Vec<Vector>);

impl Matrix {
    /// The map that takes each of `sources`, which span Q^`from`, to its target in Q^`to`.
    pub(crate) fn interpolate<'a>(
        (from, to): (usize, usize),
        pairs: impl IntoIterator<Item = (&'a Vector, &'a Vector)>,
    ) -> Option<Self> {
        let joined = pairs.into_iter().map(|(source, target)| [&source[..], target].concat());
        let graph = Echelon::span(from + to, joined);
        if !graph.pivots().iter().copied().eq(0..from) {
            return None;
        }
        let rows = || graph.rows().iter().zip(0..);
        let scale = rows().map(|(row, i)| row[i].clone()).fold(Int::ONE, num_integer::lcm);
        let entries = |j: usize| rows().map(|(row, i)| &scale / &row[i] * &row[from + j]).collect();
        Some(Self((0..to).map(entries).collect()))
    }

    /// The image, scaled like that of every other vector.
    pub(crate) fn times(&self, vector: &[Int]) -> Vector {
        self.0.iter().map(|row| dot(row, vector)).collect()
    }

    /// The primitive vector in the direction of the image.
    pub(crate) fn apply(&self, vector: &[Int]) -> Vector {
        let mut image = self.times(vector);
        make_primitive(&mut image);
        image
    }

    /// The transpose of a matrix with `width` columns.
    pub(crate) fn transposed(&self, width: usize) -> Self {
        Self((0..width).map(|j| self.0.iter().map(|row| row[j].clone()).collect()).collect())
    }

    /// The inverse of `M M^T`, for a matrix `M` with independent rows.
    pub(crate) fn inverse_gram(&self) -> Self {
        let size = self.0.len();
        let gram: Vec<Vector> = self.0.iter().map(|row| self.times(row)).collect();
        let units: Vec<Vector> = (0..size).map(|i| crate::arithmetic::unit(size, i)).collect();
        Self::interpolate((size, size), gram.iter().zip(&units)).expect("the rows are independent")
    }
}

/// Working coordinates on the span of the degrees, in which the degrees are short. So dependent
/// rows need no further care, and speed does not depend on the basis that the user wrote.
#[derive(Debug)]
pub(crate) struct Frame {
    grading: Grading,
    to_user: Matrix,
    /// The transpose of `to_user`.
    from_user: Matrix,
    inverse_gram: Matrix,
}

impl Frame {
    pub(crate) fn new(user: &Grading) -> Self {
        let rows = reduced_coordinates(user.degrees());
        let grading = match rows.as_slice() {
            [] => Grading::trivial(user.degrees().len()),
            rows => Grading::from_rows(rows).expect("the rows have one entry per degree"),
        };
        let pairs = grading.degrees().iter().zip(user.degrees());
        let to_user = Matrix::interpolate((rows.len(), user.n_rows()), pairs)
            .expect("the coordinates are linear and span");
        let from_user = to_user.transposed(rows.len());
        Self { grading, to_user, inverse_gram: from_user.inverse_gram(), from_user }
    }

    /// The rank of the grading.
    pub(crate) fn dimension(&self) -> usize {
        self.grading.n_rows()
    }

    /// The number of coordinates that the user has.
    pub(crate) fn user_dimension(&self) -> usize {
        self.to_user.0.len()
    }

    pub(crate) fn degrees(&self) -> &[Vector] {
        self.grading.degrees()
    }

    pub(crate) fn degree(&self, variable: Variable) -> &Vector {
        &self.degrees()[variable.index()]
    }

    pub(crate) fn degrees_of(&self, face: Face) -> Vec<Vector> {
        self.grading.degrees_of(face).cloned().collect()
    }

    pub(crate) fn variables(&self) -> Face {
        Face::full(self.degrees().len())
    }

    /// The variables of `face` on whose degree the sign of `normal` is as `wanted`.
    pub(crate) fn select(
        &self,
        face: Face,
        normal: &[Int],
        wanted: fn(std::cmp::Ordering) -> bool,
    ) -> Face {
        face.iter().filter(|&variable| wanted(dot(normal, self.degree(variable)).sign())).collect()
    }

    /// Variables of `face` whose degrees are a basis, if its cone is full-dimensional.
    pub(crate) fn basis_in(&self, face: Face) -> Option<Face> {
        if face.len() < self.dimension() {
            return None;
        }
        let mut span = Echelon::new(self.dimension());
        // The search decides low variables first, so a basis of high ones stays valid longest.
        let variables: Vec<Variable> = face.iter().collect();
        let independent = variables.into_iter().rev().filter(|&v| span.insert(self.degree(v)));
        Some(independent.take(self.dimension()).collect())
            .filter(|b: &Face| b.len() == self.dimension())
    }

    /// Variables of `face` whose degrees are independent and have `weight` in their cone.
    pub(crate) fn carrier_in(&self, face: Face, weight: &[Int]) -> Option<Face> {
        let variables: Vec<Variable> = face.iter().collect();
        match farkas(&self.grading.degrees_of(face).collect::<Vec<_>>(), weight) {
            Farkas::Inside(used) => Some(used.into_iter().map(|i| variables[i]).collect()),
            Farkas::Outside(_) => None,
        }
    }

    pub(crate) fn point_to_user(&self, point: &[Int]) -> Vector {
        self.to_user.apply(point)
    }

    /// `None` for a point outside the span of the degrees.
    pub(crate) fn point_from_user(&self, point: &[Int]) -> Option<Vector> {
        let nearest = self.inverse_gram.apply(&self.from_user.times(point));
        let mut direction = point.to_vec();
        make_primitive(&mut direction);
        (self.point_to_user(&nearest) == direction).then_some(nearest)
    }

    /// Of all normals that agree on the span of the degrees, the one that lies in it.
    pub(crate) fn normal_to_user(&self, normal: &[Int]) -> Vector {
        self.to_user.apply(&self.inverse_gram.times(normal))
    }

    pub(crate) fn normal_from_user(&self, normal: &[Int]) -> Vector {
        self.from_user.apply(normal)
    }

    /// The linear forms in the user's coordinates that vanish on all degrees.
    pub(crate) fn equations(&self) -> Vec<Vector> {
        Echelon::span(self.user_dimension(), &self.from_user.0).kernel()
    }
}
