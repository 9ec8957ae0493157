//! The set of all a-faces.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::search::FaceInterval;
use crate::algebra::{Face, Variable};
use crate::arithmetic::Int;

/// All a-faces of an ideal, held as intervals, so that they can be counted without being listed.
#[derive(Clone, Debug)]
pub struct AFaces {
    pub(crate) intervals: Vec<FaceInterval>,
}

impl AFaces {
    /// Their number.
    pub fn count(&self) -> Int {
        self.intervals.iter().map(|interval| Int::from(2).pow(interval.free.len() as u32)).sum()
    }

    /// The a-faces by size, then lexicographically. The iterator borrows nothing.
    pub fn iter(&self) -> impl Iterator<Item = Face> + use<> {
        let intervals = self.intervals.clone();
        let firsts =
            intervals.iter().enumerate().map(|(i, interval)| Reverse((interval.nonzero, i)));
        let mut heads: BinaryHeap<_> = firsts.collect();
        std::iter::from_fn(move || {
            let Reverse((face, i)) = heads.pop()?;
            let FaceInterval { nonzero, free, .. } = intervals[i];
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
