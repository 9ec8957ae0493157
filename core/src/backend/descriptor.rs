//! What a backend says about itself, and how it is built.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use super::through_model::ThroughModel;
use super::{
    AFaceOracle, ChamberStrategy, ConeKernel, OptionSpec, OptionValue, Options, Traversal,
};
use crate::algebra::{Ideal, RationalModel};
use crate::{Error, Result, Subject};

/// The role of a backend.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// An [`AFaceOracle`] that may answer "unknown".
    Filter,
    /// An [`AFaceOracle`] that always decides.
    Oracle,
    /// A [`ChamberStrategy`].
    Chambers,
    /// A [`ConeKernel`].
    Kernel,
    /// A [`Traversal`].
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
type Build<T> = dyn Fn(&Options) -> Result<T> + Send + Sync;

#[derive(Clone)]
enum Factory {
    Filter(Arc<BuildOracle>),
    Oracle(Arc<BuildOracle>),
    Chambers(Arc<Build<ChamberStrategy>>),
    Kernel(Arc<Build<Box<dyn ConeKernel>>>),
    Traversal(Arc<Build<Box<dyn Traversal>>>),
}

/// A named strategy with its options, and the means to build it.
#[derive(Clone)]
pub struct Backend {
    name: String,
    summary: String,
    options: Vec<OptionSpec>,
    origin: Origin,
    factory: Factory,
    takes_any_field: bool,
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

    /// A chamber strategy, built once for each problem.
    pub fn chambers(
        name: &str,
        summary: &str,
        build: impl Fn(&Options) -> Result<ChamberStrategy> + Send + Sync + 'static,
    ) -> Self {
        Self::new(name, summary, Factory::Chambers(Arc::new(build)))
    }

    /// A cone kernel.
    pub fn kernel<K: ConeKernel + 'static>(
        name: &str,
        summary: &str,
        build: impl Fn(&Options) -> Result<K> + Send + Sync + 'static,
    ) -> Self {
        Self::new(name, summary, Factory::Kernel(Arc::new(move |o| Ok(Box::new(build(o)?)))))
    }

    /// A traversal.
    pub fn traversal<T: Traversal + 'static>(
        name: &str,
        summary: &str,
        build: impl Fn(&Options) -> Result<T> + Send + Sync + 'static,
    ) -> Self {
        Self::new(name, summary, Factory::Traversal(Arc::new(move |o| Ok(Box::new(build(o)?)))))
    }

    fn new(name: &str, summary: &str, factory: Factory) -> Self {
        let (name, summary) = (name.to_owned(), summary.to_owned());
        Self {
            name,
            summary,
            options: Vec::new(),
            origin: Origin::Bundled,
            factory,
            takes_any_field: false,
        }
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

    /// Declares that a filter or oracle also takes ideals that are not
    /// [rational](Ideal::is_rational). Without this it gets an ideal over Q with further variables
    /// in their place, and its answers are used only as far as they carry over.
    #[must_use]
    pub fn over_any_field(self) -> Self {
        Self { takes_any_field: true, ..self }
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
            Factory::Chambers(_) => Kind::Chambers,
            Factory::Kernel(_) => Kind::Kernel,
            Factory::Traversal(_) => Kind::Traversal,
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

    pub(super) fn is_not(&self, kind: Kind) -> Error {
        let message = format!("`{}` is of the kind {}, not {kind}", self.name, self.kind());
        Error::input(Subject::Backend(self.name.clone()), message)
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

/// Selections are equal if their backends have one name and origin, and their options agree.
impl PartialEq for Selection {
    fn eq(&self, other: &Self) -> bool {
        (&self.backend.origin, &self.options) == (&other.backend.origin, &other.options)
    }
}

impl Selection {
    /// The backend.
    pub fn backend(&self) -> &Backend {
        &self.backend
    }

    /// Builds the filter or oracle for an ideal.
    ///
    /// # Errors
    /// If the backend is of another kind, refuses its options, or is an oracle that cannot decide
    /// with such coefficients.
    pub fn oracle(&self, ideal: &Arc<Ideal>) -> Result<Box<dyn AFaceOracle>> {
        let (Factory::Filter(build) | Factory::Oracle(build)) = &self.backend.factory else {
            return Err(self.backend.is_not(Kind::Oracle));
        };
        if ideal.is_rational() || self.backend.takes_any_field {
            return build(&self.options, ideal);
        }
        let (model, name) = (RationalModel::of(ideal), self.backend.name());
        if self.backend.kind() == Kind::Oracle && !model.is_exact() {
            let message =
                format!("the oracle `{name}` cannot decide with parameters or general polynomials");
            return Err(Error::input(Subject::Backend(name.to_owned()), message));
        }
        Ok(Box::new(ThroughModel { backend: build(&self.options, &model.ideal)?, model }))
    }

    /// Builds the chamber strategy.
    ///
    /// # Errors
    /// If the backend is of another kind or refuses its options.
    pub fn chambers(&self) -> Result<ChamberStrategy> {
        match &self.backend.factory {
            Factory::Chambers(build) => build(&self.options),
            _ => Err(self.backend.is_not(Kind::Chambers)),
        }
    }

    /// Builds the kernel.
    ///
    /// # Errors
    /// If the backend is of another kind or refuses its options.
    pub fn kernel(&self) -> Result<Box<dyn ConeKernel>> {
        match &self.backend.factory {
            Factory::Kernel(build) => build(&self.options),
            _ => Err(self.backend.is_not(Kind::Kernel)),
        }
    }

    /// Builds the traversal.
    ///
    /// # Errors
    /// If the backend is of another kind or refuses its options.
    pub fn traversal(&self) -> Result<Box<dyn Traversal>> {
        match &self.backend.factory {
            Factory::Traversal(build) => build(&self.options),
            _ => Err(self.backend.is_not(Kind::Traversal)),
        }
    }
}
