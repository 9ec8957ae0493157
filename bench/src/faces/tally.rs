//! The sums over some faces, for one chain and for each of its filters.

use super::{FaceReport, FaceResult};
use crate::Unfinished;

/// What one chain has made of some faces. A wrong verdict counts as `wrong` only.
#[derive(Default)]
pub(super) struct Tally<'a> {
    pub(super) chain: &'a str,
    pub(super) yes: u64,
    pub(super) no: u64,
    pub(super) wrong: u64,
    pub(super) timed_out: u64,
    pub(super) failed: u64,
    pub(super) seconds: f64,
    pub(super) setup_seconds: f64,
    pub(super) filters: Vec<FilterTally<'a>>,
}

/// What one filter of a chain has made of the faces that reached it.
#[derive(Default)]
pub(super) struct FilterTally<'a> {
    pub(super) name: &'a str,
    pub(super) asked: u64,
    pub(super) yes: u64,
    pub(super) no: u64,
    pub(super) seconds: f64,
    /// On the faces that it decided: the time of the oracle alone, less its own.
    pub(super) saved: f64,
    /// Its time on all other faces.
    pub(super) wasted: f64,
    /// The faces that it decided while the oracle alone timed out. They save more than is counted.
    pub(super) beyond_oracle: u64,
}

impl FaceReport {
    /// One for each chain.
    pub(super) fn tallies(&self, results: &[&FaceResult]) -> Vec<Tally<'_>> {
        (0..self.chains.len()).map(|chain| self.tally(chain, results)).collect()
    }

    /// The position of the chain that is the oracle of this one alone.
    pub(super) fn baseline(&self, chain: usize) -> usize {
        let baseline =
            self.chains.iter().position(|other| other.is_baseline_of(&self.chains[chain]));
        baseline.expect("the missing baselines were added")
    }

    fn tally(&self, chain: usize, results: &[&FaceResult]) -> Tally<'_> {
        let filters = (0..self.chains[chain].filters.len())
            .map(|link| self.filter_tally(chain, link, results));
        let mut tally = Tally {
            chain: &self.chains[chain].name,
            filters: filters.collect(),
            ..Tally::default()
        };
        for result in results {
            let trial = &result.trials[chain];
            match trial.verdict {
                Ok(_) if result.is_wrong(chain) => tally.wrong += 1,
                Ok(true) => tally.yes += 1,
                Ok(false) => tally.no += 1,
                Err(Unfinished::TimedOut) => tally.timed_out += 1,
                Err(Unfinished::Failed(_)) => tally.failed += 1,
                Err(Unfinished::Skipped(_)) => continue,
            }
            tally.seconds += trial.seconds;
            tally.setup_seconds += trial.setup_seconds;
        }
        tally
    }

    fn filter_tally(&self, chain: usize, link: usize, results: &[&FaceResult]) -> FilterTally<'_> {
        let name = self.chains[chain].filters[link].backend().name();
        let (mut tally, baseline) =
            (FilterTally { name, ..FilterTally::default() }, self.baseline(chain));
        for result in results {
            let (trial, alone) = (&result.trials[chain], &result.trials[baseline]);
            let Some(&seconds) = trial.links.get(link) else { continue };
            tally.asked += 1;
            tally.seconds += seconds;
            let Some(is_aface) = trial.verdict_of(link).filter(|_| !result.is_wrong(chain)) else {
                tally.wasted += seconds;
                continue;
            };
            *if is_aface { &mut tally.yes } else { &mut tally.no } += 1;
            if let Ok(_) | Err(Unfinished::TimedOut) = alone.verdict {
                tally.saved += alone.seconds - seconds;
                tally.beyond_oracle += u64::from(alone.verdict.is_err());
            }
        }
        tally
    }
}
