//! The proof that the chambers form a fan, before any of them is computed.
//!
//! Let `p` be a generic point of the support on a facet of an orbit cone. The chambers form a fan
//! if and only if, for all such `p`, the chamber beyond `p` also ends there, with a wall that lies
//! within that facet. For then a generic path enters a cone only where it leaves one, so no cone
//! cuts a chamber, and the two walls at `p` contain each other.
//!
//! On an irreducible variety, each facet is also a facet of a cone on its other side, which subset
//! tests show. If that cone was dropped, linear programs find it again as an intersection. Any
//! other facet is cut up until each piece passes, or one fails.

use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet};

use rayon::prelude::*;

use super::cone_family::{ConeFamily, OrbitCone};
use crate::arithmetic::{Echelon, Farkas, Vector, farkas, interior_point, negated, show};
use crate::backend::Interrupt;
use crate::geometry::{Halfspace, Matrix, Perturbed, WeightSpace};
use crate::support::SupportCone;
use crate::{Error, Result, Subject};

/// Fails with a weight as the witness unless the chambers that the family cuts out form a fan.
pub(super) fn certify(
    space: &WeightSpace,
    support: &SupportCone,
    family: &ConeFamily,
) -> Result<()> {
    let task = space.monitor.task("proving the fan property", Some(family.leaders.len() as u64));
    let check = |&leader: &usize| {
        let cone = &family.cones[leader];
        let facet = |&wall: &Halfspace| Facet { space, support, family, cone, wall }.check();
        cone.halfspaces.iter().try_for_each(facet).and_then(|()| task.advance(1)).err()
    };
    family.leaders.par_iter().find_map_first(check).map_or(Ok(()), Err)
}

/// One facet of one orbit cone.
struct Facet<'a> {
    space: &'a WeightSpace,
    support: &'a SupportCone,
    family: &'a ConeFamily,
    cone: &'a OrbitCone,
    wall: Halfspace,
}

impl Facet<'_> {
    fn check(&self) -> Result<()> {
        self.space.monitor.check()?;
        let Self { family, cone, wall, .. } = *self;
        let (frame, normal) = (&self.space.frame, family.arrangement.normal(wall));
        let on_wall = frame.select(frame.variables(), normal, |sign| sign.is_eq());
        let is_within = |a: &OrbitCone, b: &OrbitCone| (a.face & on_wall).is_subset(b.closure);
        if family
            .bounded_by(wall.opposite())
            .any(|other| is_within(cone, other) && is_within(other, cone))
        {
            return Ok(());
        }

        let plane = Plane::new(self);
        let beyond = || family.cones.iter().filter(|other| !other.halfspaces.contains(&wall));
        if plane.enclose(beyond().filter(|other| is_within(cone, other)))?.is_some() {
            return Ok(());
        }
        let mut pieces =
            vec![plane.support.iter().chain(plane.traces(cone)).cloned().collect::<Vec<_>>()];
        while let Some(mut piece) = pieces.pop() {
            let Some(point) = interior_point(plane.basis.0.len(), &piece, &*self.space.monitor)?
            else {
                continue;
            };
            let generic = Perturbed(vec![point.clone()]).generic();
            let Some(passed) =
                plane.enclose(beyond().filter(|other| generic.satisfies(plane.traces(other))))?
            else {
                return Err(self.refusal(&plane.basis.transposed(frame.dimension()).apply(&point)));
            };
            for normal in passed {
                pieces.push(piece.iter().cloned().chain([negated(normal)]).collect());
                piece.push(normal.clone());
            }
        }
        Ok(())
    }

    fn refusal(&self, weight: &Vector) -> Error {
        let frame = &self.space.frame;
        let message = format!(
            "the chambers are not a fan: next to the weight {}, the orbit cone of the a-face {} ends \
             at the hyperplane with normal {}, and the chambers on its two sides overlap or have \
             different walls there. The variety is reducible; give the ideal of one component, or \
             saturate it by the product of the variables",
            show(&frame.point_to_user(weight)),
            self.cone.face,
            show(&frame.normal_to_user(self.family.arrangement.normal(self.wall))),
        );
        Error::input(Subject::Ideal, message)
    }
}

/// The hyperplane of a facet. The *trace* of a halfspace is its inequality on this hyperplane.
struct Plane<'a> {
    facet: &'a Facet<'a>,
    basis: Matrix,
    support: Vec<Vector>,
    /// By the position of the halfspace, each computed when it is first needed.
    known: Vec<OnceCell<Vector>>,
}

impl<'a> Plane<'a> {
    fn new(facet: &'a Facet<'a>) -> Self {
        let arrangement = &facet.family.arrangement;
        let basis = Matrix(
            Echelon::span(arrangement.dimension(), [arrangement.normal(facet.wall)]).kernel(),
        );
        let support = facet.support.facets.iter().map(|normal| basis.apply(normal)).collect();
        Self { facet, basis, support, known: vec![OnceCell::new(); 64 * arrangement.words()] }
    }

    fn traces(&self, cone: &OrbitCone) -> impl Iterator<Item = &Vector> {
        let Facet { family, wall, .. } = self.facet;
        let others = cone.halfspaces.iter().filter(|other| other.hyperplane() != wall.hyperplane());
        others.map(|&h| {
            self.known[h.index()].get_or_init(|| self.basis.apply(family.arrangement.normal(h)))
        })
    }

    /// Checks that one of the cones begins at the hyperplane, and that their intersection meets the
    /// hyperplane only inside the facet, within the support. If so, returns the traces of a few of
    /// the cones for which both already hold.
    fn enclose(&self, cones: impl Iterator<Item = &'a OrbitCone>) -> Result<Option<Vec<&Vector>>> {
        let cones: Vec<&OrbitCone> = cones.collect();
        let ends_here = |cone: &&OrbitCone| cone.halfspaces.contains(&self.facet.wall.opposite());
        let Some(ending) = cones.iter().position(ends_here) else { return Ok(None) };
        let owned = cones
            .iter()
            .enumerate()
            .flat_map(|(owner, cone)| self.traces(cone).map(move |n| (n, owner)));
        let (mut normals, owners): (Vec<&Vector>, Vec<usize>) =
            owned.collect::<BTreeMap<_, _>>().into_iter().unzip();
        normals.extend(&self.support);
        let mut needed = BTreeSet::from([ending]);
        for target in self.traces(self.facet.cone) {
            let Farkas::Inside(used) = farkas(&normals, target, &*self.facet.space.monitor)? else {
                return Ok(None);
            };
            needed.extend(used.into_iter().filter_map(|position| owners.get(position)));
        }
        Ok(Some(needed.into_iter().flat_map(|owner| self.traces(cones[owner])).collect()))
    }
}
