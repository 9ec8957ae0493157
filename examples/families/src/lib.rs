//! Example problems by name, each generated from the mathematics of its family, and a [`corpus`] of
//! faces with proved verdicts.
//!
//! ```
//! let example = gitfan_families::example("del-pezzo-3")?;
//! assert_eq!(example.problem.ideal().n_variables(), 27);
//! # Ok::<(), gitfan_core::Error>(())
//! ```

mod blowup;
mod building;
mod catalogue;
mod collineations;
mod complete;
pub mod corpus;
mod del_pezzo;
mod function;
mod grassmannian;
mod homogeneous;
mod moduli;
mod quadrics;
mod random;
mod roots;
mod secondary;
mod subsets;

pub use building::Example;
pub use catalogue::{FAMILIES, Family, example};
