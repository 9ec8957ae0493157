//! A bound on the work of listing faces.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crate::{Error, Result};

/// A budget that all threads draw on. Its unit is the *nominal nanosecond*: each step is charged a
/// rough time that a formula gives, and no clock is read. So whether the budget suffices is the
/// same in every run.
pub(crate) struct Allowance {
    limit: u64,
    spent: AtomicU64,
}

impl Allowance {
    pub(crate) fn new(limit: u64) -> Self {
        Self { limit, spent: AtomicU64::new(0) }
    }

    pub(crate) fn unlimited() -> Self {
        Self::new(u64::MAX)
    }

    /// Gives [`Error::Stopped`] once the limit is passed.
    pub(crate) fn spend(&self, work: usize) -> Result<()> {
        self.spent.fetch_add(work as u64, Relaxed);
        if self.is_spent() { Err(Error::Stopped) } else { Ok(()) }
    }

    pub(crate) fn is_spent(&self) -> bool {
        self.spent.load(Relaxed) > self.limit
    }
}
