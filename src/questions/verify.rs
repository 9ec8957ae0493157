//! Checking a stored fan from the definitions.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use gitfan_config::Source;
use gitfan_results::text::grouped;
use gitfan_verify::{StoredFan, verify};

use crate::{
    Error, Fault, Input, Job, JobError, Monitor, Outcome, Proof, Result, Subject, Symmetry,
};

/// A result takes about ten times its size in memory.
const LARGEST_FILE: u64 = 1 << 29;
/// More pairs of a chamber and an a-face take minutes, and are announced.
const MANY_PAIRS: u64 = 1_000_000_000;

/// The answer of [`Job::verify`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Verification {
    /// What was checked if the result holds, and otherwise a witness that it is wrong.
    pub verdict: Result<Proof, Fault>,
    /// The parts of the result that no check looks at.
    pub unchecked: Vec<&'static str>,
}

impl Job {
    /// Checks a fan that was written as JSON or JSON Lines. It uses no symmetry and no checkpoint,
    /// and ignores the table `[backends]` of the problem file: the result may rest on any of those.
    ///
    /// # Errors
    /// If the result is malformed, partial or too large, the input is at fault, or a backend fails.
    pub fn verify(&self, result: Input) -> Result<Outcome<Verification>, JobError> {
        let mut job = self.clone().symmetry(Symmetry::Trivial);
        (job.trusts_problem_file, job.checkpoint) = (false, None);
        job.ask(|session| {
            session.require_grading()?;
            session.require_one_rank()?;
            session.note_unused_chamber_limit();
            result.path().inspect(|path| session.add_input(path.to_path_buf()));
            let stored = session.compute(move |solver| parse(&result, solver.monitor()))?;
            let afaces = session.compute(|solver| solver.afaces())?;
            if stored.n_listed() * afaces.count() > MANY_PAIRS.into() {
                let [chambers, afaces] = [stored.n_listed(), afaces.count()].map(grouped);
                session.note(&format!(
                    "comparing {chambers} chambers with the cones of {afaces} a-faces takes minutes or more"
                ));
            }
            session.compute(move |solver| {
                let verdict = verify(solver.problem(), &afaces, &stored, solver.monitor())?;
                Ok(Verification { verdict, unchecked: stored.unchecked() })
            })
        })
    }
}

fn parse(result: &Input, monitor: &Monitor) -> Result<StoredFan> {
    let refuse = |cause: String| {
        Error::input(Subject::Call, format!("cannot check {}: {cause}", result.name.display()))
    };
    let parsed = match &result.text {
        Some(text) => StoredFan::parse(text, monitor),
        None => StoredFan::parse(&read(&result.name).map_err(refuse)?, monitor),
    };
    parsed.map_err(|error| match error {
        Error::Input { message, .. } => refuse(message),
        other => other,
    })
}

fn read(path: &Path) -> Result<String, String> {
    let load = || -> io::Result<Vec<u8>> {
        let reader: Box<dyn Read> =
            if path == "-" { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
        let mut bytes = Vec::new();
        reader.take(LARGEST_FILE + 1).read_to_end(&mut bytes).map(|_| bytes)
    };
    let bytes = load().map_err(|error| error.to_string())?;
    if bytes.len() as u64 > LARGEST_FILE {
        let limit = LARGEST_FILE >> 20;
        return Err(format!("it is larger than {limit} MiB, and would not fit in memory"));
    }
    match String::from_utf8(bytes) {
        Ok(text) if !text.contains(['\0', '\u{feff}']) => Ok(text),
        // Some shells redirect output as UTF-16, or add a byte-order mark.
        other => {
            let bytes = other.map_or_else(|error| error.into_bytes(), String::into_bytes);
            let source =
                Source::from_reader("it", bytes.as_slice()).map_err(|error| error.to_string())?;
            Ok(source.text().to_owned())
        }
    }
}
