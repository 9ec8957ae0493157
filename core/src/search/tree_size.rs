//! An estimate of the work in a search tree, from a few of its nodes.
//!
//! The tree is followed level by level. A level with too many nodes is cut into stretches, and one
//! node stands for each stretch (P. C. Chen, *Heuristic sampling*, 1992). It is picked by a hash,
//! so every run makes the same estimate.

use xxhash_rust::xxh3::xxh3_64;

use crate::Result;

/// The most nodes of one level that are looked at.
const SAMPLE: usize = 48;

/// The sum of the costs of all nodes. `visit` gives the cost of a node, and adds its children to
/// the list.
pub(super) fn estimate_work<N>(
    roots: Vec<N>,
    mut visit: impl FnMut(N, &mut Vec<N>) -> Result<f64>,
) -> Result<f64> {
    // Each node comes with the number of nodes that it stands for.
    let mut level: Vec<(N, f64)> = roots.into_iter().map(|root| (root, 1.0)).collect();
    let (mut total, mut draws) = (0.0, 0_u64);
    while !level.is_empty() {
        let (all, stretches) = (level.len(), level.len().min(SAMPLE));
        let mut nodes = std::mem::take(&mut level).into_iter();
        for stretch in 0..stretches {
            let (mut picked, mut weight) = (None, 0.0);
            for (node, own) in
                nodes.by_ref().take((stretch + 1) * all / stretches - stretch * all / stretches)
            {
                // This picks each node with a chance in proportion to its weight.
                (weight, draws) = (weight + own, draws + 1);
                if xxh3_64(&draws.to_le_bytes()) as f64 / u64::MAX as f64 <= own / weight {
                    picked = Some(node);
                }
            }
            let mut children = Vec::new();
            total += weight * picked.map_or(Ok(0.0), |node| visit(node, &mut children))?;
            level.extend(children.into_iter().map(|child| (child, weight)));
        }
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
