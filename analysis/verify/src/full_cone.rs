//! A listed cone by itself: that its description is right, and that it lies in the support.

use gitfan_core::arithmetic::{Int, Vector, dot, make_primitive, show};
use gitfan_core::{Monitor, Result};
use rayon::prelude::*;

use crate::FaultKind;
use crate::fault::Checked;
use crate::hull::{Hull, both_ways};
use crate::orbits::{ListedCone, Origin};
use crate::weight_space::WeightSpace;

/// A full-dimensional cone in the support.
pub(crate) struct FullCone {
    pub origin: Origin,
    /// Irredundant, primitive and within the span of the degrees.
    pub facets: Vec<Vector>,
    /// Primitive, orthogonal to the lines, and sorted.
    pub rays: Vec<Vector>,
    pub lines: Vec<Vector>,
}

/// Computes the rays of each listed cone from its facets, and checks the cone by itself.
pub(crate) fn describe_all(
    listed: Vec<ListedCone>,
    space: &WeightSpace,
    monitor: &Monitor,
) -> Checked<Vec<FullCone>> {
    let task = monitor.task("computing the rays of listed chambers", Some(listed.len() as u64));
    let describe = |listed| {
        task.advance(1)?;
        FullCone::new(listed, space)
    };
    // Collecting in order first makes the reported fault independent of the threads.
    listed.into_par_iter().map(describe).collect::<Vec<_>>().into_iter().collect()
}

impl FullCone {
    fn new(listed: ListedCone, space: &WeightSpace) -> Checked<Self> {
        let ListedCone { origin, facets, rays: claimed } = listed;
        let mut hull = space.cut_out(&facets)?;
        let lines = hull.lines.clone();
        both_ways(&lines).iter().try_for_each(|line| hull.cut(line, space.interrupt))?;
        let mut rays: Vec<Vector> = hull.rays().cloned().collect();
        rays.sort_unstable();
        let chamber = Self { origin, facets, rays, lines };
        let flaw = chamber.flaw_in_facets(space, &hull)?.or_else(|| chamber.flaw_in_rays(claimed?));
        if let Some(flaw) = flaw {
            return Err(origin.fault(FaultKind::Description, flaw).into());
        }
        for point in chamber.generators() {
            space.interrupt.check()?;
            if let Some(form) = space.support.iter().find(|form| dot(form, &point).sign().is_lt()) {
                let rest = format!(
                    "contains {}, which is outside the support: the form {} is negative there",
                    show(&point),
                    show(form)
                );
                return Err(origin.fault(FaultKind::Outside, rest).at(point).into());
            }
        }
        Ok(chamber)
    }

    pub(crate) fn generators(&self) -> impl Iterator<Item = Vector> {
        self.rays.iter().cloned().chain(both_ways(&self.lines))
    }

    pub(crate) fn rays_on(&self, facet: &[Int]) -> Vec<&Vector> {
        self.rays.iter().filter(|ray| dot(facet, ray).is_zero()).collect()
    }

    fn flaw_in_facets(&self, space: &WeightSpace, hull: &Hull) -> Result<Option<String>> {
        let is_not_normalised = |facet: &&Vector| {
            let mut primitive = facet.to_vec();
            make_primitive(&mut primitive);
            primitive != **facet
                || facet.iter().all(Int::is_zero)
                || space.equations.iter().any(|equation| !dot(equation, facet).is_zero())
        };
        if let Some(facet) = self.facets.iter().find(is_not_normalised) {
            return Ok(Some(format!(
                "has the facet {}, which is no primitive vector in the span of the degrees",
                show(facet)
            )));
        }
        if hull.is_flat(self.facets.len()) {
            return Ok(Some("is not full-dimensional".to_owned()));
        }
        let face = |facet: &Vector| space.interrupt.check().map(|()| self.rays_on(facet));
        let faces: Vec<_> = self.facets.iter().map(face).collect::<Result<_>>()?;
        let within =
            |i: usize, j: usize| faces[i].iter().all(|ray| faces[j].binary_search(ray).is_ok());
        for (i, facet) in self.facets.iter().enumerate() {
            space.interrupt.check()?;
            if (0..faces.len()).any(|j| i != j && within(i, j)) {
                return Ok(Some(format!("has the redundant inequality {}", show(facet))));
            }
        }
        Ok(None)
    }

    fn flaw_in_rays(&self, claimed: Vec<Vector>) -> Option<String> {
        flaw_in_list(claimed, &self.rays).map(|flaw| format!("has wrong rays: {flaw}"))
    }
}

/// How a list of rays differs from the true one, which is sorted.
pub(crate) fn flaw_in_list(mut claimed: Vec<Vector>, actual: &[Vector]) -> Option<String> {
    claimed.sort_unstable();
    if let Some(ray) = claimed.iter().find(|ray| actual.binary_search(ray).is_err()) {
        return Some(format!("{} is listed, but is not the primitive vector of a ray", show(ray)));
    }
    if let Some(ray) = actual.iter().find(|ray| claimed.binary_search(ray).is_err()) {
        return Some(format!("{} is missing", show(ray)));
    }
    claimed
        .windows(2)
        .find(|pair| pair[0] == pair[1])
        .map(|pair| format!("{} is repeated", show(&pair[0])))
}
