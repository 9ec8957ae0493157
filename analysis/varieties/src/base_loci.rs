//! The decomposition of the effective cone by stable base loci.
//!
//! Two chambers have the same locus if no relevant orbit cone contains just one of them. Such a cone
//! has a facet that separates them, and so has any larger cone with a facet on that hyperplane. So
//! the maximal cones at the walls of the fan suffice to tell the regions apart.

use std::collections::BTreeMap;

use gitfan_core::algebra::Face;
use gitfan_core::arithmetic::{Vector, dot, interior_point, negated};
use gitfan_core::geometry::Perturbed;
use gitfan_core::{Chamber, GitFan, Result};

use crate::{Model, Region};

/// The stable base loci, on one variety, of the classes inside the chambers of a fan.
pub struct BaseLoci<'a> {
    model: Model<'a>,
    /// The relevant cones that tell regions apart, by their facets.
    cones: Vec<Vec<Vector>>,
}

impl<'a> BaseLoci<'a> {
    /// For a model [with an ample class](Model::with_ample). `fan` must be that of its ring.
    ///
    /// # Errors
    /// If the run is stopped or a backend fails; likewise for the other methods.
    pub fn new(model: Model<'a>, fan: &GitFan) -> Result<Self> {
        Ok(Self { cones: model.ring.quotients.maximal_cones_around(&model.weight, fan)?, model })
    }

    /// Inequalities for the part of the nef cone in the support, unless the ample class lies outside.
    /// It is the smallest face of a chamber that holds the class.
    pub fn nef_cone(&self, fan: &GitFan) -> Result<Option<Vec<Vector>>> {
        let ample = &self.model.weight;
        let boundary = Vec::from_iter(fan.boundary().iter().map(|&facet| fan.normal(facet)));
        let inside = interior_point(ample.len(), &boundary, self.model.ring.monitor())?;
        let near = Perturbed(std::iter::once(ample.clone()).chain(inside).collect());
        let Some(chamber) = fan.chamber_at(&near.generic())? else { return Ok(None) };
        let mut forms = Vec::from_iter(chamber.facets().iter().map(|&facet| fan.normal(facet)));
        let tight =
            forms.iter().filter(|form| dot(form, ample).is_zero() && !boundary.contains(form));
        forms.extend(Vec::from_iter(tight.map(|form| negated(form))));
        Ok(Some(forms))
    }

    /// Groups some chambers, which are named by their positions. The regions are in the lexicographic
    /// order of their loci, so the nef cone is the first.
    pub fn regions(&self, fan: &GitFan, chambers: &[Chamber]) -> Result<Vec<Region>> {
        let (weights, monitor) =
            (self.model.ring.inner_weights(fan, chambers)?, self.model.ring.monitor());
        let mut groups = BTreeMap::<Vec<bool>, Vec<usize>>::new();
        let task = monitor.task("grouping chambers", Some(weights.len() as u64));
        for (position, weight) in weights.iter().enumerate() {
            task.advance(1)?;
            let contains =
                |facets: &Vec<Vector>| facets.iter().all(|f| dot(f, weight).sign().is_ge());
            groups.entry(self.cones.iter().map(contains).collect()).or_default().push(position);
        }
        let task = monitor.task("finding base loci", Some(groups.len() as u64));
        let region = |chambers: Vec<usize>| {
            task.advance(1)?;
            let class = self.model.own(&weights[chambers[0]]);
            Ok(Region { stable_base_locus: self.model.stable_base_locus(&class)?, chambers })
        };
        let mut regions: Vec<Region> = groups.into_values().map(region).collect::<Result<_>>()?;
        let listed = |zeros: &Face| Vec::from_iter(zeros.iter());
        regions.sort_by_cached_key(|region| {
            Vec::from_iter(region.stable_base_locus.iter().map(listed))
        });
        Ok(regions)
    }
}
