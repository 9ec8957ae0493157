//! The filters and the oracle, asked in turn, with a memory of their answers.

use std::sync::{Arc, Mutex};
use std::time::Instant;

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::sharing::share;
use crate::algebra::{Face, Ideal};
use crate::backend::{AFaceOracle, Backend, Interrupt, Origin, Strategy, Team, Verdict};
use crate::symmetry::{Permutation, orbit};
use crate::{DeciderStats, Error, FaceTest, Monitor, Result, Stage, lock};

/// Whether a face is an a-face, and who found out.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Decision {
    /// The answer.
    pub is_aface: bool,
    /// The name of the filter or oracle that gave it.
    pub decided_by: String,
}

pub(crate) struct Chain {
    /// The filters, then the oracle.
    links: Vec<(Backend, Box<dyn AFaceOracle>)>,
    audit: bool,
    known: Mutex<FxHashMap<Face, bool>>,
    monitor: Arc<Monitor>,
    pub team: Arc<dyn Team>,
}

impl Chain {
    pub(crate) fn new(
        ideal: &Arc<Ideal>,
        strategy: &Strategy,
        monitor: Arc<Monitor>,
        team: Arc<dyn Team>,
    ) -> Result<Self> {
        let selections = strategy.filters.iter().chain([&strategy.oracle]);
        let links: Vec<_> = selections
            .map(|s| Ok((s.backend().clone(), s.oracle(ideal)?)))
            .collect::<Result<_>>()?;
        let blank = |name: &str| DeciderStats { name: name.to_owned(), ..DeciderStats::default() };
        monitor.counters().deciders =
            links.iter().map(|(backend, _)| blank(backend.name())).collect();
        Ok(Self { links, audit: strategy.audit, known: Mutex::default(), monitor, team })
    }

    /// The answers so far.
    pub(crate) fn known(&self) -> &Mutex<FxHashMap<Face, bool>> {
        &self.known
    }

    /// Decides faces in parallel, with one test for each orbit under `group`. The members of a
    /// team must make the same calls in the same order, one at a time.
    pub(crate) fn decide_all(&self, faces: &[Face], group: &[Permutation]) -> Result<Vec<bool>> {
        self.monitor.during(Stage::AFaces, || {
            let mut planned: FxHashSet<Face> = FxHashSet::default();
            let mut orbits = Vec::new();
            for &face in faces {
                self.monitor.check()?;
                if !planned.contains(&face) && !lock(&self.known).contains_key(&face) {
                    let members = self.orbit(face, group)?;
                    planned.extend(&members);
                    orbits.push(members);
                }
            }
            if self.team.size() > 1 {
                self.share_tests(&orbits, group)?;
                // Nothing is left, unless a member knew more than this one to begin with.
                let known = lock(&self.known);
                orbits.retain(|members| !known.contains_key(&members[0]));
            }
            self.test_orbits(orbits.par_iter(), &|_, _| ())?;
            let known = lock(&self.known);
            Ok(faces.iter().map(|face| known[face]).collect())
        })
    }

    fn orbit(&self, face: Face, group: &[Permutation]) -> Result<Vec<Face>> {
        orbit(face, group, |&face, symmetry| symmetry.face(face), &*self.monitor)
    }

    /// Tests this member's share of the orbits, and learns the verdicts on the others.
    fn share_tests(&self, orbits: &[Vec<Face>], group: &[Permutation]) -> Result<()> {
        let own = orbits.par_iter().skip(self.team.rank()).step_by(self.team.size());
        let learn = |face, is_aface| {
            self.remember(&self.orbit(face, group)?, is_aface);
            Ok(())
        };
        share(&*self.team, &self.monitor, |publish| self.test_orbits(own, publish), learn)
    }

    fn test_orbits<'a>(
        &self,
        orbits: impl IndexedParallelIterator<Item = &'a Vec<Face>>,
        publish: &(dyn Fn(Face, bool) + Sync),
    ) -> Result<()> {
        // Tests differ in cost by orders of magnitude, so each is a task of its own.
        orbits.with_max_len(1).try_for_each(|members| {
            let is_aface = self.test(members[0])?.is_aface;
            self.remember(members, is_aface);
            publish(members[0], is_aface);
            Ok(())
        })
    }

    fn remember(&self, faces: &[Face], is_aface: bool) {
        lock(&self.known).extend(faces.iter().map(|&face| (face, is_aface)));
    }

    /// Decides one face on the calling thread, unless its answer is known.
    pub(crate) fn decide(&self, face: Face) -> Result<bool> {
        if let Some(&is_aface) = lock(&self.known).get(&face) {
            return Ok(is_aface);
        }
        let is_aface = self.test(face)?.is_aface;
        lock(&self.known).insert(face, is_aface);
        Ok(is_aface)
    }

    /// Asks the filters and the oracle about a face, even if its answer is known.
    pub(crate) fn test(&self, face: Face) -> Result<Decision> {
        self.monitor.check()?;
        let began = Instant::now();
        self.monitor.counters().under_test.push((face, began));
        let decision = self.first_answer(face);
        let is_aface = decision.as_ref().ok().map(|decision| decision.is_aface);
        let test = FaceTest { face, time: began.elapsed(), is_aface };
        self.monitor.counters().end_test(test);
        decision
    }

    fn first_answer(&self, face: Face) -> Result<Decision> {
        let oracle = self.links.len() - 1;
        for link in 0..=oracle {
            let verdict = self.ask(link, face)?;
            if verdict == Verdict::Unknown {
                continue;
            }
            if self.audit && link != oracle && self.ask(oracle, face)? != verdict {
                let (filter, oracle) = (self.describe(link), self.describe(oracle));
                let claim = if verdict == Verdict::Yes { "an a-face" } else { "no a-face" };
                let message = format!(
                    "audit failed: {filter} says that {face} is {claim}, but {oracle} disagrees"
                );
                return Err(Error::Failed(message));
            }
            let decided_by = self.links[link].0.name().to_owned();
            return Ok(Decision { is_aface: verdict == Verdict::Yes, decided_by });
        }
        Err(Error::Failed(format!("{} left the face {face} undecided", self.describe(oracle))))
    }

    fn ask(&self, link: usize, face: Face) -> Result<Verdict> {
        let began = Instant::now();
        let (verdict, proof) = self.links[link].1.decide_with_proof(face, &*self.monitor)?;
        let time = began.elapsed();
        let stats = &mut self.monitor.counters().deciders[link];
        stats.asked += 1;
        stats.yes += u64::from(verdict == Verdict::Yes);
        stats.no += u64::from(verdict == Verdict::No);
        stats.time += time;
        if let Some(proof) = proof {
            *stats.proofs.entry(proof).or_default() += 1;
        }
        Ok(verdict)
    }

    fn describe(&self, link: usize) -> String {
        let backend = &self.links[link].0;
        match backend.origin() {
            Origin::Bundled => format!("the {} `{}`", backend.kind(), backend.name()),
            origin => format!("the {} `{}` from {origin}", backend.kind(), backend.name()),
        }
    }
}
