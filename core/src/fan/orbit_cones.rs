//! Enough orbit cones to cut out every chamber.
//!
//! A cone that is the intersection of larger orbit cones changes no chamber, whether or not it is an
//! orbit cone itself. So the candidates are taken from large to small, and most need no test.
//! The candidates of the zero ideal are simplicial, and none contains another.

use rayon::prelude::*;

use super::SupportCone;
use super::candidates::{Candidate, candidates};
use super::certify::certify;
use super::cone_family::ConeFamily;
use crate::Result;
use crate::afaces::FaceFinder;
use crate::algebra::Face;
use crate::backend::Interrupt;
use crate::geometry::{ConeTable, WeightSpace};
use crate::symmetry::{IdealGroup, LinearSymmetry, on_variables};

/// The orbit cones, proved to give a fan, with those generators of `group` that preserve the support.
/// Its unproven generators must have been checked.
pub(crate) fn orbit_cones(
    space: &WeightSpace,
    faces: &FaceFinder,
    support: &SupportCone,
    group: &IdealGroup,
) -> Result<(ConeTable, Vec<LinearSymmetry>)> {
    let (monitor, is_gkz) = (&*space.monitor, faces.ideal.is_zero());
    // Only detected generators can move the support. Its stabiliser may be larger than what the
    // others generate, and is found with the symmetries of the fan.
    let mut proven = group.proven.clone();
    proven.retain(|generator| support.moved_facet(&generator.normals).is_none());
    let unproven = group.unproven().map(|(_, generator)| generator);
    let symmetries: Vec<LinearSymmetry> = proven.iter().chain(unproven).cloned().collect();

    let mut family = ConeFamily::new(space.frame.dimension(), &symmetries);
    let mut facets: Vec<_> = support.facets.iter().map(|f| family.arrangement.intern(f)).collect();
    facets.sort_unstable();
    let candidates = candidates(space, &faces.search, support, &proven, is_gkz)?;
    let task = monitor.task("selecting orbit cones", Some(candidates.len() as u64));
    let permutations = on_variables(&proven);
    for level in candidates.chunk_by(|a, b| a.closure.len() == b.closure.len()) {
        let is_needed = |c: &&Candidate| task.advance(1).is_ok() && (is_gkz || !family.implies(c));
        let mut open: Vec<&Candidate> = level.par_iter().filter(is_needed).collect();
        for attempt in 0.. {
            task.check()?;
            open.retain(|candidate| attempt < candidate.faces.len());
            if open.is_empty() {
                break;
            }
            let cores: Vec<Face> =
                open.iter().map(|candidate| candidate.faces[attempt].1).collect();
            let verdicts = faces.chain.decide_all(&cores, &permutations)?;
            for (candidate, is_aface) in std::mem::take(&mut open).into_iter().zip(verdicts) {
                match is_aface {
                    true => family.add_orbit(candidate, candidate.faces[attempt].0, monitor)?,
                    false => open.push(candidate),
                }
            }
        }
    }
    drop(task);
    // Affine space is irreducible, so its chambers are known to form a fan.
    if !is_gkz {
        certify(space, support, &family)?;
    }
    let mut cones: Vec<_> = family.cones.into_iter().map(|cone| cone.halfspaces).collect();
    cones.par_sort_unstable();
    Ok((ConeTable { arrangement: family.arrangement, support: facets, cones, is_gkz }, symmetries))
}
