//! The suite for [`AFaceOracle`]: a filter never contradicts the truth, and an oracle also never
//! answers "unknown".

mod case;
mod cases;
mod subspaces;

use std::fmt;
use std::sync::Arc;

use gitfan_config::{ProblemFile, Source};
use gitfan_core::algebra::{Face, Ideal};
use gitfan_core::backend::{AFaceOracle, Interrupt, Kind, Selection, Uninterrupted, Verdict};
use gitfan_core::{Error, Result};

use case::{Case, all_faces};
use cases::cases;

/// What a backend that passed was asked, and how it answered.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// The number of ideals. Every face of each is asked.
    pub n_ideals: usize,
    /// The number of faces that it found to be a-faces.
    pub n_yes: usize,
    /// The number of faces that it found not to be.
    pub n_no: usize,
    /// The number of faces that it left open.
    pub n_unknown: usize,
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { n_ideals, n_yes, n_no, n_unknown } = self;
        write!(
            f,
            "{n_yes} yes, {n_no} no and {n_unknown} unknown on the faces of {n_ideals} ideals"
        )
    }
}

/// A face on which a backend is wrong.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Counterexample {
    /// The kind of ideal, such as "a non-radical ideal".
    pub kind: &'static str,
    /// The ideal.
    pub ideal: Arc<Ideal>,
    /// The face.
    pub face: Face,
    /// The right answer; `Unknown` if the reference gave none.
    pub expected: Verdict,
    /// The answer of the backend, or why it or the reference gave none.
    pub found: Result<Verdict>,
}

impl Counterexample {
    fn size(&self) -> (usize, usize, usize) {
        let n_terms = self.ideal.generators().iter().map(|f| f.terms().len()).sum();
        (self.face.len(), self.ideal.n_variables(), n_terms)
    }
}

impl fmt::Display for Counterexample {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let word = |verdict| match verdict {
            Verdict::Yes => "yes",
            Verdict::No => "no",
            Verdict::Unknown => "unknown",
        };
        let Self { kind, ideal, face, expected, found } = self;
        match found {
            Ok(found) => write!(f, "the answer is {}, not {},", word(*expected), word(*found))?,
            Err(error) => write!(f, "no answer ({error})")?,
        }
        write!(f, " for the face {face} of {kind} in {} variables:", ideal.n_variables())?;
        ideal.generators().iter().try_for_each(|g| write!(f, "\n  {}", g.show(ideal.names())))
    }
}

impl std::error::Error for Counterexample {}

/// Asks a filter or an oracle about every face of about two hundred small ideals.
///
/// Most have answers that are known by construction; among them are reducible, non-radical and
/// non-saturated ideals, and faces that differ modulo a prime or have no real point. The oracle
/// `reference` supplies the answers for the random ones.
///
/// # Errors
/// The smallest face with a wrong answer or none.
pub fn check_oracle(
    selection: &Selection,
    reference: &Selection,
) -> Result<Summary, Box<Counterexample>> {
    let mut summary = Summary::default();
    let failures = cases().into_iter().filter_map(|case| {
        summary.n_ideals += 1;
        check_case(&case, selection, reference, &mut summary).err()
    });
    failures.min_by_key(|failure| failure.size()).map_or(Ok(summary), Err)
}

fn check_case(
    case: &Case,
    selection: &Selection,
    reference: &Selection,
    summary: &mut Summary,
) -> Result<(), Box<Counterexample>> {
    let ideal = parse(case);
    let tested = selection.oracle(&ideal);
    let truth = match &case.afaces {
        Some(afaces) => Ok(Box::new(Planted(afaces.clone())) as Box<dyn AFaceOracle>),
        None => reference.oracle(&ideal),
    };
    let may_abstain = selection.backend().kind() == Kind::Filter;
    for face in all_faces(case.n_variables) {
        let (expected, found) = match ask(&truth, face) {
            Ok(Verdict::Unknown) => (Verdict::Unknown, Err(reference_failed("it does not know"))),
            Err(error) => (Verdict::Unknown, Err(reference_failed(error))),
            Ok(expected) => (expected, ask(&tested, face)),
        };
        *match (&found, expected) {
            (Ok(Verdict::Yes), Verdict::Yes) => &mut summary.n_yes,
            (Ok(Verdict::No), Verdict::No) => &mut summary.n_no,
            (Ok(Verdict::Unknown), _) if may_abstain => &mut summary.n_unknown,
            _ => {
                return Err(Counterexample { kind: case.kind, ideal, face, expected, found }.into());
            }
        } += 1;
    }
    Ok(())
}

fn ask(oracle: &Result<Box<dyn AFaceOracle>>, face: Face) -> Result<Verdict> {
    oracle.as_ref().map_err(Error::clone)?.decide(face, &Uninterrupted)
}

fn reference_failed(reason: impl fmt::Display) -> Error {
    Error::Failed(format!("the reference failed: {reason}"))
}

/// The oracle that knows its answers.
struct Planted(Vec<Face>);

impl AFaceOracle for Planted {
    fn decide(&self, face: Face, _: &dyn Interrupt) -> Result<Verdict> {
        Ok(self.0.contains(&face).into())
    }
}

fn parse(case: &Case) -> Arc<Ideal> {
    let names = Ideal::default_names(case.n_variables);
    let text = format!("[problem]\nvariables = {names:?}\nideal = {:?}", case.generators);
    let file = ProblemFile::parse(Source::new(case.kind, text)).expect("the cases are well formed");
    Arc::clone(file.problem().ideal())
}
