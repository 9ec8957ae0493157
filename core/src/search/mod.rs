//! From a-faces to the orbit cones that cut out the chambers.
//!
//! An orbit cone is the intersection of the halfspaces of its facets, and within each of them it
//! lies in a maximal orbit cone. So the maximal orbit cones in halfspaces give the same chambers as
//! all orbit cones. The searches differ only in how they find the halfspaces that are worth a look.
//! The cones that result, and their numbers, are the same for all.

mod certify;
mod choice;
mod cone_family;
mod exhaustive;
mod lazy_faces;
mod orbit_cones;
mod orbits;
mod restriction;
mod stars;
mod tree_size;

pub(crate) use lazy_faces::LazyFaces;
pub(crate) use orbit_cones::{Numbering, OrbitCones, Purpose, orbit_cones};
