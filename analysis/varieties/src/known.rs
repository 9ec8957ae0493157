//! Invariants that may be undefined or undecided.

use std::fmt;

/// An invariant, or the reason for which there is none.
pub type Known<T> = Result<T, Unknown>;

/// Why an invariant is undefined, or could not be decided. It displays as a sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unknown(String);

impl Unknown {
    pub(crate) fn because(reason: impl Into<String>) -> Self {
        Self(reason.into())
    }
}

impl fmt::Display for Unknown {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Unknown {}
