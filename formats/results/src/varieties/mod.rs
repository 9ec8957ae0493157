//! The invariants of varieties, and their base loci.

pub mod json;
pub mod text;
