//! Symmetries: verifying them, finding them, and recognising orbits without listing the group.

mod automorphisms;
mod canonical;
mod linear;
mod of_fan;
mod of_ideal;
mod permutation;
mod reflections;
mod scaling;
mod sets;
mod stabilisers;

pub(crate) use canonical::{Canonicaliser, Scratch};
pub(crate) use linear::{LinearSymmetry, on_variables};
pub(crate) use of_fan::FanGroup;
pub(crate) use of_ideal::IdealGroup;
pub(crate) use permutation::{Permutation, orbit, orbit_leaders, pair_leaders};
pub(crate) use sets::SetOrbits;
pub(crate) use stabilisers::StabiliserChain;
