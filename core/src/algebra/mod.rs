//! Variables, faces, polynomials and ideals over Q.

mod blocks;
mod face;
mod fine_grading;
mod ideal;
mod polynomial;

pub(crate) use blocks::Block;
pub use face::{Face, Variable};
pub use fine_grading::fine_degrees;
pub use ideal::Ideal;
pub use polynomial::{Monomial, Polynomial, Term};
