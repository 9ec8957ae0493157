//! Shows and stops the reading of a file.

use std::sync::OnceLock;

use gitfan_core::backend::Interrupt;
use gitfan_core::{Error, Monitor, Result, Task};

/// Runs a reader with an interrupt that counts each call as one item read.
///
/// A reader may catch a fault and go on, as with a value of a script that is never used. So once
/// the interrupt has asked to stop, whatever the reader returns is discarded.
pub(crate) fn monitored<T>(monitor: &Monitor, read: impl FnOnce(&dyn Interrupt) -> T) -> Result<T> {
    let counter =
        Counter { task: monitor.task("reading the problem", None), stop: OnceLock::new() };
    let result = read(&counter);
    counter.stop.into_inner().map_or(Ok(result), Err)
}

struct Counter<'a> {
    task: Task<'a>,
    stop: OnceLock<Error>,
}

impl Interrupt for Counter<'_> {
    fn check(&self) -> Result<()> {
        self.task.advance(1).inspect_err(|error| _ = self.stop.set(error.clone()))
    }
}
