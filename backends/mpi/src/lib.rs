//! The breadth-first traversal, with the ranks of an MPI job as its team.

mod transport;
mod world;

use gitfan_core::backend::Backend;
use gitfan_spanning_tree::SpanningTree;

pub use world::{Departure, Traffic, World};

/// The traversal `mpi`. Its frontiers are those of `spanning-tree`.
pub fn backends() -> Vec<Backend> {
    let summary = "breadth first on the ranks of an MPI job, each owning a part of the orbits";
    vec![Backend::traversal("mpi", summary, |_| Ok(SpanningTree(World::join()?)))]
}
