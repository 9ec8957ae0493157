//! The a-faces: all of them, or the verdict on one.

use std::fmt::Display;
use std::sync::Arc;

use gitfan_config::parse_face;

use crate::{AFaces, Decision, Face, Ideal, Job, JobError, Outcome, Result};

/// The answer of [`Job::afaces`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct AFaceList {
    /// The ideal, which has the names of the variables.
    pub ideal: Arc<Ideal>,
    /// All its a-faces.
    pub afaces: AFaces,
    /// Whether a written result lists them, besides counting them.
    pub(crate) is_listed: bool,
}

/// The answer of [`Job::decide`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FaceVerdict {
    /// The ideal, which has the names of the variables.
    pub ideal: Arc<Ideal>,
    /// The face that was asked about.
    pub face: Face,
    /// Whether it is an a-face, and which backend found out.
    pub decision: Decision,
}

impl Job {
    /// All a-faces: the sets of variables that are non-zero at some point of the variety.
    ///
    /// # Errors
    /// If the input is at fault, or a backend or the checkpoint fails.
    pub fn afaces(&self) -> Result<Outcome<AFaceList>, JobError> {
        self.find_afaces(true)
    }

    /// The same answer as [`Job::afaces`], of which only the count is written.
    ///
    /// # Errors
    /// As for [`Job::afaces`].
    pub fn count_afaces(&self) -> Result<Outcome<AFaceList>, JobError> {
        self.find_afaces(false)
    }

    fn find_afaces(&self, is_listed: bool) -> Result<Outcome<AFaceList>, JobError> {
        self.ask(|session| {
            session.note_unused_chamber_limit();
            let afaces = session.compute(|solver| solver.afaces())?;
            session.gather_work(0)?;
            Ok(AFaceList { ideal: session.solver.problem().ideal().clone(), afaces, is_listed })
        })
    }

    /// Decides one face. It is a [`Face`], or a text with the numbers or names of its variables.
    ///
    /// # Errors
    /// If the input is at fault, or a backend fails.
    pub fn decide(&self, face: impl Display) -> Result<Outcome<FaceVerdict>, JobError> {
        self.ask(|session| {
            session.note_unused_chamber_limit();
            let ideal = session.solver.problem().ideal().clone();
            let face = parse_face(&face.to_string(), &ideal)?;
            let decision = session.compute(move |solver| solver.decide(face))?;
            session.gather_work(0)?;
            Ok(FaceVerdict { ideal, face, decision })
        })
    }
}
