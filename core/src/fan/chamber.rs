//! A chamber as the list of its facets.

use crate::geometry::Halfspace;

/// A maximal cone of one [`GitFan`](crate::GitFan), as the numbers of its facets.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Chamber(Vec<Halfspace>);

impl Chamber {
    /// The chamber with these facets, which are those of a chamber that the same fan reported.
    pub fn new(facets: impl IntoIterator<Item = Halfspace>) -> Self {
        let mut facets = Vec::from_iter(facets);
        facets.sort_unstable();
        Self(facets)
    }

    /// The facets in ascending order. [`GitFan::normal`](crate::GitFan::normal) gives their
    /// coordinates.
    pub fn facets(&self) -> &[Halfspace] {
        &self.0
    }
}
