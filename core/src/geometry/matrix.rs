//! Linear maps between spaces of directions.

use crate::Result;
use crate::arithmetic::{Echelon, Int, Vector, dot, make_primitive, unit};
use crate::interrupt::Interrupt;

/// A linear map up to a positive factor, which is all that directions need.
#[derive(Clone, Debug)]
pub(crate) struct Matrix(pub Vec<Vector>);

impl Matrix {
    /// The map from Q^`from` to Q^`to` that takes the first vector of each pair to the second;
    /// `None` unless there is exactly one such map.
    pub(crate) fn interpolate<'a>(
        (from, to): (usize, usize),
        pairs: impl IntoIterator<Item = (&'a Vector, &'a Vector)>,
        interrupt: &dyn Interrupt,
    ) -> Result<Option<Self>> {
        let joined = pairs.into_iter().map(|(source, target)| [&source[..], target].concat());
        let graph = Echelon::try_span(from + to, joined, interrupt)?;
        if !graph.pivots().iter().copied().eq(0..from) {
            return Ok(None);
        }
        let rows = || graph.rows().iter().zip(0..);
        let scale = rows().map(|(row, i)| row[i].clone()).fold(Int::ONE, num_integer::lcm);
        let entries = |j: usize| rows().map(|(row, i)| &scale / &row[i] * &row[from + j]).collect();
        Ok(Some(Self((0..to).map(entries).collect())))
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
    pub(crate) fn inverse_gram(&self, interrupt: &dyn Interrupt) -> Result<Self> {
        let size = self.0.len();
        let gram = self.0.iter().map(|row| interrupt.check().map(|()| self.times(row)));
        let gram: Vec<Vector> = gram.collect::<Result<_>>()?;
        let units: Vec<Vector> = (0..size).map(|i| unit(size, i)).collect();
        let inverse = Self::interpolate((size, size), gram.iter().zip(&units), interrupt)?;
        Ok(inverse.expect("the rows are independent"))
    }
}
