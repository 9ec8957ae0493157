//! The list of a fan, whose rays are computed a batch at a time as it is read.

use gitfan_core::arithmetic::sum;
use gitfan_structure::triangulation;
use rayon::prelude::*;

use super::Fan;
use crate::{Chamber, Cone, Face, Int, Orbit, Result};

/// The first batch is small, so that the first entries come at once. Each is twice the last.
const FIRST_BATCH: usize = 64;
const LARGEST_BATCH: usize = 4096;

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
    fan: Fan,
    orbits: Box<dyn Iterator<Item = Result<Orbit>> + Send + Sync>,
    /// Whether every member of an orbit is listed.
    expands: bool,
    /// The rest of the current orbit, and its whole size.
    members: (std::vec::IntoIter<Chamber>, Int),
    /// The position of the next batch.
    position: usize,
    ready: std::vec::IntoIter<Entry>,
    has_failed: bool,
}

impl Entries {
    pub(super) fn new(fan: &Fan, expands: bool) -> Option<Self> {
        Some(Self {
            orbits: fan.orbits.clone()?.read(),
            fan: fan.clone(),
            expands,
            members: (Vec::new().into_iter(), Int::ZERO),
            position: 0,
            ready: Vec::new().into_iter(),
            has_failed: false,
        })
    }

    /// Computes the next entries and maps them, on the current thread pool. None are left if the
    /// batch is empty.
    pub(crate) fn next_batch<T: Send>(
        &mut self,
        map: impl Fn(Entry) -> T + Sync,
    ) -> Result<Vec<T>> {
        let (fan, first) = (self.fan.geometry(), self.position);
        let mut batch = Vec::new();
        while batch.len() < first.clamp(FIRST_BATCH, LARGEST_BATCH) {
            if let Some(chamber) = self.members.0.next() {
                batch.push((chamber, self.members.1.clone()));
                continue;
            }
            let Some(Orbit { representative, size }) = self.orbits.next().transpose()? else {
                break;
            };
            let members =
                if self.expands { fan.members(&representative) } else { vec![representative] };
            self.members = (members.into_iter(), size);
        }
        self.position += batch.len();
        let (solver, wants_simplices) =
            (self.fan.fan.borrow_owner(), self.fan.options.triangulations);
        let grading = solver.problem().grading();
        let simplices = |cone: &Cone| {
            triangulation(grading, sum(grading.n_rows(), &cone.rays), &**solver.monitor())
        };
        let entry = |(offset, (chamber, orbit_size))| {
            let cone = fan.cone(&chamber)?;
            let triangulation = wants_simplices.then(|| simplices(&cone)).transpose()?;
            Ok(map(Entry { position: first + offset, cone, orbit_size, triangulation }))
        };
        batch.into_par_iter().enumerate().map(entry).collect()
    }
}

impl Iterator for Entries {
    type Item = Result<Entry>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.ready.len() == 0 && !self.has_failed {
            let pool = self.fan.context.pool();
            match pool.and_then(|pool| pool.install(|| self.next_batch(|entry| entry))) {
                Ok(batch) => self.ready = batch.into_iter(),
                Err(error) => {
                    self.has_failed = true;
                    return Some(Err(error));
                }
            }
        }
        self.ready.next().map(Ok)
    }
}
