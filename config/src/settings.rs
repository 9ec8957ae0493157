//! The choices that change how a fan is computed, but never the fan.

use std::path::PathBuf;
use std::time::Duration;

use gitfan_core::backend::{Choice, Search};

/// The contents of `[backends]`, `[run]` and `[plugins]`. What a file leaves out is `None`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Settings {
    /// The way to search for faces.
    pub search: Option<Search>,
    /// The filters to ask about each face, in order.
    pub filters: Option<Vec<Choice>>,
    /// The oracle for the faces that no filter decides.
    pub oracle: Option<Choice>,
    /// The way to find the chamber of a weight.
    pub chambers: Option<Choice>,
    /// The cone kernel.
    pub kernel: Option<Choice>,
    /// The traversal.
    pub traversal: Option<Choice>,
    /// The number of threads.
    pub threads: Option<usize>,
    /// The seed of random choices.
    pub seed: Option<u64>,
    /// Whether to check each answer of a filter against the oracle.
    pub audit: Option<bool>,
    /// The time after which to stop.
    pub time_limit: Option<Duration>,
    /// The number of chambers after which to stop.
    pub max_chambers: Option<u64>,
    /// The memory in bytes at which to stop.
    pub memory_limit: Option<u64>,
    /// The time between two checkpoints.
    pub checkpoint_every: Option<Duration>,
    /// The plugins to load.
    pub plugin_files: Option<Vec<PathBuf>>,
    /// The directories whose plugins to load.
    pub plugin_dirs: Option<Vec<PathBuf>>,
}

impl Settings {
    /// These settings, with each key that `other` sets replaced.
    #[must_use]
    pub fn overridden_by(self, other: Self) -> Self {
        Self {
            search: other.search.or(self.search),
            filters: other.filters.or(self.filters),
            oracle: other.oracle.or(self.oracle),
            chambers: other.chambers.or(self.chambers),
            kernel: other.kernel.or(self.kernel),
            traversal: other.traversal.or(self.traversal),
            threads: other.threads.or(self.threads),
            seed: other.seed.or(self.seed),
            audit: other.audit.or(self.audit),
            time_limit: other.time_limit.or(self.time_limit),
            max_chambers: other.max_chambers.or(self.max_chambers),
            memory_limit: other.memory_limit.or(self.memory_limit),
            checkpoint_every: other.checkpoint_every.or(self.checkpoint_every),
            plugin_files: other.plugin_files.or(self.plugin_files),
            plugin_dirs: other.plugin_dirs.or(self.plugin_dirs),
        }
    }
}
