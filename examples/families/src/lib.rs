//! Example problems by name, each generated from the mathematics of its family.
//!
//! ```
//! let example = gitfan_families::example("del-pezzo-3")?;
//! assert_eq!(example.problem.ideal().n_variables(), 27);
//! # Ok::<(), gitfan_core::Error>(())
//! ```

mod building;
mod catalogue;
mod collineations;
mod del_pezzo;
mod grassmannian;
mod moduli;
mod roots;
mod subsets;

pub use building::Example;
pub use catalogue::{FAMILIES, Family, example};
