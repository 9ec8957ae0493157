//! One thread's part in a round.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, Instant};

use gitfan_core::backend::{Edges, Explorer, Graph, Interrupt, Team};
use gitfan_core::{Error, Result};

use crate::exchange::Outbox;
use crate::levels::{Finds, Levels};

/// Nodes per thread and round: enough to make the pause between rounds rare, and few enough that
/// the finds stay in the cache.
const ROUND: usize = 4096;
/// The most nodes that a thread takes at once.
const CHUNK: usize = 16;
/// The members of a team end their rounds by the clock, so that none waits for a slower one.
const SLICE: Duration = Duration::from_millis(50);

/// The nodes that the threads take their work from.
pub(crate) struct Round<'a> {
    levels: &'a Levels,
    pause: &'a dyn Interrupt,
    cursor: AtomicUsize,
    chunk: usize,
    end: usize,
    deadline: Option<Instant>,
}

impl<'a> Round<'a> {
    pub(crate) fn new(
        levels: &'a Levels,
        threads: usize,
        team: &dyn Team,
        pause: &'a dyn Interrupt,
    ) -> Self {
        let end = levels.len().min(levels.expanded + ROUND * threads);
        let deadline = (team.size() > 1).then(|| Instant::now() + SLICE);
        // What a member does after the deadline, the others wait for.
        let most = if deadline.is_some() { CHUNK / 4 } else { CHUNK };
        // Each thread should get some 16 chunks, so that all finish at about the same time.
        let chunk = ((end - levels.expanded) / (16 * threads)).clamp(1, most);
        Self { levels, pause, cursor: AtomicUsize::new(levels.expanded), chunk, end, deadline }
    }

    /// The position of the first node that no thread has taken.
    pub(crate) fn reached(self) -> usize {
        self.cursor.into_inner().min(self.end)
    }

    fn claim(&self) -> Option<Range<usize>> {
        self.pause.check().ok()?;
        let start = self.cursor.fetch_add(self.chunk, Ordering::Relaxed);
        (start < self.end).then(|| start..self.end.min(start + self.chunk))
    }
}

/// Aligned so that no two threads write to one cache line.
#[repr(align(128))]
pub(crate) struct Worker<'a> {
    explorer: Box<dyn Explorer + 'a>,
    edges: Edges,
    pub finds: Finds,
    pub outbox: Outbox,
    /// The nodes that it took and left undone for a pause.
    pub skipped: Range<usize>,
}

impl<'a> Worker<'a> {
    pub(crate) fn new(graph: &'a dyn Graph, team: &dyn Team, shards: usize) -> Result<Self> {
        Ok(Self {
            explorer: graph.explorer()?,
            edges: Edges::default(),
            finds: Finds::new(shards),
            outbox: Outbox::new(team),
            skipped: 0..0,
        })
    }

    pub(crate) fn work(&mut self, round: &Round<'_>) -> Result<()> {
        while let Some(chunk) = round.claim() {
            for position in chunk.clone() {
                if !self.expand(position, round)? {
                    self.skipped = position..chunk.end;
                    return Ok(());
                }
            }
            if round.deadline.is_some_and(|deadline| Instant::now() > deadline) {
                break;
            }
        }
        Ok(())
    }

    pub(crate) fn flush(&mut self) -> Result<()> {
        self.explorer.flush()
    }

    /// Returns false if a pause has cut the expansion short, which then leaves no trace.
    fn expand(&mut self, position: usize, round: &Round<'_>) -> Result<bool> {
        let Some(node) = round.levels.node(position) else { return Ok(true) };
        match self.explorer.expand(node.data, &mut self.edges) {
            Err(Error::Stopped) if round.pause.check().is_err() => return Ok(false),
            expanded => expanded?,
        }
        round.levels.prefetch(self.edges.iter().map(|(neighbour, _)| neighbour.key));
        self.explorer.report()?;
        for (neighbour, _) in self.edges.iter() {
            if let Some(own) = self.outbox.route(neighbour) {
                self.finds.offer(own, round.levels);
            }
        }
        Ok(true)
    }
}
