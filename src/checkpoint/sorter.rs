//! A merge sort of orbits, which goes to disk when they outgrow their share of the memory.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use gitfan_core::backend::Team;
use gitfan_core::{Error, Orbit, Result, Sink, lock};

use super::Stored;
use super::blocks::{Mark, Reader, Writer};
use super::messages::{gather, send_to_leader};

/// What an orbit takes besides its facets: its place in a growing list, and an allocator's header.
const OVERHEAD: usize = 2 * size_of::<Orbit>() + 16;
/// The orbits that the leader of a team gets in one exchange.
const EXCHANGE: usize = 1 << 17;

/// A [`Sink`] that gives its orbits back in order. Its file has no name, so it never stays behind.
pub(crate) struct Sorter {
    directory: PathBuf,
    budget: usize,
    /// The orbits in memory, and their size in bytes.
    held: Mutex<(Vec<Orbit>, usize)>,
    runs: Mutex<Option<Runs>>,
}

/// Sorted runs, one after the other in one file.
struct Runs {
    writer: Writer,
    ends: Vec<Mark>,
}

/// Orbits in ascending order, which can be read any number of times.
pub(crate) enum SortedOrbits {
    InMemory(Vec<Orbit>),
    OnDisk { directory: PathBuf, file: Mutex<File>, ends: Vec<Mark> },
}

fn failure(directory: &Path, error: &io::Error) -> Error {
    Error::Failed(format!("cannot sort the chambers in {}: {error}", directory.display()))
}

impl Sorter {
    /// A sorter that writes to `directory` when it holds `budget` bytes.
    pub(crate) fn new(directory: PathBuf, budget: usize) -> Self {
        Self { directory, budget, held: Mutex::default(), runs: Mutex::default() }
    }

    fn spill(&self, mut orbits: Vec<Orbit>) -> io::Result<()> {
        orbits.sort_unstable();
        let mut runs = lock(&self.runs);
        let Runs { writer, ends } = match &mut *runs {
            Some(runs) => runs,
            none => {
                let writer = Writer::new(tempfile::tempfile_in(&self.directory)?);
                none.insert(Runs { writer, ends: Vec::new() })
            }
        };
        orbits.iter().try_for_each(|orbit| writer.push(|out| orbit.put(out)))?;
        ends.push(writer.mark()?);
        Ok(())
    }

    /// The orbits of all members for the first one, and none for the others.
    /// It fails if the file cannot be written or read, or the team fails.
    pub(crate) fn sorted(&self, team: &dyn Team) -> Result<SortedOrbits> {
        if team.rank() == 0 {
            while team.size() > 1 && self.receive(team)? {}
            return self.own();
        }
        let mut own = Arc::new(self.own()?).read().peekable();
        while gather(team, &own.peek().is_some())?.contains(&true) {
            let some = own.by_ref().take(EXCHANGE.div_ceil(team.size()));
            send_to_leader(team, &some.collect::<Result<Vec<_>>>()?)?;
        }
        Ok(SortedOrbits::InMemory(Vec::new()))
    }

    /// Takes some orbits from each member, unless none has any left.
    fn receive(&self, team: &dyn Team) -> Result<bool> {
        let is_more = gather(team, &false)?.contains(&true);
        if is_more {
            send_to_leader(team, &Vec::new())?.into_iter().try_for_each(|s| self.accept(s))?;
        }
        Ok(is_more)
    }

    fn own(&self) -> Result<SortedOrbits> {
        let (mut held, _) = std::mem::take(&mut *lock(&self.held));
        if lock(&self.runs).is_none() {
            held.sort_unstable();
            return Ok(SortedOrbits::InMemory(held));
        }
        self.spill(held).map_err(|error| failure(&self.directory, &error))?;
        let Runs { writer, ends } = lock(&self.runs).take().expect("a run was just written");
        let directory = self.directory.clone();
        Ok(SortedOrbits::OnDisk { directory, file: writer.file.into(), ends })
    }
}

impl SortedOrbits {
    /// The orbits from the start.
    pub(crate) fn read(self: Arc<Self>) -> Box<dyn Iterator<Item = Result<Orbit>> + Send + Sync> {
        let (mut position, mut merge) = (0, None);
        Box::new(std::iter::from_fn(move || match &*self {
            Self::InMemory(orbits) => {
                position += 1;
                orbits.get(position - 1).cloned().map(Ok)
            }
            Self::OnDisk { directory, file, ends } => {
                let next = merge.get_or_insert_with(|| Merge::new(ends)).next(&lock(file));
                next.map_err(|error| failure(directory, &error)).transpose()
            }
        }))
    }
}

/// A merge of the sorted runs in one file.
struct Merge {
    readers: Vec<Reader>,
    /// The least unread orbit of each run, with the number of the run.
    heads: BinaryHeap<Reverse<(Orbit, usize)>>,
    /// The runs whose next orbit is not yet among the heads.
    missing: Vec<usize>,
}

impl Merge {
    fn new(ends: &[Mark]) -> Self {
        let starts = std::iter::once(Mark::default()).chain(ends.iter().copied());
        let readers = starts.zip(ends).map(|(start, &end)| Reader::new(start, end)).collect();
        Self { readers, heads: BinaryHeap::new(), missing: (0..ends.len()).collect() }
    }

    fn next(&mut self, file: &File) -> io::Result<Option<Orbit>> {
        while let Some(run) = self.missing.pop() {
            self.heads.extend(self.readers[run].next(file)?.map(|orbit| Reverse((orbit, run))));
        }
        let Some(Reverse((orbit, run))) = self.heads.pop() else { return Ok(None) };
        self.missing.push(run);
        Ok(Some(orbit))
    }
}

impl Sink for Sorter {
    fn accept(&self, orbits: Vec<Orbit>) -> Result<()> {
        let size = |orbit: &Orbit| OVERHEAD + size_of_val(orbit.representative.facets());
        let mut held = lock(&self.held);
        held.1 += orbits.iter().map(size).sum::<usize>();
        held.0.extend(orbits);
        if held.1 <= self.budget {
            return Ok(());
        }
        let (full, _) = std::mem::take(&mut *held);
        drop(held);
        self.spill(full).map_err(|error| failure(&self.directory, &error))
    }
}

#[cfg(test)]
mod tests {
    use gitfan_core::Chamber;
    use gitfan_core::arithmetic::Int;
    use gitfan_core::backend::Alone;
    use gitfan_core::geometry::Halfspace;

    use super::*;

    fn orbits() -> Vec<Orbit> {
        let mut random = fastrand::Rng::with_seed(7);
        let orbit = |_| Orbit {
            size: Int::from(random.u32(1..256)).pow(random.u32(0..20)),
            representative: Chamber::new((0..random.u8(..30)).map(|_| Halfspace(random.u32(..)))),
        };
        (0..5000).map(orbit).collect()
    }

    #[test]
    fn the_order_does_not_depend_on_the_budget_and_no_file_is_left() {
        let directory = tempfile::tempdir().unwrap();
        let mut expected = orbits();
        expected.sort();
        for budget in [0, 10_000, 300_000, usize::MAX] {
            let sorter = Sorter::new(directory.path().to_owned(), budget);
            orbits().chunks(7).for_each(|batch| sorter.accept(batch.to_vec()).unwrap());
            assert_eq!(lock(&sorter.runs).is_some(), budget != usize::MAX);
            assert!(lock(&sorter.held).1 <= budget);
            assert_eq!(directory.path().read_dir().unwrap().count(), 0);
            let sorted = Arc::new(sorter.sorted(&Alone).unwrap());
            let (first, second) = (sorted.clone().read(), sorted.read());
            let both = first.zip(second).map(|(a, b)| [a.unwrap(), b.unwrap()]);
            assert!(both.eq(expected.iter().map(|orbit| [orbit.clone(), orbit.clone()])));
        }
    }

    #[test]
    fn a_directory_that_cannot_be_written_is_named() {
        let error = Sorter::new("no/such/place".into(), 0).accept(orbits()).unwrap_err();
        assert!(error.to_string().starts_with("cannot sort the chambers in no/such/place"));
    }
}
