//! The set of all a-faces.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Cube;
use crate::algebra::{Face, Variable};
use crate::arithmetic::Int;

/// All a-faces of an ideal, held in families, so that they can be counted without being listed.
#[derive(Clone, Debug)]
pub struct AFaces {
    pub(crate) cubes: Vec<Cube>,
}

impl AFaces {
    /// Their number.
    pub fn count(&self) -> Int {
        self.cubes.iter().map(|cube| Int::from(2).pow(cube.free.len() as u32)).sum()
    }

    /// The a-faces by size, then lexicographically.
    pub fn iter(&self) -> impl Iterator<Item = Face> {
        let firsts = self.cubes.iter().enumerate().map(|(i, cube)| Reverse((cube.nonzero, i)));
        let mut heads: BinaryHeap<_> = firsts.collect();
        std::iter::from_fn(move || {
            let Reverse((face, i)) = heads.pop()?;
            let Cube { nonzero, free, .. } = self.cubes[i];
            heads.extend(
                next_subset(face & free, free).map(|subset| Reverse((nonzero | subset, i))),
            );
            Some(face)
        })
    }
}

/// The subset of `all` that follows `subset` in the order of faces.
fn next_subset(subset: Face, all: Face) -> Option<Face> {
    let all: Vec<Variable> = all.iter().collect();
    let at_end = all.iter().rev().take_while(|&&variable| subset.contains(variable)).count();
    // The last member that can move up does so, and those at the end close up behind it.
    let (kept, from) = match all[..all.len() - at_end].iter().rposition(|&v| subset.contains(v)) {
        Some(moved) => (subset & all[..moved].iter().copied().collect(), moved + 1),
        None => (Face::EMPTY, 0),
    };
    Some(kept | all.get(from..=from + at_end)?.iter().copied().collect())
}
