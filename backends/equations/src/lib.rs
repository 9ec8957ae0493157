//! The equations of an ideal on one face, in the forms that several filters and oracles need.
//!
//! On the torus of a face every variable is invertible, so the surviving parts of the generators
//! are a [`System`] of [`Laurent`] polynomials. Read as linear forms in their monomials, they fall
//! into [`Block`]s. This crate is no backend itself.

mod block;
mod budget;
mod lattice;
mod laurent;
mod linear;
mod system;

pub use block::Block;
pub use budget::{Budget, Halt, conclude};
pub use laurent::{Laurent, MAX_EXPONENT};
pub use linear::linear_case;
pub use system::System;
