//! Finding a-faces: a search yields candidates, and a chain of filters and an oracle decides them.

mod allowance;
mod base_locus;
mod chain;
mod finder;
mod list;
mod maximal;
mod minimal;
mod propagate;
mod search;
mod sharing;
mod thin_faces;

pub(crate) use allowance::Allowance;
pub(crate) use chain::Chain;
pub use chain::Decision;
pub(crate) use finder::FaceFinder;
pub use list::AFaces;
pub(crate) use maximal::{Decide, MaximalCone, maximal_cones};
pub(crate) use search::{FaceInterval, FaceSearch, Scope};
