//! The list of a fan, whose rays are computed a chunk at a time as it is read.

use gitfan_core::arithmetic::sum;
use gitfan_core::threads::Running;
use gitfan_structure::triangulation;
use rayon::prelude::*;

use super::Fan;
use crate::{Chamber, Cone, Face, Int, Orbit, Result};

/// The first chunk is small, so that the first entries come at once. Each is twice the last.
const FIRST_CHUNK: usize = 64;
const LARGEST_CHUNK: usize = 4096;

/// A listed chamber.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Entry {
    /// Its position in the list, counted from 0.
    pub position: usize,
    /// Its facets and rays.
    pub cone: Cone,
    /// The number of chambers in its orbit.
    pub orbit_size: Int,
    /// If [asked for](crate::FanOptions::triangulations), the maximal simplices of its triangulation
    /// or toric fan: the complements of the bases of degrees whose cones contain it.
    pub triangulation: Option<Vec<Face>>,
}

/// The chambers or orbits of a [`Fan`], in an order that is the same in every run. The iterator
/// borrows nothing, and holds one orbit at a time. It ends after an error.
pub struct Entries {
    ready: std::vec::IntoIter<Entry>,
    /// `None` after the last chunk, or an error.
    rest: Option<RemainingEntries>,
}

impl Iterator for Entries {
    type Item = Result<Entry>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.ready.len() == 0 {
            match self.rest.take()?.start(|_, entry| entry).and_then(Running::join) {
                Ok(Chunk { items, rest }) => *self = Self { ready: items.into_iter(), rest },
                Err(error) => return Some(Err(error)),
            }
        }
        self.ready.next().map(Ok)
    }
}

impl From<RemainingEntries> for Entries {
    fn from(entries: RemainingEntries) -> Self {
        Self { ready: Vec::new().into_iter(), rest: Some(entries) }
    }
}

/// Some entries in a row, and what follows them, unless they are known to be the last.
pub(crate) struct Chunk<T> {
    pub items: Vec<T>,
    pub rest: Option<RemainingEntries>,
}

/// The part of a list that is not computed yet.
pub(crate) struct RemainingEntries {
    fan: Fan,
    orbits: Box<dyn Iterator<Item = Result<Orbit>> + Send + Sync>,
    /// Whether every member of an orbit is listed.
    expands: bool,
    /// The rest of the current orbit, and its whole size.
    members: (std::vec::IntoIter<Chamber>, Int),
    /// The position of the next entry.
    position: usize,
}

impl RemainingEntries {
    /// All chambers of a fan, unless none were kept.
    pub(crate) fn chambers(fan: &Fan) -> Option<Self> {
        Self::new(fan, true)
    }

    /// One chamber of each orbit, unless none were kept.
    pub(crate) fn orbits(fan: &Fan) -> Option<Self> {
        Self::new(fan, false)
    }

    fn new(fan: &Fan, expands: bool) -> Option<Self> {
        Some(Self {
            orbits: fan.orbits.clone()?.read(),
            fan: fan.clone(),
            expands,
            members: (Vec::new().into_iter(), Int::ZERO),
            position: 0,
        })
    }

    /// Has the job's threads compute the next entries and map them.
    pub(crate) fn start<T: Send + 'static>(
        self,
        map: fn(&Fan, Entry) -> T,
    ) -> Result<Running<Result<Chunk<T>>>> {
        Running::start(self.fan.context.threads, move || self.compute(map))
    }

    /// So many chambers, or all that are left, each with the size of its orbit.
    fn take(&mut self, count: usize) -> Result<Vec<(Chamber, Int)>> {
        let (fan, mut chambers) = (self.fan.geometry(), Vec::new());
        while chambers.len() < count {
            if let Some(chamber) = self.members.0.next() {
                chambers.push((chamber, self.members.1.clone()));
                continue;
            }
            let Some(Orbit { representative, size }) = self.orbits.next().transpose()? else {
                break;
            };
            let members =
                if self.expands { fan.members(&representative) } else { vec![representative] };
            self.members = (members.into_iter(), size);
        }
        self.position += chambers.len();
        Ok(chambers)
    }

    fn compute<T: Send>(mut self, map: fn(&Fan, Entry) -> T) -> Result<Chunk<T>> {
        let (first, count) = (self.position, self.position.clamp(FIRST_CHUNK, LARGEST_CHUNK));
        let chambers = self.take(count)?;
        let (solver, wants_simplices) =
            (self.fan.fan.borrow_owner(), self.fan.options.triangulations);
        let grading = solver.problem().grading();
        let simplices = |cone: &Cone| {
            triangulation(grading, sum(grading.n_rows(), &cone.rays), &**solver.monitor())
        };
        let entry = |(offset, (chamber, orbit_size))| {
            let cone = self.fan.geometry().cone(&chamber)?;
            let triangulation = wants_simplices.then(|| simplices(&cone)).transpose()?;
            Ok(map(&self.fan, Entry { position: first + offset, cone, orbit_size, triangulation }))
        };
        let items: Vec<T> =
            chambers.into_par_iter().enumerate().map(entry).collect::<Result<_>>()?;
        Ok(Chunk { rest: (items.len() == count).then_some(self), items })
    }
}
