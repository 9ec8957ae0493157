//! Integers, cones, graphs and statistics as JSON and text, and fans in the formats of gfan and
//! Graphviz. The crate `gitfan` puts its results together from these pieces.

pub mod dot;
pub mod gfan;
pub mod graph;
pub mod json;
pub mod stats;
pub mod text;
pub mod varieties;
