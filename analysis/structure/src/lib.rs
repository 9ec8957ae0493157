//! What a geometer asks of a computed fan: its rays, its faces and its graph, and how its chambers
//! and walls read if the ring is a Cox ring.

mod complete_fan;
mod f_vector;
mod graph;
mod mori;
mod orbit_cones;
mod rays;
mod triangulation;

pub use complete_fan::CompleteFan;
pub use graph::{Graph, Node, Wall};
pub use mori::WallKind;
pub use orbit_cones::{OrbitCone, orbit_cones};
pub use triangulation::triangulation;
