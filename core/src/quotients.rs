//! The a-faces that describe the quotient of one weight.

use crate::afaces::{FaceFinder, maximal_cones};
use crate::algebra::Face;
use crate::arithmetic::{Int, Rational, Vector, dot, negated};
use crate::geometry::Degrees;
use crate::symmetry::Permutation;
use crate::weights::working_weight;
use crate::{GitFan, Result, Stage};

/// Answers what a description of quotients needs to know about a-faces, for any effective weight
/// whatever the support. All vectors are in the coordinates of the grading.
pub struct Quotients<'a> {
    pub(crate) faces: &'a FaceFinder,
    /// Symmetries of the ideal, which save tests.
    pub(crate) group: Vec<Permutation>,
}

impl Quotients<'_> {
    /// Whether each of some faces is an a-face.
    ///
    /// # Errors
    /// If the run is stopped or a backend fails; likewise for the other methods.
    pub fn are_afaces(&self, faces: &[Face]) -> Result<Vec<bool>> {
        let cores = Vec::from_iter(faces.iter().map(|&face| self.faces.ideal.core(face)));
        self.faces.chain.decide_all(&cores, &self.group)
    }

    /// The minimal a-faces whose cones contain a weight, sorted.
    pub fn semistable(&self, weight: &[Int]) -> Result<Vec<Face>> {
        let weight = Vec::from_iter(weight.iter().cloned().map(Rational::from));
        self.faces.semistable(&working_weight(&self.faces.space, &weight, &[])?, &self.group)
    }

    /// The maximal a-faces with the variables `nonzero` whose cones contain `weight` and miss
    /// `divisor`. These two and the cones are taken with `degrees`, which may be any vectors.
    pub fn maximal_missing(
        &self,
        degrees: &Degrees,
        nonzero: Face,
        [weight, divisor]: [&[Int]; 2],
    ) -> Result<Vec<Face>> {
        let search = || self.faces.maximal_missing(degrees, nonzero, [weight, divisor]);
        self.faces.space.monitor.during(Stage::Search, search)
    }

    /// Orbit cones that have a weight in their interior: for each wall hyperplane of `fan`, the
    /// maximal ones with a facet on it. Each is given by its facets that cut the effective cone.
    ///
    /// # Panics
    /// If the weight is not in the span of the degrees.
    pub fn maximal_cones_around(&self, weight: &[Int], fan: &GitFan) -> Result<Vec<Vec<Vector>>> {
        let FaceFinder { space, search, ideal, chain } = self.faces;
        let point = space.frame.point_from_user(weight).expect("the weight is effective");
        let is_around = |normal: &Vector| dot(normal, &point).sign().is_gt();
        let both_sides = fan.hyperplanes().flat_map(|normal| [normal.clone(), negated(normal)]);
        let halfspaces = Vec::from_iter(both_sides.filter(is_around));
        let decide = |faces: &[Face]| chain.decide_all(faces, &self.group);
        let find = || maximal_cones(space, search, ideal, &halfspaces, &decide);
        let cones = space.monitor.during(Stage::Search, find)?.into_iter().flatten();
        let mut cones = Vec::from_iter(cones.map(|cone| cone.normals));
        cones.retain(|normals| normals.iter().all(is_around));
        cones.sort_unstable();
        cones.dedup();
        let to_user = |normals: &Vec<Vector>| {
            normals.iter().map(|normal| space.frame.normal_to_user(normal)).collect()
        };
        Ok(cones.iter().map(to_user).collect())
    }
}
