//! A traversal in legs. After each the members of the team add up their counts, save their state,
//! and agree on whether to go on.

use std::sync::Mutex;
use std::time::{Duration, Instant};

use gitfan::backend::Alone;
use gitfan::{GitFan, Int, Orbit, Progress, Sink, Tally};
use gitfan_store::{Binding, Spool, Trail, gather};

use super::limits::Stop;
use super::supervisor::Run;
use super::{Keep, lock, ranks};
use crate::failure::Outcome;
use crate::output::text::grouped;

/// A run that lists nothing still keeps the orbits while they are no more than these. So the
/// checkpoint of a count serves a summary that shows a small fan whole.
const SAMPLE: u64 = 1024;
/// The bytes of orbits that are sorted in memory, unless the memory limit asks for less.
const SORT_MEMORY: u64 = 128 << 20;

/// How a traversal has ended.
pub(super) struct Ending<'a> {
    pub fan: GitFan<'a>,
    pub tally: Tally,
    /// The limit that has left it incomplete.
    pub stop: Option<Stop>,
    pub kept: Kept<'a>,
}

/// Where the orbits go.
pub(super) enum Kept<'a> {
    Nowhere,
    Spool(Spool),
    Trail(Box<Trail<'a>>),
}

/// Traverses the fan to its end or to a limit.
pub(super) fn traverse<'a>(
    run: &Run<'a>,
    keep: Keep,
    max_chambers: Option<u64>,
) -> Outcome<Ending<'a>> {
    let fan = run.session.solver.fan()?;
    run.save_verdicts()?;
    run.insist_on_same("cones", || fan.fingerprint())?;
    let lists = match keep {
        Keep::None => false,
        Keep::Few(few) => few as u64 > SAMPLE,
        Keep::All => true,
    };
    let (mut kept, saved) = Kept::open(run, &fan, keep, lists)?;
    let lists = lists || matches!(&kept, Kept::Trail(trail) if trail.lists());
    let mut progress = saved.unwrap_or_else(|| fan.start());
    let goal = max_chambers.map(|limit| progress.tally.n_chambers() + Int::from(limit));

    let (mut before, mut saving, mut own_orbits) = (progress.tally.clone(), Duration::ZERO, 0);
    let stop = loop {
        own_orbits += progress.tally.n_orbits() - before.n_orbits();
        let (is_open, stop) = confer(run, &mut progress, &before)?;
        if let Kept::Trail(trail) = &mut kept
            && progress.tally != before
        {
            let began = Instant::now();
            trail.save(&progress)?;
            saving = began.elapsed();
        }
        let is_enough = goal.as_ref().is_some_and(|goal| progress.tally.n_chambers() >= *goal);
        let stop = stop.or(is_enough.then_some(Stop::Chambers));
        if stop.is_some() || !is_open {
            break stop.filter(|&stop| is_open || stop == Stop::Signal);
        }
        before = progress.tally.clone();
        let gate = Gate::new(run, &kept, lists, &before, goal.as_ref());
        run.begin_leg(before.n_orbits(), saving);
        progress = fan.advance(progress, gate.is_needed().then_some(&gate), run)?;
    };
    if stop == Some(Stop::Signal) {
        return Err(run.failure(Stop::Signal));
    }
    ranks::note_balance(run.session, own_orbits)?;
    Ok(Ending { fan, tally: progress.tally, stop, kept })
}

/// Makes the tally that of the whole team, which was `before` when the leg began. Returns whether
/// any member has open nodes, and the weightiest reason that any has to stop.
fn confer(run: &Run<'_>, progress: &mut Progress, before: &Tally) -> Outcome<(bool, Option<Stop>)> {
    let mut found = Tally::default();
    for (size, number) in progress.tally.orbit_sizes() {
        found.add(size.clone(), number - before.orbit_sizes().get(size).unwrap_or(&0));
    }
    let reason = run.stop().map_or(u8::MAX, |stop| stop as u8);
    let (mut is_open, mut stop) = (false, None);
    let own = (found, (!progress.is_complete(), reason));
    progress.tally = before.clone();
    for (found, (has_open, reason)) in gather(run.team(), &own)? {
        found.orbit_sizes().iter().for_each(|(size, &n)| progress.tally.add(size.clone(), n));
        is_open |= has_open;
        stop = stop.max(Stop::ALL.get(usize::from(reason)).copied());
    }
    Ok((is_open, stop))
}

impl<'a> Kept<'a> {
    /// With a checkpoint, also the state to go on from.
    fn open(
        run: &Run<'a>,
        fan: &GitFan<'_>,
        keep: Keep,
        lists: bool,
    ) -> Outcome<(Self, Option<Progress>)> {
        let Some(checkpoint) = &run.checkpoint else {
            return Ok((
                if keep == Keep::None { Self::Nowhere } else { Self::Spool(spool(run)) },
                None,
            ));
        };
        let traversal = match run.session.solver.strategy().traversal.backend().name() {
            "mpi" => "spanning-tree",
            name => name,
        };
        let binding = Binding { fingerprint: fan.fingerprint(), traversal, lists };
        let (trail, saved) = Trail::open(checkpoint, binding, run.team(), &|text| run.note(text))?;
        if let Some(Progress { tally, .. }) = &saved {
            let (chambers, orbits) = (grouped(tally.n_chambers()), grouped(tally.n_orbits()));
            run.note(&format!("resuming the traversal at {chambers} chambers in {orbits} orbits"));
        }
        Ok((Self::Trail(Box::new(trail)), saved))
    }

    /// The orbits of the whole team for its leader, and none for the others.
    pub(super) fn sorted(
        self,
        run: &Run<'_>,
        is_wanted: bool,
    ) -> gitfan::Result<Box<dyn Iterator<Item = gitfan::Result<Orbit>>>> {
        match self {
            Self::Spool(spool) if is_wanted => spool.sorted(run.team()),
            Self::Trail(trail) if is_wanted && run.is_leader() => {
                let spool = spool(run);
                trail.replay(&spool)?;
                spool.sorted(&Alone)
            }
            _ => Ok(Box::new(std::iter::empty())),
        }
    }
}

fn spool(run: &Run<'_>) -> Spool {
    let budget = run.limits.memory.map_or(SORT_MEMORY, |limit| SORT_MEMORY.min(limit / 8));
    Spool::new(run.limits.checkpoint.clone().unwrap_or_else(std::env::temp_dir), budget as usize)
}

/// Passes the orbits of one leg on, and ends the leg when this member has found enough.
struct Gate<'a> {
    run: &'a Run<'a>,
    sink: Option<&'a dyn Sink>,
    /// The orbits that overfill the sample, and this member's share of the chambers still wanted.
    enough: (Option<u64>, Option<Int>),
    found: Mutex<(u64, Int)>,
}

impl<'a> Gate<'a> {
    fn new(
        run: &'a Run<'a>,
        kept: &'a Kept<'_>,
        lists: bool,
        tally: &Tally,
        goal: Option<&Int>,
    ) -> Self {
        let sink: Option<&dyn Sink> = match kept {
            Kept::Spool(spool) => Some(spool),
            Kept::Trail(trail) => Some(&**trail),
            Kept::Nowhere => None,
        };
        let room = SAMPLE.checked_sub(tally.n_orbits()).filter(|_| !lists && sink.is_some());
        let share = goal.map(|goal| (goal - &tally.n_chambers()) / Int::from(run.team().size()));
        let sink = sink.filter(|_| lists || room.is_some());
        Self { run, sink, enough: (room.map(|room| room + 1), share), found: Mutex::default() }
    }

    /// Without a sink, no representatives are computed.
    fn is_needed(&self) -> bool {
        self.sink.is_some() || self.enough.1.is_some()
    }
}

impl Sink for Gate<'_> {
    fn accept(&self, orbits: Vec<Orbit>) -> gitfan::Result<()> {
        let mut found = lock(&self.found);
        found.0 += orbits.len() as u64;
        orbits.iter().for_each(|orbit| found.1 += &orbit.size);
        let (for_sample, for_goal) = &self.enough;
        if for_sample.is_some_and(|n| found.0 >= n)
            || for_goal.as_ref().is_some_and(|n| found.1 >= *n)
        {
            self.run.pause();
        }
        drop(found);
        self.sink.map_or(Ok(()), |sink| sink.accept(orbits))
    }
}
