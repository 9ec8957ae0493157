//! A listed cone by itself: that its description is right, and that it lies in the support.

use gitfan_core::arithmetic::{Int, Vector, dot, make_primitive, show};
use gitfan_core::backend::Interrupt;

use crate::FaultKind;
use crate::fault::Checked;
use crate::hull::{Hull, both_ways};
use crate::orbits::{Listed, Origin};
use crate::space::Space;

/// A full-dimensional cone in the support.
pub(crate) struct Solid {
    pub origin: Origin,
    /// Irredundant, primitive and within the span of the degrees.
    pub facets: Vec<Vector>,
    /// Primitive, orthogonal to the lines, and sorted.
    pub rays: Vec<Vector>,
    pub lines: Vec<Vector>,
}

impl Solid {
    pub(crate) fn new(listed: Listed, space: &Space, interrupt: &dyn Interrupt) -> Checked<Self> {
        interrupt.check()?;
        let Listed { origin, facets, rays: claimed } = listed;
        let mut hull = space.cut_out(&facets);
        let lines = hull.lines.clone();
        both_ways(&lines).iter().for_each(|line| hull.cut(line));
        let mut rays: Vec<Vector> = hull.rays().cloned().collect();
        rays.sort_unstable();
        let solid = Self { origin, facets, rays, lines };
        let flaw = solid.flaw_in_facets(space, &hull).or_else(|| solid.flaw_in_rays(claimed?));
        if let Some(flaw) = flaw {
            return Err(origin.fault(FaultKind::Description, flaw).into());
        }
        for point in solid.generators() {
            if let Some(form) = space.support.iter().find(|form| dot(form, &point).sign().is_lt()) {
                let rest = format!(
                    "contains {}, which is outside the support: the form {} is negative there",
                    show(&point),
                    show(form)
                );
                return Err(origin.fault(FaultKind::Outside, rest).at(point).into());
            }
        }
        Ok(solid)
    }

    pub(crate) fn generators(&self) -> impl Iterator<Item = Vector> {
        self.rays.iter().cloned().chain(both_ways(&self.lines))
    }

    pub(crate) fn rays_on(&self, facet: &[Int]) -> Vec<&Vector> {
        self.rays.iter().filter(|ray| dot(facet, ray).is_zero()).collect()
    }

    fn flaw_in_facets(&self, space: &Space, hull: &Hull) -> Option<String> {
        let is_misspelt = |facet: &&Vector| {
            let mut primitive = facet.to_vec();
            make_primitive(&mut primitive);
            primitive != **facet
                || facet.iter().all(Int::is_zero)
                || space.equations.iter().any(|equation| !dot(equation, facet).is_zero())
        };
        if let Some(facet) = self.facets.iter().find(is_misspelt) {
            return Some(format!(
                "has the facet {}, which is no primitive vector in the span of the degrees",
                show(facet)
            ));
        }
        if hull.is_flat(self.facets.len()) {
            return Some("is not full-dimensional".to_owned());
        }
        let faces: Vec<_> = self.facets.iter().map(|facet| self.rays_on(facet)).collect();
        let within =
            |i: usize, j: usize| faces[i].iter().all(|ray| faces[j].binary_search(ray).is_ok());
        let redundant =
            (0..faces.len()).find(|&i| (0..faces.len()).any(|j| i != j && within(i, j)))?;
        Some(format!("has the redundant inequality {}", show(&self.facets[redundant])))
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
