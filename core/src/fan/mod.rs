//! From the orbit cones to the chambers: their graph, its traversal, and what is reported.

mod chamber;
mod crossing;
mod domain;
mod flips;
mod git_fan;
mod graph;
mod lazy;
mod method;
mod navigation;
mod node;
mod precomputed;
mod recogniser;
mod report;

pub use chamber::Chamber;
pub(crate) use git_fan::FanBackends;
pub use git_fan::{GitFan, Progress};
pub(crate) use method::MethodChoice;
pub use navigation::Neighbours;
pub use report::{Orbit, Sink, Tally};
