//! The cones that may be orbit cones, before any a-face test.

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::SupportCone;
use crate::afaces::{Cube, Scope};
use crate::algebra::{Face, Variable};
use crate::arithmetic::{Int, Vector, make_primitive};
use crate::backend::Interrupt;
use crate::geometry::{Frame, Matrix};
use crate::symmetry::{Permutation, orbit};
use crate::{Result, Solver, Stage};

/// A full-dimensional cone that cuts the support. It stands for its orbit.
pub(super) struct Candidate {
    /// The facets of its intersection with the support that are not those of the support, sorted.
    pub normals: Vec<Vector>,
    /// The variables whose degrees satisfy them.
    pub closure: Face,
    /// Each face that gives this cone, with its core. One a-face makes it an orbit cone.
    pub faces: Vec<(Face, Face)>,
}

pub(super) fn candidates(
    solver: &Solver,
    support: &SupportCone,
    group: &[Permutation],
) -> Result<Vec<Candidate>> {
    let directions = Directions::new(&solver.frame);
    let classes =
        solver.monitor.during(Stage::Search, || face_orbits(solver, &directions, group))?;
    let dualise = |faces: Vec<(Face, Face)>| {
        let normals = cutting_facets(solver, &directions, faces[0].0)?;
        Ok(normals.map(|normals| (normals, faces)))
    };
    let cones: Vec<_> = classes.into_par_iter().map(dualise).collect::<Result<_>>()?;
    let mut cones: Vec<_> = cones.into_iter().flatten().collect();
    if !support.is_effective {
        let all = cones.iter().flat_map(|(normals, _)| normals);
        let implied = implied_normals(solver, support, all, &solver.normal_maps(group))?;
        cones
            .iter_mut()
            .for_each(|(normals, _)| normals.retain(|normal| !implied.contains(normal)));
        let restrict =
            |(normals, faces)| Ok(support.restrict(normals, &*solver.monitor)?.map(|n| (n, faces)));
        cones = cones
            .into_par_iter()
            .map(restrict)
            .filter_map(Result::transpose)
            .collect::<Result<_>>()?;
    }

    let mut merged: FxHashMap<Vec<Vector>, Vec<(Face, Face)>> = FxHashMap::default();
    for (normals, faces) in cones.into_iter().filter(|(normals, _)| !normals.is_empty()) {
        merged.entry(normals).or_default().extend(faces);
    }
    let frame = &solver.frame;
    let candidate = |(normals, mut faces): (Vec<Vector>, Vec<(Face, Face)>)| {
        // Tests on few variables are the cheap ones.
        faces.sort_unstable_by_key(|&(face, core)| (core, face));
        faces.dedup_by_key(|(_, core)| *core);
        Candidate { closure: closure(frame, &normals), normals, faces }
    };
    let mut all: Vec<_> = merged.into_par_iter().map(candidate).collect();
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

/// The faces of full rank that the fan may need, in classes with the same directions of degrees,
/// and of those one in each orbit.
fn face_orbits(
    solver: &Solver,
    directions: &Directions,
    group: &[Permutation],
) -> Result<Vec<Vec<(Face, Face)>>> {
    let (frame, search, monitor) = (&solver.frame, &solver.search, &*solver.monitor);
    let certify = |face: Face| frame.basis_in(face);
    let cubes = search.cubes(Scope::Cutting(&certify), monitor)?;
    let faces = |cube: Cube| {
        let faces =
            search.thin_faces(cube, directions.distinct(cube.free), &certify, frame, monitor)?;
        Ok(faces.into_iter().map(|face| (directions.of(face), (face, cube.core))).collect())
    };
    let faces: Vec<Vec<_>> = cubes.into_par_iter().map(faces).collect::<Result<_>>()?;
    let mut classes: Vec<Vec<(Face, Face)>> = Vec::new();
    // `None` marks the other members of an orbit.
    let mut places: FxHashMap<Face, Option<usize>> = FxHashMap::default();
    for (key, face) in faces.into_iter().flatten() {
        monitor.check()?;
        match places.get(&key) {
            Some(Some(place)) => classes[*place].push(face),
            Some(None) => {}
            None => {
                let members = orbit(key, group, |&key, symmetry| directions.of(symmetry.face(key)));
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
    solver: &Solver,
    directions: &Directions,
    face: Face,
) -> Result<Option<Vec<Vector>>> {
    let frame = &solver.frame;
    let own = directions.of(face);
    let dual =
        solver.kernel.generators(frame.dimension(), &frame.degrees_of(own), &*solver.monitor)?;
    let others = directions.of(frame.variables()) - own;
    let (mut normals, mut enclosed) = (dual.rays, others);
    normals.retain(|normal| {
        let cut_off = frame.select(others, normal, |sign| sign.is_lt());
        enclosed = enclosed - cut_off;
        !cut_off.is_empty()
    });
    // Without equations, a further degree in a simplicial cone subdivides it into orbit cones.
    let is_subdivided = solver.problem.ideal().is_zero() && !enclosed.is_empty();
    normals.sort_unstable();
    Ok((dual.lineality.is_empty() && !is_subdivided).then_some(normals))
}

/// Those of the normals that the support implies, with one linear program for each orbit.
fn implied_normals<'a>(
    solver: &Solver,
    support: &SupportCone,
    normals: impl Iterator<Item = &'a Vector>,
    maps: &[Matrix],
) -> Result<FxHashSet<Vector>> {
    let (mut seen, mut orbits) = (FxHashSet::default(), Vec::new());
    for normal in normals {
        solver.monitor.check()?;
        if !seen.contains(normal) {
            let members = orbit(normal.clone(), maps, |normal, map| map.apply(normal));
            seen.extend(members.iter().cloned());
            orbits.push(members);
        }
    }
    let is_implied =
        |members: &Vec<Vector>| solver.monitor.check().is_ok() && support.implies(&members[0]);
    let implied = orbits.into_par_iter().filter(is_implied).flatten().collect();
    solver.monitor.check().map(|()| implied)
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
