//! Divisor classes as users give them, and the Cox ring in which they are read.

use gitfan_config::{parse_face, parse_weight};
use gitfan_core::geometry::CyclicFactor;
use gitfan_varieties::CoxRing;

use crate::job::Session;
use crate::{Job, JobError, Problem, Rational, Result, Solver, Torsion, Vector};

/// A rational divisor class. It converts from its entries, one for each row of the grading, and from
/// text: entries such as `3,-1/2,0`, the name of a variable for its degree, or `-K`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Class(Given);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Given {
    Entries(Vec<Rational>),
    Text(String),
}

/// The entries of a class, or `None` for -K, which takes a computation.
pub(crate) struct ReadClass(pub Option<Vec<Rational>>);

impl From<Vec<Rational>> for Class {
    fn from(entries: Vec<Rational>) -> Self {
        Self(Given::Entries(entries))
    }
}

impl From<String> for Class {
    fn from(text: String) -> Self {
        Self(Given::Text(text))
    }
}

impl From<&str> for Class {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl Class {
    pub(crate) fn read(&self, problem: &Problem) -> Result<ReadClass, JobError> {
        let text = match &self.0 {
            Given::Entries(entries) => return Ok(ReadClass(Some(entries.clone()))),
            Given::Text(text) if text.trim() == "-K" => return Ok(ReadClass(None)),
            Given::Text(text) => text,
        };
        let position = match problem.ideal().names().iter().position(|name| name == text) {
            Some(position) => position,
            None if text.trim_start().starts_with(char::is_alphabetic) => {
                let face = parse_face(text, problem.ideal())?;
                let message = format!("{text:?} is not one variable; give each weight on its own");
                face.first().filter(|_| face.len() == 1).ok_or(JobError::call(message))?.index()
            }
            None => return Ok(ReadClass(Some(parse_weight(text)?))),
        };
        let degree = &problem.grading().degrees()[position];
        Ok(ReadClass(Some(degree.iter().cloned().map(Rational::from).collect())))
    }
}

impl ReadClass {
    pub(crate) fn weight(&self, ring: &CoxRing) -> Result<Vec<Rational>> {
        self.0.clone().map_or_else(|| ring.anticanonical_weight(), Ok)
    }
}

/// What a Cox ring needs besides its solver, in a form that can be sent to the job's threads.
pub(crate) struct RingData {
    torsion: Vec<CyclicFactor>,
    anticanonical: Option<Vector>,
}

impl RingData {
    pub(crate) fn new(job: &Job, session: &Session<'_>) -> Self {
        let factor = |torsion: &Torsion| CyclicFactor {
            order: torsion.order().clone(),
            coordinate: torsion.degrees().to_vec(),
        };
        let torsion = session.torsion().iter().map(factor).collect();
        Self { torsion, anticanonical: job.anticanonical.clone() }
    }

    pub(crate) fn ring(self, solver: &Solver) -> Result<CoxRing<'_>> {
        CoxRing::new(solver, &self.torsion, self.anticanonical)
    }
}
