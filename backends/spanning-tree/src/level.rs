//! The nodes of one level within one range of keys, with an index to find them by key.

use gitfan_core::backend::{Key, Node, Nodes};

/// A list of nodes without repeats.
///
/// The index is a hash table with linear probing. A slot is zero, or holds one more than the position
/// of a node, and in its remaining bits a part of the key. So it takes 7 to 13 bytes for each node,
/// and a key that is absent is mostly refused without a look at the list.
pub(crate) struct Level {
    pub nodes: Nodes,
    /// The length is a power of two.
    slots: Vec<u32>,
}

impl Default for Level {
    fn default() -> Self {
        Self { nodes: Nodes::default(), slots: vec![0; 16] }
    }
}

impl Level {
    /// The first slot for a key, and the bits of the key that a slot holds.
    #[inline]
    fn place(&self, key: Key) -> (usize, u32) {
        // The leading bits of both halves have chosen the owner and the range.
        let (mask, high) = (self.slots.len() - 1, (key.0 >> 64) as u32);
        (key.0 as usize & mask, high & !(mask as u32))
    }

    /// Loads the first slot for a key. Doing so for many keys in a row lets the cache misses overlap.
    #[inline]
    pub(crate) fn prefetch(&self, key: Key) -> u32 {
        self.slots[self.place(key).0]
    }

    /// The empty slot for a key, or `None` if the key is present.
    #[inline]
    fn vacancy(&self, key: Key) -> Option<usize> {
        let ((mut place, tag), mask) = (self.place(key), self.slots.len() - 1);
        while let slot @ 1.. = self.slots[place] {
            if slot & !(mask as u32) == tag && self.nodes.key((slot as usize & mask) - 1) == key {
                return None;
            }
            place = (place + 1) & mask;
        }
        Some(place)
    }

    #[inline]
    pub(crate) fn contains(&self, key: Key) -> bool {
        self.vacancy(key).is_none()
    }

    /// Adds a node unless its key is present.
    #[inline]
    pub(crate) fn insert(&mut self, node: Node<'_>) {
        let Some(place) = self.vacancy(node.key) else { return };
        self.nodes.push(node);
        self.slots[place] = self.place(node.key).1 | self.nodes.len() as u32;
        // Linear probing slows down in a table that is more than 3/5 full.
        if 5 * self.nodes.len() > 3 * self.slots.len() {
            self.grow();
        }
    }

    #[cold]
    fn grow(&mut self) {
        let length = 2 * self.slots.len();
        assert!(length <= 1 << 31, "a range of keys with a billion nodes would not fit in memory");
        // The old table is freed first, so that the two never take memory together.
        self.slots = Vec::new();
        self.slots = vec![0; length];
        for (position, number) in (0..self.nodes.len()).zip(1..) {
            let (mut place, tag) = self.place(self.nodes.key(position));
            while self.slots[place] != 0 {
                place = (place + 1) % length;
            }
            self.slots[place] = tag | number;
        }
    }
}
