//! Cones given by the numbers of their facets in one arrangement.

use super::{Arrangement, Halfspace};

/// Orbit cones that give the same chambers within the support as all of them, and give a fan.
pub(crate) struct ConeTable {
    pub arrangement: Arrangement,
    /// The facets of the support, sorted.
    pub support: Vec<Halfspace>,
    /// Each cone as the sorted list of the facets that it has within the support; sorted.
    pub cones: Vec<Vec<Halfspace>>,
    /// Whether the ideal is zero.
    pub is_gkz: bool,
}
