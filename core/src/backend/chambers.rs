//! The trait for finding the chamber of a weight without a list of all orbit cones.

use crate::Result;
use crate::algebra::Face;
use crate::arithmetic::Vector;
use crate::geometry::Perturbed;

/// Where the inequalities of a chamber come from.
#[non_exhaustive]
pub enum ChamberStrategy {
    /// From the orbit cones, which are all computed first.
    Precomputed,
    /// From a rule that tests faces as it needs them.
    Lazy(Box<dyn ChamberRule>),
    /// For the zero ideal, from the flips of triangulations; otherwise as `Precomputed`.
    Flips,
    /// As `Precomputed`, but if reflections generate the group, only within its fundamental domain.
    FundamentalDomain,
    /// The one of the last two that suits the problem.
    Auto,
}

/// Finds chambers of the one problem that it was built for, and may cache what it learns.
pub trait ChamberRule: Send + Sync {
    /// Primitive inequalities for the intersection of the orbit cones that contain `weight`, a
    /// generic point of the effective cone. Facets of the effective cone may be left out.
    ///
    /// # Errors
    /// Those of `faces`.
    fn chamber(&self, weight: &Perturbed, faces: &dyn FaceService) -> Result<Vec<Vector>>;
}

/// What a [`ChamberRule`] can ask about the problem. Vectors are in coordinates in which the
/// degrees span the space.
pub trait FaceService: Sync {
    /// The degree of each variable.
    fn degrees(&self) -> &[Vector];

    /// Faces with full-dimensional cones, which need not be a-faces. Among them are enough a-faces
    /// to cut out the chamber of every generic point, or of those `near` a weight.
    ///
    /// # Errors
    /// If the run is stopped.
    fn candidates(&self, near: Option<&Vector>) -> Result<Vec<Face>>;

    /// Asks the filters and the oracle, unless the answer is known.
    ///
    /// # Errors
    /// If the run is stopped or a backend fails.
    fn is_aface(&self, face: Face) -> Result<bool>;

    /// The facets of the full-dimensional cone over some vectors, or by duality the rays, and
    /// the lines both ways, of the cone that they cut out.
    ///
    /// # Errors
    /// If the run is stopped or the kernel fails.
    fn dual(&self, vectors: &[Vector]) -> Result<Vec<Vector>>;

    /// Counts one cone as intersected with a chamber, for the statistics.
    fn count_intersection(&self);
}
