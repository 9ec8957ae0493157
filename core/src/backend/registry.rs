//! Backends by name, and the choice of one of each kind.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use super::{AFaceOracle, OptionSpec, OptionValue, Options};
use crate::algebra::Ideal;
use crate::{Error, Result, Subject, nearest};

/// The role of a backend.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// An [`AFaceOracle`] that may answer "unknown".
    Filter,
    /// An [`AFaceOracle`] that always decides.
    Oracle,
    /// A way to find the chamber of a weight.
    Chambers,
    /// A cone kernel.
    Kernel,
    /// A traversal.
    Traversal,
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Filter => "filter",
            Self::Oracle => "oracle",
            Self::Chambers => "chambers",
            Self::Kernel => "kernel",
            Self::Traversal => "traversal",
        })
    }
}

/// Where the code of a backend comes from.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Origin {
    /// It is linked into the program.
    Bundled,
    /// It was loaded from the place with this name.
    Loaded(String),
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Bundled => "bundled",
            Self::Loaded(place) => place,
        })
    }
}

type BuildOracle = dyn Fn(&Options, &Arc<Ideal>) -> Result<Box<dyn AFaceOracle>> + Send + Sync;

#[derive(Clone)]
enum Factory {
    Filter(Arc<BuildOracle>),
    Oracle(Arc<BuildOracle>),
}

/// A named strategy with its options, and the means to build it.
#[derive(Clone)]
pub struct Backend {
    name: String,
    summary: String,
    options: Vec<OptionSpec>,
    origin: Origin,
    factory: Factory,
}

impl Backend {
    /// A filter, built once for each ideal.
    pub fn filter<O: AFaceOracle + 'static>(
        name: &str,
        summary: &str,
        build: impl Fn(&Options, &Arc<Ideal>) -> Result<O> + Send + Sync + 'static,
    ) -> Self {
        Self::new(name, summary, Factory::Filter(Arc::new(move |o, i| Ok(Box::new(build(o, i)?)))))
    }

    /// An oracle, built once for each ideal.
    pub fn oracle<O: AFaceOracle + 'static>(
        name: &str,
        summary: &str,
        build: impl Fn(&Options, &Arc<Ideal>) -> Result<O> + Send + Sync + 'static,
    ) -> Self {
        Self::new(name, summary, Factory::Oracle(Arc::new(move |o, i| Ok(Box::new(build(o, i)?)))))
    }

    fn new(name: &str, summary: &str, factory: Factory) -> Self {
        let (name, summary) = (name.to_owned(), summary.to_owned());
        Self { name, summary, options: Vec::new(), origin: Origin::Bundled, factory }
    }

    /// Declares an option.
    #[must_use]
    pub fn with_option(
        mut self,
        name: &str,
        default: impl Into<OptionValue>,
        summary: &str,
    ) -> Self {
        let (name, summary) = (name.to_owned(), summary.to_owned());
        self.options.push(OptionSpec { name, default: default.into(), summary });
        self
    }

    /// Records where the backend comes from.
    #[must_use]
    pub fn with_origin(self, origin: Origin) -> Self {
        Self { origin, ..self }
    }

    /// The name under which it is selected.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// One line on what it does.
    pub fn summary(&self) -> &str {
        &self.summary
    }

    /// The options that it accepts.
    pub fn options(&self) -> &[OptionSpec] {
        &self.options
    }

    /// Where its code comes from.
    pub fn origin(&self) -> &Origin {
        &self.origin
    }

    /// Its role.
    pub fn kind(&self) -> Kind {
        match self.factory {
            Factory::Filter(_) => Kind::Filter,
            Factory::Oracle(_) => Kind::Oracle,
        }
    }

    /// The backend with some options set and the others at their defaults.
    ///
    /// # Errors
    /// If an option is unknown or has a value of the wrong type.
    pub fn select(&self, settings: &BTreeMap<String, OptionValue>) -> Result<Selection> {
        let options = Options::resolve(&self.name, &self.options, settings)?;
        Ok(Selection { backend: self.clone(), options })
    }
}

impl fmt::Debug for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} `{}` ({})", self.kind(), self.name, self.origin)
    }
}

/// A backend with a value for each of its options.
#[derive(Clone, Debug)]
pub struct Selection {
    backend: Backend,
    options: Options,
}

impl Selection {
    /// The backend.
    pub fn backend(&self) -> &Backend {
        &self.backend
    }

    /// Builds the filter or oracle for an ideal.
    ///
    /// # Errors
    /// If the backend is of another kind or refuses its options.
    pub fn oracle(&self, ideal: &Arc<Ideal>) -> Result<Box<dyn AFaceOracle>> {
        match &self.backend.factory {
            Factory::Filter(build) | Factory::Oracle(build) => build(&self.options, ideal),
        }
    }
}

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
    /// Asked in turn about each face, until one decides.
    pub filters: Vec<Selection>,
    /// Decides the faces that no filter does.
    pub oracle: Selection,
}

/// The backends at hand, linked and loaded alike.
#[derive(Clone, Debug, Default)]
pub struct Registry {
    backends: BTreeMap<String, Backend>,
}

impl Registry {
    /// Adds a backend, and returns the one of the same name whose place it takes.
    pub fn register(&mut self, backend: Backend) -> Option<Backend> {
        self.backends.insert(backend.name.clone(), backend)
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
        let message = match self.backends.get(name) {
            Some(b) if b.kind() == kind || (kind, b.kind()) == (Kind::Filter, Kind::Oracle) => {
                return b.select(&choice.options);
            }
            Some(backend) => format!("`{name}` is of the kind {}, not {kind}", backend.kind()),
            None => {
                let of_kind = self.backends().filter(|backend| backend.kind() == kind);
                let known: Vec<&str> = of_kind.map(Backend::name).collect();
                let hint = nearest(name, known.iter().copied())
                    .map_or(String::new(), |meant| format!(" (did you mean `{meant}`?)"));
                format!(
                    "unknown {kind} backend `{name}`{hint}; this build has {}",
                    known.join(", ")
                )
            }
        };
        Err(Error::input(Subject::Backend(name.clone()), message))
    }
}
