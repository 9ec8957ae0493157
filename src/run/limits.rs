//! The reasons for which a run ends before it is complete.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use gitfan::Settings;

use super::{LimitArgs, signals};
use crate::failure::{INTERRUPTED, PARTIAL, note};
use crate::session::Session;

/// Why a run ends early. Of two reasons, the later one counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Stop {
    Chambers,
    Time,
    Memory,
    Signal,
}

impl Stop {
    pub(super) const ALL: [Self; 4] = [Self::Chambers, Self::Time, Self::Memory, Self::Signal];

    pub(super) fn code(self) -> u8 {
        if self == Self::Signal { INTERRUPTED } else { PARTIAL }
    }

    pub(super) fn describe(self) -> &'static str {
        match self {
            Self::Chambers => "the limit on the chambers is reached, so the result is partial",
            Self::Time => "the time limit is reached, so the result is partial",
            Self::Memory => "the memory limit is reached, so the result is partial",
            Self::Signal => "interrupted",
        }
    }
}

/// The flags of a call, over the `[run]` tables of its files.
pub(super) struct Limits {
    pub checkpoint: Option<PathBuf>,
    pub checkpoint_every: Option<Duration>,
    pub deadline: Option<Instant>,
    pub memory: Option<u64>,
}

impl Limits {
    pub(super) fn new(args: &LimitArgs, session: &Session) -> Self {
        let settings = &session.settings;
        let time = args.time_limit.or(settings.time_limit);
        Self {
            checkpoint: args.checkpoint.clone(),
            checkpoint_every: args.checkpoint_every.or(settings.checkpoint_every),
            deadline: time.and_then(|time| session.began.checked_add(time)),
            memory: args.memory_limit.or(settings.memory_limit),
        }
    }

    /// Whether a thread must keep an eye on the run.
    pub(super) fn need_supervision(&self) -> bool {
        self.checkpoint.is_some() || self.deadline.is_some() || self.memory.is_some()
    }

    /// The reason to stop now, if the process itself can see one.
    pub(super) fn reached(&self) -> Option<Stop> {
        if signals::is_received() {
            Some(Stop::Signal)
        } else if self.memory.is_some_and(|limit| resident_bytes() > Some(limit)) {
            Some(Stop::Memory)
        } else {
            self.deadline.filter(|&deadline| Instant::now() >= deadline).map(|_| Stop::Time)
        }
    }
}

/// The memory that the process takes, on systems that tell.
pub(super) fn resident_bytes() -> Option<u64> {
    memory_stats::memory_stats().map(|usage| usage.physical_mem as u64)
}

/// Says which limits of the files a command does not keep, since it has no partial result.
pub(crate) fn note_unused(settings: &Settings) {
    let limits = [
        ("time_limit", settings.time_limit.is_some()),
        ("max_chambers", settings.max_chambers.is_some()),
        ("memory_limit", settings.memory_limit.is_some()),
    ];
    for (key, _) in limits.into_iter().filter(|(_, is_set)| *is_set) {
        note(&format!("note: `{key}` of [run] has no effect on this command"));
    }
}
