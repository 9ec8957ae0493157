//! Rational polyhedral cones, and the coordinates in which they are computed.

mod arrangement;
mod bases;
mod cone;
mod cone_table;
mod degrees;
mod directions;
mod flats;
mod frame;
mod irredundant;
mod lattice;
mod matrix;
mod perturbed;
mod smith;
mod weight_space;

pub use arrangement::{Arrangement, Halfspace};
pub(crate) use bases::Bases;
pub use cone::{Cone, orthogonal_parts};
pub(crate) use cone_table::ConeTable;
pub use degrees::Degrees;
pub(crate) use directions::Directions;
pub(crate) use flats::{Flat, line_through};
pub(crate) use frame::Frame;
pub use irredundant::irredundant;
pub use lattice::{hermite_basis, reduced_coordinates};
pub(crate) use matrix::Matrix;
pub use perturbed::Perturbed;
pub use smith::{CyclicFactor, cyclic_factors};
pub(crate) use weight_space::WeightSpace;
