//! Errors that name the loaded backend which caused them, and leave alone those that it did not.

use std::fmt::{self, Display};
use std::sync::{Arc, OnceLock};

use abi_stable::std_types::{RErr, ROk};
use gitfan_core::arithmetic::{Int, Vector};
use gitfan_core::backend::{Interrupt, Kind, Origin};
use gitfan_core::{Error, Result, Subject};
use gitfan_plugin::abi::{self, Fault, Reply};
use gitfan_plugin::guard::guard;

/// A loaded backend as errors name it.
#[derive(Clone)]
pub(crate) struct Blame {
    kind: Kind,
    name: Arc<str>,
    origin: Origin,
}

impl Blame {
    pub(crate) fn new(kind: Kind, name: &str, origin: Origin) -> Self {
        Self { kind, name: name.into(), origin }
    }

    /// The error whose sentence has the backend as its subject.
    #[cold]
    pub(crate) fn error(&self, predicate: impl Display) -> Error {
        Error::Failed(format!("{self} {predicate}"))
    }

    /// The result of a call in which the plugin had no way to reach the host.
    #[inline]
    pub(crate) fn settle<T>(&self, reply: Reply<T>) -> Result<T> {
        reply.into_result().map_err(|fault| self.explain(fault))
    }

    #[cold]
    pub(crate) fn explain(&self, fault: Fault) -> Error {
        match fault {
            Fault::Stopped => self.error("stopped, though nothing asked it to"),
            Fault::Failed(message) => self.error(format!("failed: {message}")),
            Fault::Panicked(message) => self.error(format!("panicked: {message}")),
            Fault::Input { option, message } => {
                let backend = self.name.to_string();
                let subject = match option.into_option() {
                    Some(option) => Subject::BackendOption { backend, option: option.into() },
                    None => Subject::Backend(backend),
                };
                Error::input(subject, format!("{self} refuses its input: {message}"))
            }
        }
    }

    /// Vectors that the backend gave, which must all have `dimension` entries.
    pub(crate) fn vectors(&self, vectors: &abi::Vectors, dimension: usize) -> Result<Vec<Vector>> {
        if let Some(length) = vectors.lengths.iter().find(|&&length| length != dimension) {
            let what = format!("gave a vector of length {length} in dimension {dimension}");
            return Err(self.error(what));
        }
        vectors.read().map_err(|error| self.error(format!("gave {error}")))
    }

    /// Likewise for rays or normals, of which none may be zero.
    pub(crate) fn directions(&self, given: &abi::Vectors, dimension: usize) -> Result<Vec<Vector>> {
        let vectors = self.vectors(given, dimension)?;
        if vectors.iter().any(|vector| vector.iter().all(Int::is_zero)) {
            return Err(self.error("gave the zero vector as a direction"));
        }
        Ok(vectors)
    }
}

impl Display for Blame {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let strategy = if self.kind == Kind::Chambers { " strategy" } else { "" };
        write!(f, "the {}{strategy} `{}` from {}", self.kind, self.name, self.origin)
    }
}

/// The first error that the host gave to a plugin during one call. It is the cause of whatever
/// the plugin then makes of it, and is not lost if the plugin ignores it.
#[derive(Default)]
pub(crate) struct Ledger(OnceLock<Error>);

impl Ledger {
    /// Does something that the plugin has called back for.
    #[inline]
    pub(crate) fn serve<T>(&self, blame: &Blame, work: impl FnOnce() -> Result<T>) -> Reply<T> {
        let reply = guard(|| work().inspect_err(|error| self.record(error.clone())));
        if let RErr(Fault::Panicked(message)) = &reply {
            self.record(blame.error(format!("made a call in which gitfan panicked: {message}")));
        }
        reply
    }

    #[cold]
    fn record(&self, error: Error) {
        self.0.get_or_init(|| error);
    }

    pub(crate) fn close(&self) -> Result<()> {
        self.0.get().cloned().map_or(Ok(()), Err)
    }
}

/// An interrupt that remembers whether a plugin has seen it raised.
pub(crate) struct Watched<'a> {
    interrupt: &'a dyn Interrupt,
    seen: Ledger,
}

impl<'a> Watched<'a> {
    pub(crate) fn new(interrupt: &'a dyn Interrupt) -> Self {
        Self { interrupt, seen: Ledger::default() }
    }

    pub(crate) fn lend(&self) -> abi::InterruptRef<'_> {
        abi::InterruptRef::from_ptr(self, abi_stable::sabi_trait::TD_Opaque)
    }

    pub(crate) fn was_raised(&self) -> bool {
        self.seen.close().is_err()
    }

    /// The result of a call that may stop when it is asked to.
    pub(crate) fn settle<T>(&self, blame: &Blame, reply: Reply<T>) -> Result<T> {
        match reply {
            ROk(value) => Ok(value),
            RErr(fault) => {
                if matches!(fault, Fault::Stopped) {
                    self.seen.close()?;
                }
                Err(blame.explain(fault))
            }
        }
    }
}

impl abi::Interrupt for Watched<'_> {
    fn is_raised(&self) -> bool {
        self.interrupt.check().map_err(|error| self.seen.record(error)).is_err()
    }
}
