//! Errors that name the loaded backend which caused them.

use std::fmt::{self, Display};
use std::sync::Arc;

use gitfan_core::arithmetic::{Int, Vector};
use gitfan_core::backend::{Kind, Origin};
use gitfan_core::{Error, Result, Subject};
use gitfan_plugin::abi::{self, Fault, Reply};

/// The kind, the name and the file of a loaded backend.
#[derive(Clone)]
pub(crate) struct Identity {
    kind: Kind,
    name: Arc<str>,
    origin: Origin,
}

impl Identity {
    pub(crate) fn new(kind: Kind, name: &str, origin: Origin) -> Self {
        Self { kind, name: name.into(), origin }
    }

    /// The error "the kernel `name` from file" followed by `predicate`, such as "gave no wall".
    #[cold]
    pub(crate) fn error(&self, predicate: impl Display) -> Error {
        Error::Failed(format!("{self} {predicate}"))
    }

    /// The result of a call in which the plugin had no way to reach the host.
    #[inline]
    pub(crate) fn result_of<T>(&self, reply: Reply<T>) -> Result<T> {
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

impl Display for Identity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let strategy = if self.kind == Kind::Chambers { " strategy" } else { "" };
        write!(f, "the {}{strategy} `{}` from {}", self.kind, self.name, self.origin)
    }
}
