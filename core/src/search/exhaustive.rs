//! The search that lists every face which passes the one-term rule, and dualises one of each orbit.
//!
//! A cone that is the intersection of larger orbit cones changes no chamber, whether or not it is
//! an orbit cone itself. So the cones are taken from large to small, and most need no test. Those
//! of the zero ideal are simplicial, and none contains another.
//!
//! Checkpoints of version 1 number the hyperplanes in the order in which this search meets them.

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::cone_family::ConeFamily;
use super::restriction::{Candidate, restrict};
use crate::Result;
use crate::afaces::{Allowance, FaceFinder, FaceInterval, Scope};
use crate::algebra::Face;
use crate::backend::Interrupt;
use crate::support::SupportCone;
use crate::symmetry::{LinearSymmetry, on_variables, orbit};

/// A face, and its core.
type Listed = (Face, Face);

/// Adds orbit cones that cut out the chambers to an empty family. `classes` are the [`face_orbits`]
/// under `group`, which must preserve the ideal and the support.
pub(super) fn select(
    faces: &FaceFinder,
    classes: Vec<Vec<Listed>>,
    support: &SupportCone,
    group: &[LinearSymmetry],
    family: &mut ConeFamily,
) -> Result<()> {
    let (monitor, is_gkz) = (&*faces.space.monitor, faces.ideal.is_zero());
    let candidates = candidates(faces, classes, support, group)?;
    let task = monitor.task("selecting orbit cones", Some(candidates.len() as u64));
    let permutations = on_variables(group);
    for level in candidates.chunk_by(|a, b| a.closure.len() == b.closure.len()) {
        let is_needed =
            |c: &&Candidate<_>| task.advance(1).is_ok() && (is_gkz || !family.implies(c));
        let needed = level.par_iter().filter(is_needed);
        let mut open: Vec<_> =
            needed.map(|candidate| (candidate, cheapest_first(candidate))).collect();
        // One a-face makes a candidate an orbit cone, so its faces are tested in turn.
        for attempt in 0.. {
            task.check()?;
            open.retain(|(_, listed)| attempt < listed.len());
            if open.is_empty() {
                break;
            }
            let cores: Vec<Face> = open.iter().map(|(_, listed)| listed[attempt].1).collect();
            let verdicts = faces.chain.decide_all(&cores, &permutations)?;
            for ((candidate, listed), is_aface) in
                std::mem::take(&mut open).into_iter().zip(verdicts)
            {
                match is_aface {
                    true => family.add_orbit(candidate, listed[attempt].0, monitor)?,
                    false => open.push((candidate, listed)),
                }
            }
        }
    }
    Ok(())
}

/// The faces of a candidate with distinct cores. Tests on few variables are the cheap ones.
fn cheapest_first(candidate: &Candidate<Vec<Listed>>) -> Vec<Listed> {
    let mut listed = candidate.sources.concat();
    listed.sort_unstable_by_key(|&(face, core)| (core, face));
    listed.dedup_by_key(|(_, core)| *core);
    listed
}

fn candidates(
    faces: &FaceFinder,
    classes: Vec<Vec<Listed>>,
    support: &SupportCone,
    group: &[LinearSymmetry],
) -> Result<Vec<Candidate<Vec<Listed>>>> {
    let (space, is_gkz) = (&*faces.space, faces.ideal.is_zero());
    let task = space.monitor.task("dualising cones", Some(classes.len() as u64));
    let dualise = |class: Vec<Listed>| {
        task.advance(1)?;
        let own = space.directions.of(class[0].0);
        // Without equations, a further degree in a simplicial cone subdivides it into orbit cones.
        let is_subdivided = |closure: Face| is_gkz && space.directions.of(closure) != own;
        let cone = space.cutting_facets(own)?.filter(|&(_, closure)| !is_subdivided(closure));
        Ok(cone.map(|(normals, _)| (normals, class)))
    };
    let cones = classes
        .into_par_iter()
        .map(dualise)
        .filter_map(Result::transpose)
        .collect::<Result<_>>()?;
    drop(task);
    restrict(space, support, cones, group)
}

/// The faces of full rank that the fan may need, each with its core. Faces with the same directions
/// of degrees form a class, and one class of each orbit is returned.
pub(super) fn face_orbits(
    finder: &FaceFinder,
    group: &[LinearSymmetry],
    allowance: &Allowance,
) -> Result<Vec<Vec<Listed>>> {
    let FaceFinder { space, search, .. } = finder;
    let (frame, directions, monitor) = (&space.frame, &space.directions, &*space.monitor);
    let basis = |face: Face| {
        allowance.spend(finder.cost_of_rank())?;
        frame.basis_in(face, monitor)
    };
    let intervals = search.intervals(Scope::Cutting(&basis), allowance, monitor)?;
    let task = monitor.task("listing faces", None);
    let faces = |interval: FaceInterval| {
        let faces = search.thin_faces(
            interval,
            directions.distinct(interval.free),
            &basis,
            frame,
            &task,
        )?;
        // Under a group only one face of each orbit is dualised, which is guessed to be one in 8.
        allowance
            .spend(faces.len() * finder.cost_of_dual() / if group.is_empty() { 1 } else { 8 })?;
        Ok(faces.into_iter().map(|face| (directions.of(face), (face, interval.core))).collect())
    };
    let faces: Vec<Vec<_>> = intervals.into_par_iter().map(faces).collect::<Result<_>>()?;
    let task =
        monitor.task("sorting faces into orbits", Some(faces.iter().map(|f| f.len() as u64).sum()));
    let mut classes: Vec<Vec<Listed>> = Vec::new();
    // `None` marks the other members of an orbit.
    let mut places: FxHashMap<Face, Option<usize>> = FxHashMap::default();
    for (key, face) in faces.into_iter().flatten() {
        task.advance(1)?;
        match places.get(&key) {
            Some(Some(place)) => classes[*place].push(face),
            Some(None) => {}
            None => {
                let members =
                    orbit(key, group, |&key, g| directions.of(g.variables.face(key)), monitor)?;
                places
                    .extend(members.into_iter().map(|m| (m, (m == key).then_some(classes.len()))));
                classes.push(vec![face]);
            }
        }
    }
    Ok(classes)
}
