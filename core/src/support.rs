//! The cone that the fan decomposes.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use rayon::prelude::*;

use crate::arithmetic::{Echelon, Int, Vector, farkas, interior_point, negated, show, sum};
use crate::backend::Interrupt;
use crate::geometry::{Matrix, WeightSpace, irredundant};
use crate::symmetry::{LinearSymmetry, orbit, orbit_leaders};
use crate::{Error, Result, Subject, Support};

/// A full-dimensional cone of effective weights.
pub(crate) struct SupportCone {
    /// The inward normals, sorted.
    pub facets: Vec<Vector>,
    /// A point in the interior.
    pub inside: Vector,
    pub is_effective: bool,
}

impl SupportCone {
    /// The cone of a problem's support. `group` saves work on the moving cone, which it preserves.
    pub(crate) fn new(
        space: &WeightSpace,
        support: &Support,
        group: &[LinearSymmetry],
    ) -> Result<Self> {
        let frame = &space.frame;
        if *support == Support::Effective {
            let mut facets = space.dual(frame.degrees())?.spanning();
            facets.sort_unstable();
            let inside = sum(frame.dimension(), frame.degrees());
            return Ok(Self { facets, inside, is_effective: true });
        }
        let normals = Self::inequalities(space, support, group)?;
        let group = if *support == Support::Moving { group } else { &[] };
        match Self::cut_out(space, &normals, group)? {
            Some(cone) => Ok(cone),
            None => Err(not_full_dimensional(space, support, &normals)?),
        }
    }

    /// The cone of sorted, distinct inequalities that `group` permutes; `None` if it has no
    /// interior.
    pub(crate) fn cut_out(
        space: &WeightSpace,
        normals: &[Vector],
        group: &[LinearSymmetry],
    ) -> Result<Option<Self>> {
        let monitor = &*space.monitor;
        let task = monitor.task("picking facets", None);
        let Some(inside) = interior_point(space.frame.dimension(), normals, monitor)? else {
            return Ok(None);
        };
        let images = |position: usize| {
            let images =
                orbit(normals[position].clone(), group, |n, g| g.normals.apply(n), monitor)?;
            task.advance(images.len() as u64)?;
            Ok(images.iter().filter_map(|image| normals.binary_search(image).ok()).collect())
        };
        let facets = irredundant(normals, &inside, images, monitor)?;
        let facets = facets.into_iter().map(|position| normals[position].clone()).collect();
        Ok(Some(Self { facets, inside, is_effective: false }))
    }

    /// Sorted, distinct, non-zero inequalities for a support, those of the effective cone included.
    pub(crate) fn inequalities(
        space: &WeightSpace,
        support: &Support,
        group: &[LinearSymmetry],
    ) -> Result<Vec<Vector>> {
        let mut normals = own_inequalities(space, support, group)?;
        normals.extend(space.dual(space.frame.degrees())?.spanning());
        Ok(normals.into_iter().collect())
    }

    /// Whether the halfspace with this normal contains the support.
    pub(crate) fn implies(&self, normal: &[Int], interrupt: &dyn Interrupt) -> Result<bool> {
        Ok(farkas(&self.facets, normal, interrupt)?.is_inside())
    }

    /// Whether the hyperplane with this normal meets the interior of the support.
    pub(crate) fn is_cut_by(&self, space: &WeightSpace, normal: &[Int]) -> Result<bool> {
        let (frame, monitor) = (&space.frame, &*space.monitor);
        let has_degree = |side| !frame.select(space.directions.all(), normal, side).is_empty();
        Ok(has_degree(Ordering::is_lt)
            && has_degree(Ordering::is_gt)
            && (self.is_effective
                || !self.implies(normal, monitor)? && !self.implies(&negated(normal), monitor)?))
    }

    /// Those of a cone's normals that bound its part in the support; `None` if that part has no
    /// interior.
    pub(crate) fn restrict(
        &self,
        normals: Vec<Vector>,
        interrupt: &dyn Interrupt,
    ) -> Result<Option<Vec<Vector>>> {
        let all: Vec<&Vector> = normals.iter().chain(&self.facets).collect();
        let Some(inside) = interior_point(self.inside.len(), &all, interrupt)? else {
            return Ok(None);
        };
        let facets = if normals.len() > 1 {
            irredundant(&all, &inside, |i| Ok(vec![i]), interrupt)?
        } else {
            vec![0]
        };
        Ok(Some(facets.into_iter().filter_map(|position| normals.get(position).cloned()).collect()))
    }

    /// A facet that a map of the normals takes to no facet; `None` if the map preserves the cone.
    pub(crate) fn moved_facet(&self, map: &Matrix) -> Option<&Vector> {
        self.facets.iter().find(|facet| self.facets.binary_search(&map.apply(facet)).is_err())
    }

    /// Fails unless each of the user's generators preserves the cone.
    pub(crate) fn check_invariance<'a>(
        &self,
        space: &WeightSpace,
        given: impl Iterator<Item = &'a LinearSymmetry>,
    ) -> Result<()> {
        for (position, LinearSymmetry { normals, .. }) in given.enumerate() {
            if let Some(facet) = self.moved_facet(normals) {
                let [facet, image] =
                    [facet, &normals.apply(facet)].map(|n| show(&space.frame.normal_to_user(n)));
                let message = format!(
                    "permutation {} is not a symmetry of the support: it maps the facet {facet} to \
                     {image}, which is none",
                    position + 1
                );
                return Err(Error::input(Subject::Symmetry(position), message));
            }
        }
        Ok(())
    }
}

/// The non-zero inequalities that a support adds to those of the effective cone.
fn own_inequalities(
    space: &WeightSpace,
    support: &Support,
    group: &[LinearSymmetry],
) -> Result<BTreeSet<Vector>> {
    let frame = &space.frame;
    let forms = match support {
        Support::Effective => Vec::new(),
        Support::Moving => return moving_inequalities(space, group),
        Support::Inequalities(forms) => forms.clone(),
        Support::Rays(rays) => {
            space.kernel.generators(frame.user_dimension(), rays, &*space.monitor)?.spanning()
        }
    };
    let normals = forms.iter().map(|form| frame.normal_from_user(form));
    Ok(normals.filter(|normal| !normal.iter().all(Int::is_zero)).collect())
}

/// The facets of the cones over all degrees but one. One cone of each orbit is dualised.
fn moving_inequalities(space: &WeightSpace, group: &[LinearSymmetry]) -> Result<BTreeSet<Vector>> {
    let degrees = space.frame.degrees();
    let leaders =
        BTreeSet::from_iter(orbit_leaders(degrees.len(), group, |i, g| g.variables.image(i)));
    let task = space.monitor.task("computing the moving cone", Some(leaders.len() as u64));
    let facets_without = |omitted: usize| {
        let dual = space.dual(&[&degrees[..omitted], &degrees[omitted + 1..]].concat())?;
        task.advance(1).map(|()| dual.spanning())
    };
    let duals: Vec<Vec<Vector>> =
        leaders.into_par_iter().map(facets_without).collect::<Result<_>>()?;
    let mut normals = BTreeSet::new();
    for normal in duals.into_iter().flatten() {
        if !normals.contains(&normal) {
            normals.extend(orbit(normal, group, |n, g| g.normals.apply(n), &task)?);
        }
    }
    Ok(normals)
}

/// The refusal of a support whose inequalities, these `normals`, leave no interior.
fn not_full_dimensional(
    space: &WeightSpace,
    support: &Support,
    normals: &[Vector],
) -> Result<Error> {
    let (frame, rank, monitor) = (&space.frame, space.frame.dimension(), &*space.monitor);
    let mut equations = Echelon::new(rank);
    let mut first = None;
    for normal in normals {
        if !equations.contains(normal) && farkas(normals, &negated(normal), monitor)?.is_inside() {
            equations.insert(normal);
            first.get_or_insert(normal);
        }
    }
    let (name, cause) = if *support == Support::Moving {
        ("the moving cone", "the cones over all degrees but one share no interior point")
    } else {
        let own = Vec::from_iter(own_inequalities(space, support, &[])?);
        match interior_point(rank, &own, monitor)? {
            Some(_) => ("the support", "it shares no interior point with the effective cone"),
            None => ("the support", "the given cone has no interior in the span of the degrees"),
        }
    };
    let hyperplane = first.map_or(String::new(), |normal| show(&frame.normal_to_user(normal)));
    let message = format!(
        "{name} is not full-dimensional: it has dimension {}, but the grading has rank {rank}; {cause}, \
         and it lies in the hyperplane with normal {hyperplane}",
        rank - equations.rank()
    );
    Ok(Error::input(Subject::Support, message))
}
