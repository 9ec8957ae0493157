//! Why a stored result is wrong.

use gitfan_core::Error;
use gitfan_core::algebra::Face;
use gitfan_core::arithmetic::Vector;

/// The check that a result fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FaultKind {
    /// A count, or another statement about the whole fan, is wrong.
    Summary,
    /// The facets and rays of an entry do not describe one full-dimensional cone.
    Description,
    /// A listed cone leaves the support.
    Outside,
    /// An orbit cone meets the interior of a listed cone without containing it.
    Cut,
    /// A listed cone is smaller than the chamber of its interior points.
    TooSmall,
    /// A chamber is listed twice.
    Repeated,
    /// No chamber is listed beyond a wall, so the support is not covered.
    Gap,
}

impl FaultKind {
    /// The name in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Summary => "summary",
            Self::Description => "description",
            Self::Outside => "outside",
            Self::Cut => "cut",
            Self::TooSmall => "too-small",
            Self::Repeated => "repeated",
            Self::Gap => "gap",
        }
    }

    pub(crate) fn because(self, message: impl Into<String>) -> Fault {
        Fault { kind: self, message: message.into(), entry: None, point: None, face: None }
    }
}

/// A witness that a result is wrong.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    /// The check that failed.
    pub kind: FaultKind,
    /// The whole witness in words.
    pub message: String,
    /// The position of the chamber or orbit in the result.
    pub entry: Option<usize>,
    /// A weight at which it shows.
    pub point: Option<Vector>,
    /// The a-face whose cone shows it.
    pub face: Option<Face>,
}

impl Fault {
    pub(crate) fn at(self, point: Vector) -> Self {
        Self { point: Some(point), ..self }
    }
}

/// The result of a check.
pub(crate) type Checked<T = ()> = Result<T, Failure>;

/// Why the checks end early: the result is wrong, or they cannot go on.
pub(crate) enum Failure {
    Fault(Box<Fault>),
    Error(Error),
}

impl From<Fault> for Failure {
    fn from(fault: Fault) -> Self {
        Self::Fault(Box::new(fault))
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}
