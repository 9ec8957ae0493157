//! What a geometer asks of a computed fan: its rays, its faces and its graph, and how its chambers
//! and walls read if the ring is a Cox ring.

mod f_vector;
mod graph;
mod mori;
mod orbit_cones;
mod rays;
mod survey;

pub use graph::{Graph, Node, Wall};
pub use mori::WallKind;
pub use orbit_cones::{OrbitCone, orbit_cones};
pub use survey::Survey;
