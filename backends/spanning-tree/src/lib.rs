//! A breadth-first spanning tree, grown on all threads.
//!
//! In an undirected graph the neighbours of one level lie in it or in the levels next to it, so
//! three levels are all that is remembered. Threads expand nodes in rounds, during which they only
//! read what they share. Between rounds their finds are merged, each range of keys by one thread.

use std::sync::atomic::{AtomicUsize, Ordering};

use gitfan_core::Result;
use gitfan_core::backend::{
    Backend, Edges, Explorer, Frontier, Graph, Interrupt, Key, Node, Nodes, Traversal, on_threads,
};
use rayon::prelude::*;
use rustc_hash::FxHashSet;

/// Nodes per thread and round: enough to make the pause between rounds rare, and few enough that
/// the finds stay in the cache.
const ROUND: usize = 4096;
/// The most nodes that a thread takes at once.
const CHUNK: usize = 16;

/// The traversal `spanning-tree`.
pub fn backends() -> Vec<Backend> {
    let summary = "breadth first on all threads, remembering three levels";
    vec![Backend::traversal("spanning-tree", summary, |_| Ok(SpanningTree))]
}

struct SpanningTree;

impl Traversal for SpanningTree {
    fn traverse(
        &self,
        graph: &dyn Graph,
        frontier: Frontier,
        threads: usize,
        pause: &dyn Interrupt,
    ) -> Result<Frontier> {
        on_threads(threads, || {
            let mut workers =
                (0..threads).map(|_| Worker::new(graph, threads)).collect::<Result<Vec<_>>>()?;
            let mut levels = Levels::new(frontier, threads);
            while levels.has_open_nodes() && pause.check().is_ok() {
                levels.round(&mut workers, pause)?;
            }
            workers.iter_mut().try_for_each(|worker| worker.explorer.flush())?;
            Ok(levels.into_frontier())
        })
    }
}

struct Levels {
    shards: Vec<Shard>,
    /// The nodes of the current level, of which the first `expanded` are done.
    current: Vec<Nodes>,
    expanded: usize,
}

/// One range of keys.
#[derive(Default)]
struct Shard {
    previous: FxHashSet<Key>,
    current: FxHashSet<Key>,
    next: FxHashSet<Key>,
    next_nodes: Nodes,
}

fn shard_of(key: Key, shards: usize) -> usize {
    (((key.0 >> 64) * shards as u128) >> 64) as usize
}

impl Levels {
    /// All open nodes make one level, and the closed ones that they can meet the one before.
    fn new(frontier: Frontier, count: usize) -> Self {
        let mut shards: Vec<Shard> = (0..count).map(|_| Shard::default()).collect();
        for key in frontier.closed {
            shards[shard_of(key, count)].previous.insert(key);
        }
        for node in frontier.open.iter() {
            shards[shard_of(node.key, count)].current.insert(node.key);
        }
        Self { shards, current: vec![frontier.open], expanded: 0 }
    }

    fn len(&self) -> usize {
        self.current.iter().map(Nodes::len).sum()
    }

    fn node(&self, mut position: usize) -> Node<'_> {
        let mut part = 0;
        while position >= self.current[part].len() {
            position -= self.current[part].len();
            part += 1;
        }
        self.current[part].get(position)
    }

    /// Goes on to the next level if this one is done.
    fn has_open_nodes(&mut self) -> bool {
        if self.expanded == self.len() {
            let advance = |shard: &mut Shard| {
                std::mem::swap(&mut shard.previous, &mut shard.current);
                std::mem::swap(&mut shard.current, &mut shard.next);
                shard.next.clear();
                std::mem::take(&mut shard.next_nodes)
            };
            (self.current, self.expanded) = (self.shards.iter_mut().map(advance).collect(), 0);
        }
        self.expanded < self.len()
    }

    fn round(&mut self, workers: &mut [Worker<'_>], pause: &dyn Interrupt) -> Result<()> {
        let end = self.len().min(self.expanded + ROUND * workers.len());
        let chunk = ((end - self.expanded) / (16 * workers.len())).clamp(1, CHUNK);
        let cursor = AtomicUsize::new(self.expanded);
        workers.par_iter_mut().try_for_each(|worker| {
            while pause.check().is_ok() {
                let start = cursor.fetch_add(chunk, Ordering::Relaxed);
                if start >= end {
                    break;
                }
                (start..end.min(start + chunk))
                    .try_for_each(|i| worker.expand(self.node(i), &self.shards))?;
            }
            Result::<()>::Ok(())
        })?;
        self.expanded = cursor.into_inner().min(end);

        let finds: Vec<&Vec<Nodes>> = workers.iter().map(|worker| &worker.finds).collect();
        self.shards.par_iter_mut().enumerate().for_each(|(index, shard)| {
            let found = finds.iter().flat_map(|finds| finds[index].iter());
            shard.next_nodes.extend(found.filter(|node| shard.next.insert(node.key)));
        });
        workers.iter_mut().flat_map(|worker| &mut worker.finds).for_each(|finds| finds.truncate(0));
        Ok(())
    }

    fn into_frontier(self) -> Frontier {
        let mut frontier = Frontier::default();
        frontier.open.extend((self.expanded..self.len()).map(|position| self.node(position)));
        frontier.open.extend(self.shards.iter().flat_map(|shard| shard.next_nodes.iter()));
        if !frontier.open.is_empty() {
            frontier.closed.extend(self.shards.iter().flat_map(|shard| &shard.previous));
            frontier.closed.extend((0..self.expanded).map(|position| self.node(position).key));
        }
        frontier
    }
}

/// Aligned so that no two threads write to one cache line.
#[repr(align(128))]
struct Worker<'a> {
    explorer: Box<dyn Explorer + 'a>,
    edges: Edges,
    /// For each shard, the neighbours met in this round that belong to the next level.
    finds: Vec<Nodes>,
}

impl<'a> Worker<'a> {
    fn new(graph: &'a dyn Graph, shards: usize) -> Result<Self> {
        Ok(Self {
            explorer: graph.explorer()?,
            edges: Edges::default(),
            finds: vec![Nodes::default(); shards],
        })
    }

    fn expand(&mut self, node: Node<'_>, shards: &[Shard]) -> Result<()> {
        self.explorer.expand(node.data, &mut self.edges)?;
        self.explorer.report()?;
        for (neighbour, _) in self.edges.iter() {
            let index = shard_of(neighbour.key, shards.len());
            if !shards[index].previous.contains(&neighbour.key)
                && !shards[index].current.contains(&neighbour.key)
            {
                self.finds[index].push(neighbour);
            }
        }
        Ok(())
    }
}
