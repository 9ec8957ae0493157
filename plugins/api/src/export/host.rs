//! What the host lends to a plugin during a call.

use gitfan_core::backend::Interrupt;

use crate::{Error, Result, abi};

/// An object of the host, behind the trait of `backend` that mirrors its trait in the ABI.
pub(super) struct Host<T>(pub T);

impl Interrupt for Host<abi::InterruptRef<'_>> {
    fn check(&self) -> Result<()> {
        if self.0.is_raised() { Err(Error::Stopped) } else { Ok(()) }
    }
}
