//! Whether all GIT cones form a fan, given that the maximal chambers do.
//!
//! They do if and only if every orbit cone meets every chamber in a face of the chamber. That is
//! clear for an orbit cone that contains a chamber, since none is cut, and it passes from a cone to
//! its faces. Few cones remain, and they are compared with all chambers.

use std::sync::atomic::Ordering::Relaxed;

use gitfan_core::algebra::{Face, Variable};
use gitfan_core::arithmetic::{Vector, dot};
use gitfan_core::backend::Interrupt;
use gitfan_core::{Monitor, Result, bits};
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use crate::full_cone::FullCone;
use crate::hull::both_ways;
use crate::orbit_cones::{OrbitCone, OrbitCones, Signs};

/// The intersection of an orbit cone with a chamber, where that is no face of the chamber.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Intrusion {
    /// The a-face of the orbit cone.
    pub face: Face,
    /// A point in the relative interior. Its GIT cone is no face of the chamber.
    pub point: Vector,
    /// The rays, orthogonal to its lines and sorted.
    pub rays: Vec<Vector>,
}

/// The first intrusion, if there is one. The chambers must have passed [`OrbitCones::check_all`].
pub(crate) fn find(
    cones: &OrbitCones,
    chambers: &[FullCone],
    monitor: &Monitor,
) -> Result<Option<Intrusion>> {
    let suspects = suspects(cones, monitor)?;
    let task = monitor
        .task("intersecting chambers with the other orbit cones", Some(chambers.len() as u64));
    let within = |chamber: &FullCone| -> Result<Option<Intrusion>> {
        let signs: Vec<_> = chamber.generators().map(|point| &cones.signs[&point]).collect();
        for cone in suspects.iter().filter(|cone| !signs_show_a_face(cone, signs.clone())) {
            if let Some(intrusion) = intersect(cones, cone, chamber)? {
                return Ok(Some(intrusion));
            }
        }
        task.advance(1).map(|()| None)
    };
    chambers.par_iter().find_map_first(|chamber| within(chamber).transpose()).transpose()
}

/// The distinct orbit cones that neither contain a chamber nor are a facet of an orbit cone. A cone
/// is known by the variables whose degrees it contains.
fn suspects<'a>(cones: &'a OrbitCones, monitor: &Monitor) -> Result<Vec<&'a OrbitCone>> {
    let degrees = cones.space.grading.degrees();
    let variables = |form: &Vector, holds: fn(std::cmp::Ordering) -> bool| -> Face {
        (0..degrees.len())
            .filter(|&i| holds(dot(form, &degrees[i]).sign()))
            .map(Variable::new)
            .collect()
    };
    let sides = |form| {
        monitor.check()?;
        Ok((variables(form, |sign| sign.is_ge()), variables(form, |sign| sign.is_eq())))
    };
    let (inside, on): (Vec<Face>, Vec<Face>) =
        cones.forms.iter().map(sides).collect::<Result<_>>()?;
    let closure = |cone: &OrbitCone| {
        cone.forms.iter().fold(Face::full(degrees.len()), |all, &form| all & inside[form])
    };
    let mut settled = FxHashSet::default();
    for cone in &cones.cones {
        monitor.check()?;
        let whole = closure(cone);
        settled.extend(
            cone.forms.iter().map(|&form| whole & on[form]).filter(|&facet| facet != whole),
        );
    }
    let is_suspect =
        |cone: &&OrbitCone| !cone.has_chamber.load(Relaxed) && settled.insert(closure(cone));
    Ok(cones.cones.iter().filter(is_suspect).collect())
}

/// An inequality of the cone that is nowhere positive on a face of a chamber confines the
/// intersection to a smaller face. Whether this ends with a face that lies in the cone.
fn signs_show_a_face(cone: &OrbitCone, mut generators: Vec<&Signs>) -> bool {
    loop {
        let fails =
            |&&form: &&usize| generators.iter().any(|at| bits::contains(&at.negative, form));
        let mut failing = cone.forms.iter().filter(fails).peekable();
        if failing.peek().is_none() {
            return true;
        }
        let confines =
            |&&form: &&usize| !generators.iter().any(|at| bits::contains(&at.positive, form));
        let Some(&form) = failing.find(confines) else { return false };
        generators.retain(|at| !bits::contains(&at.negative, form));
    }
}

/// Computes the intersection, and compares it with the least face of the chamber that contains it.
fn intersect(
    cones: &OrbitCones,
    cone: &OrbitCone,
    chamber: &FullCone,
) -> Result<Option<Intrusion>> {
    let forms = || cone.forms.iter().map(|&form| &cones.forms[form]);
    let all: Vec<Vector> = chamber.facets.iter().chain(forms()).cloned().collect();
    let mut common = cones.space.cut_out(&all)?;
    for line in both_ways(&common.lines) {
        common.cut(&line, cones.space.interrupt)?;
    }
    let point = common.inside();
    let tight: Vec<_> =
        chamber.facets.iter().filter(|facet| dot(facet, &point).is_zero()).collect();
    let mut least_face =
        chamber.generators().filter(|ray| tight.iter().all(|facet| dot(facet, ray).is_zero()));
    if least_face.all(|ray| forms().all(|form| dot(form, &ray).sign().is_ge())) {
        return Ok(None);
    }
    let mut rays: Vec<Vector> = common.rays().cloned().collect();
    rays.sort_unstable();
    Ok(Some(Intrusion { face: cone.face, point, rays }))
}
