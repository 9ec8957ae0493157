//! Variables, faces, polynomials and ideals, and the fields of their coefficients.

mod blocks;
mod face;
mod field;
mod fine_grading;
mod general;
mod ideal;
mod polynomial;
mod rational_model;

pub(crate) use blocks::Block;
pub use face::{Face, Variable};
pub use field::{Constant, Field};
pub use fine_grading::fine_degrees;
pub use general::{GeneralDerivatives, GeneralPolynomial};
pub use ideal::Ideal;
pub use polynomial::{Monomial, Polynomial, Term};
pub use rational_model::RationalModel;
