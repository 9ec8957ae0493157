//! The ways of searching for the a-faces that a fan needs.

use std::fmt;

/// How the a-faces are searched. The choice changes the time, and never the result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Search {
    /// The one of the others that is estimated to be the fastest on the problem.
    #[default]
    Auto,
    /// Lists the hyperplanes that the degrees span, and finds the maximal a-faces on each side.
    Top,
    /// Reaches those hyperplanes rank by rank, visiting one face of each orbit.
    Orbits,
    /// Lists every face that passes the one-term rule.
    Exhaustive,
}

impl Search {
    /// All searches.
    pub const ALL: &[Self] = &[Self::Auto, Self::Top, Self::Orbits, Self::Exhaustive];

    /// The name under which it is selected.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Top => "top",
            Self::Orbits => "orbits",
            Self::Exhaustive => "exhaustive",
        }
    }
}

impl fmt::Display for Search {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
