//! The variety of one weight.

use std::sync::Arc;

use gitfan_varieties::Model;

use super::class::RingData;
use crate::{
    Class, Divisor, Ideal, IntersectionNumber, Invariants, Job, JobError, Known, Outcome, Rational,
    Result, ToricFan,
};

/// What [`Job::variety`] finds besides the invariants. The default is nothing.
#[derive(Clone, Debug, Default)]
pub struct VarietyOptions {
    divisor: Option<Class>,
    intersected: Vec<Class>,
}

impl VarietyOptions {
    /// Also describes a divisor class.
    #[must_use]
    pub fn divisor(self, class: impl Into<Class>) -> Self {
        Self { divisor: Some(class.into()), ..self }
    }

    /// Also finds all intersection numbers of some classes.
    #[must_use]
    pub fn intersect(self, classes: impl IntoIterator<Item = impl Into<Class>>) -> Self {
        Self { intersected: classes.into_iter().map(Into::into).collect(), ..self }
    }
}

/// The answer of [`Job::variety`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Variety {
    /// The ideal, which has the names of the variables.
    pub ideal: Arc<Ideal>,
    /// The weight that was asked about.
    pub weight: Vec<Rational>,
    /// The invariants of its model.
    pub invariants: Invariants,
    /// The smallest toric variety that holds the model.
    pub ambient_fan: ToricFan,
    /// The divisor, if one was given.
    pub divisor: Option<Divisor>,
    /// The products of the classes to intersect, if any were given.
    pub intersection_numbers: Option<Known<Vec<IntersectionNumber>>>,
}

impl Job {
    /// The model of a big weight, which may lie on a wall or outside the moving cone. The ring is
    /// taken to be a Cox ring whose variables are pairwise non-associated primes.
    ///
    /// # Errors
    /// If the weight is not big, the ring is seen to be no such ring, the input is at fault, or a
    /// backend fails.
    pub fn variety(
        &self,
        weight: impl Into<Class>,
        options: VarietyOptions,
    ) -> Result<Outcome<Variety>, JobError> {
        self.ask(|session| {
            session.require_grading()?;
            session.require_one_rank()?;
            session.note_unused_chamber_limit();
            let read = |class: &Class| class.read(session.solver.problem());
            let (weight, data) = (read(&weight.into())?, RingData::new(self, session));
            let divisor = options.divisor.as_ref().map(read).transpose()?;
            let intersected: Vec<_> =
                options.intersected.iter().map(read).collect::<Result<_, _>>()?;
            session.compute(move |solver| {
                let ring = data.ring(solver)?;
                let weight = weight.weight(&ring)?;
                let model = Model::new(&ring, &weight)?;
                let divisor =
                    divisor.map(|class| model.divisor(&class.weight(&ring)?)).transpose()?;
                let classes: Vec<_> =
                    intersected.iter().map(|c| c.weight(&ring)).collect::<Result<_>>()?;
                let numbers = (!classes.is_empty()).then(|| model.intersection_numbers(&classes));
                Ok(Variety {
                    ideal: solver.problem().ideal().clone(),
                    intersection_numbers: numbers.transpose()?,
                    invariants: model.invariants()?,
                    ambient_fan: model.ambient_fan()?,
                    weight,
                    divisor,
                })
            })
        })
    }
}
