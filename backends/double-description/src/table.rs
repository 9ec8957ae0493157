//! The normals of an arrangement with 16-bit coordinates, laid out for vector instructions.

use std::array::from_fn;

use gitfan_core::backend::{Interrupt, Walls};
use gitfan_core::geometry::{Arrangement, Halfspace};

use crate::cone::{Abort, Direction};
use crate::narrow::Narrow;
use crate::processor::{Columns, Processor};
use crate::walls::{Search, Table};

/// The number of a hyperplane shares a word with a score, of whose precision it takes 20 bits at most.
const MOST_HYPERPLANES: usize = 1 << 20;
/// The size to which the guide is scaled before it is rounded.
const GUIDE_SIZE: f32 = 16384.0;

pub(crate) struct NarrowTable<const N: usize> {
    pub processor: Processor,
    normals: Vec<Narrow<N>>,
    /// For each 32 hyperplanes, one entry for each of the `pairs` pairs of coordinates.
    columns: Vec<Columns>,
    pairs: usize,
    /// Each hyperplane's value on the vector last evaluated.
    values: Vec<[i32; 32]>,
    /// Minus the inverse of its value on the guide, or zero if it does not bound the chamber.
    weights: Vec<[f32; 32]>,
    unused_signs: Vec<u64>,
}

impl<const N: usize> NarrowTable<N> {
    /// `None` if the normals do not fit.
    pub(crate) fn new(arrangement: &Arrangement, processor: Processor) -> Option<Self> {
        let normals = arrangement.hyperplanes().map(|normal| Narrow::from_exact(normal).ok());
        let normals: Vec<Narrow<N>> = normals.collect::<Option<_>>()?;
        let (pairs, words) = (arrangement.dimension().div_ceil(2).max(1), arrangement.words());
        let columns = |chunk: &[Narrow<N>], pair: usize| {
            Columns(from_fn(|j| {
                chunk.get(j).map_or([0; 2], |n| [n.0[2 * pair], n.0[2 * pair + 1]])
            }))
        };
        (normals.len() <= MOST_HYPERPLANES).then(|| Self {
            processor,
            columns: normals
                .chunks(32)
                .flat_map(|chunk| (0..pairs).map(move |p| columns(chunk, p)))
                .collect(),
            normals,
            pairs,
            values: vec![[0; 32]; words],
            weights: vec![[0.0; 32]; words],
            unused_signs: vec![0; words],
        })
    }
}

impl<const N: usize> Table for NarrowTable<N> {
    type Vector = Narrow<N>;
    type Sum = [f32; N];

    #[inline(always)]
    fn normal(&self, halfspace: Halfspace) -> Narrow<N> {
        let (normal, sign) =
            (&self.normals[halfspace.hyperplane()], if halfspace.is_positive() { 1 } else { -1 });
        Narrow(from_fn(|i| normal.0[i] * sign))
    }

    #[inline(always)]
    fn aim(&mut self, halfspaces: &[u64], guide: &[f32]) {
        let scale = GUIDE_SIZE / guide.iter().fold(f32::MIN_POSITIVE, |size, x| size.max(x.abs()));
        let rounded: [i16; N] = from_fn(|i| guide.get(i).map_or(0, |x| (x * scale) as i16));
        let pairs = &rounded.as_chunks().0[..self.pairs];
        self.processor.evaluate(&self.columns, pairs, &mut self.values, &mut self.unused_signs);
        for ((weights, values), &word) in self.weights.iter_mut().zip(&self.values).zip(halfspaces)
        {
            let (positive, negative) = (word as u32, (word >> 32) as u32);
            for j in 0..32 {
                let side = (positive >> j & 1).cast_signed() - (negative >> j & 1).cast_signed();
                weights[j] = -side as f32 / (side * values[j]).max(1) as f32;
            }
        }
    }

    #[inline(always)]
    fn evaluate(&mut self, vector: &Narrow<N>, violated: &mut [u64]) {
        let pairs = &vector.0.as_chunks().0[..self.pairs];
        self.processor.evaluate(&self.columns, pairs, &mut self.values, violated);
    }

    /// A score is positive if and only if the inequality fails, as weights are far from underflow.
    /// Positive floats are ordered like their bits, so one integer maximum also finds the position.
    #[inline(always)]
    fn first_hit(&self, both_ways: bool) -> usize {
        let position = (32 * self.values.len()).next_power_of_two() as i32 - 1;
        let score = !position & if both_ways { i32::MAX } else { -1 };
        let mut best = [0; 32];
        for ((values, weights), first) in
            self.values.iter().zip(&self.weights).zip((0..).step_by(32))
        {
            for j in 0..32 {
                let bits = (values[j] as f32 * weights[j]).to_bits().cast_signed();
                best[j] = best[j].max(bits & score | (first + j as i32));
            }
        }
        let mut overall = 0;
        for lane in best {
            overall = overall.max(lane);
        }
        (overall & position) as usize
    }

    #[inline(always)]
    fn zero(&self) -> [f32; N] {
        [0.0; N]
    }

    #[inline(always)]
    fn add(sum: &mut [f32; N], ray: &Narrow<N>) {
        for (sum, entry) in sum.iter_mut().zip(ray.0) {
            *sum += f32::from(entry);
        }
    }

    fn run(
        search: &mut Search<Self>,
        halfspaces: &[u64],
        guide: &[f32],
        walls: &mut Walls,
        interrupt: &dyn Interrupt,
    ) -> Result<(), Abort> {
        search.table.processor.search(search, halfspaces, guide, walls, interrupt)
    }
}
