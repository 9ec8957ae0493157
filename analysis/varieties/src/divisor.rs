//! A divisor class on a model: its positivity and its stable base locus.

use gitfan_core::Result;
use gitfan_core::algebra::Face;
use gitfan_core::arithmetic::{Int, Rational};

use crate::{Known, Model, Unknown};

/// What is known of a rational divisor class on a variety.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Divisor {
    /// The class, as it was given.
    pub class: Vec<Rational>,
    /// Whether a multiple of it has a section.
    pub is_effective: bool,
    /// Whether it lies in the interior of the effective cone.
    pub is_big: bool,
    /// Whether its stable base locus has no divisor.
    pub is_movable: bool,
    /// Whether it is nef, which here is the same as semiample.
    pub is_nef: Known<bool>,
    /// Whether it is ample.
    pub is_ample: bool,
    /// For each maximal stratum of the stable base locus, the variables that are zero on it, in
    /// lexicographic order. The whole variety is one empty set.
    pub stable_base_locus: Vec<Face>,
}

impl Model<'_> {
    /// The image of a class of the ring on this model.
    ///
    /// # Errors
    /// If the class does not fit the grading, the run is stopped or a backend fails.
    pub fn divisor(&self, class: &[Rational]) -> Result<Divisor> {
        let (ring, monitor) = (self.ring, self.ring.monitor());
        let own = self.own(&ring.integral("divisor", class)?.0);
        let stable_base_locus = self.stable_base_locus(&own)?;
        let is_nef = match self.is_q_cartier(&own)? {
            true => Ok(stable_base_locus.is_empty()),
            false => Err(Unknown::because("the divisor is not Q-Cartier")),
        };
        Ok(Divisor {
            class: class.to_vec(),
            is_effective: self.degrees.contains(ring.variables, &own, monitor)?,
            is_big: self.degrees.surrounds(ring.variables, &own, monitor)?,
            is_movable: stable_base_locus.iter().all(|zeros| zeros.len() > 1),
            is_nef,
            is_ample: self.is_ample(&own)?,
            stable_base_locus,
        })
    }

    /// The union of the relevant strata whose cones miss a class, which is given in the model's own
    /// coordinates.
    pub(crate) fn stable_base_locus(&self, class: &[Int]) -> Result<Vec<Face>> {
        let (ring, weight) = (self.ring, self.own(&self.weight));
        let semistable =
            ring.quotients.maximal_missing(&self.degrees, self.contracted, [&weight, class])?;
        // On a wall a semistable orbit need not be closed. It stands for the closed one in its closure.
        let relevant =
            semistable.iter().map(|&face| self.degrees.carrier(face, &weight, ring.monitor()));
        let all: Vec<Face> =
            relevant.map(|face| Ok(ring.variables - face?)).collect::<Result<_>>()?;
        let is_minimal =
            |&zeros: &Face| !all.iter().any(|&other| other != zeros && other.is_subset(zeros));
        let mut locus = Vec::from_iter(all.iter().copied().filter(is_minimal));
        locus.sort_unstable_by(|a, b| a.iter().cmp(b.iter()));
        locus.dedup();
        Ok(locus)
    }
}
