//! The hyperplanes that some vectors span, each reached once.
//!
//! A *flat* is a subspace spanned by some of the vectors. Modulo a flat the others fall into lines,
//! and each line gives a flat of the next rank. The lines are ordered. In the branch of one line
//! all earlier ones are *closed*: they are never added, nor is a line that merges with one. So each
//! flat is reached only through its lexicographically first basis.

use rustc_hash::FxHashSet;

use crate::arithmetic::{Echelon, Int, Vector, negated};

/// The one of a non-zero vector and its opposite whose first non-zero entry is positive.
pub(crate) fn line_through(vector: Vector) -> Vector {
    let is_negative =
        vector.iter().find(|entry| !entry.is_zero()).is_some_and(|e| e.sign().is_lt());
    if is_negative { negated(&vector) } else { vector }
}

/// A flat, with the other vectors modulo it.
#[derive(Clone)]
pub(crate) struct Flat {
    span: Echelon,
    /// The distinct lines of the other vectors, the closed ones first.
    lines: Vec<Vector>,
    n_closed: usize,
    /// How many more vectors make it a hyperplane.
    missing: usize,
}

impl Flat {
    /// The span of one non-zero vector, from which those hyperplanes are reached that it spans with
    /// some of the `others`. The dimension is at least 2.
    pub(crate) fn new<'a>(first: &Vector, others: impl Iterator<Item = &'a Vector>) -> Self {
        let span = Echelon::span(first.len(), [first]);
        Self::modulo(span, first.len() - 2, &[], others)
    }

    fn modulo<'a>(
        span: Echelon,
        missing: usize,
        closed: &[Vector],
        open: impl Iterator<Item = &'a Vector>,
    ) -> Self {
        let (mut lines, mut seen, mut n_closed) = (Vec::new(), FxHashSet::default(), 0);
        if missing > 0 {
            let mut new_line = |vector: &Vector| {
                let line = line_through(span.reduce(vector));
                (!line.iter().all(Int::is_zero) && seen.insert(line.clone())).then_some(line)
            };
            lines.extend(closed.iter().filter_map(&mut new_line));
            n_closed = lines.len();
            lines.extend(open.filter_map(new_line));
        }
        Self { span, lines, n_closed, missing }
    }

    pub(crate) fn is_hyperplane(&self) -> bool {
        self.missing == 0
    }

    /// The normal as a [line](line_through), if the flat is a hyperplane.
    pub(crate) fn normal(&self) -> Option<Vector> {
        self.is_hyperplane().then(|| line_through(self.span.kernel().swap_remove(0)))
    }

    /// The number of lines, to which the cost of a child is proportional.
    pub(crate) fn n_lines(&self) -> usize {
        self.lines.len()
    }

    /// The positions of the open lines after which enough others are left to reach a hyperplane.
    pub(crate) fn branches(&self) -> std::ops::Range<usize> {
        match self.missing {
            0 => 0..0,
            missing => self.n_closed..(self.lines.len() + 1).saturating_sub(missing),
        }
    }

    /// The flat with one more line.
    pub(crate) fn child(&self, branch: usize) -> Self {
        let mut span = self.span.clone();
        span.insert(&self.lines[branch]);
        Self::modulo(span, self.missing - 1, &self.lines[..branch], self.lines[branch + 1..].iter())
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    fn normals(flat: &Flat) -> Vec<Vector> {
        let below = flat.branches().flat_map(|branch| normals(&flat.child(branch)));
        below.chain(flat.normal()).collect()
    }

    #[test]
    fn each_hyperplane_is_reached_once() {
        let (mut random, mut total) = (fastrand::Rng::with_seed(4), 0);
        for _ in 0..200 {
            let dimension = random.usize(2..6);
            let mut vector = || (0..dimension).map(|_| Int::from(random.i64(-1..=1))).collect();
            let others: Vec<Vector> = (0..7).map(|_| vector()).collect();
            let first = vec![Int::ONE; dimension];
            let spanned = |subset: u64| {
                let chosen = crate::bits::ones(subset).map(|i| &others[i]);
                let [normal] =
                    Echelon::span(dimension, chosen.chain([&first])).kernel().try_into().ok()?;
                Some(line_through(normal))
            };
            let expected: BTreeSet<Vector> = (0..128).filter_map(spanned).collect();
            let mut found = normals(&Flat::new(&first, others.iter()));
            found.sort();
            total += found.len();
            assert_eq!(found, Vec::from_iter(expected));
        }
        assert!(total > 1000);
    }
}
