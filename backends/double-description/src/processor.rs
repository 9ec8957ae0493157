//! The choice of instructions at run time, and the one loop that is written with them by hand.
//!
//! Everything that the entry points call is inlined into them, so the compiler translates the
//! same code once for the baseline and once for AVX2.
#![allow(unsafe_code, reason = "vector instructions")]

use gitfan_core::arithmetic::Vector;
use gitfan_core::backend::{Generators, Interrupt, Walls};

use crate::cone::{self, Abort, Direction};
use crate::walls::{Search, Table};

/// Two coordinates of each of 32 normals.
#[derive(Clone, Copy)]
#[repr(C, align(32))]
pub(crate) struct Columns(pub [[i16; 2]; 32]);

/// The instructions to use. Only [`Processor::detect`] claims more than the baseline.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Processor {
    #[cfg(target_arch = "x86_64")]
    has_avx2: bool,
}

impl Processor {
    pub(crate) const BASELINE: Self = Self {
        #[cfg(target_arch = "x86_64")]
        has_avx2: false,
    };

    pub(crate) fn detect() -> Self {
        Self {
            #[cfg(target_arch = "x86_64")]
            has_avx2: is_x86_feature_detected!("avx2")
                && is_x86_feature_detected!("bmi1")
                && is_x86_feature_detected!("bmi2")
                && is_x86_feature_detected!("popcnt"),
        }
    }

    pub(crate) fn generators<V: Direction>(
        self,
        dimension: usize,
        inequalities: &[Vector],
        interrupt: &dyn Interrupt,
    ) -> Result<Generators, Abort> {
        #[cfg(target_arch = "x86_64")]
        if self.has_avx2 {
            // SAFETY: `detect` has seen the features that the function enables.
            return unsafe { avx2::generators::<V>(dimension, inequalities, interrupt) };
        }
        cone::generators::<V>(dimension, inequalities, interrupt)
    }

    pub(crate) fn search<T: Table>(
        self,
        search: &mut Search<T>,
        halfspaces: &[u64],
        guide: &[f32],
        walls: &mut Walls,
        interrupt: &dyn Interrupt,
    ) -> Result<(), Abort> {
        #[cfg(target_arch = "x86_64")]
        if self.has_avx2 {
            // SAFETY: `detect` has seen the features that the function enables.
            return unsafe { avx2::search(search, halfspaces, guide, walls, interrupt) };
        }
        search.run(halfspaces, guide, walls, interrupt)
    }

    /// The values of all normals on a vector, and the halfspaces that miss it.
    #[inline(always)]
    pub(crate) fn evaluate(
        self,
        columns: &[Columns],
        vector: &[[i16; 2]],
        values: &mut [[i32; 32]],
        violated: &mut [u64],
    ) {
        #[cfg(target_arch = "x86_64")]
        if self.has_avx2 {
            // SAFETY: `detect` has seen the features that the function enables.
            return unsafe { avx2::evaluate(columns, vector, values, violated) };
        }
        for ((columns, values), word) in
            columns.chunks_exact(vector.len()).zip(values).zip(violated)
        {
            *values = [0; 32];
            for (Columns(normals), [x, y]) in columns.iter().zip(vector) {
                for (value, [a, b]) in values.iter_mut().zip(normals) {
                    *value += i32::from(*a) * i32::from(*x) + i32::from(*b) * i32::from(*y);
                }
            }
            let sides = |&value: &i32| u64::from(value < 0) | u64::from(value > 0) << 32;
            *word = values.iter().rev().fold(0, |word, value| word << 1 | sides(value));
        }
    }
}

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use std::arch::x86_64::{
        __m256i, _mm256_add_epi32, _mm256_cmpgt_epi8, _mm256_madd_epi16, _mm256_movemask_epi8,
        _mm256_packs_epi16, _mm256_packs_epi32, _mm256_permutevar8x32_epi32, _mm256_set1_epi32,
        _mm256_setr_epi32, _mm256_setzero_si256,
    };

    use bytemuck::cast;

    use super::{
        Abort, Columns, Direction, Generators, Interrupt, Search, Table, Vector, Walls, cone,
    };

    #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
    pub(super) fn generators<V: Direction>(
        dimension: usize,
        inequalities: &[Vector],
        interrupt: &dyn Interrupt,
    ) -> Result<Generators, Abort> {
        cone::generators::<V>(dimension, inequalities, interrupt)
    }

    #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
    pub(super) fn search<T: Table>(
        search: &mut Search<T>,
        halfspaces: &[u64],
        guide: &[f32],
        walls: &mut Walls,
        interrupt: &dyn Interrupt,
    ) -> Result<(), Abort> {
        search.run(halfspaces, guide, walls, interrupt)
    }

    #[inline]
    #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
    pub(super) fn evaluate(
        columns: &[Columns],
        vector: &[[i16; 2]],
        values: &mut [[i32; 32]],
        violated: &mut [u64],
    ) {
        let zero = _mm256_setzero_si256();
        let signs = |bytes: __m256i| u64::from(_mm256_movemask_epi8(bytes).cast_unsigned());
        for (block, (values, word)) in values.iter_mut().zip(violated).enumerate() {
            let mut sums = [zero; 4];
            for (columns, &pair) in columns[block * vector.len()..].iter().zip(vector) {
                let (normals, pair): ([__m256i; 4], _) =
                    (cast(columns.0), _mm256_set1_epi32(cast(pair)));
                for i in 0..4 {
                    sums[i] = _mm256_add_epi32(sums[i], _mm256_madd_epi16(normals[i], pair));
                }
            }
            *values = cast(sums);
            // Saturating to bytes keeps the signs, but interleaves the halves of the registers.
            let [a, b, c, d] = sums;
            let bytes = _mm256_packs_epi16(_mm256_packs_epi32(a, b), _mm256_packs_epi32(c, d));
            let bytes =
                _mm256_permutevar8x32_epi32(bytes, _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7));
            *word = signs(bytes) | signs(_mm256_cmpgt_epi8(bytes, zero)) << 32;
        }
    }
}
