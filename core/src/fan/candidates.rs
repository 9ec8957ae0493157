//! The cones that may be orbit cones, before any a-face test.

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::SupportCone;
use crate::afaces::{FaceInterval, FaceSearch, Scope};
use crate::algebra::{Face, Variable};
use crate::arithmetic::{Int, Vector, make_primitive};
use crate::backend::Interrupt;
use crate::geometry::{Frame, WeightSpace};
use crate::symmetry::{LinearSymmetry, orbit};
use crate::{Monitor, Result, Stage};

/// A full-dimensional cone that cuts the support. It stands for its orbit.
pub(super) struct Candidate {
    /// The facets of its intersection with the support that are not those of the support, sorted.
    pub normals: Vec<Vector>,
    /// The variables whose degrees satisfy them.
    pub closure: Face,
    /// Each face that gives this cone, with its core. One a-face makes it an orbit cone.
    pub faces: Vec<(Face, Face)>,
}

/// The candidates from large to small. `is_gkz` says that the ideal is zero.
pub(super) fn candidates(
    space: &WeightSpace,
    search: &FaceSearch,
    support: &SupportCone,
    group: &[LinearSymmetry],
    is_gkz: bool,
) -> Result<Vec<Candidate>> {
    let (frame, monitor) = (&space.frame, &*space.monitor);
    let directions = Directions::new(frame);
    let classes =
        monitor.during(Stage::Search, || face_orbits(space, search, &directions, group))?;
    let task = monitor.task("dualising cones", Some(classes.len() as u64));
    let dualise = |faces: Vec<(Face, Face)>| {
        let normals = cutting_facets(space, &directions, faces[0].0, is_gkz)?;
        task.advance(1).map(|()| normals.map(|normals| (normals, faces)))
    };
    let cones: Vec<_> = classes.into_par_iter().map(dualise).collect::<Result<_>>()?;
    let mut cones: Vec<_> = cones.into_iter().flatten().collect();
    drop(task);
    if !support.is_effective {
        let all = cones.iter().flat_map(|(normals, _)| normals);
        let implied = implied_normals(support, all, group, monitor)?;
        let task = monitor.task("restricting cones to the support", Some(cones.len() as u64));
        let restrict = |(mut normals, faces): (Vec<Vector>, _)| {
            task.advance(1)?;
            normals.retain(|normal| !implied.contains(normal));
            Ok(support.restrict(normals, monitor)?.map(|normals| (normals, faces)))
        };
        cones = cones
            .into_par_iter()
            .map(restrict)
            .filter_map(Result::transpose)
            .collect::<Result<_>>()?;
    }
    let mut merged: FxHashMap<Vec<Vector>, Vec<(Face, Face)>> = FxHashMap::default();
    for (normals, faces) in cones.into_iter().filter(|(normals, _)| !normals.is_empty()) {
        monitor.check()?;
        merged.entry(normals).or_default().extend(faces);
    }
    let candidate = |(normals, mut faces): (Vec<Vector>, Vec<(Face, Face)>)| {
        monitor.check()?;
        // Tests on few variables are the cheap ones.
        faces.sort_unstable_by_key(|&(face, core)| (core, face));
        faces.dedup_by_key(|(_, core)| *core);
        Ok(Candidate { closure: closure(frame, &normals), normals, faces })
    };
    let mut all: Vec<Candidate> = merged.into_par_iter().map(candidate).collect::<Result<_>>()?;
    all.par_sort_unstable_by(|a, b| {
        b.closure.cmp(&a.closure).then_with(|| a.normals.cmp(&b.normals))
    });
    Ok(all)
}

fn closure(frame: &Frame, normals: &[Vector]) -> Face {
    normals
        .iter()
        .fold(frame.variables(), |inside, normal| frame.select(inside, normal, |s| s.is_ge()))
}

/// The faces of full rank that the fan may need, each with its core. Faces with the same directions
/// of degrees form a class, and one class of each orbit is returned.
fn face_orbits(
    space: &WeightSpace,
    search: &FaceSearch,
    directions: &Directions,
    group: &[LinearSymmetry],
) -> Result<Vec<Vec<(Face, Face)>>> {
    let (frame, monitor) = (&space.frame, &*space.monitor);
    let basis = |face: Face| frame.basis_in(face, monitor);
    let intervals = search.intervals(Scope::Cutting(&basis), monitor)?;
    let task = monitor.task("listing faces", None);
    let faces = |interval: FaceInterval| {
        let faces = search.thin_faces(
            interval,
            directions.distinct(interval.free),
            &basis,
            frame,
            &task,
        )?;
        Ok(faces.into_iter().map(|face| (directions.of(face), (face, interval.core))).collect())
    };
    let faces: Vec<Vec<_>> = intervals.into_par_iter().map(faces).collect::<Result<_>>()?;
    let task =
        monitor.task("sorting faces into orbits", Some(faces.iter().map(|f| f.len() as u64).sum()));
    let mut classes: Vec<Vec<(Face, Face)>> = Vec::new();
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

/// The facets of the cone of a face that cut the effective cone, unless the cone is not needed.
fn cutting_facets(
    space: &WeightSpace,
    directions: &Directions,
    face: Face,
    is_gkz: bool,
) -> Result<Option<Vec<Vector>>> {
    let frame = &space.frame;
    let own = directions.of(face);
    let dual = space.dual(&frame.degrees_of(own))?;
    let others = directions.of(frame.variables()) - own;
    let (mut normals, mut enclosed) = (dual.rays, others);
    normals.retain(|normal| {
        let cut_off = frame.select(others, normal, |sign| sign.is_lt());
        enclosed = enclosed - cut_off;
        !cut_off.is_empty()
    });
    // Without equations, a further degree in a simplicial cone subdivides it into orbit cones.
    let is_subdivided = is_gkz && !enclosed.is_empty();
    normals.sort_unstable();
    Ok((dual.lineality.is_empty() && !is_subdivided).then_some(normals))
}

/// Those of the normals that the support implies, with one linear program for each orbit.
fn implied_normals<'a>(
    support: &SupportCone,
    normals: impl Iterator<Item = &'a Vector>,
    group: &[LinearSymmetry],
    monitor: &Monitor,
) -> Result<FxHashSet<Vector>> {
    let (mut seen, mut orbits) = (FxHashSet::default(), Vec::new());
    for normal in normals {
        monitor.check()?;
        if !seen.contains(normal) {
            let members = orbit(normal.clone(), group, |n, g| g.normals.apply(n), monitor)?;
            seen.extend(members.iter().cloned());
            orbits.push(members);
        }
    }
    let task = monitor.task("comparing hyperplanes with the support", Some(orbits.len() as u64));
    let if_implied = |members: Vec<Vector>| {
        task.advance(1)?;
        Ok(if support.implies(&members[0], monitor)? { members } else { Vec::new() })
    };
    let implied: Vec<_> = orbits.into_par_iter().map(if_implied).collect::<Result<_>>()?;
    Ok(implied.into_iter().flatten().collect())
}

/// For each variable, the first whose degree lies on the same ray; `None` for degree zero.
struct Directions(Vec<Option<Variable>>);

impl Directions {
    fn new(frame: &Frame) -> Self {
        let mut rays = frame.degrees().to_vec();
        rays.iter_mut().for_each(|ray| make_primitive(ray));
        let first =
            |ray: &Vector| rays.iter().position(|r| r == ray && !r.iter().all(Int::is_zero));
        Self(rays.iter().map(|ray| first(ray).map(Variable::new)).collect())
    }

    /// The directions that occur in a face. They determine its cone.
    fn of(&self, face: Face) -> Face {
        face.iter().filter_map(|variable| self.0[variable.index()]).collect()
    }

    /// One variable of the face for each direction.
    fn distinct(&self, face: Face) -> Face {
        let has =
            |direction| face.iter().find(|variable| self.0[variable.index()] == Some(direction));
        self.of(face).iter().filter_map(has).collect()
    }
}
