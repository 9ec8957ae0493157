//! Exponent vectors packed into machine words.

/// The layout of a monomial: fields of equal width, each with a clear top bit that catches borrows.
///
/// The least variable has the most significant field. Of two monomials of one degree, the larger
/// in the reverse lexicographic order therefore has the lexicographically smaller words.
#[derive(Clone, Copy)]
pub(super) struct Packing {
    bits: u32,
    n_variables: usize,
    /// The top bit of each field.
    guards: u64,
}

impl Packing {
    /// The narrowest layout for all monomials up to a degree.
    pub(super) fn for_degree(n_variables: usize, degree: u64) -> Option<Self> {
        let bits = [8, 16, 32, 64].into_iter().find(|bits| degree >> (bits - 1) == 0)?;
        let guards = (1..=64 / bits).fold(0, |guards, field| guards | 1 << (field * bits - 1));
        Some(Self { bits, n_variables, guards })
    }

    pub(super) fn max_exponent(self) -> u64 {
        u64::MAX >> (65 - self.bits)
    }

    pub(super) fn n_words(self) -> usize {
        (self.n_variables * self.bits as usize).div_ceil(64)
    }

    /// The word and the shift of a variable's field.
    fn place(self, variable: usize) -> (usize, u32) {
        let offset = variable * self.bits as usize;
        (offset / 64, 64 - self.bits - (offset % 64) as u32)
    }

    pub(super) fn pack(self, exponents: impl Iterator<Item = u64>, words: &mut [u64]) {
        words.fill(0);
        for (variable, exponent) in exponents.enumerate() {
            let (word, shift) = self.place(variable);
            words[word] |= exponent << shift;
        }
    }

    pub(super) fn unpack(self, words: &[u64]) -> impl Iterator<Item = u64> {
        let places = (0..self.n_variables).map(move |variable| self.place(variable));
        places.map(move |(word, shift)| words[word] >> shift & self.max_exponent())
    }

    /// The degree of a monomial of at most twice the degree that the layout is for.
    #[inline]
    pub(super) fn degree(self, words: &[u64]) -> u64 {
        // The product with a 1 in each field adds all fields in the top one.
        let ones = self.guards >> (self.bits - 1);
        words.iter().sum::<u64>().wrapping_mul(ones) >> (64 - self.bits)
    }

    #[inline]
    pub(super) fn divides(self, divisor: &[u64], multiple: &[u64]) -> bool {
        divisor.iter().zip(multiple).all(|(&d, &m)| m.wrapping_sub(d) & self.guards == 0)
    }

    /// The larger of each two fields.
    #[inline]
    pub(super) fn max(self, a: u64, b: u64) -> u64 {
        let a_wins = ((a | self.guards) - b) & self.guards;
        let mask = a_wins - (a_wins >> (self.bits - 1));
        a & mask | b & !mask
    }

    /// The smaller of each two fields.
    #[inline]
    pub(super) fn min(self, a: u64, b: u64) -> u64 {
        a ^ b ^ self.max(a, b)
    }
}
