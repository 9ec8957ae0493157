//! The checks that every implementation of a backend trait has to pass, bundled or loaded.
//!
//! All cases are seeded, so a check gives the same result in every run.

pub mod kernel;
pub mod oracle;
pub mod traversal;
