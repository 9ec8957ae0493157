//! The mathematics of gitfan: problems, exact arithmetic, the backend traits and the pipeline.
//!
//! This crate knows no file, terminal or dynamic library, and names no backend.

mod afaces;
pub mod algebra;
pub mod arithmetic;
pub mod backend;
pub mod bits;
mod error;
mod escaping;
mod fan;
pub mod geometry;
mod interrupt;
mod monitor;
mod problem;
mod quotients;
mod search;
mod solver;
mod spelling;
mod stats;
mod support;
mod symmetry;
pub mod threads;
mod weights;

pub use afaces::{AFaces, Decision};
pub use error::{Error, Result, Subject};
pub use escaping::{escape_xml, printable};
pub use fan::{Chamber, GitFan, Neighbours, Orbit, Progress, Sink, Tally};
pub use monitor::{Monitor, Task, lock};
pub use problem::{Grading, Problem, Support, Symmetry};
pub use quotients::Quotients;
pub use solver::Solver;
pub use spelling::nearest;
pub use stats::{DeciderStats, FaceTest, Stage, Stats, TaskStats};
pub use weights::GitCone;
