//! The questions that a [`Job`](crate::Job) can be asked, each with its options and its answer.

mod afaces;
mod chamber;
mod cones;
mod fan;
mod plot;
mod verify;

pub use afaces::{AFaceList, FaceVerdict};
pub use chamber::WeightCone;
pub use cones::{Cones, ConesOptions, MovingCone};
pub use fan::{Entries, Entry, Fan, FanOptions, Listing};
pub use plot::{Plot, PlotOptions};
pub use verify::Verification;
