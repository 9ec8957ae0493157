//! Work that is given up after some number of steps, so that its result is the same on every machine.

use gitfan_core::Result;
use gitfan_core::backend::Interrupt;
use gitfan_equations::{Budget, Halt};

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
