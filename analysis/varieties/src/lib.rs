//! Which variety a weight gives, if the ring is a Cox ring.
//!
//! The model of a weight is covered by the strata of its *relevant* faces: the a-faces whose cones
//! have the weight in their relative interior. Nearly all of its invariants follow from the degrees
//! on the minimal ones. See Arzhantsev, Derenthal, Hausen and Laface, *Cox rings*, section 3.3.

mod ambient;
mod base_loci;
mod budget;
mod chambers;
mod classes;
mod divisor;
mod groups;
mod hypotheses;
mod intersection;
mod invariants;
mod known;
mod model;
mod ring;
mod singular;
mod total_space;

pub use ambient::ToricFan;
pub use base_loci::BaseLoci;
pub use chambers::{ChamberModel, Region};
pub use divisor::Divisor;
pub use intersection::IntersectionNumber;
pub use invariants::Invariants;
pub use known::{Known, Unknown};
pub use model::Model;
pub use ring::CoxRing;
