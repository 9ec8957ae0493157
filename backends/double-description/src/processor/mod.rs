//! The choice of instructions at run time, and the loops that are written with them by hand.
//!
//! Everything that a [`Job`] calls is inlined into it, so the compiler translates the same code
//! once for the baseline and once for AVX2.
#![allow(unsafe_code, reason = "vector instructions")]
#![cfg_attr(not(target_arch = "x86_64"), allow(unused, reason = "there is no choice"))]

#[cfg(target_arch = "x86_64")]
mod avx2;

/// One entry for each of 32 normals.
#[derive(Clone, Copy, Default)]
#[repr(C, align(32))]
pub(crate) struct Block<T>(pub [T; 32]);

/// A computation that is compiled for each set of instructions.
pub(crate) trait Job {
    type Output;

    /// To be marked `#[inline(always)]`.
    fn run(self) -> Self::Output;
}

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
                && is_x86_feature_detected!("fma")
                && is_x86_feature_detected!("bmi1")
                && is_x86_feature_detected!("bmi2")
                && is_x86_feature_detected!("popcnt"),
        }
    }

    /// Access to the loops that need AVX2, if the processor has it.
    pub(crate) fn avx2(self) -> Option<Avx2> {
        #[cfg(target_arch = "x86_64")]
        if self.has_avx2 {
            return Some(Avx2(()));
        }
        None
    }

    pub(crate) fn run<J: Job>(self, job: J) -> J::Output {
        #[cfg(target_arch = "x86_64")]
        if self.has_avx2 {
            // SAFETY: `detect` has seen the features that the function enables.
            return unsafe { avx2::run(job) };
        }
        job.run()
    }

    /// The position of about the largest product of a value and its weight, or with `both_ways` of
    /// the largest in size. One must be positive, and each is zero or at least 2^-60 in size.
    ///
    /// Positive floats are ordered like their bits. So the position replaces the lowest bits of each
    /// product, and one integer maximum finds it. A float of at least 2^-60 has a bit in one of the
    /// two highest places of its exponent, so it still beats every zero.
    #[inline(always)]
    pub(crate) fn largest_product(
        self,
        values: &[Block<f32>],
        weights: &[Block<f32>],
        both_ways: bool,
    ) -> usize {
        let position = (32 * values.len()).next_power_of_two() as i32 - 1;
        let score = !position & if both_ways { i32::MAX } else { -1 };
        #[cfg(target_arch = "x86_64")]
        if self.has_avx2 {
            // SAFETY: `detect` has seen the features that the function enables.
            return (unsafe { avx2::largest_product(values, weights, score) } & position) as usize;
        }
        let mut best = [0; 32];
        for ((values, weights), first) in values.iter().zip(weights).zip((0..).step_by(32)) {
            for (j, best) in best.iter_mut().enumerate() {
                let bits = (values.0[j] * weights.0[j]).to_bits().cast_signed();
                *best = (bits & score | (first + j as i32)).max(*best);
            }
        }
        (best.into_iter().fold(0, i32::max) & position) as usize
    }
}

/// The loops that are worth running only with AVX2.
#[derive(Clone, Copy)]
pub(crate) struct Avx2(());

impl Avx2 {
    /// The signs of `starts` plus the values of normals on a vector, as [`Lane::evaluate`] has them.
    #[inline(always)]
    pub(crate) fn byte_signs(
        self,
        normals: &[Block<[i8; 2]>],
        starts: &[Block<i16>],
        vector: &[[u8; 2]],
        signs: &mut [u64],
    ) {
        #[cfg(target_arch = "x86_64")]
        // SAFETY: `self` comes from a processor in which `detect` has seen the features.
        unsafe {
            avx2::byte_signs(normals, starts, vector, signs)
        }
    }
}

/// The coordinates of a normal that fill 32 bits.
pub(crate) trait Lane: Copy + Default {
    /// The values of normals on a vector, rounded to floats, and for each block a word with the
    /// negative values in its lower half and the positive ones in its upper. A value that is within
    /// `tolerance` of zero counts as zero.
    fn evaluate(
        processor: Processor,
        normals: &[Block<Self>],
        vector: &[Self],
        tolerance: f32,
        values: &mut [Block<f32>],
        signs: &mut [u64],
    );
}

/// The values are exact, so there is no tolerance.
impl Lane for [i16; 2] {
    #[inline(always)]
    fn evaluate(
        processor: Processor,
        normals: &[Block<Self>],
        vector: &[Self],
        _: f32,
        values: &mut [Block<f32>],
        signs: &mut [u64],
    ) {
        #[cfg(target_arch = "x86_64")]
        if processor.has_avx2 {
            // SAFETY: `detect` has seen the features that the function enables.
            return unsafe { avx2::evaluate_pairs(normals, vector, values, signs) };
        }
        let add = |sum: i32, [a, b]: Self, [x, y]: Self| {
            sum + i32::from(a) * i32::from(x) + i32::from(b) * i32::from(y)
        };
        evaluate_portably(normals, vector, add, |sum| sum as f32, values, signs);
    }
}

impl Lane for f32 {
    #[inline(always)]
    fn evaluate(
        processor: Processor,
        normals: &[Block<Self>],
        vector: &[Self],
        tolerance: f32,
        values: &mut [Block<f32>],
        signs: &mut [u64],
    ) {
        #[cfg(target_arch = "x86_64")]
        if processor.has_avx2 {
            // SAFETY: `detect` has seen the features that the function enables.
            return unsafe { avx2::evaluate_floats(normals, vector, tolerance, values, signs) };
        }
        let finish = |sum: f32| if sum.abs() > tolerance { sum } else { 0.0 };
        evaluate_portably(normals, vector, |sum, a, x| sum + a * x, finish, values, signs);
    }
}

/// [`Lane::evaluate`] without vector instructions by hand.
fn evaluate_portably<L: Copy, Sum: Copy + Default>(
    normals: &[Block<L>],
    vector: &[L],
    add_product: impl Fn(Sum, L, L) -> Sum,
    finish: impl Fn(Sum) -> f32,
    values: &mut [Block<f32>],
    signs: &mut [u64],
) {
    for ((blocks, values), word) in normals.chunks_exact(vector.len()).zip(values).zip(signs) {
        let mut sums = [Sum::default(); 32];
        for (block, &x) in blocks.iter().zip(vector) {
            sums.iter_mut().zip(block.0).for_each(|(sum, a)| *sum = add_product(*sum, a, x));
        }
        values.0 = sums.map(&finish);
        let sides = |&value: &f32| u64::from(value < 0.0) | u64::from(value > 0.0) << 32;
        *word = values.0.iter().rev().fold(0, |word, value| word << 1 | sides(value));
    }
}
