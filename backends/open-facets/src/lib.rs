//! The spanning tree of Keicher's GIT-fan algorithm, which remembers only its open facets.
//!
//! A facet is open while one of its two chambers is found. Each new chamber replaces the set of
//! open facets by the symmetric difference with its own, and the fan is complete when none is left.
//! Chambers are computed in parallel, a batch at a time, and the set is updated in between.

use std::sync::atomic::{AtomicUsize, Ordering};

use gitfan_core::backend::{
    Backend, Edges, Explorer, Frontier, Graph, Interrupt, Key, Nodes, Traversal, on_each_thread,
    on_threads,
};
use gitfan_core::{Error, Result};
use rayon::prelude::*;
use rustc_hash::FxHashSet;

/// Chambers per thread and batch.
const BATCH: usize = 1024;

/// The traversal `open-facets`.
pub fn backends() -> Vec<Backend> {
    let summary = "the paper's spanning tree, remembering only the facets with one known side";
    vec![Backend::traversal("open-facets", summary, |_| Ok(OpenFacets))]
}

struct OpenFacets;

impl Traversal for OpenFacets {
    fn traverse(
        &self,
        graph: &dyn Graph,
        frontier: Frontier,
        threads: usize,
        pause: &dyn Interrupt,
    ) -> Result<Frontier> {
        on_threads(threads, || {
            let mut explorers = on_each_thread(|| graph.explorer())?;
            let (mut boundary, mut queue, mut done) = (Boundary::new(&frontier), frontier.open, 0);
            while done < queue.len() && pause.check().is_ok() {
                let (cursor, end) =
                    (AtomicUsize::new(done), queue.len().min(done + BATCH * threads));
                let claim = || {
                    pause
                        .check()
                        .ok()
                        .map(|()| cursor.fetch_add(1, Ordering::Relaxed))
                        .filter(|&i| i < end)
                };
                let expand = |explorer: &mut Box<dyn Explorer + '_>| {
                    expand_all(&mut **explorer, &queue, claim, pause)
                };
                let batches: Vec<Batch> =
                    explorers.par_iter_mut().map(expand).collect::<Result<_>>()?;
                done = cursor.into_inner().min(end);
                batches.iter().for_each(|batch| boundary.toggle(batch, &mut queue));
                if 2 * done >= queue.len() {
                    (queue, done) = (queue.iter().skip(done).collect(), 0);
                }
            }
            explorers.iter_mut().try_for_each(|explorer| explorer.flush())?;
            let closed = boundary.facets.into_iter().flatten().collect();
            Ok(Frontier { open: queue.iter().skip(done).collect(), closed })
        })
    }
}

/// Some chambers, each with the number of its entries in the list of their distinct neighbours.
#[derive(Default)]
struct Batch {
    chambers: Vec<(Key, usize)>,
    neighbours: Nodes,
    /// The chamber whose expansion a pause has cut short, if any.
    unfinished: Nodes,
}

fn expand_all(
    explorer: &mut dyn Explorer,
    queue: &Nodes,
    claim: impl Fn() -> Option<usize>,
    pause: &dyn Interrupt,
) -> Result<Batch> {
    let (mut batch, mut edges, mut met) = (Batch::default(), Edges::default(), Vec::new());
    while let Some(node) = claim().map(|position| queue.get(position)) {
        match explorer.expand(node.data, &mut edges) {
            Err(Error::Stopped) if pause.check().is_err() => {
                batch.unfinished.push(node);
                break;
            }
            expanded => expanded?,
        }
        explorer.report()?;
        met.clear();
        // Modulo symmetry, all walls between two orbits count as one facet.
        for (neighbour, _) in edges.iter() {
            if neighbour.key != node.key && !met.contains(&neighbour.key) {
                met.push(neighbour.key);
                batch.neighbours.push(neighbour);
            }
        }
        batch.chambers.push((node.key, met.len()));
    }
    Ok(batch)
}

struct Boundary {
    /// Each open facet as its known and its unknown chamber. A frontier lists them in turn.
    facets: FxHashSet<[Key; 2]>,
    /// The chambers in the queue.
    waiting: FxHashSet<Key>,
}

impl Boundary {
    fn new(frontier: &Frontier) -> Self {
        let facets: FxHashSet<[Key; 2]> = frontier.closed.as_chunks().0.iter().copied().collect();
        Self { facets, waiting: frontier.open.iter().map(|node| node.key).collect() }
    }

    fn toggle(&mut self, batch: &Batch, queue: &mut Nodes) {
        queue.extend(batch.unfinished.iter());
        let mut neighbours = batch.neighbours.iter();
        for &(chamber, count) in &batch.chambers {
            self.waiting.remove(&chamber);
            for neighbour in neighbours.by_ref().take(count) {
                if !self.facets.remove(&[neighbour.key, chamber]) {
                    self.facets.insert([chamber, neighbour.key]);
                    if self.waiting.insert(neighbour.key) {
                        queue.push(neighbour);
                    }
                }
            }
        }
    }
}
