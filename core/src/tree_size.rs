//! An estimate of the work in a search tree, from a few of its nodes.
//!
//! The tree is followed level by level. Where a level has too many nodes, an evenly spaced sample
//! stands for them (P. C. Chen, *Heuristic sampling*, 1992). No random numbers are used, so
//! every run makes the same estimate.

use crate::Result;

/// The most nodes of one level that are looked at.
const SAMPLE: usize = 48;

/// The sum of the costs of all nodes. `visit` gives the cost of a node, and adds its children to
/// the list.
pub(crate) fn estimate_work<N>(
    roots: Vec<N>,
    mut visit: impl FnMut(N, &mut Vec<N>) -> Result<f64>,
) -> Result<f64> {
    let (mut level, mut weight, mut total) = (roots, 1.0, 0.0);
    while !level.is_empty() {
        let (all, kept) = (level.len(), level.len().min(SAMPLE));
        weight *= all as f64 / kept as f64;
        let mut children = Vec::new();
        for (position, node) in level.into_iter().enumerate() {
            // This picks the middle of each of `kept` equal stretches.
            if (position * kept + all / 2) % all < kept {
                total += weight * visit(node, &mut children)?;
            }
        }
        level = children;
    }
    Ok(total)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The nodes are the subsets of `0..n` with at most `depth` members, by their largest one.
    fn subsets(n: usize, depth: usize) -> f64 {
        let visit = |(next, size): (usize, usize), children: &mut Vec<_>| {
            children.extend((next..n).filter(|_| size < depth).map(|last| (last + 1, size + 1)));
            Ok(1.0)
        };
        estimate_work(vec![(0, 0)], visit).unwrap()
    }

    #[test]
    fn a_small_tree_is_counted_and_a_lopsided_one_is_estimated() {
        assert_eq!(subsets(6, 6), 64.0);
        let ratio = subsets(30, 8) / 8_656_937.0;
        assert!((0.3..3.0).contains(&ratio), "{ratio}");
    }
}
