//! How long work learns that it is to stop.

use crate::Result;

/// Lets long work notice that the run is to stop.
pub trait Interrupt: Sync {
    /// Cheap enough for inner loops.
    ///
    /// # Errors
    /// [`Error::Stopped`](crate::Error::Stopped) once the run is to stop.
    fn check(&self) -> Result<()>;
}

/// The [`Interrupt`] that never asks to stop.
#[derive(Clone, Copy, Debug)]
pub struct Uninterrupted;

impl Interrupt for Uninterrupted {
    fn check(&self) -> Result<()> {
        Ok(())
    }
}
