//! What a benchmark on faces has found.

use std::fmt;
use std::time::Duration;

use gitfan_config::{FaceList, ListedFace};

use super::{Chain, Trial};
use crate::{Unfinished, show_seconds};

/// The trials of all faces under all chains.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FaceReport {
    /// The time that a chain could take on one face.
    pub time_limit: Duration,
    /// The chains that were given, and then the oracles alone that they lacked.
    pub chains: Vec<Chain>,
    /// One for each face.
    pub results: Vec<FaceResult>,
}

/// One face under all chains.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FaceResult {
    /// The face.
    pub face: ListedFace,
    /// One for each chain.
    pub trials: Vec<Trial>,
}

impl FaceResult {
    /// Whether the chain at this position contradicts the known verdict.
    pub(super) fn is_wrong(&self, chain: usize) -> bool {
        self.face.is_aface.is_some_and(|known| self.trials[chain].verdict == Ok(!known))
    }

    /// The time of each chain that has a verdict.
    fn decided(&self) -> impl Iterator<Item = f64> {
        self.trials.iter().filter(|trial| trial.verdict.is_ok()).map(|trial| trial.seconds)
    }
}

impl fmt::Display for FaceResult {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{}: {} of {} chains decide it",
            self.face.title(),
            self.decided().count(),
            self.trials.len()
        )?;
        let best = self.decided().reduce(f64::min);
        best.map_or(Ok(()), |best| write!(f, ", the fastest in {}", show_seconds(best)))
    }
}

impl FaceReport {
    /// A sentence for each wrong verdict, each disagreement and each trial that failed. A timeout is
    /// no fault.
    pub fn faults(&self) -> Vec<String> {
        let mut faults = Vec::new();
        for result @ FaceResult { face, trials } in &self.results {
            let mut fault = |text: String| faults.push(format!("{}: {text}", face.title()));
            for (position, (chain, trial)) in self.chains.iter().zip(trials).enumerate() {
                if let Err(why @ Unfinished::Failed(_)) = &trial.verdict {
                    fault(format!("`{}` {why}", chain.name));
                } else if result.is_wrong(position) {
                    let reason = face.reason.as_ref().map(|reason| format!(" ({reason})"));
                    fault(format!(
                        "{}, which is wrong{}",
                        claim(chain, trial),
                        reason.unwrap_or_default()
                    ));
                }
            }
            let first =
                |verdict| self.chains.iter().zip(trials).find(|(_, t)| t.verdict == Ok(verdict));
            if let (None, Some(yes), Some(no)) = (face.is_aface, first(true), first(false)) {
                fault(format!("{}, but {}", claim(yes.0, yes.1), claim(no.0, no.1)));
            }
        }
        faults
    }

    /// The faces on which no chain gave a verdict within this time, and some chain used it up.
    pub fn slow_faces(&self, at_least: Duration) -> FaceList {
        let bound = at_least.min(self.time_limit).as_secs_f64();
        let is_slow = |result: &&FaceResult| {
            result.trials.iter().any(|trial| trial.seconds >= bound)
                && result.decided().all(|seconds| seconds >= bound)
        };
        self.results.iter().filter(is_slow).map(|result| result.face.clone()).collect()
    }

    /// The classes in the order in which they first occur, each with its faces.
    pub(super) fn classes(&self) -> Vec<(&str, Vec<&FaceResult>)> {
        let mut classes: Vec<(&str, Vec<_>)> = Vec::new();
        for result in &self.results {
            match classes.iter_mut().find(|(class, _)| *class == result.face.class) {
                Some((_, results)) => results.push(result),
                None => classes.push((&result.face.class, vec![result])),
            }
        }
        classes
    }
}

impl Chain {
    /// The name of the link that gave the verdict of a trial.
    pub(super) fn decider(&self, trial: &Trial) -> Option<&str> {
        let (_, link) =
            self.links().enumerate().find(|(link, _)| trial.verdict_of(*link).is_some())?;
        Some(link.backend().name())
    }
}

fn claim(chain: &Chain, trial: &Trial) -> String {
    let answer = if trial.verdict == Ok(true) { "yes" } else { "no" };
    format!(
        "`{}` in the chain `{}` says {answer}",
        chain.decider(trial).unwrap_or_default(),
        chain.name
    )
}
