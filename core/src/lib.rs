//! The mathematics of gitfan: problems, exact arithmetic, the backend traits and the pipeline.
//!
//! This crate knows no file, terminal or dynamic library, and names no backend.

pub mod algebra;
pub mod arithmetic;
pub mod backend;
mod error;
mod problem;
mod spelling;

pub use error::{Error, Result, Subject};
pub use problem::{Grading, Problem, Support, Symmetry};
pub use spelling::nearest;
