//! The derivatives of general polynomials, as general polynomials in more variables.
//!
//! Give each general polynomial f a multiplier: a new variable l, of degree (1, -deg f) in a
//! grading with one more row. The monomials of the sum of all l * df/dx are then exactly those of
//! degree (1, -deg x). Where x is zero, its coefficients are also independent of those that survive
//! in the polynomials, and of those for other such variables.

use super::{DegreeEquation, GeneralPolynomial};
use crate::algebra::Face;
use crate::arithmetic::{Int, Vector, negated};
use crate::interrupt::Interrupt;
use crate::{Grading, Result};

/// Some general polynomials in a ring that has a multiplier for each, after its variables.
#[derive(Clone, Debug)]
pub struct GeneralDerivatives {
    /// The polynomials themselves.
    pub polynomials: Vec<GeneralPolynomial>,
    /// For each variable, the sum of their derivatives by it, each times its multiplier; `None` if
    /// that is zero.
    pub sums: Vec<Option<GeneralPolynomial>>,
}

impl GeneralDerivatives {
    /// `None` if there are no polynomials, they differ in their gradings, or there is no room for
    /// the multipliers.
    ///
    /// # Errors
    /// If one of the results has too many monomials to describe, or `interrupt` asks to stop.
    pub fn of(general: &[GeneralPolynomial], interrupt: &dyn Interrupt) -> Result<Option<Self>> {
        let Some(DegreeEquation { grading, orders, .. }) = general.first().map(|f| &f.equation)
        else {
            return Ok(None);
        };
        let is_alike =
            |f: &GeneralPolynomial| f.equation.grading == *grading && f.equation.orders == *orders;
        if !general.iter().all(is_alike) || grading.degrees().len() + general.len() > Face::CAPACITY
        {
            return Ok(None);
        }
        let plain = |degree: &[Int]| [&[Int::ZERO], degree].concat();
        let dual = |degree: &[Int]| [vec![Int::ONE], negated(degree)].concat();
        let variables = grading.degrees().iter().map(|degree| plain(degree));
        let columns = Vec::from_iter(variables.chain(general.iter().map(|f| dual(f.degree()))));
        let row = |i: usize| -> Vector { columns.iter().map(|column| column[i].clone()).collect() };
        let wider = Grading::from_rows(&Vec::from_iter((0..=grading.n_rows()).map(row)))?;
        let equation =
            |degree| DegreeEquation { grading: wider.clone(), orders: orders.clone(), degree };

        let widen = |f: &GeneralPolynomial| GeneralPolynomial {
            equation: equation(plain(f.degree())),
            monomials: f.monomials.clone(),
        };
        let sum = |degree: &Vector| GeneralPolynomial::solving(equation(dual(degree)), interrupt);
        Ok(Some(Self {
            polynomials: general.iter().map(widen).collect(),
            sums: grading.degrees().iter().map(sum).collect::<Result<_>>()?,
        }))
    }
}
