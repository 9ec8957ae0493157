//! The three levels that one process remembers.

use std::hint::black_box;

use gitfan_core::backend::{Key, Node, Nodes};
use rayon::prelude::*;

use crate::level::Level;

/// The least number of shards. A pause frees one after the other, so each should be a small part.
const SHARDS: usize = 8;
/// The positions of the current level go to the shards in turn, so many at a time.
const RUN: usize = 16;

pub(crate) struct Levels {
    pub shards: Vec<Shard>,
    /// The nodes of the current level have positions, nearly in the order in which they were found: near
    /// nodes are then expanded together, and share their neighbours. The first `expanded` are done, but
    /// for the `skipped` ones.
    pub expanded: usize,
    pub skipped: Vec<usize>,
    len: usize,
}

/// The three levels within one range of keys.
#[derive(Default)]
pub(crate) struct Shard {
    pub previous: Level,
    pub current: Level,
    /// So many first nodes of `current` were expanded before the last pause, and have no position.
    pub earlier: usize,
    pub next: Level,
}

pub(crate) fn n_shards(threads: usize) -> usize {
    SHARDS.max(threads)
}

/// The shard of a key. It depends on the high half, while the low half chooses the team's member.
pub(crate) fn shard_of(key: Key, shards: usize) -> usize {
    (((key.0 >> 64) * shards as u128) >> 64) as usize
}

impl Levels {
    pub(crate) fn new(shards: Vec<Shard>) -> Self {
        let lengths = shards.iter().map(|shard| shard.current.nodes.len() - shard.earlier);
        let len = lengths.max().unwrap_or(0).next_multiple_of(RUN) * shards.len();
        Self { shards, expanded: 0, skipped: Vec::new(), len }
    }

    /// The number of positions, of which some have no node.
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    /// Whether the current level has a node, even one that was expanded before the last pause.
    pub(crate) fn has_current_nodes(&self) -> bool {
        self.shards.iter().any(|shard| !shard.current.nodes.is_empty())
    }

    pub(crate) fn node(&self, position: usize) -> Option<Node<'_>> {
        let (run, shards) = (position / RUN, self.shards.len());
        let Shard { current, earlier, .. } = &self.shards[run % shards];
        let index = earlier + run / shards * RUN + position % RUN;
        (index < current.nodes.len()).then(|| current.nodes.get(index))
    }

    /// The position of a shard's node, which is counted without the earlier ones.
    pub(crate) fn position(shard: usize, shards: usize, index: usize) -> usize {
        (index / RUN * shards + shard) * RUN + index % RUN
    }

    /// Moves on to the next level, and forgets the previous one.
    pub(crate) fn advance(&mut self) {
        let advance = |Shard { mut current, next, .. }| {
            current.nodes.forget_data();
            Shard { previous: current, current: next, ..Shard::default() }
        };
        *self = Self::new(self.shards.drain(..).map(advance).collect());
    }

    /// Moves the finds of all threads to the next level.
    pub(crate) fn merge(&mut self, finds: Vec<&mut Finds>) {
        self.shards.par_iter_mut().enumerate().for_each(|(index, Shard { next, .. })| {
            for found in finds.iter().map(|finds| &finds.0[index]) {
                black_box(
                    (0..found.len())
                        .fold(0, |any, position| any | next.prefetch(found.key(position))),
                );
                found.iter().for_each(|node| next.insert(node));
            }
        });
        finds.into_iter().flat_map(|finds| &mut finds.0).for_each(|nodes| nodes.truncate(0));
    }

    /// Starts loading what [`Finds::offer`] will look at for some keys.
    #[inline]
    pub(crate) fn prefetch(&self, keys: impl Iterator<Item = Key>) {
        black_box(keys.fold(0, |any, key| {
            let shard = &self.shards[shard_of(key, self.shards.len())];
            any | shard.previous.prefetch(key) | shard.current.prefetch(key)
        }));
    }
}

/// For each shard, the nodes of the next level that one thread has met in this round.
pub(crate) struct Finds(Vec<Nodes>);

impl Finds {
    pub(crate) fn new(shards: usize) -> Self {
        Self(vec![Nodes::default(); shards])
    }

    /// Takes a neighbour of the current level, unless it lies in that or the previous one.
    #[inline]
    pub(crate) fn offer(&mut self, node: Node<'_>, levels: &Levels) {
        let index = shard_of(node.key, self.0.len());
        let shard = &levels.shards[index];
        if !shard.previous.contains(node.key) && !shard.current.contains(node.key) {
            self.0[index].push(node);
        }
    }
}
