//! Variables, faces, polynomials and ideals over Q.

mod blocks;
mod face;
mod ideal;
mod polynomial;

pub(crate) use blocks::Block;
pub use face::{Face, Variable};
pub use ideal::Ideal;
pub use polynomial::{Monomial, Polynomial, Term};
