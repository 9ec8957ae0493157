//! A traversal in segments. After each, the members of the team add up their counts, save their
//! state, and agree on whether to go on.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::{Duration, Instant};

use gitfan_results::text::grouped;

use super::OwnedFan;
use super::sink::QuotaSink;
use super::version_1::{Renumbering, earlier_fan};
use crate::backend::Alone;
use crate::checkpoint::{SortedOrbits, Sorter, StateLog, TraversalKey, gather};
use crate::job::{Segment, Session};
use crate::{Int, JobError, Progress, Result, Sink, StopReason, Tally};

/// A run that lists nothing still keeps the orbits while they are no more than these. So the
/// checkpoint of a count serves a summary that shows a small fan whole.
const SAMPLE: u64 = 1024;
/// The bytes of orbits that are sorted in memory, unless the memory limit asks for less.
const SORT_MEMORY: u64 = 128 << 20;

/// What a traversal has found.
#[derive(Clone)]
pub(super) struct Counts {
    pub chambers: Int,
    pub orbits: u64,
    /// `None` if the traversal did not return, so that only the monitor's counters are known.
    pub sizes: Option<BTreeMap<Int, u64>>,
    pub is_complete: bool,
}

pub(super) struct Traversal {
    /// The fan that is traversed. Only a checkpoint of the first release makes it another than `answer`.
    fan: Arc<OwnedFan>,
    /// The fan to which the sorted orbits belong.
    pub answer: Arc<OwnedFan>,
    /// The state to go on from. Its tally is that of the whole team.
    progress: Progress,
    /// With a checkpoint the orbits go to its journal, and are sorted at the end.
    log: Option<StateLog>,
    /// Without one they go here at once. `None` if no orbit is of use.
    sorter: Option<Arc<Sorter>>,
    /// Whether all orbits are kept, and not just the sample.
    keeps_all: bool,
}

impl Traversal {
    /// Starts at the first chamber, or where the checkpoint has stopped.
    pub(super) fn open(
        session: &mut Session<'_>,
        mut answer: Arc<OwnedFan>,
        useful_orbits: u64,
    ) -> Result<Self, JobError> {
        session.require_same("cones", |_| answer.borrow_dependent().fingerprint())?;
        let checkpoint = session.checkpoint.clone();
        let directory =
            checkpoint.as_ref().map_or_else(std::env::temp_dir, |c| c.directory.clone());
        let budget = SORT_MEMORY.min(session.settings.memory_limit.unwrap_or(u64::MAX) / 8);
        let sorter = (useful_orbits > 0).then(|| Arc::new(Sorter::new(directory, budget as usize)));
        session.compute_with_notes(move |solver, note| {
            let (mut keeps_all, mut log, mut saved) = (useful_orbits > SAMPLE, None, None);
            let mut fan = answer.clone();
            if let Some(checkpoint) = checkpoint {
                // `mpi` has the frontiers of `spanning-tree`, so each goes on from the other's.
                let traversal = match solver.strategy().traversal.backend().name() {
                    "mpi" => "spanning-tree",
                    name => name,
                };
                let fingerprint = fan.borrow_dependent().fingerprint();
                let mut key =
                    TraversalKey { fingerprint, traversal, lists: keeps_all, is_version_1: false };
                if let Some(earlier) = earlier_fan(solver, &checkpoint, &mut key)? {
                    fan = Arc::new(earlier);
                    // Orbits under another group cannot be renumbered.
                    if !answer.borrow_dependent().has_group_of(fan.borrow_dependent()) {
                        answer = fan.clone();
                    }
                }
                let (opened, progress) = StateLog::open(&checkpoint, key, solver.team(), note)?;
                (keeps_all, log, saved) = (opened.lists(), Some(opened), progress);
            }
            if let Some(Progress { tally, .. }) = &saved {
                let (chambers, orbits) = (grouped(tally.n_chambers()), grouped(tally.n_orbits()));
                note(&format!("resuming the traversal at {chambers} chambers in {orbits} orbits"));
            }
            let progress = saved.unwrap_or_else(|| fan.borrow_dependent().start());
            Ok(Self { fan, answer, progress, log, sorter, keeps_all })
        })
    }

    /// Traverses the fan to its end or to a limit.
    pub(super) fn run(&mut self, session: &mut Session<'_>) -> Result<Counts, JobError> {
        let mut tally = self.progress.tally.clone();
        let ended = self.run_segments(session, &mut tally);
        let (chambers, orbits) = (tally.n_chambers(), tally.n_orbits());
        let Some(is_complete) = session.unless_stopped(ended)? else {
            let stats = session.solver.monitor().stats();
            let (chambers, orbits) = (chambers, orbits).max((stats.chambers, stats.orbits));
            return Ok(Counts { chambers, orbits, sizes: None, is_complete: false });
        };
        Ok(Counts { chambers, orbits, sizes: Some(tally.orbit_sizes().clone()), is_complete })
    }

    /// Keeps `tally` at the team's counts after the last segment. Returns whether that was the end.
    fn run_segments(
        &mut self,
        session: &mut Session<'_>,
        tally: &mut Tally,
    ) -> Result<bool, JobError> {
        let goal = session.settings.max_chambers.map(|limit| tally.n_chambers() + Int::from(limit));
        let (mut saving, mut own_orbits) = (Duration::ZERO, 0);
        loop {
            own_orbits += self.progress.tally.n_orbits() - tally.n_orbits();
            let (is_open, stop) = synchronise(session, &mut self.progress, tally)?;
            if let Some(log) = self.log.as_mut().filter(|_| self.progress.tally != *tally) {
                let began = Instant::now();
                log.save(&self.progress, session.solver.team())?;
                saving = began.elapsed();
            }
            tally.clone_from(&self.progress.tally);
            let is_enough = goal.as_ref().is_some_and(|goal| tally.n_chambers() >= *goal);
            let stop = stop.or(is_enough.then_some(StopReason::MaxChambers));
            if stop.is_some() || !is_open {
                session.stop = stop.filter(|&stop| is_open || stop == StopReason::Interrupted);
                session.gather_work(own_orbits)?;
                return Ok(!is_open);
            }
            self.advance(session, goal.as_ref(), saving)?;
        }
    }

    /// Runs one segment, after a checkpoint that took `saving`.
    fn advance(
        &mut self,
        session: &mut Session<'_>,
        goal: Option<&Int>,
        saving: Duration,
    ) -> Result<(), JobError> {
        let (fan, progress) = (self.fan.clone(), std::mem::take(&mut self.progress));
        let (chambers, orbits) = (progress.tally.n_chambers(), progress.tally.n_orbits());
        let store: Option<Arc<dyn Sink + Send>> = match (&self.log, &self.sorter) {
            (Some(log), _) => Some(log.journal.clone()),
            (None, Some(sorter)) => Some(sorter.clone()),
            (None, None) => None,
        };
        let inner = store.filter(|_| self.keeps_all || orbits <= SAMPLE);
        let sink = QuotaSink {
            // When the sample is full, the next segment goes on faster without it.
            max_orbits: (inner.is_some() && !self.keeps_all).then(|| SAMPLE + 1 - orbits),
            max_chambers: goal
                .map(|goal| (goal - &chambers) / Int::from(session.solver.team().size())),
            inner,
            abandoned: session.supervisor.abandoned.clone(),
            ..QuotaSink::default()
        };
        let due = self.log.is_some().then(|| Instant::now() + session.supervisor.interval(saving));
        let segment = Segment { pause: sink.pause.clone(), due, orbits };
        self.progress = session.supervisor.run_segment(Some(&segment), move || {
            Ok(fan.borrow_dependent().advance(progress, sink.if_needed(), &sink.pause)?)
        })?;
        Ok(())
    }

    /// The orbits of the whole team for its leader, and none for the others. Sorting begins even if
    /// a limit is reached, and is given up if it does not end soon after.
    pub(super) fn sort(self, session: &mut Session<'_>) -> Result<SortedOrbits, JobError> {
        if session.stop.is_some() {
            session.supervisor.lift_memory_limit();
        }
        let (solver, abandoned) = (session.solver.clone(), session.supervisor.abandoned.clone());
        let Some(sorter) = self.sorter else { return Ok(SortedOrbits::InMemory(Vec::new())) };
        session.supervisor.run(move || {
            let Some(log) = self.log else { return Ok(sorter.sorted(solver.team())?) };
            if solver.team().rank() == 0 {
                let inner: Arc<dyn Sink + Send> = match Arc::ptr_eq(&self.fan, &self.answer) {
                    true => sorter.clone(),
                    false => Arc::new(Renumbering {
                        from: self.fan,
                        to: self.answer,
                        inner: sorter.clone(),
                    }),
                };
                log.replay(&QuotaSink { inner: Some(inner), abandoned, ..Default::default() })?;
            }
            Ok(sorter.sorted(&Alone)?)
        })
    }
}

/// Makes the tally that of the whole team, which was `before` when the segment began. Returns
/// whether any member has open nodes, and the greatest reason that any has to stop.
fn synchronise(
    session: &mut Session<'_>,
    progress: &mut Progress,
    before: &Tally,
) -> Result<(bool, Option<StopReason>)> {
    let mut found = Tally::default();
    for (size, number) in progress.tally.orbit_sizes() {
        found.add(size.clone(), number - before.orbit_sizes().get(size).unwrap_or(&0));
    }
    let reason = session.supervisor.stop_reason().map_or(0, StopReason::code);
    let (mut is_open, mut stop) = (false, None);
    let own = (found, (!progress.is_complete(), reason));
    progress.tally = before.clone();
    for (found, (has_open, reason)) in gather(session.solver.team(), &own)? {
        found.orbit_sizes().iter().for_each(|(size, &n)| progress.tally.add(size.clone(), n));
        is_open |= has_open;
        stop = stop.max(StopReason::from_code(reason));
    }
    Ok((is_open, stop))
}
