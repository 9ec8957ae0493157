//! The questions that a [`Job`](crate::Job) can be asked, each with its options and its answer.

mod afaces;
mod chamber;
mod class;
mod cones;
mod fan;
mod plot;
mod variety;
mod verify;

pub use afaces::{AFaceList, FaceVerdict};
pub use chamber::WeightCone;
pub use class::Class;
pub use cones::{Cones, ConesOptions, MovingCone};
pub(crate) use fan::{Chunk, RemainingEntries};
pub use fan::{Entries, Entry, Fan, FanOptions, Listing};
pub use plot::{Plot, PlotOptions};
pub use variety::{Variety, VarietyOptions};
pub use verify::Verification;
