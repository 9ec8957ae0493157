//! Cones of weights that can be computed without the whole fan.

use std::collections::BTreeSet;

use rayon::prelude::*;

use crate::algebra::Face;
use crate::arithmetic::{Farkas, Rational, Vector, clear_denominators, dot, farkas, show};
use crate::backend::Generators;
use crate::geometry::{Cone, WeightSpace};
use crate::support::SupportCone;
use crate::symmetry::LinearSymmetry;
use crate::{Error, Result, Subject};

/// The quotient that one weight defines.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct GitCone {
    /// The intersection of the support and the orbit cones that contain the weight.
    pub cone: Cone,
    /// The minimal a-faces whose cones contain the weight, sorted. The products of their
    /// variables generate the irrelevant ideal.
    pub semistable_faces: Vec<Face>,
}

impl GitCone {
    /// The GIT cone of a weight with these minimal semistable faces, cut with a support's
    /// inequalities.
    pub(crate) fn new(
        space: &WeightSpace,
        semistable_faces: Vec<Face>,
        support: Vec<Vector>,
    ) -> Result<Self> {
        let count = semistable_faces.len() as u64;
        let task = space.monitor.task("dualising cones", Some(count));
        let dualise = |&face: &Face| {
            task.advance(1)?;
            Ok(space.dual(&space.frame.degrees_of(face))?.spanning())
        };
        let duals: Vec<Vec<Vector>> =
            semistable_faces.par_iter().map(dualise).collect::<Result<_>>()?;
        space.monitor.counters().cones_intersected += count;
        let cone = intersection(space, duals.into_iter().flatten().chain(support))?;
        Ok(Self { cone, semistable_faces })
    }
}

/// The cone on which some inequalities hold. Most may be redundant, so if the cone has an interior,
/// linear programs pick its facets before its rays are computed.
pub(crate) fn intersection(
    space: &WeightSpace,
    inequalities: impl IntoIterator<Item = Vector>,
) -> Result<Cone> {
    let distinct = Vec::from_iter(BTreeSet::from_iter(inequalities));
    match SupportCone::cut_out(space, &distinct, &[])? {
        Some(cone) => space.cone_with_facets(cone.facets),
        None => space.cone_cut_out_by(&distinct),
    }
}

/// The same cone as sorted inequalities in the user's coordinates: its facets, and each of its
/// equations with both signs. `group` must permute the sorted `inequalities`.
pub(crate) fn irredundant_inequalities(
    space: &WeightSpace,
    inequalities: Vec<Vector>,
    group: &[LinearSymmetry],
) -> Result<Vec<Vector>> {
    let mut normals: Vec<Vector> = match SupportCone::cut_out(space, &inequalities, group)? {
        Some(cone) => cone.facets.iter().map(|f| space.frame.normal_to_user(f)).collect(),
        None => {
            let Cone { facets, equations, .. } = space.cone_cut_out_by(&inequalities)?;
            Generators { rays: facets, lineality: equations }.spanning()
        }
    };
    normals.sort_unstable();
    Ok(normals)
}

/// The direction of a user's weight in working coordinates. It must be effective, and satisfy the
/// inequalities `support`.
pub(crate) fn working_weight(
    space: &WeightSpace,
    weight: &[Rational],
    support: &[Vector],
) -> Result<Vector> {
    let refuse =
        |cause: &str| Error::input(Subject::Call, format!("the weight {} {cause}", show(weight)));
    let (length, rows) = (weight.len(), space.frame.user_dimension());
    if length != rows {
        return Err(refuse(&format!("has {length} entries, but the grading has {rows} rows")));
    }
    let point = space.frame.point_from_user(&clear_denominators(weight.iter()));
    let point = point
        .ok_or_else(|| refuse("lies outside the support: it is not in the span of the degrees"))?;
    let failing = match farkas(space.frame.degrees(), &point, &*space.monitor)? {
        Farkas::Outside(form) => Some(form),
        _ => support.iter().find(|normal| dot(normal, &point).sign().is_lt()).cloned(),
    };
    failing.map_or(Ok(point), |normal| {
        let normal = show(&space.frame.normal_to_user(&normal));
        Err(refuse(&format!(
            "lies outside the support, on which the linear form {normal} is non-negative"
        )))
    })
}
