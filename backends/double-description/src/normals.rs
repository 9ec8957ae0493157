//! The normals of an arrangement, laid out for evaluating one vector on 32 of them at a time.
//!
//! The result is the bit set of the halfspaces that miss the vector. Each of its words has the
//! positive sides of 32 hyperplanes in its lower half, and their negative sides in its upper half.
//! If few hyperplanes bound the chamber, their normals are copied side by side, and rays are
//! evaluated on those alone.

use gitfan_core::bits;
use gitfan_core::geometry::Halfspace;

use crate::processor::{Block, Lane, Processor};

/// Copying a normal takes about as long as evaluating it a few dozen times. So it pays if at most
/// one hyperplane in so many bounds the chamber.
const SPARSE: usize = 3;

pub(crate) struct Normals<L> {
    processor: Processor,
    /// The number of lanes that one normal fills; at least 1.
    width: usize,
    /// For each 32 hyperplanes, `width` blocks. Lanes beyond the last are zero.
    all: Vec<Block<L>>,
    /// The same for the hyperplanes of the chamber, if they are copied.
    copied: Vec<Block<L>>,
    /// The number in the arrangement of each copied hyperplane.
    numbers: Vec<u32>,
    is_copied: bool,
    /// The halfspaces of the chamber that the cone has not been cut with, by their places.
    open: Vec<u64>,
    /// Minus the inverse of each value on the guide, or zero if it does not bound the chamber.
    weights: Vec<Block<f32>>,
    /// What the last evaluation gave.
    values: Vec<Block<f32>>,
    signs: Vec<u64>,
}

/// Where the chamber has one of its hyperplanes: at its number, or among the copies.
#[derive(Clone, Copy)]
pub(crate) struct Place(usize);

/// Of the 32 hyperplanes of a word, those of which it has a side.
#[inline(always)]
pub(crate) fn either_side(word: u64) -> u64 {
    u64::from((word | word >> 32) as u32)
}

impl<L: Lane> Normals<L> {
    /// Takes the first `width` lanes of each hyperplane's normal.
    pub(crate) fn new(
        processor: Processor,
        width: usize,
        normals: impl ExactSizeIterator<Item: AsRef<[L]>>,
    ) -> Self {
        let words = normals.len().div_ceil(32);
        let mut all = vec![Block::default(); words * width];
        for (number, normal) in normals.enumerate() {
            for (block, &lane) in
                all[number / 32 * width..][..width].iter_mut().zip(normal.as_ref())
            {
                block.0[number % 32] = lane;
            }
        }
        Self {
            processor,
            width,
            all,
            copied: Vec::new(),
            numbers: Vec::new(),
            is_copied: false,
            open: Vec::new(),
            weights: vec![Block::default(); words],
            values: vec![Block::default(); words],
            signs: vec![0; words],
        }
    }

    /// Starts on the chamber with these halfspaces. The values on `guide` are at most 2^30 in size,
    /// and count as `least_height` if they are less.
    #[inline(always)]
    pub(crate) fn set_chamber(&mut self, halfspaces: &[u64], guide: &[L], least_height: f32) {
        let count = halfspaces.iter().map(|word| word.count_ones() as usize).sum::<usize>();
        self.is_copied = SPARSE * count.div_ceil(32) <= halfspaces.len();
        self.open.clear();
        if self.is_copied {
            self.copy(halfspaces, count);
        } else {
            self.open.extend_from_slice(halfspaces);
        }
        self.evaluate(guide, 0.0);
        for ((weights, values), &word) in self.weights.iter_mut().zip(&self.values).zip(&self.open)
        {
            let (positive, negative) = (word as u32, (word >> 32) as u32);
            for j in 0..32 {
                let side =
                    ((positive >> j & 1).cast_signed() - (negative >> j & 1).cast_signed()) as f32;
                let height = side * values.0[j];
                weights.0[j] = -side / if height > least_height { height } else { least_height };
            }
        }
    }

    fn copy(&mut self, halfspaces: &[u64], count: usize) {
        let width = self.width;
        self.open.resize(count.div_ceil(32), 0);
        self.copied.resize(self.open.len() * width, Block::default());
        self.numbers.clear();
        for halfspace in bits::members(halfspaces).map(Halfspace::at) {
            let (number, place) = (halfspace.hyperplane(), self.numbers.len());
            self.numbers.push(number as u32);
            bits::insert(&mut self.open, Halfspace::new(place, halfspace.is_positive()).index());
            let blocks = &self.all[number / 32 * width..][..width];
            for (copy, block) in self.copied[place / 32 * width..].iter_mut().zip(blocks) {
                copy.0[place % 32] = block.0[number % 32];
            }
        }
    }

    /// The halfspaces of the arrangement that miss a vector by more than `tolerance`.
    #[inline(always)]
    pub(crate) fn violated(&mut self, vector: &[L], tolerance: f32) -> &mut [u64] {
        let vector = &vector[..self.width];
        L::evaluate(
            self.processor,
            &self.all,
            vector,
            tolerance,
            &mut self.values,
            &mut self.signs,
        );
        &mut self.signs
    }

    #[inline(always)]
    fn evaluate(&mut self, vector: &[L], tolerance: f32) {
        let (blocks, signs) = (
            if self.is_copied { &self.copied } else { &self.all },
            &mut self.signs[..self.open.len()],
        );
        L::evaluate(
            self.processor,
            blocks,
            &vector[..self.width],
            tolerance,
            &mut self.values,
            signs,
        );
    }

    /// Of the chamber's halfspaces that miss a vector by more than `tolerance`, or with `both_ways`
    /// it or its opposite, about the first to be left on the way from the guide.
    #[inline(always)]
    pub(crate) fn first_violated(
        &mut self,
        vector: &[L],
        tolerance: f32,
        both_ways: bool,
    ) -> Option<Place> {
        self.evaluate(vector, tolerance);
        let mut violated = 0;
        for (&signs, open) in self.signs.iter().zip(&self.open) {
            // Rotating a word swaps the two sides of its hyperplanes.
            violated |= open & (signs | if both_ways { signs.rotate_left(32) } else { 0 });
        }
        if violated == 0 {
            return None;
        }
        Some(Place(self.processor.largest_product(
            &self.values[..self.open.len()],
            &self.weights,
            both_ways,
        )))
    }

    /// The bit set of the halfspaces that have not been taken, unless rays are evaluated on copies.
    #[inline(always)]
    pub(crate) fn open_halfspaces(&self) -> Option<&[u64]> {
        (!self.is_copied).then_some(&self.open)
    }

    /// The number of blocks of the chamber's hyperplanes.
    #[inline(always)]
    pub(crate) fn blocks(&self) -> usize {
        self.open.len()
    }

    /// The open halfspaces of a block on whose boundary the last vector was, within the tolerance.
    #[inline(always)]
    pub(crate) fn undecided(&self, block: usize) -> impl Iterator<Item = Place> {
        let lanes = either_side(self.open[block]) & !either_side(self.signs[block]);
        bits::ones(lanes).map(move |lane| Place(32 * block + lane))
    }

    /// The number in the arrangement.
    #[inline(always)]
    pub(crate) fn hyperplane(&self, Place(place): Place) -> usize {
        if self.is_copied { self.numbers[place] as usize } else { place }
    }

    /// An open halfspace, with the inverse of its normal's value on the guide.
    #[inline(always)]
    pub(crate) fn halfspace(&self, place: Place) -> (Halfspace, f32) {
        let weight = self.weights[place.0 / 32].0[place.0 % 32];
        (Halfspace::new(self.hyperplane(place), weight < 0.0), weight.abs())
    }

    /// Closes a halfspace because the cone is cut with it, so that no later vector violates it.
    #[inline(always)]
    pub(crate) fn take(&mut self, place: Place) -> Halfspace {
        self.open[place.0 / 32] &= !((1 << 32 | 1) << (place.0 % 32));
        self.halfspace(place).0
    }
}
