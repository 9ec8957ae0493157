//! The signs of very short normals on a very short vector, twice as many to an instruction.
//!
//! AVX2 multiplies unsigned bytes by signed ones, and adds pairs of the products in 16 bits. So the
//! vector is shifted by 128, and each sum starts from what undoes that. The sizes of a normal's
//! coordinates add up to at most 127. Then no pair of products exceeds 255 · 127 < 2^15, and nor
//! does a value.

use std::array::from_fn;

use crate::processor::{Avx2, Block};

/// The bound on a coordinate, and on the sum of the absolute values of a normal's.
const LIMIT: u16 = 127;

pub(super) struct ByteNormals {
    instructions: Avx2,
    /// The number of pairs of coordinates.
    width: usize,
    /// For each 32 hyperplanes, `width` blocks.
    pairs: Vec<Block<[i8; 2]>>,
    /// The value of each normal on the vector whose coordinates are all -128.
    starts: Vec<Block<i16>>,
    signs: Vec<u64>,
}

impl ByteNormals {
    /// `None` if the normals are too long.
    pub(super) fn new<const N: usize>(
        instructions: Avx2,
        width: usize,
        normals: &[[i16; N]],
    ) -> Option<Self> {
        if normals.iter().any(|normal| normal.iter().map(|x| x.unsigned_abs()).sum::<u16>() > LIMIT)
        {
            return None;
        }
        let (mut pairs, mut starts) = (Vec::new(), Vec::new());
        for chunk in normals.chunks(32) {
            let normal = |lane: usize| chunk.get(lane).unwrap_or(&[0; N]);
            let block =
                |pair: usize| Block(from_fn(|lane| from_fn(|i| normal(lane)[2 * pair + i] as i8)));
            pairs.extend((0..width).map(block));
            starts.push(Block(from_fn(|lane| -128 * normal(lane).iter().sum::<i16>())));
        }
        Some(Self { instructions, width, pairs, signs: vec![0; starts.len()], starts })
    }

    /// The halfspaces that miss a vector, unless it is too long.
    #[inline(always)]
    pub(super) fn violated<const N: usize>(&mut self, vector: &[i16; N]) -> Option<&[u64]> {
        let (mut shifted, mut size) = ([0; N], 0);
        for i in 0..N {
            shifted[i] = vector[i] as u8 ^ 128;
            size |= vector[i].unsigned_abs();
        }
        if size > LIMIT {
            return None;
        }
        let vector = &shifted.as_chunks().0[..self.width];
        self.instructions.byte_signs(&self.pairs, &self.starts, vector, &mut self.signs);
        Some(&self.signs)
    }
}
