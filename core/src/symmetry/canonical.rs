//! The least image of a set of cones under a group, found level by level in a stabiliser chain.
//!
//! A set of cones colours the points equivariantly. Images are ordered by the colours of the base
//! points, then as sets. So each level keeps only the cosets that bring the least colour to its base
//! point, which is mostly a single one. Equal images are merged and counted, so that a large
//! stabiliser costs nothing, and the final count is its order.

use rayon::prelude::*;

use super::Permutation;
use super::stabilisers::StabiliserChain;
use crate::arithmetic::Int;
use crate::bits;

/// A point's colour above 8 bits that say which point it was before the set was moved.
type Label = u32;
const ORIGIN: Label = 0xff;

pub(crate) struct Canonicaliser {
    n_points: usize,
    /// For each cone, what it adds to the label of each point.
    weights: Vec<Label>,
    levels: Vec<Vec<Coset>>,
}

/// An element that takes `point` to the base point of its level.
struct Coset {
    point: usize,
    /// The preimage of each point, or `None` for the identity.
    sources: Option<Permutation>,
    cones: Permutation,
}

/// Images of one set that are still in the running.
#[derive(Default)]
struct Candidates {
    sets: Vec<u64>,
    labels: Vec<Label>,
    /// The number of products of cosets that lead to each.
    counts: Vec<Int>,
}

/// Buffers for one thread.
#[derive(Default)]
pub(crate) struct Scratch {
    current: Candidates,
    next: Candidates,
}

/// The least image of a set.
pub(crate) struct Canonical<'a> {
    pub set: &'a [u64],
    pub stabiliser_order: &'a Int,
    labels: &'a [Label],
}

impl Canonical<'_> {
    /// An element of the group that takes the set to this image.
    pub(crate) fn element(&self) -> Permutation {
        self.labels.iter().map(|label| (label & ORIGIN) as usize).collect::<Permutation>().inverse()
    }
}

impl Canonicaliser {
    /// `weights` has an invariant colour for each pair of a cone and a point.
    pub(super) fn new(
        n_points: usize,
        weights: Vec<u64>,
        chain: &StabiliserChain,
        on_cones: impl Fn(&Permutation) -> Permutation + Sync,
    ) -> Self {
        let coset = |(point, element): (usize, &Permutation)| Coset {
            point,
            sources: (!element.is_identity()).then(|| element.clone()),
            cones: on_cones(&element.inverse()),
        };
        let levels =
            chain.transversals().map(|level| level.into_par_iter().map(coset).collect()).collect();
        let weights = weights.into_iter().map(|weight| weight as Label & !ORIGIN).collect();
        Self { n_points, weights, levels }
    }

    /// Sets `labels` to those of the empty set.
    pub(crate) fn clear_labels(&self, labels: &mut Vec<Label>) {
        labels.clear();
        labels.extend((0..).take(self.n_points));
    }

    /// Turns the labels of the set `from` into those of `to`.
    #[inline]
    pub(crate) fn update_labels(
        &self,
        labels: &mut [Label],
        from: impl Iterator<Item = u64>,
        to: &[u64],
    ) {
        for (word, (old, &new)) in from.zip(to).enumerate() {
            let weights =
                |bit: usize| &self.weights[(64 * word + bit) * self.n_points..][..self.n_points];
            for added in bits::ones(new & !old) {
                labels.iter_mut().zip(weights(added)).for_each(|(l, w)| *l = l.wrapping_add(*w));
            }
            for removed in bits::ones(old & !new) {
                labels.iter_mut().zip(weights(removed)).for_each(|(l, w)| *l = l.wrapping_sub(*w));
            }
        }
    }

    pub(crate) fn least_image<'a>(
        &self,
        set: &[u64],
        labels: &[Label],
        scratch: &'a mut Scratch,
    ) -> Canonical<'a> {
        let Scratch { current, next } = scratch;
        let (words, points) = (set.len(), self.n_points);
        current.clear();
        current.sets.extend_from_slice(set);
        current.labels.extend_from_slice(labels);
        current.counts.push(Int::ONE);
        for level in &self.levels {
            let colours =
                |labels: &[Label]| level.iter().map(|coset| labels[coset.point] | ORIGIN).min();
            let least = current.labels.chunks_exact(points).filter_map(colours).min();
            next.clear();
            for (i, count) in current.counts.iter().enumerate() {
                let (set, labels) =
                    (&current.sets[i * words..][..words], &current.labels[i * points..][..points]);
                for coset in
                    level.iter().filter(|coset| Some(labels[coset.point] | ORIGIN) == least)
                {
                    next.add_image(coset, set, labels, count);
                }
            }
            std::mem::swap(current, next);
        }
        let set = |i: &usize| &current.sets[i * words..][..words];
        let best =
            (0..current.counts.len()).min_by_key(set).expect("some coset has the least colour");
        let labels = &current.labels[best * points..][..points];
        Canonical { set: set(&best), stabiliser_order: &current.counts[best], labels }
    }
}

impl Candidates {
    fn clear(&mut self) {
        self.sets.clear();
        self.labels.clear();
        self.counts.clear();
    }

    fn add_image(&mut self, coset: &Coset, set: &[u64], labels: &[Label], count: &Int) {
        let start = self.sets.len();
        if coset.sources.is_some() {
            self.sets.resize(start + set.len(), 0);
            let image = &mut self.sets[start..];
            bits::members(set).for_each(|cone| bits::insert(image, coset.cones.image(cone)));
        } else {
            self.sets.extend_from_slice(set);
        }
        let (earlier, image) = self.sets.split_at(start);
        match (0..self.counts.len()).find(|i| earlier[i * set.len()..][..set.len()] == *image) {
            Some(same) => {
                self.sets.truncate(start);
                self.counts[same] += count;
            }
            None => {
                match &coset.sources {
                    Some(sources) => {
                        self.labels.extend(sources.images().map(|source| labels[source]))
                    }
                    None => self.labels.extend_from_slice(labels),
                }
                self.counts.push(count.clone());
            }
        }
    }
}
