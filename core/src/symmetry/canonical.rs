//! The least image of a set of cones under a group, found level by level in a stabiliser chain.
//!
//! The group permutes some *points*, mostly the degrees, and a set of cones colours them
//! equivariantly. Each level keeps only the cosets that bring the least colour to its base point.
//! Ties are broken by a *score*: a hash of how the colours then fall into the orbits of the next
//! level. Mostly a single coset is left. Equal images are merged and counted, so that a large
//! stabiliser costs nothing, and the final count is its order.
//!
//! If all cones are halfspaces, the sum of their normals is a vertex of a zonotope and determines
//! the chamber. Its values on the points are then the colours, and the sets need not be moved.

use rayon::prelude::*;

use super::automorphisms::{colour, mix};
use super::stabilisers::StabiliserChain;
use super::{Permutation, pair_leaders};
use crate::arithmetic::Int;
use crate::interrupt::Interrupt;
use crate::{Result, bits};

/// A point's colour above 8 bits that say which point it was before the set was moved.
type Label = u32;
const ORIGIN: Label = 0xff;

pub(crate) struct Canonicaliser {
    n_points: usize,
    /// For each cone, what it adds to the label of each point.
    weights: Vec<Label>,
    /// Whether the colours determine the set, as [`Weights::Exact`] do.
    colours_suffice: bool,
    levels: Vec<Vec<Coset>>,
}

/// An element that takes `point` to the base point of its level.
struct Coset {
    point: usize,
    /// The preimage of each point, or `None` for the identity.
    sources: Option<Permutation>,
    cones: Permutation,
    /// For each point, a hash of the next level's orbit that it is taken to.
    destinations: Vec<u32>,
}

impl Coset {
    #[inline]
    fn score(&self, labels: &[Label]) -> u32 {
        let terms = colours_of(labels)
            .zip(&self.destinations)
            .map(|(c, to)| c.wrapping_mul(0x9e37_79b1) ^ to);
        terms.fold(0, u32::wrapping_add)
    }
}

/// The images of one set that may still turn out to be the least.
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
    colours: Vec<u64>,
    /// The pairs of a candidate and a coset that tie for the least colour, each with its score.
    tied: Vec<(usize, usize, u32)>,
}

/// The least image of a set.
pub(crate) struct Canonical<'a> {
    /// Equal for two sets if and only if they lie in one orbit.
    pub invariant: &'a [u64],
    pub stabiliser_order: &'a Int,
    labels: &'a [Label],
}

/// An invariant colour for each pair of a cone and a point.
pub(super) enum Weights {
    Hashes(Vec<u64>),
    /// Values whose sums over a set of cones determine it, and stay below [`Weights::LIMIT`].
    Exact(Vec<i32>),
}

impl Weights {
    /// A label has 24 bits for the colour, its sign included.
    pub(super) const LIMIT: i32 = 1 << 23;

    /// A hash of the orbit of each pair. Each generator permutes the cones and the points.
    pub(super) fn of_orbits(
        (n_cones, n_points): (usize, usize),
        generators: &[(&Permutation, &Permutation)],
        interrupt: &dyn Interrupt,
    ) -> Result<Self> {
        let leaders = pair_leaders((n_cones, n_points), generators, interrupt)?;
        Ok(Self::Hashes(leaders.into_iter().map(|leader| mix(leader as u64, 2)).collect()))
    }
}

impl Canonical<'_> {
    /// An element of the group that takes the set to this image.
    pub(crate) fn element(&self) -> Permutation {
        self.labels.iter().map(|label| (label & ORIGIN) as usize).collect::<Permutation>().inverse()
    }
}

impl Canonicaliser {
    pub(super) fn new(
        n_points: usize,
        weights: Weights,
        chain: &StabiliserChain,
        on_cones: impl Fn(&Permutation) -> Result<Permutation> + Sync,
    ) -> Result<Self> {
        let (colours_suffice, weights) = match weights {
            Weights::Hashes(hashes) => {
                (false, hashes.iter().map(|&hash| hash as Label & !ORIGIN).collect())
            }
            Weights::Exact(values) => {
                (true, values.iter().map(|value| value.cast_unsigned() << 8).collect())
            }
        };
        let level = |(depth, transversal): (usize, Vec<(usize, &Permutation)>)| {
            let orbits = chain.orbits_below(depth);
            let coset = |(point, element): (usize, &Permutation)| {
                let inverse = element.inverse();
                Ok(Coset {
                    point,
                    sources: (!element.is_identity()).then(|| element.clone()),
                    cones: if colours_suffice {
                        Permutation::identity(0)
                    } else {
                        on_cones(&inverse)?
                    },
                    destinations: inverse
                        .images()
                        .map(|image| colour(orbits[image]) as u32)
                        .collect(),
                })
            };
            transversal.into_par_iter().map(coset).collect()
        };
        let levels = chain.transversals().enumerate().map(level).collect::<Result<_>>()?;
        Ok(Self { n_points, weights, colours_suffice, levels })
    }

    /// The labels that a set of cones gives to the points.
    pub(crate) fn labels(&self, set: &[u64]) -> Vec<Label> {
        let mut labels: Vec<Label> = (0..).take(self.n_points).collect();
        self.update_labels(&mut labels, &vec![0; set.len()], set);
        labels
    }

    /// Turns the labels of the set `from` into those of `to`.
    #[inline]
    pub(crate) fn update_labels(&self, labels: &mut [Label], from: &[u64], to: &[u64]) {
        for (word, (&old, &new)) in from.iter().zip(to).enumerate() {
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
        let Scratch { current, next, colours, tied } = scratch;
        let set = if self.colours_suffice { &[] } else { set };
        let (words, points) = (set.len(), self.n_points);
        current.clear();
        current.sets.extend_from_slice(set);
        current.labels.extend_from_slice(labels);
        current.counts.push(Int::ONE);
        for level in &self.levels {
            best_cosets(level, &current.labels, points, tied);
            next.clear();
            for &(candidate, coset, _) in tied.iter() {
                let (set, labels) = current.get(candidate, words, points);
                next.add_image(&level[coset], set, labels, &current.counts[candidate]);
            }
            std::mem::swap(current, next);
        }
        let by_image = |&a: &usize, &b: &usize| {
            let [(a, a_labels), (b, b_labels)] = [a, b].map(|i| current.get(i, words, points));
            a.cmp(b).then_with(|| colours_of(a_labels).cmp(colours_of(b_labels)))
        };
        let best =
            (0..current.counts.len()).min_by(by_image).expect("some coset has the least colour");
        let (mut invariant, labels) = current.get(best, words, points);
        if self.colours_suffice {
            colours.clear();
            colours.extend(
                labels
                    .chunks(2)
                    .map(|pair| colours_of(pair).fold(0, |word, c| word << 32 | u64::from(c))),
            );
            invariant = colours;
        }
        Canonical { invariant, stabiliser_order: &current.counts[best], labels }
    }
}

/// Sets `tied` to the pairs of a candidate and a coset that bring the least colour to the base
/// point, and among those have the least score.
#[inline]
fn best_cosets(
    level: &[Coset],
    labels: &[Label],
    points: usize,
    tied: &mut Vec<(usize, usize, u32)>,
) {
    let colour = |labels: &[Label], coset: &Coset| labels[coset.point] | ORIGIN;
    let mut least = Label::MAX;
    for labels in labels.chunks_exact(points) {
        least = level.iter().fold(least, |least, coset| least.min(colour(labels, coset)));
    }
    tied.clear();
    for (candidate, labels) in labels.chunks_exact(points).enumerate() {
        let cosets = (0..level.len()).filter(|&coset| colour(labels, &level[coset]) == least);
        tied.extend(cosets.map(|coset| (candidate, coset, 0)));
    }
    if tied.len() > 1 {
        let mut best = u32::MAX;
        for (candidate, coset, score) in tied.iter_mut() {
            *score = level[*coset].score(&labels[*candidate * points..]);
            best = best.min(*score);
        }
        tied.retain(|&(.., score)| score == best);
    }
}

#[inline]
fn colours_of(labels: &[Label]) -> impl Iterator<Item = Label> {
    labels.iter().map(|label| label | ORIGIN)
}

impl Candidates {
    fn clear(&mut self) {
        self.sets.clear();
        self.labels.clear();
        self.counts.clear();
    }

    #[inline]
    fn get(&self, i: usize, words: usize, points: usize) -> (&[u64], &[Label]) {
        (&self.sets[i * words..][..words], &self.labels[i * points..][..points])
    }

    #[inline]
    fn add_image(&mut self, coset: &Coset, set: &[u64], labels: &[Label], count: &Int) {
        let (new, words, points) = (self.counts.len(), set.len(), labels.len());
        if let Some(sources) = &coset.sources {
            self.labels.extend(sources.images().map(|source| labels[source]));
            self.sets.resize((new + 1) * words, 0);
            let image = &mut self.sets[new * words..];
            bits::members(set).for_each(|cone| bits::insert(image, coset.cones.image(cone)));
        } else {
            self.labels.extend_from_slice(labels);
            self.sets.extend(set);
        }
        let is_same = |&earlier: &usize| {
            let [(a, a_labels), (b, b_labels)] = [earlier, new].map(|i| self.get(i, words, points));
            colours_of(a_labels).eq(colours_of(b_labels)) && a.iter().eq(b)
        };
        match (0..new).find(is_same) {
            Some(same) => {
                self.sets.truncate(new * words);
                self.labels.truncate(new * points);
                self.counts[same] += count;
            }
            None => self.counts.push(count.clone()),
        }
    }
}
