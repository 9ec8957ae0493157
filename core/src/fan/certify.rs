//! The proof that the chambers form a fan, before any of them is computed.
//!
//! They do if and only if, within the support, the facets that orbit cones have on one side of a
//! hyperplane cover the same set as those on the other side. For then a generic path enters a cone
//! exactly where it leaves one, and within a chamber it leaves none, so no cone cuts a chamber.
//! On an irreducible variety each facet lies in a single facet from the other side, which one subset
//! test shows. Any other facet is cut up until each piece is covered, or one is not.

use rayon::prelude::*;

use super::SupportCone;
use super::orbit_cones::{Kept, OrbitCone};
use crate::arithmetic::{Echelon, Vector, interior_point, negated, show};
use crate::backend::Interrupt;
use crate::geometry::{Halfspace, Matrix, Perturbed};
use crate::{Error, Result, Solver, Subject};

pub(super) fn certify(solver: &Solver, support: &SupportCone, kept: &Kept) -> Result<()> {
    let check = |&leader: &usize| {
        let cone = &kept.cones[leader];
        cone.halfspaces
            .iter()
            .try_for_each(|&wall| check_facet(solver, support, kept, cone, wall))
            .err()
    };
    kept.leaders.par_iter().find_map_first(check).map_or(Ok(()), Err)
}

fn check_facet(
    solver: &Solver,
    support: &SupportCone,
    kept: &Kept,
    cone: &OrbitCone,
    wall: Halfspace,
) -> Result<()> {
    let (frame, normal) = (&solver.frame, kept.arrangement.normal(wall));
    let facet = frame.select(cone.face, normal, |sign| sign.is_eq());
    if kept.bounded_by(wall.opposite()).any(|other| facet.is_subset(other.closure)) {
        return Ok(());
    }
    let plane = Matrix(Echelon::span(frame.dimension(), [normal]).kernel());
    let trace = |cone: &OrbitCone| -> Vec<Vector> {
        let others = cone.halfspaces.iter().filter(|h| h.hyperplane() != wall.hyperplane());
        others.map(|&halfspace| plane.apply(kept.arrangement.normal(halfspace))).collect()
    };
    let region = support.facets.iter().map(|facet| plane.apply(facet)).chain(trace(cone)).collect();
    let covers: Vec<_> = kept.bounded_by(wall.opposite()).map(trace).collect();
    let Some(point) = uncovered_point(plane.0.len(), region, &covers, &*solver.monitor)? else {
        return Ok(());
    };
    let weight = show(&frame.point_to_user(&plane.transposed(frame.dimension()).apply(&point)));
    let message = format!(
        "the chambers are not a fan: near the weight {weight}, the orbit cone of the a-face {} ends at \
         the wall with normal {}, but no orbit cone ends there from the other side, so two chambers \
         overlap. The variety is reducible; give the ideal of one component, or saturate it by the \
         product of the variables",
        cone.face,
        show(&frame.normal_to_user(normal)),
    );
    Err(Error::input(Subject::Ideal, message))
}

/// A point of `region` next to an open part of it that none of `covers` contains.
fn uncovered_point(
    dimension: usize,
    region: Vec<Vector>,
    covers: &[Vec<Vector>],
    interrupt: &dyn Interrupt,
) -> Result<Option<Vector>> {
    let mut pieces = vec![region];
    while let Some(mut piece) = pieces.pop() {
        interrupt.check()?;
        let Some(point) = interior_point(dimension, &piece) else { continue };
        let generic = Perturbed(vec![point.clone()]).generic();
        let Some(cover) = covers.iter().find(|cover| generic.satisfies(*cover)) else {
            return Ok(Some(point));
        };
        for normal in cover {
            pieces.push(piece.iter().cloned().chain([negated(normal)]).collect());
            piece.push(normal.clone());
        }
    }
    Ok(None)
}
