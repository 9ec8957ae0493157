//! General polynomials: all monomials of one degree, with independent general coefficients.
//!
//! Whether such a polynomial has a zero on the torus of a face, alone or beside other equations,
//! depends only on the affine span of the exponents that survive there. So of its monomials, which
//! may be millions, a few are kept that have the same span on every face.

mod derivatives;
mod points;
mod supports;

use num_integer::Integer as _;

pub use derivatives::GeneralDerivatives;

use super::{Face, Monomial};
use crate::arithmetic::{Int, Vector, interior_point, show};
use crate::interrupt::Interrupt;
use crate::{Error, Grading, Result, Subject};

/// The general polynomial of a degree in a finitely generated abelian group.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GeneralPolynomial {
    equation: DegreeEquation,
    monomials: Vec<Monomial>,
}

/// The condition that a monomial has a given degree.
#[derive(Clone, Debug, PartialEq, Eq)]
struct DegreeEquation {
    /// The free coordinates of the degrees, then one for each of the `orders`.
    grading: Grading,
    orders: Vector,
    degree: Vector,
}

impl GeneralPolynomial {
    /// The polynomial of this degree. The last rows of the grading, and the last entries of the
    /// degree, are torsion of the positive `orders`.
    ///
    /// # Errors
    /// If the lengths do not fit, the degree has no monomial or infinitely many, or `interrupt`
    /// asks to stop.
    pub fn new(
        grading: Grading,
        orders: Vector,
        degree: Vector,
        interrupt: &dyn Interrupt,
    ) -> Result<Self> {
        let (written, n_rows) = (show(&degree), grading.n_rows());
        if degree.len() != n_rows {
            let length = degree.len();
            return Err(refusal(format!(
                "{written} has {length} entries, but a degree has {n_rows}"
            )));
        }
        let is_valid = orders.len() <= n_rows && orders.iter().all(|order| order.sign().is_gt());
        if !is_valid || grading.degrees().len() > Face::CAPACITY {
            return Err(refusal("the orders or the variables do not fit the grading".to_owned()));
        }
        Self::solving(DegreeEquation { grading, orders, degree }, interrupt)?
            .ok_or_else(|| refusal(format!("no monomial has the degree {written}")))
    }

    /// The polynomial with all monomials that solve an equation, if there are any.
    fn solving(equation: DegreeEquation, interrupt: &dyn Interrupt) -> Result<Option<Self>> {
        let free: Vec<_> = equation.grading.degrees().iter().map(|q| equation.free(q)).collect();
        let Some(height) = interior_point(equation.rank(), &free, interrupt)? else {
            return Err(refusal(
                "a general polynomial needs a positive grading, but here a monomial other than 1 \
                 has degree zero; write the polynomial out, with parameters as coefficients"
                    .to_owned(),
            ));
        };
        let monomials = supports::spanning_monomials(&equation, &height, interrupt)?;
        Ok((!monomials.is_empty()).then_some(Self { equation, monomials }))
    }

    /// The degree, with its torsion at the end.
    pub fn degree(&self) -> &[Int] {
        &self.equation.degree
    }

    /// Some of the monomials. Those that survive on a face have the same affine span of exponents
    /// as all that do.
    pub fn spanning_monomials(&self) -> &[Monomial] {
        &self.monomials
    }

    /// Whether a monomial in the variables of the grading occurs.
    pub(crate) fn has(&self, monomial: &Monomial) -> bool {
        let equation = &self.equation;
        equation.normalized(equation.grading.degree(monomial))
            == equation.normalized(equation.degree.clone())
    }

    pub(super) fn n_variables(&self) -> usize {
        self.equation.grading.degrees().len()
    }
}

impl DegreeEquation {
    /// The number of free coordinates.
    fn rank(&self) -> usize {
        self.degree.len() - self.orders.len()
    }

    fn free<'a>(&self, degree: &'a [Int]) -> &'a [Int] {
        &degree[..self.rank()]
    }

    /// The degree with the least non-negative residues as its torsion.
    fn normalized(&self, mut degree: Vector) -> Vector {
        let torsion = degree[self.rank()..].iter_mut().zip(&self.orders);
        torsion.for_each(|(entry, order)| *entry = entry.mod_floor(order));
        degree
    }
}

/// `vector + factor * other`.
fn shifted(vector: &[Int], factor: &Int, other: &[Int]) -> Vector {
    vector.iter().zip(other).map(|(entry, other)| factor * other + entry).collect()
}

fn refusal(message: String) -> Error {
    Error::input(Subject::Ideal, message)
}

#[cfg(test)]
mod tests;
