//! Example problems by name, each generated from the mathematics of its family.
//!
//! ```
//! let example = gitfan_families::example("del-pezzo-3")?;
//! assert_eq!(example.problem.ideal().n_variables(), 27);
//! # Ok::<(), gitfan_core::Error>(())
//! ```

mod catalogue;
mod collineations;
mod del_pezzo;
mod grassmannian;
mod moduli;
mod parts;
mod roots;
mod subsets;

pub use catalogue::{Example, FAMILIES, Family, example};
