//! From a-faces to the fan: the support, the orbit cones, the proof that they give a fan, and
//! the graph of its chambers.

mod candidates;
mod certify;
mod chamber;
mod cone_family;
mod crossing;
mod git_fan;
mod graph;
mod lazy;
mod navigation;
mod orbit_cones;
mod precomputed;
mod report;
mod support;

pub use chamber::Chamber;
pub(crate) use git_fan::FanBackends;
pub use git_fan::{GitFan, Progress};
pub use navigation::Neighbours;
pub(crate) use orbit_cones::orbit_cones;
pub use report::{Orbit, Sink, Tally};
pub(crate) use support::SupportCone;
