//! The trait for processes that share one computation.

use crate::Result;

/// Processes that ask the same questions of equal solvers in the same order, and share the work.
pub trait Team: Send + Sync {
    /// The number of members, at least 1.
    fn size(&self) -> usize;

    /// This member's number, counted from 0.
    fn rank(&self) -> usize;

    /// Sends one message to each member, this one included, and returns the message from each. It
    /// waits until all members have called it.
    ///
    /// # Errors
    /// [`Error::Stopped`](crate::Error::Stopped) once a member has left, or a failure of the
    /// network.
    fn exchange(&self, messages: Vec<Vec<u64>>) -> Result<Vec<Vec<u64>>>;
}

/// The [`Team`] of one.
#[derive(Clone, Copy, Debug)]
pub struct Alone;

impl Team for Alone {
    fn size(&self) -> usize {
        1
    }

    fn rank(&self) -> usize {
        0
    }

    fn exchange(&self, messages: Vec<Vec<u64>>) -> Result<Vec<Vec<u64>>> {
        Ok(messages)
    }
}
