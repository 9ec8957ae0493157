//! The equations of an ideal on one face, in the forms that several filters and oracles need.
//!
//! On the torus of a face every variable is invertible, so the surviving parts of the generators
//! are a [`System`] of [`Laurent`] polynomials. Read as linear forms in their monomials, they fall
//! into [`Block`]s. The [`linear_case`] and the [`binomial_case`] need no more than that.
//! This crate is no backend itself.

mod binomials;
mod block;
mod budget;
mod coefficient;
mod lattice;
mod laurent;
mod linear;
mod proof;
mod residue;
mod system;

pub use binomials::binomial_case;
pub use block::Block;
pub use budget::{Budget, Halt, conclude};
pub use coefficient::Coefficient;
pub use laurent::{Laurent, MAX_EXPONENT};
pub use linear::linear_case;
pub use proof::{Proof, Proved, Prover, Proving};
pub use residue::Residue;
pub use system::{STEPS_PER_EXPONENT, System};
