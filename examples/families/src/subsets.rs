//! Subsets of `0..n`, as ascending lists.

use std::ops::Range;

use gitfan_core::algebra::Face;

/// The subsets with `k` elements, in lexicographic order.
pub(crate) fn subsets(n: usize, k: usize) -> Vec<Vec<usize>> {
    let next = |subset: &Vec<usize>| {
        let place = (0..k).rfind(|&i| subset[i] + k < n + i)?;
        Some(subset[..place].iter().copied().chain(subset[place] + 1..).take(k).collect())
    };
    std::iter::successors((k <= n).then(|| (0..k).collect()), next).collect()
}

/// The position of a subset in a list that [`subsets`] gave.
pub(crate) fn position(all: &[Vec<usize>], subset: &[usize]) -> usize {
    all.partition_point(|other| other.as_slice() < subset)
}

/// The points of `0..n` outside a subset.
pub(crate) fn complement(n: usize, subset: &[usize]) -> Vec<usize> {
    (0..n).filter(|point| !subset.contains(point)).collect()
}

/// Whether a ring can have a variable for each subset with `k` elements, where 0 < k < n.
pub(crate) fn fit_a_ring(n: usize, k: usize) -> bool {
    let step =
        |count: usize, i: usize| Some(count * (n - i) / (i + 1)).filter(|&c| c <= Face::CAPACITY);
    (0..k.min(n - k)).try_fold(1, step).is_some()
}

/// Whether a ring can have 2^`exponent` variables.
pub(crate) fn power_fits_a_ring(exponent: usize) -> bool {
    exponent <= Face::CAPACITY.ilog2() as usize
}

/// For each of the `points`, 1 if it is in the subset and 0 if not.
pub(crate) fn indicator(points: Range<usize>, subset: &[usize]) -> impl Iterator<Item = i64> {
    points.map(|point| subset.contains(&point).into())
}
