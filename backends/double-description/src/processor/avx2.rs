//! The loops over blocks of normals in AVX2.

use std::arch::x86_64::*;

use bytemuck::cast;

use super::{Block, Job};

#[target_feature(enable = "avx2,fma,bmi1,bmi2,popcnt")]
pub(super) fn run<J: Job>(job: J) -> J::Output {
    job.run()
}

#[inline]
#[target_feature(enable = "avx2,fma,bmi1,bmi2,popcnt")]
pub(super) fn evaluate_pairs(
    normals: &[Block<[i16; 2]>],
    vector: &[[i16; 2]],
    values: &mut [Block<f32>],
    signs: &mut [u64],
) {
    for (index, (values, word)) in values.iter_mut().zip(signs).enumerate() {
        let mut sums = [_mm256_setzero_si256(); 4];
        for (block, &pair) in normals[index * vector.len()..][..vector.len()].iter().zip(vector) {
            let (block, pair): ([__m256i; 4], _) = (cast(block.0), _mm256_set1_epi32(cast(pair)));
            for i in 0..4 {
                sums[i] = _mm256_add_epi32(sums[i], _mm256_madd_epi16(block[i], pair));
            }
        }
        let mut floats = [_mm256_setzero_ps(); 4];
        for i in 0..4 {
            floats[i] = _mm256_cvtepi32_ps(sums[i]);
        }
        (values.0, *word) = (cast(floats), signs_of(sums));
    }
}

#[inline]
#[target_feature(enable = "avx2,fma,bmi1,bmi2,popcnt")]
pub(super) fn evaluate_floats(
    normals: &[Block<f32>],
    vector: &[f32],
    tolerance: f32,
    values: &mut [Block<f32>],
    signs: &mut [u64],
) {
    let (tolerance, sign_bit) = (_mm256_set1_ps(tolerance), _mm256_set1_ps(-0.0));
    for (index, (values, word)) in values.iter_mut().zip(signs).enumerate() {
        let mut sums = [_mm256_setzero_ps(); 4];
        for (block, &x) in normals[index * vector.len()..][..vector.len()].iter().zip(vector) {
            let (block, x): ([__m256; 4], _) = (cast(block.0), _mm256_set1_ps(x));
            for i in 0..4 {
                sums[i] = _mm256_fmadd_ps(block[i], x, sums[i]);
            }
        }
        for sum in &mut sums {
            let is_clear = _mm256_cmp_ps::<_CMP_GT_OQ>(_mm256_andnot_ps(sign_bit, *sum), tolerance);
            *sum = _mm256_and_ps(*sum, is_clear);
        }
        // The bits of a float other than -0 are an integer of the same sign.
        (values.0, *word) = (cast(sums), signs_of(cast(sums)));
    }
}

/// Saturating to bytes keeps the signs, but interleaves the halves of the registers.
#[inline]
#[target_feature(enable = "avx2")]
fn signs_of([a, b, c, d]: [__m256i; 4]) -> u64 {
    let bytes = _mm256_packs_epi16(_mm256_packs_epi32(a, b), _mm256_packs_epi32(c, d));
    signs_of_bytes(_mm256_permutevar8x32_epi32(bytes, _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7)))
}

#[inline]
#[target_feature(enable = "avx2")]
fn signs_of_bytes(bytes: __m256i) -> u64 {
    let positive = _mm256_cmpgt_epi8(bytes, _mm256_setzero_si256());
    u64::from(_mm256_movemask_epi8(bytes).cast_unsigned())
        | u64::from(_mm256_movemask_epi8(positive).cast_unsigned()) << 32
}

/// The largest of the products, each read as an integer, masked by `score`, and with its position
/// in the remaining bits.
#[inline]
#[target_feature(enable = "avx2,fma,bmi1,bmi2,popcnt")]
pub(super) fn largest_product(values: &[Block<f32>], weights: &[Block<f32>], score: i32) -> i32 {
    let (score, mut positions) =
        (_mm256_set1_epi32(score), _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7));
    let mut best = _mm256_setzero_si256();
    for (values, weights) in values.iter().zip(weights) {
        let (values, weights): ([__m256; 4], [__m256; 4]) = (cast(values.0), cast(weights.0));
        for i in 0..4 {
            let bits = _mm256_castps_si256(_mm256_mul_ps(values[i], weights[i]));
            best =
                _mm256_max_epi32(best, _mm256_or_si256(_mm256_and_si256(bits, score), positions));
            positions = _mm256_add_epi32(positions, _mm256_set1_epi32(8));
        }
    }
    let half = _mm_max_epi32(_mm256_castsi256_si128(best), _mm256_extracti128_si256::<1>(best));
    let quarter = _mm_max_epi32(half, _mm_shuffle_epi32::<0b1110>(half));
    _mm_cvtsi128_si32(_mm_max_epi32(quarter, _mm_shuffle_epi32::<0b01>(quarter)))
}

#[inline]
#[target_feature(enable = "avx2,fma,bmi1,bmi2,popcnt")]
pub(super) fn byte_signs(
    normals: &[Block<[i8; 2]>],
    starts: &[Block<i16>],
    vector: &[[u8; 2]],
    signs: &mut [u64],
) {
    for (index, (start, word)) in starts.iter().zip(signs).enumerate() {
        let mut sums: [__m256i; 2] = cast(start.0);
        for (block, &pair) in normals[index * vector.len()..][..vector.len()].iter().zip(vector) {
            let (block, pair): ([__m256i; 2], _) = (cast(block.0), _mm256_set1_epi16(cast(pair)));
            for i in 0..2 {
                sums[i] = _mm256_add_epi16(sums[i], _mm256_maddubs_epi16(pair, block[i]));
            }
        }
        *word = signs_of_bytes(_mm256_permute4x64_epi64::<0b11_01_10_00>(_mm256_packs_epi16(
            sums[0], sums[1],
        )));
    }
}
