//! The saved states of one traversal.
//!
//! A state is a small record with the counts and the names of the frontier and journal files. It is
//! written after those files are on the disk, so a crash leaves either the old state or the new one.
//! The state before it is kept, in case of damage.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::path::Path;
use std::sync::Arc;

use gitfan_core::backend::{Frontier, Team};
use gitfan_core::{Error, Progress, Result, Sink, Tally};
use xxhash_rust::xxh3::xxh3_128;

use super::directory::unusable;
use super::messages::{from_leader, gather};
use super::parts::{FRONTIER, JOURNAL, Part, PartWriter};
use super::records::{self, Series, cannot_write};
use super::{Checkpoint, Journal, Note, Stored};

const STATE: &str = "state";
/// Ends the name of each directory, except those of the first release.
const LAYOUT: &str = "2";

/// What a run must share with a state, besides the problem, to go on from it. Each key has a directory
/// of its own, so a run that cannot go on from a state does not touch it.
#[derive(Clone, Copy)]
pub(crate) struct TraversalKey<'a> {
    /// The [fingerprint](gitfan_core::GitFan::fingerprint) of the fan.
    pub fingerprint: u128,
    /// The name of the traversal, which alone knows what its frontiers mean.
    pub traversal: &'a str,
    /// Whether all orbits are saved.
    pub lists: bool,
    /// Whether the fan is [that of the first release](gitfan_core::Solver::fan_of_version_1).
    pub is_version_1: bool,
}

impl TraversalKey<'_> {
    fn fields(&self) -> [String; 3] {
        [
            if self.lists { "list" } else { "count" }.to_owned(),
            format!("{:08x}", xxh3_128(self.traversal.as_bytes()) as u32),
            format!("{:032x}", self.fingerprint),
        ]
    }

    fn series(&self, checkpoint: &Checkpoint) -> Series {
        let mut name = self.fields().join("-");
        if !self.is_version_1 {
            name = format!("{name}-{LAYOUT}");
        }
        let directory = checkpoint.directory.join(&name);
        let owner = xxh3_128(&(checkpoint.problem, name.into_bytes()).to_bytes());
        Series { directory, stem: STATE, owner }
    }

    /// This key, or that of a listing, whichever has a state. A listing serves a count too.
    fn with_state(self, checkpoint: &Checkpoint) -> Option<Self> {
        [self, Self { lists: true, ..self }]
            .into_iter()
            .find(|key| !key.series(checkpoint).generations().is_empty())
    }

    /// Whether a run with this key goes on from a state.
    pub(crate) fn can_resume(self, checkpoint: &Checkpoint, team: &dyn Team) -> Result<bool> {
        from_leader(team, || Ok(self.with_state(checkpoint).is_some()))
    }

    /// Whether the first release has left a state that may serve this run, whatever its fingerprint.
    pub(crate) fn may_resume_version_1(
        self,
        checkpoint: &Checkpoint,
        team: &dyn Team,
    ) -> Result<bool> {
        let serves = |name: &String| {
            let fingerprint =
                name.rsplit('-').next().and_then(|hex| u128::from_str_radix(hex, 16).ok());
            fingerprint.is_some_and(|fingerprint| {
                Self { fingerprint, is_version_1: true, ..self }.with_state(checkpoint).is_some()
            })
        };
        from_leader(team, || Ok(records::names(&checkpoint.directory).iter().any(serves)))
    }

    /// Says why the other states in a checkpoint are of no use.
    fn note_others(&self, checkpoint: &Checkpoint, note: Note<'_>) {
        let own = self.fields();
        for name in records::names(&checkpoint.directory) {
            let directory = checkpoint.directory.join(&name);
            let reason = match name.split('-').take(3).collect::<Vec<_>>()[..] {
                _ if !records::files(&directory).iter().any(|(stem, _)| stem == STATE) => continue,
                [_, traversal, _] if traversal != own[1] => "is that of another traversal backend",
                ["count", _, _] if self.lists => {
                    "only counts the chambers, so they cannot be listed from it"
                }
                [_, _, _] => {
                    "numbers the cones differently, as another version of gitfan, another seed or \
                     another chamber strategy may"
                }
                _ => continue,
            };
            let directory = directory.display();
            note(&format!(
                "{directory} {reason}; it stays as it is, and the traversal starts anew"
            ));
        }
    }
}

#[derive(Clone, Default)]
struct State {
    tally: Tally,
    frontiers: Vec<Part>,
    journals: Vec<Part>,
}

impl Stored for State {
    fn put(&self, out: &mut Vec<u8>) {
        self.tally.put(out);
        self.frontiers.put(out);
        self.journals.put(out);
    }

    fn take(input: &mut &[u8]) -> Option<Self> {
        let (tally, (frontiers, journals)) = Stored::take(input)?;
        Some(Self { tally, frontiers, journals })
    }
}

impl State {
    fn parts(&self) -> impl Iterator<Item = String> {
        let frontiers = self.frontiers.iter().map(|part| part.name(FRONTIER));
        frontiers.chain(self.journals.iter().map(|part| part.name(JOURNAL)))
    }

    /// Reads this member's share of the frontiers, and checks its share of the journals.
    fn read(&self, directory: &Path, team: &dyn Team) -> Result<Frontier, String> {
        let share =
            |parts: &[Part]| Vec::from(parts).into_iter().skip(team.rank()).step_by(team.size());
        let mut frontier = Frontier::default();
        share(&self.frontiers).try_for_each(|part| part.read_frontier(directory, &mut frontier))?;
        share(&self.journals).try_for_each(|part| part.verify_journal(directory))?;
        Ok(frontier)
    }
}

/// Reads and writes the states of one traversal.
pub(crate) struct StateLog {
    series: Series,
    lists: bool,
    /// The state that was last read or written, with its generation.
    last: (u64, State),
    /// The generation of the next state.
    next: u64,
    /// Takes the orbits that the next state will count.
    pub journal: Arc<Journal>,
}

impl StateLog {
    /// Opens the log of a key, and reads this member's part of its newest intact state. A
    /// count follows the log of a listing if it has none of its own.
    /// It fails if there are states but none is intact, or the directory cannot be written.
    pub(crate) fn open(
        checkpoint: &Checkpoint,
        key: TraversalKey<'_>,
        team: &dyn Team,
        note: Note<'_>,
    ) -> Result<(Self, Option<Progress>)> {
        let (lists, (next, generations)) = from_leader(team, || {
            let key = key.with_state(checkpoint).unwrap_or_else(|| {
                key.note_others(checkpoint, note);
                key
            });
            let series = key.series(checkpoint);
            let directory = &series.directory;
            fs::create_dir_all(directory).map_err(|error| cannot_write(directory, &error))?;
            records::sync_names(&checkpoint.directory);
            let next = records::files(directory).first().map_or(1, |(_, newest)| newest + 1);
            Ok((key.lists, (next, series.generations())))
        })?;
        let series = TraversalKey { lists, ..key }.series(checkpoint);
        let journal = Arc::new(Journal::new(series.directory.clone(), own_part(next, team)));
        let mut log = Self { series, lists, last: Default::default(), next, journal };
        let progress = log.restore(&generations, team, note)?;
        Ok((log, progress))
    }

    fn restore(
        &mut self,
        generations: &[u64],
        team: &dyn Team,
        note: Note<'_>,
    ) -> Result<Option<Progress>> {
        let directory = &self.series.directory;
        for (position, &generation) in generations.iter().enumerate() {
            let read = |state: State| Ok((state.read(directory, team)?, state));
            let own = self.series.load(generation)?.and_then(read);
            let fault = own.as_ref().err().cloned().unwrap_or_default();
            let faults = gather(team, &fault.into_bytes())?;
            let fault = faults.iter().find(|fault| !fault.is_empty());
            if let Some(cause) = fault.map(|fault| String::from_utf8_lossy(fault)) {
                if position + 1 == generations.len() {
                    return Err(unusable(&cause, directory));
                }
                note(&format!("{cause}; trying the state before"));
            } else if let Ok((frontier, state)) = own {
                let progress = Progress { frontier, tally: state.tally.clone() };
                self.last = (generation, state);
                return Ok(Some(progress));
            }
        }
        Ok(None)
    }

    /// Whether the journal must be given all orbits.
    pub(crate) fn lists(&self) -> bool {
        self.lists
    }

    /// Saves this member's part of the frontier, with the tally of the whole team.
    /// It fails if a file cannot be written. The last state is then still the newest.
    pub(crate) fn save(&mut self, progress: &Progress, team: &dyn Team) -> Result<()> {
        let directory = &self.series.directory;
        let journal = self.journal.sync()?;
        let frontier = PartWriter::create(directory, FRONTIER, own_part(self.next, team))?;
        let own = (frontier.write_frontier(&progress.frontier)?, Vec::from_iter(journal));

        let mut state = State { tally: progress.tally.clone(), ..self.last.1.clone() };
        state.frontiers.clear();
        state.journals.retain(|part| part.generation != self.journal.part.generation);
        for (frontier, journal) in gather(team, &own)? {
            state.frontiers.push(frontier);
            state.journals.extend(journal);
        }
        from_leader(team, || self.commit(&state).map(|()| true))?;
        self.last = (self.next, state);
        self.next += 1;
        Ok(())
    }

    fn commit(&self, state: &State) -> Result<()> {
        let directory = &self.series.directory;
        let missing =
            state.parts().map(|name| directory.join(name)).find(|p| File::open(p).is_err());
        if let Some(path) = missing {
            return Err(Error::Failed(format!(
                "the checkpoint file {} is missing; all ranks must share its directory",
                path.display()
            )));
        }
        records::sync_names(directory);
        self.series.save(self.next, state)?;

        let states =
            [self.last.0, self.next].map(|generation| records::file_name(STATE, generation));
        let kept: BTreeSet<_> = state.parts().chain(self.last.1.parts()).chain(states).collect();
        for (stem, generation) in records::files(directory) {
            let name = records::file_name(&stem, generation);
            if !kept.contains(&name) {
                // A file that stays does no harm, and the next state tries again.
                let _ = fs::remove_file(directory.join(name));
            }
        }
        Ok(())
    }

    /// Hands the orbits of all members in the last state to a sink.
    /// It fails if a journal is damaged, or the sink fails.
    pub(crate) fn replay(&self, sink: &dyn Sink) -> Result<()> {
        let mut accepted = Ok(());
        for part in &self.last.1.journals {
            let accept = |orbit| {
                accepted = sink.accept(vec![orbit]);
                accepted.is_ok()
            };
            part.read_journal(&self.series.directory, accept).map_err(Error::Failed)?;
            accepted.clone()?;
        }
        Ok(())
    }
}

fn own_part(generation: u64, team: &dyn Team) -> Part {
    Part { generation, rank: team.rank() as u64, ..Part::default() }
}
