//! The question that a plan asks about each of its problems.

/// What each run of a plan computes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Task {
    /// All chambers.
    Fan,
    /// All a-faces.
    AFaces,
}

impl Task {
    /// Its name in plans and reports, which is that of the command for it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Fan => "fan",
            Self::AFaces => "afaces",
        }
    }
}
