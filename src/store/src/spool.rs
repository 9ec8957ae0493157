//! A merge sort of orbits, which goes to disk when they outgrow their share of the memory.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use gitfan_core::backend::Team;
use gitfan_core::{Error, Orbit, Result, Sink};

use crate::blocks::{Mark, Reader, Writer};
use crate::messages::{gather, send_to_leader};
use crate::{Stored, lock};

/// What an orbit takes besides its facets: its place in a growing list, and an allocator's header.
const OVERHEAD: usize = 2 * size_of::<Orbit>() + 16;
/// The orbits that the leader of a team gets in one exchange.
const SHIPMENT: usize = 1 << 17;

/// A [`Sink`] that gives its orbits back in order. Its file has no name, so it never stays behind.
pub struct Spool {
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

/// Orbits in ascending order.
type Sorted = Box<dyn Iterator<Item = Result<Orbit>>>;

fn failure(directory: &Path, error: &io::Error) -> Error {
    Error::Failed(format!("cannot sort the chambers in {}: {error}", directory.display()))
}

impl Spool {
    /// A spool that writes to `directory` when it holds `budget` bytes.
    pub fn new(directory: PathBuf, budget: usize) -> Self {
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
    ///
    /// # Errors
    /// If the file cannot be written or read, or the team fails.
    pub fn sorted(self, team: &dyn Team) -> Result<Sorted> {
        if team.rank() == 0 {
            while team.size() > 1 && self.receive(team)? {}
            return self.own();
        }
        let mut own = self.own()?.peekable();
        while gather(team, &own.peek().is_some())?.contains(&true) {
            let shipment = own.by_ref().take(SHIPMENT.div_ceil(team.size()));
            send_to_leader(team, &shipment.collect::<Result<Vec<_>>>()?)?;
        }
        Ok(Box::new(own))
    }

    /// Takes a shipment from each member, unless none has one.
    fn receive(&self, team: &dyn Team) -> Result<bool> {
        let is_more = gather(team, &false)?.contains(&true);
        if is_more {
            send_to_leader(team, &Vec::new())?.into_iter().try_for_each(|s| self.accept(s))?;
        }
        Ok(is_more)
    }

    fn own(self) -> Result<Sorted> {
        let (mut held, _) = std::mem::take(&mut *lock(&self.held));
        if lock(&self.runs).is_none() {
            held.sort_unstable();
            return Ok(Box::new(held.into_iter().map(Ok)));
        }
        let merge = self.spill(held).and_then(|()| lock(&self.runs).take().map(merge).transpose());
        let orbits = merge.map_err(|error| failure(&self.directory, &error))?.into_iter().flatten();
        Ok(Box::new(orbits.map(move |orbit| orbit.map_err(|e| failure(&self.directory, &e)))))
    }
}

fn merge(Runs { writer, ends }: Runs) -> io::Result<impl Iterator<Item = io::Result<Orbit>>> {
    let starts = std::iter::once(Mark::default()).chain(ends.iter().copied());
    let mut readers: Vec<_> =
        starts.zip(&ends).map(|(start, &end)| Reader::new(start, end)).collect();
    let n_runs = readers.len();
    let mut head = move |run: usize| {
        io::Result::Ok(readers[run].next::<Orbit>(&writer.file)?.map(|orbit| Reverse((orbit, run))))
    };
    let mut heads: BinaryHeap<_> =
        (0..n_runs).filter_map(|run| head(run).transpose()).collect::<io::Result<_>>()?;
    Ok(std::iter::from_fn(move || {
        let Reverse((orbit, run)) = heads.pop()?;
        Some(head(run).map(|next| heads.extend(next)).map(|()| orbit))
    }))
}

impl Sink for Spool {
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
            let spool = Spool::new(directory.path().to_owned(), budget);
            orbits().chunks(7).for_each(|batch| spool.accept(batch.to_vec()).unwrap());
            assert_eq!(lock(&spool.runs).is_some(), budget != usize::MAX);
            assert!(lock(&spool.held).1 <= budget);
            assert_eq!(directory.path().read_dir().unwrap().count(), 0);
            let sorted: Result<Vec<_>> = spool.sorted(&Alone).unwrap().collect();
            assert!(sorted.unwrap() == expected);
        }
    }

    #[test]
    fn a_directory_that_cannot_be_written_is_named() {
        let error = Spool::new("no/such/place".into(), 0).accept(orbits()).unwrap_err();
        assert!(error.to_string().starts_with("cannot sort the chambers in no/such/place"));
    }
}
