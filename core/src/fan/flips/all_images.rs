//! Keys for the orbits of chambers under a small group.
//!
//! The hash of a chamber is the sum of a random number of 128 bits for each of its bases. Its
//! *score* is such a sum of small numbers, and is kept for all images of the chamber at once, each
//! in one SIMD lane. The key is the hash of the image with the least score, and the least such if
//! there are several. A flip changes the scores little, so few elements win among the neighbours of
//! one chamber, and the hashes of those images are updated and not computed afresh.

use std::array::from_fn;

use bytemuck::cast;
use wide::i16x8;

use super::keys::{Keys, actions_on_bases, random};
use crate::Result;
use crate::arithmetic::Int;
use crate::backend::{Interrupt, Key};
use crate::geometry::Bases;
use crate::symmetry::{Permutation, orbit};

/// The most elements of a small group. The last five bits of a score are zero, to make room for the
/// number of its lane.
pub(super) const LANES: usize = 32;

#[derive(Clone, Copy)]
#[repr(align(64))]
struct Scores([i16x8; LANES / 8]);

impl Scores {
    fn new(lane: impl FnMut(usize) -> i16) -> Self {
        Self(cast(from_fn::<_, LANES, _>(lane)))
    }

    #[inline]
    fn zip(self, other: &Self, operation: impl Fn(i16x8, i16x8) -> i16x8) -> Self {
        Self(from_fn(|i| operation(self.0[i], other.0[i])))
    }

    #[inline]
    fn least(self) -> i16 {
        let [a, b, c, d] = self.0;
        a.min(b).min(c.min(d)).reduce_min()
    }

    fn lanes(self) -> [i16; LANES] {
        cast(self.0)
    }
}

pub(super) struct AllImages {
    order: usize,
    /// For each basis, the score of its image under each element.
    scores: Vec<Scores>,
    /// For each basis and each element, the number of the image.
    images: Vec<u32>,
    hashes: Vec<u128>,
    /// The scores of the empty set of bases, in which the lanes without an element have the
    /// greatest value.
    empty: Scores,
    /// The numbers of the lanes, upwards and downwards.
    numbers: [Scores; 2],
}

/// The scores of a chamber, and the hashes of those of its images that were needed.
pub(super) struct Images {
    scores: Scores,
    hashes: [Option<u128>; LANES],
}

impl AllImages {
    /// `generators` permute the vectors of the bases.
    pub(super) fn new(
        bases: &Bases,
        generators: &[Permutation],
        interrupt: &dyn Interrupt,
    ) -> Result<Self> {
        let identity = Permutation::identity(bases.vectors.len());
        let elements = orbit(identity, generators, Permutation::then, interrupt)?;
        let (actions, all) = (actions_on_bases(bases, &elements, interrupt)?, 0..bases.sets.len());
        // Seven random bits, above the five for the lane.
        let own: Vec<i16> =
            all.clone().map(|basis| (random(1, basis) as i8 / 2) as i16 * 32).collect();
        let scores =
            |basis| Scores::new(|lane| actions.get(lane).map_or(0, |g| own[g.image(basis)]));
        let images = |basis| actions.iter().map(move |g| g.image(basis) as u32);
        Ok(Self {
            order: elements.len(),
            scores: all.clone().map(scores).collect(),
            images: all.clone().flat_map(images).collect(),
            hashes: all.map(|basis| random(0, basis)).collect(),
            empty: Scores::new(|lane| if lane < elements.len() { 0 } else { i16::MAX & !31 }),
            numbers: [0, 31].map(|flip| Scores::new(|lane| lane as i16 ^ flip)),
        })
    }

    /// The hash of the images of some bases.
    #[inline]
    fn hash(&self, element: usize, bases: impl Iterator<Item = usize>) -> u128 {
        let image = |basis: usize| self.images[basis * self.order + element] as usize;
        bases.fold(0, |sum: u128, basis| sum.wrapping_add(self.hashes[image(basis)]))
    }

    fn with_score(&self, scores: Scores, score: i16) -> impl Iterator<Item = usize> {
        let lanes = scores.lanes();
        (0..self.order).filter(move |&element| lanes[element] == score)
    }
}

impl Keys for AllImages {
    type State = Images;

    fn blank(&self) -> Images {
        Images { scores: self.empty, hashes: [None; LANES] }
    }

    #[inline]
    fn enter(&self, state: &mut Images, bases: impl Iterator<Item = usize>) {
        state.scores =
            bases.fold(self.empty, |sum, basis| sum.zip(&self.scores[basis], |a, b| a + b));
        state.hashes[..self.order].fill(None);
    }

    #[inline]
    fn key(
        &self,
        state: &mut Images,
        removed: &[u32],
        added: &[u32],
        bases: impl Iterator<Item = usize> + Clone,
    ) -> Key {
        let [removed, added] =
            [removed, added].map(|list| list.iter().map(|&basis| basis as usize));
        let scores = removed
            .clone()
            .fold(state.scores, |sum, basis| sum.zip(&self.scores[basis], |a, b| a - b));
        let scores =
            added.clone().fold(scores, |sum, basis| sum.zip(&self.scores[basis], |a, b| a + b));
        let mut hash = |element: usize| {
            let own =
                *state.hashes[element].get_or_insert_with(|| self.hash(element, bases.clone()));
            own.wrapping_sub(self.hash(element, removed.clone()))
                .wrapping_add(self.hash(element, added.clone()))
        };
        // With the lane in its low bits, a minimum also tells where it is taken. The first and the
        // last such lane agree unless there is a tie.
        let first = scores.zip(&self.numbers[0], |a, b| a | b).least();
        let last = scores.zip(&self.numbers[1], |a, b| a | b).least() ^ 31;
        if first == last {
            return Key(hash((first & 31) as usize));
        }
        Key(self
            .with_score(scores, first & !31)
            .map(hash)
            .min()
            .expect("some element has the least score"))
    }

    fn stabiliser_order(&self, state: &Images, bases: impl Iterator<Item = usize> + Clone) -> Int {
        let fixes =
            |&element: &usize| self.hash(element, bases.clone()) == self.hash(0, bases.clone());
        (1 + self.with_score(state.scores, state.scores.lanes()[0]).skip(1).filter(fixes).count())
            .into()
    }
}
