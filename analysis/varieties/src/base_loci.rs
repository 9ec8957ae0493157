//! The decomposition of the effective cone by stable base loci.
//!
//! Two chambers have the same locus if no relevant orbit cone contains just one of them. Such a cone
//! has a facet that separates them, and so has any larger cone with a facet on that hyperplane. So
//! the maximal cones at the walls of the fan suffice to tell the regions apart.

use std::collections::BTreeMap;

use gitfan_core::algebra::Face;
use gitfan_core::arithmetic::{Rational, Vector, dot};
use gitfan_core::{GitFan, Result};

use crate::{CoxRing, Model, Region};

/// The stable base loci, on one variety, of the classes inside the chambers of a fan.
pub struct BaseLoci<'a> {
    model: Model<'a>,
    /// The relevant cones that tell regions apart, by their facets.
    cones: Vec<Vec<Vector>>,
}

impl<'a> BaseLoci<'a> {
    /// For the variety on which a class is ample. `fan` must be that of the ring.
    ///
    /// # Errors
    /// If the class is not inside the moving cone, the run is stopped or a backend fails.
    pub fn new(ring: &'a CoxRing<'a>, ample: &[Rational], fan: &GitFan) -> Result<Self> {
        let model = Model::with_ample(ring, ample)?;
        Ok(Self { cones: ring.quotients.maximal_cones_around(&model.weight, fan)?, model })
    }

    /// Groups weights from inside some chambers, by their positions. The regions are in the
    /// lexicographic order of their loci, so the nef cone is the first.
    ///
    /// # Errors
    /// If the run is stopped or a backend fails.
    pub fn regions(&self, weights: &[Vector]) -> Result<Vec<Region>> {
        let monitor = self.model.ring.monitor();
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
