//! Backends by name, and the choice of one of each kind.

use std::collections::BTreeMap;

use super::{Backend, Kind, OptionValue, Search, Selection};
use crate::{Error, Result, Subject, nearest};

/// A backend's name and the options set for it, as a user writes them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Choice {
    /// The backend's name.
    pub name: String,
    /// The options that are not left at their defaults.
    pub options: BTreeMap<String, OptionValue>,
}

impl Choice {
    /// Sets an option.
    #[must_use]
    pub fn with(mut self, option: &str, value: impl Into<OptionValue>) -> Self {
        self.options.insert(option.to_owned(), value.into());
        self
    }
}

impl From<&str> for Choice {
    fn from(name: &str) -> Self {
        Self { name: name.to_owned(), options: BTreeMap::new() }
    }
}

/// One backend for each role. Every strategy gives the same fan.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Strategy {
    /// Finds the faces that are worth a test.
    pub search: Search,
    /// Asked in turn about each face, until one decides.
    pub filters: Vec<Selection>,
    /// Decides the faces that no filter does.
    pub oracle: Selection,
    /// Gives the inequalities of a chamber.
    pub chambers: Selection,
    /// Does the polyhedral computations.
    pub kernel: Selection,
    /// Visits the chambers.
    pub traversal: Selection,
    /// Whether the oracle checks every answer of a filter.
    pub audit: bool,
    /// Varies the chamber at which the traversal starts.
    pub seed: u64,
}

impl Strategy {
    /// The strategy with these backends, no filter and no audit.
    pub fn new(
        oracle: Selection,
        chambers: Selection,
        kernel: Selection,
        traversal: Selection,
    ) -> Self {
        Self {
            search: Search::Auto,
            filters: Vec::new(),
            oracle,
            chambers,
            kernel,
            traversal,
            audit: false,
            seed: 0,
        }
    }
}

/// The backends at hand, linked and loaded alike.
#[derive(Clone, Debug, Default)]
pub struct Registry {
    backends: BTreeMap<String, Backend>,
}

impl Registry {
    /// Adds a backend, and returns the one of the same name whose place it takes.
    pub fn register(&mut self, backend: Backend) -> Option<Backend> {
        self.backends.insert(backend.name().to_owned(), backend)
    }

    /// All backends, by name.
    pub fn backends(&self) -> impl Iterator<Item = &Backend> {
        self.backends.values()
    }

    /// Finds the chosen backend and sets its options. An oracle may serve as a filter.
    ///
    /// # Errors
    /// If no backend of this kind has the name, or an option is unknown or of the wrong type.
    pub fn select(&self, kind: Kind, choice: &Choice) -> Result<Selection> {
        let name = &choice.name;
        match self.backends.get(name) {
            Some(b) if b.kind() == kind || (kind, b.kind()) == (Kind::Filter, Kind::Oracle) => {
                b.select(&choice.options)
            }
            Some(backend) => Err(backend.is_not(kind)),
            None => {
                let of_kind = self.backends().filter(|backend| backend.kind() == kind);
                let known: Vec<&str> = of_kind.map(Backend::name).collect();
                let hint = nearest(name, known.iter().copied())
                    .map_or(String::new(), |meant| format!(" (did you mean `{meant}`?)"));
                let message = format!(
                    "unknown {kind} backend `{name}`{hint}; there are {}. If it comes from a plugin, load \
                     that with --plugin or in [plugins]",
                    known.join(", ")
                );
                Err(Error::input(Subject::Backend(name.clone()), message))
            }
        }
    }
}
