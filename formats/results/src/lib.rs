//! Integers, cones, graphs and statistics as JSON and text, and fans in the formats of gfan,
//! polymake and Graphviz. The crate `gitfan` puts its results together from these pieces.

pub mod dot;
pub mod gfan;
pub mod graph;
pub mod json;
pub mod polymake;
pub mod stats;
pub mod text;
pub mod varieties;
