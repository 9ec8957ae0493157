//! What a long run keeps on disk: checkpoints, and orbits that are too many to sort in memory.
//!
//! No byte of a checkpoint is ever overwritten, and none is used before its checksum is verified.
//! A function that takes a [`Team`](gitfan_core::backend::Team) must be called by all members.

mod blocks;
mod checkpoint;
mod encoding;
mod identity;
mod messages;
mod parts;
mod records;
mod spool;
mod trail;
mod verdicts;

pub use checkpoint::Checkpoint;
pub use encoding::Stored;
pub use identity::identity;
pub use messages::gather;
pub use spool::Spool;
pub use trail::{Binding, Trail};
pub use verdicts::Verdicts;

/// Tells the user of something that does not end the run.
pub type Note<'a> = &'a dyn Fn(&str);

/// A panic on another thread ends the run anyway, so a poisoned lock needs no second report.
fn lock<T>(mutex: &std::sync::Mutex<T>) -> std::sync::MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(std::sync::PoisonError::into_inner)
}
