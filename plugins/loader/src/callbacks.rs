//! Calls from a plugin back into the host, whose errors must not be blamed on the plugin.

use std::sync::OnceLock;

use abi_stable::std_types::{RErr, ROk};
use gitfan_core::backend::Interrupt;
use gitfan_core::{Error, Result};
use gitfan_plugin::abi::{self, Fault, Reply};
use gitfan_plugin::guard::guard;

use crate::identity::Identity;

/// The first error that the host gave to a plugin during one call. It is the cause of whatever
/// the plugin then makes of it, and is not lost if the plugin ignores it.
#[derive(Default)]
pub(crate) struct FirstError(OnceLock<Error>);

impl FirstError {
    /// Runs `work` for the plugin, and records its error or panic.
    #[inline]
    pub(crate) fn callback<T>(
        &self,
        identity: &Identity,
        work: impl FnOnce() -> Result<T>,
    ) -> Reply<T> {
        let reply = guard(|| work().inspect_err(|error| self.record(error.clone())));
        if let RErr(Fault::Panicked(message)) = &reply {
            self.record(identity.error(format!("made a call in which gitfan panicked: {message}")));
        }
        reply
    }

    #[cold]
    fn record(&self, error: Error) {
        self.0.get_or_init(|| error);
    }

    /// Fails with the recorded error, if there is one.
    pub(crate) fn check(&self) -> Result<()> {
        self.0.get().cloned().map_or(Ok(()), Err)
    }
}

/// An interrupt that remembers whether a plugin has seen it raised.
pub(crate) struct TrackedInterrupt<'a> {
    interrupt: &'a dyn Interrupt,
    seen: FirstError,
}

impl<'a> TrackedInterrupt<'a> {
    pub(crate) fn new(interrupt: &'a dyn Interrupt) -> Self {
        Self { interrupt, seen: FirstError::default() }
    }

    pub(crate) fn as_abi(&self) -> abi::InterruptRef<'_> {
        abi::InterruptRef::from_ptr(self, abi_stable::sabi_trait::TD_Opaque)
    }

    pub(crate) fn was_raised(&self) -> bool {
        self.seen.check().is_err()
    }

    /// The result of a call that got this interrupt. A stop is the plugin's fault only if it was not
    /// asked for.
    pub(crate) fn result_of<T>(&self, identity: &Identity, reply: Reply<T>) -> Result<T> {
        match reply {
            ROk(value) => Ok(value),
            RErr(fault) => {
                if matches!(fault, Fault::Stopped) {
                    self.seen.check()?;
                }
                Err(identity.explain(fault))
            }
        }
    }
}

impl abi::Interrupt for TrackedInterrupt<'_> {
    fn is_raised(&self) -> bool {
        self.interrupt.check().map_err(|error| self.seen.record(error)).is_err()
    }
}
