//! From a-faces to the fan: the support, the orbit cones, the proof that they give a fan, and
//! the graph of its chambers.

mod candidates;
mod certify;
mod crossing;
mod git_fan;
mod graph;
mod lazy;
mod navigation;
mod orbit_cones;
mod report;
mod support;

pub use git_fan::{Chamber, GitFan, Progress};
pub use navigation::Neighbours;
pub(crate) use orbit_cones::OrbitCones;
pub use report::{Orbit, Sink, Tally};
pub(crate) use support::SupportCone;
