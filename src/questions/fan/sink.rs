//! Where the orbits of one segment of a traversal go.

use std::sync::{Arc, Mutex};

use gitfan_core::lock;

use crate::backend::Interrupt;
use crate::job::Flag;
use crate::{Int, Orbit, Result, Sink};

/// Passes orbits on, and pauses the traversal when this process has found enough.
#[derive(Default)]
pub(super) struct QuotaSink {
    pub inner: Option<Arc<dyn Sink + Send>>,
    pub max_orbits: Option<u64>,
    pub max_chambers: Option<Int>,
    pub pause: Flag,
    /// Once this is set the checkpoint may belong to another run, so nothing is passed on.
    pub abandoned: Flag,
    /// The orbits and the chambers so far.
    pub found: Mutex<(u64, Int)>,
}

impl QuotaSink {
    /// `None` if it has nothing to do, which spares the traversal computing representatives.
    pub(super) fn if_needed(&self) -> Option<&dyn Sink> {
        (self.inner.is_some() || self.max_chambers.is_some()).then_some(self)
    }
}

impl Sink for QuotaSink {
    fn accept(&self, orbits: Vec<Orbit>) -> Result<()> {
        self.abandoned.check()?;
        let mut found = lock(&self.found);
        found.0 += orbits.len() as u64;
        orbits.iter().for_each(|orbit| found.1 += &orbit.size);
        if self.max_orbits.is_some_and(|max| found.0 >= max)
            || self.max_chambers.as_ref().is_some_and(|max| found.1 >= *max)
        {
            self.pause.set(true);
        }
        drop(found);
        self.inner.as_ref().map_or(Ok(()), |sink| sink.accept(orbits))
    }

    fn needs_representatives(&self) -> bool {
        self.inner.is_some()
    }
}
