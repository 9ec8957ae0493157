//! Puts a list of faces to several chains of filters, and compares their verdicts and times.
//!
//! The *links* of a [`Chain`] are its filters and then its oracle. A [`Trial`] is one face under one
//! chain. [`FaceBench::run`] makes all trials in this process, so a chain may hold any backend.
//! [`FaceBench::run_isolated`] gives each trial a process of its own, so that a filter which crashes
//! or never returns costs no other trial.

mod formats;
mod isolated;
mod report;
mod tally;
mod trial;

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use gitfan_config::{FaceList, ListedFace};
use gitfan_core::backend::{Selection, Strategy};

pub use isolated::FACE_WORKER;
pub use report::{FaceReport, FaceResult};
pub use trial::Trial;

use crate::Unfinished;

/// The filters and the oracle of a strategy, under a name.
#[derive(Clone, Debug)]
pub struct Chain {
    name: String,
    filters: Vec<Selection>,
    oracle: Selection,
}

impl Chain {
    /// The chain of a strategy, whose other backends play no part.
    pub fn new(name: impl Into<String>, strategy: Strategy) -> Self {
        Self { name: name.into(), filters: strategy.filters, oracle: strategy.oracle }
    }

    /// Its name in reports.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The filters, then the oracle.
    fn links(&self) -> impl Iterator<Item = &Selection> {
        self.filters.iter().chain([&self.oracle])
    }

    /// Whether this is the oracle of `other` without a filter.
    fn is_baseline_of(&self, other: &Self) -> bool {
        self.filters.is_empty() && self.oracle == other.oracle
    }
}

/// How the faces are put to the chains.
#[derive(Clone, Copy, Debug)]
pub struct FaceBench<'a> {
    /// The time that a chain may take on one face.
    pub time_limit: Duration,
    /// The runs of each trial that are not timed.
    pub warmup: u64,
    /// The runs of each trial that are timed, of which there is always one. The middle one counts.
    pub repeats: u64,
    /// Once this is set, the current trial ends and the others are skipped.
    pub stop: &'a AtomicBool,
}

impl FaceBench<'_> {
    /// Makes all trials in this process. `on_face` sees each face when it is done.
    ///
    /// What a filter saves is measured against its oracle alone, so that is added where the `chains`
    /// lack it. A backend that ignores the time limit is left running on its thread.
    pub fn run(
        &self,
        list: &FaceList,
        chains: &[Chain],
        on_face: impl FnMut(&FaceResult),
    ) -> FaceReport {
        let trial = |face: &ListedFace, chain: &Chain, _| self.trial(face, chain);
        self.run_each(list, chains, trial, on_face)
    }

    /// `trial` gets a face, a chain, and the position of the given chain that this is or comes from.
    fn run_each(
        &self,
        list: &FaceList,
        given: &[Chain],
        mut trial: impl FnMut(&ListedFace, &Chain, usize) -> Trial,
        mut on_face: impl FnMut(&FaceResult),
    ) -> FaceReport {
        let mut chains: Vec<(Chain, usize)> = given.iter().cloned().zip(0..).collect();
        for (position, chain) in given.iter().enumerate() {
            if !chains.iter().any(|(other, _)| other.is_baseline_of(chain)) {
                let mut name = format!("{} alone", chain.oracle.backend().name());
                if chains.iter().any(|(other, _)| other.name == name) {
                    name += &format!(", as in {}", chain.name);
                }
                chains.push((Chain { name, filters: Vec::new(), ..chain.clone() }, position));
            }
        }
        let result = |face: &ListedFace| {
            let trials = chains.iter().map(|(chain, origin)| match self.is_stopped() {
                true => Trial::unfinished(Unfinished::interrupted(), 0.0),
                false => trial(face, chain, *origin),
            });
            let result = FaceResult { face: face.clone(), trials: trials.collect() };
            if !self.is_stopped() {
                on_face(&result);
            }
            result
        };
        let results = list.faces.iter().map(result).collect();
        let chains = chains.into_iter().map(|(chain, _)| chain).collect();
        FaceReport { time_limit: self.time_limit, chains, results }
    }

    fn is_stopped(&self) -> bool {
        self.stop.load(Ordering::Relaxed)
    }
}
