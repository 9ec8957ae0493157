//! Exact GIT-fans.
pub use gitfan_core::*;
