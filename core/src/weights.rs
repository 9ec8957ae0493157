//! Questions about cones of weights that do not need the whole fan.

use std::collections::BTreeSet;

use rayon::prelude::*;

use crate::algebra::Face;
use crate::arithmetic::{Farkas, Int, Rational, Vector, dot, farkas, show};
use crate::backend::{FaceService, Generators, Interrupt};
use crate::fan::SupportCone;
use crate::geometry::{Cone, Perturbed};
use crate::{Error, Result, Solver, Stage, Subject, Support};

/// The quotient that one weight defines.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct GitCone {
    /// The intersection of the support and the orbit cones that contain the weight.
    pub cone: Cone,
    /// The minimal a-faces whose cones contain the weight, sorted. The products of their
    /// variables generate the irrelevant ideal.
    pub semistable_faces: Vec<Face>,
}

impl Solver {
    /// The cone of any weight of the support, in the coordinates of the grading.
    ///
    /// # Errors
    /// If the weight has the wrong length or lies outside the support, the ideal contains a
    /// monomial, the run is stopped or a backend fails.
    pub fn git_cone(&self, weight: &[Rational]) -> Result<GitCone> {
        self.refuse_monomials()?;
        let support = match self.problem.support() {
            Support::Effective => Vec::new(),
            support => self.support_inequalities(support)?,
        };
        let weight = self.working_weight(weight, &support)?;
        let semistable_faces = self.semistable_faces(&weight)?;
        let cone = self.monitor.during(Stage::OrbitCones, || {
            let duals =
                semistable_faces.par_iter().map(|&face| self.dual(&self.frame.degrees_of(face)));
            let duals: Vec<Vec<Vector>> = duals.collect::<Result<_>>()?;
            self.monitor.counters().cones_intersected += duals.len() as u64;
            self.cut_out(duals.into_iter().flatten().chain(support))
        })?;
        Ok(GitCone { cone, semistable_faces })
    }

    /// The cone over all degrees.
    ///
    /// # Errors
    /// If the run is stopped or the kernel fails.
    pub fn effective_cone(&self) -> Result<Cone> {
        self.cone_over(self.frame.variables())
    }

    /// The intersection, over the variables, of the cones over all other degrees.
    ///
    /// # Errors
    /// If the run is stopped or the kernel fails.
    pub fn moving_cone(&self) -> Result<Cone> {
        self.cut_out(self.support_inequalities(&Support::Moving)?)
    }

    /// Inequalities for the moving cone, sorted, without the cost of its rays. If it is
    /// full-dimensional they are its facets; otherwise each of its equations is there with both signs.
    ///
    /// # Errors
    /// If the run is stopped or the kernel fails.
    pub fn moving_inequalities(&self) -> Result<Vec<Vector>> {
        let all = self.support_inequalities(&Support::Moving)?;
        let maps = self.normal_maps(&self.group()?.proven);
        let mut normals: Vec<Vector> = match SupportCone::cut_out(self, &all, &maps)? {
            Some(solid) => solid.facets.iter().map(|f| self.frame.normal_to_user(f)).collect(),
            None => {
                let Cone { facets, equations, .. } = self.cut_out(all)?;
                Generators { rays: facets, lineality: equations }.spanning()
            }
        };
        normals.sort_unstable();
        Ok(normals)
    }

    /// The cone over the degrees of a face.
    ///
    /// # Errors
    /// If the face has a variable that the ring has not, the run is stopped or the kernel fails.
    pub fn cone_over(&self, face: Face) -> Result<Cone> {
        self.check_face(face)?;
        Cone::over(&self.frame, &*self.kernel, &self.frame.degrees_of(face), &*self.monitor)
    }

    fn cut_out(&self, inequalities: impl IntoIterator<Item = Vector>) -> Result<Cone> {
        let distinct = Vec::from_iter(BTreeSet::from_iter(inequalities));
        match SupportCone::cut_out(self, &distinct, &[])? {
            Some(solid) => self.solid_cone(solid.facets),
            None => Cone::cut_out(&self.frame, &*self.kernel, &distinct, &*self.monitor),
        }
    }

    fn support_inequalities(&self, support: &Support) -> Result<Vec<Vector>> {
        self.monitor.during(Stage::OrbitCones, || SupportCone::inequalities(self, support))
    }

    fn working_weight(&self, weight: &[Rational], support: &[Vector]) -> Result<Vector> {
        let refuse = |cause: &str| {
            Error::input(Subject::Call, format!("the weight {} {cause}", show(weight)))
        };
        let (length, rows) = (weight.len(), self.frame.user_dimension());
        if length != rows {
            return Err(refuse(&format!("has {length} entries, but the grading has {rows} rows")));
        }
        let scale =
            weight.iter().map(|entry| entry.denom().clone()).fold(Int::ONE, num_integer::lcm);
        let integral: Vector =
            weight.iter().map(|entry| &scale / entry.denom() * entry.numer()).collect();
        let point = self.frame.point_from_user(&integral);
        let point = point.ok_or_else(|| {
            refuse("lies outside the support: it is not in the span of the degrees")
        })?;
        let failing = match farkas(self.frame.degrees(), &point) {
            Farkas::Outside(form) => Some(form),
            _ => support.iter().find(|normal| dot(normal, &point).sign().is_lt()).cloned(),
        };
        failing.map_or(Ok(point), |normal| {
            let normal = show(&self.frame.normal_to_user(&normal));
            Err(refuse(&format!(
                "lies outside the support, on which the linear form {normal} is non-negative"
            )))
        })
    }

    /// From small faces to large, so that no face is tested that contains a semistable one.
    fn semistable_faces(&self, weight: &Vector) -> Result<Vec<Face>> {
        let search = || self.faces_with(&|face| self.frame.carrier_in(face, weight));
        let mut minimal: Vec<Face> = Vec::new();
        for level in self.monitor.during(Stage::Search, search)?.chunk_by(|a, b| a.len() == b.len())
        {
            self.monitor.check()?;
            let is_new = |face: &&Face| !minimal.iter().any(|smaller| smaller.is_subset(**face));
            let open: Vec<Face> = level.par_iter().filter(is_new).copied().collect();
            let cores: Vec<Face> =
                open.iter().map(|&face| self.problem.ideal().core(face)).collect();
            let verdicts = self.chain.decide_all(&cores, &self.group()?.proven)?;
            minimal.extend(
                open.into_iter().zip(verdicts).filter_map(|(face, yes)| yes.then_some(face)),
            );
        }
        Ok(minimal)
    }

    /// The maximal chamber at a weight, found by the chamber strategy alone; on a wall, one of
    /// those that meet there. A lazy strategy tests only the faces that this chamber needs.
    ///
    /// # Errors
    /// As for [`Solver::git_cone`] and, unless the strategy is lazy, for [`Solver::fan`].
    pub fn maximal_chamber(&self, weight: &[Rational]) -> Result<Cone> {
        self.refuse_monomials()?;
        let support = self.monitor.during(Stage::OrbitCones, || SupportCone::new(self))?;
        let weight = self.working_weight(weight, &support.facets)?;
        let generic = Perturbed(vec![weight, support.inside.clone()]).generic();
        let normals = match self.rule() {
            Some(rule) => self.monitor.during(Stage::Traversal, || rule.chamber(&generic, self))?,
            None => self.fan()?.inequalities_at(&generic),
        };
        self.cut_out(normals.into_iter().chain(support.facets))
    }
}
