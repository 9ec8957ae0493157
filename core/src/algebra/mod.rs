//! Variables, faces, polynomials and ideals over Q.

mod face;
mod ideal;
mod polynomial;

pub use face::{Face, Variable};
pub use ideal::Ideal;
pub use polynomial::{Monomial, Polynomial, Term};
