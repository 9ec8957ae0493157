//! Invariants that may be undefined or undecided.

use std::fmt;

use gitfan_core::Result;
use gitfan_core::backend::Interrupt;
use gitfan_equations::{Budget, Halt};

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

/// The result of some work, or `None` if it takes more than so many steps.
pub(crate) fn within<T>(
    steps: u64,
    interrupt: &dyn Interrupt,
    work: impl FnOnce(&mut Budget) -> Result<T, Halt>,
) -> Result<Option<T>> {
    match work(&mut Budget::new(steps, interrupt)) {
        Ok(result) => Ok(Some(result)),
        Err(Halt::Exhausted) => Ok(None),
        Err(Halt::Error(error)) => Err(error),
    }
}
