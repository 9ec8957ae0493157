//! How a chamber is written into a node when the table of orbit cones is used.
//!
//! The data is the set of the cones that contain the chamber, then a rough point of it in floats.
//! The set is a bit set, unless that is long and a list of the numbers is much shorter.

use super::graph::not_a_node;
use crate::{Result, bits};

/// A bit set of fewer words is never replaced by a list.
const SHORT: usize = 24;

/// The layout of the nodes of one fan.
#[derive(Clone, Copy)]
pub(super) struct NodeLayout {
    n_cones: usize,
    dimension: usize,
}

impl NodeLayout {
    pub(super) fn new(n_cones: usize, dimension: usize) -> Self {
        Self { n_cones, dimension }
    }

    fn words(self) -> usize {
        self.n_cones.div_ceil(64)
    }

    /// The bits of a number in a list, which is padded with ones.
    fn width(self) -> usize {
        if self.n_cones < 1 << 16 { 16 } else { 32 }
    }

    /// Sets `data` to a node. It gets a list if that takes at most half the words of the bit set.
    #[inline]
    pub(super) fn write(self, cones: &[u64], guide: &[f32], data: &mut Vec<u64>) {
        let count = || cones.iter().map(|word| word.count_ones() as usize).sum::<usize>();
        if cones.len() < SHORT || 2 * (count() * self.width()).div_ceil(64) > cones.len() {
            return Self::write_bit_set(cones, guide, data);
        }
        data.clear();
        let mut filled = 64;
        bits::members(cones).for_each(|cone| {
            if filled == 64 {
                data.push(u64::MAX);
                filled = 0;
            }
            data.last_mut()
                .into_iter()
                .for_each(|word| *word = *word << self.width() | cone as u64);
            filled += self.width();
        });
        push_guide(data, guide);
    }

    /// Sets `data` to a node with a bit set, the only form in checkpoints of the first release.
    #[inline]
    pub(super) fn write_bit_set(cones: &[u64], guide: &[f32], data: &mut Vec<u64>) {
        data.clear();
        data.extend_from_slice(cones);
        push_guide(data, guide);
    }

    /// Sets `cones` and `guide` to those of a node.
    #[inline]
    pub(super) fn read(
        self,
        data: &[u64],
        cones: &mut Vec<u64>,
        guide: &mut Vec<f32>,
    ) -> Result<()> {
        let length =
            data.len().checked_sub(self.dimension.div_ceil(2)).filter(|&n| n <= self.words());
        let (set, point) = data.split_at(length.ok_or_else(not_a_node)?);
        guide.clear();
        guide.extend(
            (0..self.dimension).map(|i| f32::from_bits((point[i / 2] >> (i % 2 * 32)) as u32)),
        );
        cones.clear();
        if set.len() == self.words() {
            cones.extend_from_slice(set);
            let spare = 64 * set.len() - self.n_cones;
            let is_valid = set.last().is_none_or(|last| last.leading_zeros() as usize >= spare);
            return if is_valid { Ok(()) } else { Err(not_a_node()) };
        }
        cones.resize(self.words(), 0);
        let padding = (1 << self.width()) - 1;
        let numbers = |&word: &u64| {
            (0..64).step_by(self.width()).map(move |shift| (word >> shift) as usize & padding)
        };
        for cone in set.iter().flat_map(numbers).filter(|&cone| cone != padding) {
            if cone >= self.n_cones {
                return Err(not_a_node());
            }
            bits::insert(cones, cone);
        }
        Ok(())
    }
}

/// Appends a rough point, two coordinates to a word.
#[inline]
fn push_guide(data: &mut Vec<u64>, guide: &[f32]) {
    let bits = |x: &f32| u64::from(x.to_bits());
    data.extend(guide.chunks(2).map(|pair| bits(&pair[0]) | pair.get(1).map_or(0, bits) << 32));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_node_is_read_as_it_was_written_and_a_sparse_one_is_short() {
        let mut random = fastrand::Rng::with_seed(6);
        for n_cones in [1, 70, 3000, 65_535, 65_536, 100_000] {
            for count in [0, 1, 4, 5, 900] {
                let (layout, guide) = (NodeLayout::new(n_cones, 3), [0.5, -2.0, 7.0]);
                let mut cones = vec![0; layout.words()];
                (0..count).for_each(|i| {
                    bits::insert(
                        &mut cones,
                        if i == 0 { n_cones - 1 } else { random.usize(..n_cones) },
                    )
                });
                let (mut data, mut read, mut point) = Default::default();
                layout.write(&cones, &guide, &mut data);
                layout.read(&data, &mut read, &mut point).unwrap();
                assert_eq!((read, &point[..]), (cones, &guide[..]));
                assert!(count > 5 || data.len() <= 5, "{n_cones} {count}");
            }
        }
    }
}
