//! Rational polyhedral cones, and the coordinates in which they are computed.

mod arrangement;
mod cone;
mod frame;
mod irredundant;
mod lattice;
mod perturbed;

pub use arrangement::{Arrangement, Halfspace};
pub use cone::{Cone, orthogonal_parts};
pub(crate) use frame::{Frame, Matrix};
pub use irredundant::irredundant;
pub use perturbed::Perturbed;
