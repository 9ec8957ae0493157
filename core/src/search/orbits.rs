//! The hyperplanes on which a facet of an orbit cone can lie, from orbits of faces.
//!
//! A face is *closed* if it has all variables whose degrees lie in its span. A pointed orbit cone
//! has a facet, which is an orbit cone too. So the closure of an a-face of one rank contains that
//! of an a-face of the rank below, and all are reached from the origin, one rank at a time. Each
//! rank keeps one closed face of each orbit, if the one-term rule allows an a-face that spans it.
//! If the effective cone has a line, all closed faces are kept.

use std::collections::BTreeSet;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::Result;
use crate::afaces::FaceFinder;
use crate::algebra::{Face, Variable};
use crate::arithmetic::{Echelon, Vector};
use crate::geometry::{WeightSpace, line_through};
use crate::symmetry::{LinearSymmetry, Permutation, Scratch, SetOrbits};

/// The action of a group on the closed faces, each given by its directions.
pub(super) fn orbits_of_directions(
    space: &WeightSpace,
    group: &[LinearSymmetry],
) -> Result<SetOrbits> {
    let (variables, directions) = (space.frame.variables(), &space.directions);
    let induced = |g: &LinearSymmetry| -> Permutation {
        let moved = |v: Variable| directions.leader(Variable::new(g.variables.image(v.index())));
        let image = |v: Variable| moved(v).filter(|_| directions.leader(v) == Some(v)).unwrap_or(v);
        variables.iter().map(|variable| image(variable).index()).collect()
    };
    SetOrbits::new(variables.len(), &Vec::from_iter(group.iter().map(induced)), &*space.monitor)
}

/// The normal of one hyperplane of each orbit of those that may have a facet on them; `None` if
/// that needs more than `limit` orbits of faces.
pub(super) fn hyperplanes(
    faces: &FaceFinder,
    orbits: &SetOrbits,
    mut limit: usize,
) -> Result<Option<Vec<Vector>>> {
    let space = &*faces.space;
    let task = space.monitor.task("visiting orbits of faces", None);
    let span = |face: Face| {
        Echelon::try_span(space.frame.dimension(), space.frame.degrees_of(face), &task)
    };
    let mut level = vec![Face::EMPTY];
    for rank in 1..space.frame.dimension() {
        let Some(left) = limit.checked_sub(level.len()) else { return Ok(None) };
        limit = left;
        let above = |scratch: &mut Scratch, &face: &Face| -> Result<BTreeSet<Face>> {
            task.advance(1)?;
            let covers = covers(space, face, &span(face)?);
            Ok(covers.map(|cover| orbits.representative(cover, scratch)).collect())
        };
        let unite = |mut a: BTreeSet<Face>, b: BTreeSet<Face>| {
            a.extend(b);
            Ok(a)
        };
        let next =
            level.par_iter().map_init(Scratch::default, above).try_reduce(BTreeSet::new, unite)?;
        let allowed = |face: Face| {
            let is_kept = !faces.search.is_positive
                || faces.may_span(space.directions.variables_on(face), rank)?;
            Ok(is_kept.then_some(face))
        };
        level = next
            .into_par_iter()
            .map(allowed)
            .filter_map(Result::transpose)
            .collect::<Result<_>>()?;
    }
    let normal = |face: Face| Ok(span(face)?.kernel().pop());
    level.into_iter().map(normal).filter_map(Result::transpose).collect::<Result<_>>().map(Some)
}

/// The closed faces of the next rank that contain a closed face with this span.
fn covers(space: &WeightSpace, face: Face, span: &Echelon) -> impl Iterator<Item = Face> + use<> {
    let mut covers: FxHashMap<Vector, Face> = FxHashMap::default();
    for direction in (space.directions.all() - face).iter() {
        let line = line_through(span.reduce(space.frame.degree(direction)));
        let cover = covers.entry(line).or_insert(face);
        *cover = cover.with(direction);
    }
    covers.into_values()
}
