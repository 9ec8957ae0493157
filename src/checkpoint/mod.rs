//! What a long run keeps on disk: checkpoints, and orbits that are too many to sort in memory.
//!
//! No byte of a checkpoint is ever overwritten, and none is used before its checksum is verified.
//! A function that takes a [`Team`](gitfan_core::backend::Team) must be called by all members.

mod blocks;
mod directory;
mod encoding;
mod identity;
mod journal;
mod messages;
mod parts;
mod records;
mod sorter;
mod states;
#[cfg(test)]
mod tests;
mod verdicts;

pub(crate) use directory::Checkpoint;
pub(crate) use encoding::Stored;
pub(crate) use identity::identity;
pub(crate) use journal::Journal;
pub(crate) use messages::gather;
pub(crate) use sorter::{SortedOrbits, Sorter};
pub(crate) use states::{StateLog, TraversalKey};
pub(crate) use verdicts::Verdicts;

/// Tells the user of something that does not end the run.
pub(crate) type Note<'a> = &'a dyn Fn(&str);
