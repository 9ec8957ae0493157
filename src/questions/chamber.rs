//! The cone of one weight, without the whole fan.

use std::sync::Arc;

use gitfan_results::text::monomial;

use crate::{Cone, Face, Ideal, Job, JobError, Outcome, Rational, Result, Solver};

/// The answer of [`Job::git_cone`] and [`Job::maximal_chamber`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct WeightCone {
    /// The ideal, which has the names of the variables.
    pub ideal: Arc<Ideal>,
    /// The weight that was asked about.
    pub weight: Vec<Rational>,
    /// Its cone.
    pub cone: Cone,
    /// For a GIT cone, the minimal a-faces whose cones contain the weight.
    pub semistable_faces: Option<Vec<Face>>,
}

impl WeightCone {
    /// For a GIT cone, the generators of the irrelevant ideal: one product for each semistable face.
    pub fn irrelevant_ideal(&self) -> Option<Vec<String>> {
        let faces = self.semistable_faces.as_ref()?;
        Some(faces.iter().map(|&face| monomial(face, self.ideal.names())).collect())
    }
}

/// A cone, and its semistable faces if they are known.
type Found = (Cone, Option<Vec<Face>>);

impl Job {
    /// The GIT cone of a weight, which may lie on a wall or on the boundary. A weight without
    /// entries stands for the one that a Singular script gives to `gitCone`.
    ///
    /// # Errors
    /// If the weight is outside the support, the input is at fault, or a backend fails.
    pub fn git_cone(&self, weight: &[Rational]) -> Result<Outcome<WeightCone>, JobError> {
        self.cone_at(weight, |solver, weight| {
            solver.git_cone(weight).map(|found| (found.cone, Some(found.semistable_faces)))
        })
    }

    /// A maximal chamber that contains a weight, as the chamber strategy finds it.
    ///
    /// # Errors
    /// As for [`Job::git_cone`].
    pub fn maximal_chamber(&self, weight: &[Rational]) -> Result<Outcome<WeightCone>, JobError> {
        self.cone_at(weight, |solver, weight| Ok((solver.maximal_chamber(weight)?, None)))
    }

    fn cone_at(
        &self,
        weight: &[Rational],
        find: fn(&Solver, &[Rational]) -> Result<Found>,
    ) -> Result<Outcome<WeightCone>, JobError> {
        self.ask(|session| {
            session.require_grading()?;
            session.require_one_rank()?;
            session.note_unused_chamber_limit();
            let weight =
                if weight.is_empty() { session.weight_of_script()? } else { weight.to_vec() };
            session.compute(move |solver| {
                let (cone, semistable_faces) = find(solver, &weight)?;
                let ideal = solver.problem().ideal().clone();
                Ok(WeightCone { ideal, weight, cone, semistable_faces })
            })
        })
    }
}
