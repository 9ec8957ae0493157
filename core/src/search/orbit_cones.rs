//! The table of the orbit cones that a traversal works with.

use rayon::prelude::*;

use super::certify::certify;
use super::choice::{self, Found};
use super::cone_family::ConeFamily;
use super::exhaustive;
use super::restriction::{Candidate, normal_orbits, restrict};
use crate::afaces::{Allowance, Decide, FaceFinder, MaximalCone, maximal_cones};
use crate::algebra::Face;
use crate::arithmetic::{Vector, negated};
use crate::backend::Search;
use crate::geometry::{Bases, ConeTable};
use crate::support::SupportCone;
use crate::symmetry::{IdealGroup, LinearSymmetry};
use crate::{Result, Stage};

/// Which cones a table has, and how they are numbered.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Numbering {
    /// The maximal cones in halfspaces, in an order that does not depend on the search.
    Canonical(Search),
    /// The cones of the exhaustive search as it meets them, as in checkpoints of version 1.
    Version1,
}

/// What a table is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// A traversal, so the chambers must be proved to form a fan.
    Fan,
    /// The chamber of one weight, which exists in any case.
    Chamber,
}

/// Orbit cones that cut out the chambers.
pub(crate) struct OrbitCones {
    pub table: ConeTable,
    /// Those generators of the ideal's group that preserve the support.
    pub symmetries: Vec<LinearSymmetry>,
    /// All bases, if the ideal is zero and the table was taken from them.
    pub bases: Option<Bases>,
}

/// Runs a search, and makes a table of its cones. The unproven generators of `group` must have been
/// checked.
pub(crate) fn orbit_cones(
    faces: &FaceFinder,
    support: &SupportCone,
    group: &IdealGroup,
    numbering: Numbering,
    purpose: Purpose,
) -> Result<OrbitCones> {
    let space = &*faces.space;
    // Only detected generators can move the support. Its stabiliser may be larger than what the
    // others generate, and is found with the symmetries of the fan.
    let mut proven = group.proven.clone();
    proven.retain(|generator| support.moved_facet(&generator.normals).is_none());
    let unproven = group.unproven().map(|(_, generator)| generator);
    let symmetries: Vec<LinearSymmetry> = proven.iter().chain(unproven).cloned().collect();
    // With at most twice as many directions as the rank, a chamber of the zero ideal lies in few
    // bases. Then they are listed whatever the strategy, and flips can use them.
    let n_directions = space.directions.all().len();
    if faces.ideal.is_zero()
        && numbering != Numbering::Version1
        && (1..=Bases::CAPACITY.min(2 * space.frame.dimension())).contains(&n_directions)
    {
        let bases = space.monitor.during(Stage::Search, || Bases::new(space))?;
        return Ok(OrbitCones {
            table: bases.cone_table(&support.facets, &*space.monitor)?,
            symmetries,
            bases: Some(bases),
        });
    }
    let search = match numbering {
        Numbering::Canonical(search) => search,
        Numbering::Version1 => Search::Exhaustive,
    };
    let list = |allowance: &Allowance| exhaustive::face_orbits(faces, &proven, allowance);
    let hyperplanes = match space
        .monitor
        .during(Stage::Search, || choice::run(faces, search, &symmetries, list))?
    {
        Found::Hyperplanes(normals) => normals,
        Found::Faces(classes) => {
            let mut family = ConeFamily::new(support, &symmetries);
            exhaustive::select(faces, classes, support, &proven, &mut family)?;
            if faces.ideal.is_zero() {
                // Affine space is irreducible, so its chambers are known to form a fan.
                return Ok(OrbitCones { table: family.into_table(true), symmetries, bases: None });
            }
            if numbering == Numbering::Version1 {
                certify(space, support, &family)?;
                return Ok(OrbitCones { table: family.into_table(false), symmetries, bases: None });
            }
            family.arrangement.hyperplanes().cloned().collect()
        }
    };
    let decide = |cores: &[Face]| faces.chain.decide_all(cores, &[]);
    let family = maximal_family(faces, support, &hyperplanes, &symmetries, &decide)?;
    if purpose == Purpose::Fan {
        certify(space, support, &family)?;
    }
    Ok(OrbitCones { table: family.into_table(false).renumbered(), symmetries, bases: None })
}

/// The maximal orbit cones on both sides of some hyperplanes and of their images, as far as they
/// have a facet there within the support.
pub(super) fn maximal_family(
    faces: &FaceFinder,
    support: &SupportCone,
    hyperplanes: &[Vector],
    group: &[LinearSymmetry],
    decide: Decide<'_>,
) -> Result<ConeFamily> {
    let (space, monitor) = (&*faces.space, &*faces.space.monitor);
    let sides: Vec<Vector> = hyperplanes.iter().flat_map(|n| [n.clone(), negated(n)]).collect();
    let cutting = |mut orbit: Vec<Vector>| {
        let normal = orbit.swap_remove(0);
        Ok(support.is_cut_by(space, &normal)?.then_some(normal))
    };
    let orbits = normal_orbits(sides.iter(), group, monitor)?;
    let halfspaces: Vec<Vector> =
        orbits.into_par_iter().map(cutting).filter_map(Result::transpose).collect::<Result<_>>()?;
    let found = maximal_cones(space, &faces.search, &faces.ideal, &halfspaces, decide)?;
    let cones = found.into_iter().zip(&halfspaces).flat_map(|(cones, halfspace)| {
        cones.into_iter().map(move |MaximalCone { face, normals, .. }| (normals, (face, halfspace)))
    });
    let candidates = restrict(space, support, cones.collect(), group)?;
    let mut family = ConeFamily::new(support, group);
    for level in candidates.chunk_by(|a, b| a.closure.len() == b.closure.len()) {
        // Within a support that is not the effective cone, a cone can lose its facet on the
        // halfspace, or become an intersection of larger ones.
        let is_needed = |cone: &&Candidate<(Face, &Vector)>| {
            cone.sources.iter().any(|(_, halfspace)| cone.normals.contains(halfspace))
                && !family.implies(cone)
        };
        for cone in level.par_iter().filter(is_needed).collect::<Vec<_>>() {
            family.add_orbit(cone, cone.sources[0].0, monitor)?;
        }
    }
    Ok(family)
}
