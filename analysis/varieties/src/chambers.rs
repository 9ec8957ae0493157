//! The chambers of a whole fan as models, and as regions of one stable base locus.

use gitfan_core::algebra::Face;
use gitfan_core::arithmetic::{Int, Rational, Vector, dot, primitive, sum};
use gitfan_core::{Chamber, GitFan, Result};
use gitfan_structure::CompleteFan;
use rayon::prelude::*;

use crate::{BaseLoci, CoxRing, Invariants, Model};

/// The model of a chamber in the moving cone.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ChamberModel {
    /// The position of the chamber, or of the orbit that it stands for, in the list of the fan,
    /// counted from 0.
    pub position: usize,
    /// The number of chambers that it stands for.
    pub size: Int,
    /// A weight inside the chamber.
    pub ample: Vector,
    /// The invariants. Symmetries of the fan need not preserve them.
    pub invariants: Invariants,
}

/// The chambers whose inner classes have one stable base locus.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Region {
    /// The locus, as a [`Divisor`](crate::Divisor) has it.
    pub stable_base_locus: Vec<Face>,
    /// The positions of the chambers in the list of all chambers, counted from 0.
    pub chambers: Vec<usize>,
}

impl CoxRing<'_> {
    /// The models in the moving cone: one for each orbit if `by_orbit`, or else for each chamber.
    ///
    /// # Errors
    /// If the chambers do not fit in memory, and as for [`Model::invariants`].
    pub fn models(&self, whole: CompleteFan, by_orbit: bool) -> Result<Vec<ChamberModel>> {
        let (chambers, sizes): (Vec<Chamber>, Vec<Int>) = match by_orbit {
            true => whole.orbits.iter().map(|o| (o.representative.clone(), o.size.clone())).unzip(),
            false => whole.chambers()?.into_iter().map(|chamber| (chamber, Int::ONE)).unzip(),
        };
        let moving = self.solver.moving_inequalities()?;
        let mut weights =
            Vec::from_iter(self.inner_weights(whole.fan, &chambers)?.into_iter().enumerate());
        weights.retain(|(_, weight)| moving.iter().all(|form| dot(form, weight).sign().is_gt()));
        let task = self.monitor().task("describing models", Some(weights.len() as u64));
        let describe = |(position, ample): (usize, Vector)| {
            task.advance(1)?;
            let weight = Vec::from_iter(ample.iter().cloned().map(Rational::from));
            let invariants = Model::new(self, &weight)?.invariants()?;
            Ok(ChamberModel { position, size: sizes[position].clone(), ample, invariants })
        };
        weights.into_iter().map(describe).collect()
    }

    /// The regions for the variety on which a class is ample, in the order of their loci.
    ///
    /// # Errors
    /// If the chambers do not fit in memory, and as for [`Model::with_ample`].
    pub fn regions(&self, whole: CompleteFan, ample: &[Rational]) -> Result<Vec<Region>> {
        BaseLoci::new(Model::with_ample(self, ample)?, whole.fan)?
            .regions(whole.fan, &whole.chambers()?)
    }

    /// A weight inside each chamber.
    pub(crate) fn inner_weights(&self, fan: &GitFan, chambers: &[Chamber]) -> Result<Vec<Vector>> {
        let task = self.monitor().task("finding weights in chambers", Some(chambers.len() as u64));
        let inside = |chamber| {
            task.advance(1)?;
            Ok(primitive(&sum(self.n_rows(), fan.cone(chamber)?.rays)))
        };
        chambers.par_iter().map(inside).collect()
    }
}
