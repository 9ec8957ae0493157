//! The reasons for which a job ends before its answer is complete.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Instant;

use crate::backend::Interrupt;
use crate::{Error, Result};

/// Why an answer is partial. If the ranks of an MPI job have different reasons, the greatest counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum StopReason {
    /// So many chambers are found as were asked for.
    MaxChambers,
    /// The time is up.
    TimeLimit,
    /// The process takes too much memory.
    MemoryLimit,
    /// [`StopHandle::stop`] was called.
    Interrupted,
}

impl StopReason {
    /// The value of `stopped_by` in JSON. For a limit it is its key in `[run]`.
    pub fn name(self) -> &'static str {
        match self {
            Self::MaxChambers => "max_chambers",
            Self::TimeLimit => "time_limit",
            Self::MemoryLimit => "memory_limit",
            Self::Interrupted => "interrupt",
        }
    }

    /// The number by which one rank tells the others. It is no exit code of `gitfan`. Not a stable API.
    #[doc(hidden)]
    pub fn code(self) -> u8 {
        200 + self as u8
    }

    /// The inverse of [`StopReason::code`]. Not a stable API.
    #[doc(hidden)]
    pub fn from_code(code: u8) -> Option<Self> {
        let all = [Self::MaxChambers, Self::TimeLimit, Self::MemoryLimit, Self::Interrupted];
        all.into_iter().find(|reason| reason.code() == code)
    }
}

impl fmt::Display for StopReason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::MaxChambers => "the limit on the chambers is reached",
            Self::TimeLimit => "the time limit is reached",
            Self::MemoryLimit => "the memory limit is reached",
            Self::Interrupted => "interrupted",
        })
    }
}

impl std::error::Error for StopReason {}

/// Stops jobs from another thread, or from their callback. Clones stop the same jobs.
#[derive(Clone, Debug, Default)]
pub struct StopHandle(Flag);

impl StopHandle {
    /// Makes the jobs save their checkpoints and return what they know. It holds for good, so a
    /// question that is asked later stops at once.
    pub fn stop(&self) {
        self.0.set(true);
    }

    /// Whether [`StopHandle::stop`] was called.
    pub fn is_stopped(&self) -> bool {
        self.0.is_set()
    }
}

/// A boolean that its clones share. As an [`Interrupt`] it asks to stop while it is set.
#[derive(Clone, Debug, Default)]
pub(crate) struct Flag(Arc<AtomicBool>);

impl Flag {
    pub(crate) fn set(&self, value: bool) {
        self.0.store(value, Relaxed);
    }

    pub(crate) fn is_set(&self) -> bool {
        self.0.load(Relaxed)
    }
}

impl Interrupt for Flag {
    #[inline]
    fn check(&self) -> Result<()> {
        if self.is_set() { Err(Error::Stopped) } else { Ok(()) }
    }
}

/// The limits that hold in every stage.
#[derive(Clone, Default)]
pub(crate) struct Limits {
    pub handle: StopHandle,
    pub deadline: Option<Instant>,
    /// In bytes.
    pub memory: Option<u64>,
}

impl Limits {
    /// The reason to stop now, if there is one.
    pub(crate) fn reached(&self) -> Option<StopReason> {
        if self.handle.is_stopped() {
            Some(StopReason::Interrupted)
        } else if self.memory.is_some_and(|limit| resident_bytes() > Some(limit)) {
            Some(StopReason::MemoryLimit)
        } else {
            self.deadline.filter(|&time| Instant::now() >= time).map(|_| StopReason::TimeLimit)
        }
    }
}

/// The memory that the process takes, on systems that tell.
pub(super) fn resident_bytes() -> Option<u64> {
    memory_stats::memory_stats().map(|usage| usage.physical_mem as u64)
}
