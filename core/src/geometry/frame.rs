//! The coordinates that all geometry is done in.

use super::Matrix;
use super::degrees::simplex_around;
use super::lattice::reduced_coordinates;
use crate::algebra::{Face, Variable};
use crate::arithmetic::{Echelon, Int, Vector, dot, primitive};
use crate::interrupt::Interrupt;
use crate::{Grading, Result};

/// Working coordinates on the span of the degrees, in which the degrees are short. So dependent
/// rows need no further care, and speed does not depend on the basis that the user wrote.
#[derive(Debug)]
pub(crate) struct Frame {
    grading: Grading,
    to_user: Matrix,
    /// The transpose of `to_user`.
    from_user: Matrix,
    inverse_gram: Matrix,
    /// The echelon basis of the forms that vanish on all degrees, in the user's coordinates.
    equations: Vec<Vector>,
}

impl Frame {
    pub(crate) fn new(user: &Grading, interrupt: &dyn Interrupt) -> Result<Self> {
        let rows = reduced_coordinates(user.degrees(), interrupt)?;
        let grading = match rows.as_slice() {
            [] => Grading::trivial(user.degrees().len()),
            rows => Grading::from_rows(rows).expect("the rows have one entry per degree"),
        };
        let pairs = grading.degrees().iter().zip(user.degrees());
        let to_user = Matrix::interpolate((rows.len(), user.n_rows()), pairs, interrupt)?
            .expect("the coordinates are linear and span");
        let from_user = to_user.transposed(rows.len());
        let inverse_gram = from_user.inverse_gram(interrupt)?;
        let kernel = Echelon::try_span(user.n_rows(), &from_user.0, interrupt)?.kernel();
        let equations = Echelon::try_span(user.n_rows(), kernel, interrupt)?.rows().to_vec();
        Ok(Self { grading, to_user, from_user, inverse_gram, equations })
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

    /// Variables of `face` whose degrees are a basis; `None` if its cone is not full-dimensional.
    pub(crate) fn basis_in(&self, face: Face, interrupt: &dyn Interrupt) -> Result<Option<Face>> {
        if face.len() < self.dimension() {
            return Ok(None);
        }
        let (mut span, mut basis) = (Echelon::new(self.dimension()), Face::EMPTY);
        // The search decides low variables first, so a basis of high ones stays valid longest.
        let mut variables: Vec<Variable> = face.iter().collect();
        while let Some(variable) = variables.pop().filter(|_| span.rank() < self.dimension()) {
            interrupt.check()?;
            if span.insert(self.degree(variable)) {
                basis = basis.with(variable);
            }
        }
        Ok((span.rank() == self.dimension()).then_some(basis))
    }

    /// Variables of `face` whose degrees are independent and have `weight` in their cone; `None`
    /// if the cone of the face misses the weight.
    pub(crate) fn simplex_around(
        &self,
        face: Face,
        weight: &[Int],
        interrupt: &dyn Interrupt,
    ) -> Result<Option<Face>> {
        simplex_around(self.degrees(), face, weight, interrupt)
    }

    pub(crate) fn point_to_user(&self, point: &[Int]) -> Vector {
        self.to_user.apply(point)
    }

    /// `None` for a point outside the span of the degrees.
    pub(crate) fn point_from_user(&self, point: &[Int]) -> Option<Vector> {
        let nearest = self.inverse_gram.apply(&self.from_user.times(point));
        (self.point_to_user(&nearest) == primitive(point)).then_some(nearest)
    }

    /// Of all normals that agree on the span of the degrees, the one that lies in it.
    pub(crate) fn normal_to_user(&self, normal: &[Int]) -> Vector {
        self.to_user.apply(&self.inverse_gram.times(normal))
    }

    pub(crate) fn normal_from_user(&self, normal: &[Int]) -> Vector {
        self.from_user.apply(normal)
    }

    /// The echelon basis of the linear forms in the user's coordinates that vanish on all degrees.
    pub(crate) fn equations(&self) -> &[Vector] {
        &self.equations
    }
}
