//! The three levels that one process remembers.

use gitfan_core::backend::{Key, Node, Nodes};
use rayon::prelude::*;
use rustc_hash::FxHashSet;

pub(crate) struct Levels {
    pub shards: Vec<Shard>,
    /// The nodes of the current level. The first `expanded` are done, but for the `skipped` ones.
    pub current: Vec<Nodes>,
    pub expanded: usize,
    pub skipped: Vec<usize>,
    /// The rest of the current level, which was expanded before the last pause.
    pub earlier: Vec<Key>,
}

/// One range of keys.
#[derive(Default)]
pub(crate) struct Shard {
    pub previous: FxHashSet<Key>,
    pub current: FxHashSet<Key>,
    pub next: FxHashSet<Key>,
    pub next_nodes: Nodes,
}

/// It reads the high half of the key, and is thus independent of the owner.
pub(crate) fn shard_of(key: Key, shards: usize) -> usize {
    (((key.0 >> 64) * shards as u128) >> 64) as usize
}

impl Levels {
    pub(crate) fn new(shards: usize) -> Self {
        let shards = (0..shards).map(|_| Shard::default()).collect();
        let (skipped, earlier) = Default::default();
        Self { shards, current: vec![Nodes::default()], expanded: 0, skipped, earlier }
    }

    /// The number of `current` nodes.
    pub(crate) fn len(&self) -> usize {
        self.current.iter().map(Nodes::len).sum()
    }

    pub(crate) fn node(&self, mut position: usize) -> Node<'_> {
        let mut part = 0;
        while position >= self.current[part].len() {
            position -= self.current[part].len();
            part += 1;
        }
        self.current[part].get(position)
    }

    pub(crate) fn advance(&mut self) {
        let advance = |shard: &mut Shard| {
            std::mem::swap(&mut shard.previous, &mut shard.current);
            std::mem::swap(&mut shard.current, &mut shard.next);
            shard.next.clear();
            std::mem::take(&mut shard.next_nodes)
        };
        (self.current, self.expanded) = (self.shards.iter_mut().map(advance).collect(), 0);
        self.earlier = Vec::new();
    }

    /// Moves the finds of all threads to the next level.
    pub(crate) fn merge(&mut self, finds: Vec<&mut Finds>) {
        self.shards.par_iter_mut().enumerate().for_each(|(index, shard)| {
            let found = finds.iter().flat_map(|finds| finds.0[index].iter());
            shard.next_nodes.extend(found.filter(|node| shard.next.insert(node.key)));
        });
        finds.into_iter().flat_map(|finds| &mut finds.0).for_each(|nodes| nodes.truncate(0));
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
        if !shard.previous.contains(&node.key) && !shard.current.contains(&node.key) {
            self.0[index].push(node);
        }
    }
}
