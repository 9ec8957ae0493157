//! A table that gives each monomial one number.

use super::packing::Packing;

/// The number of a monomial in its table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct MonomialId(u32);

impl MonomialId {
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

pub(super) struct Monomials {
    pub(super) packing: Packing,
    stride: usize,
    len: usize,
    words: Vec<u64>,
    /// An open-addressing hash table, at most half full.
    slots: Vec<Option<MonomialId>>,
}

impl Monomials {
    pub(super) fn new(packing: Packing) -> Self {
        let stride = packing.n_words();
        Self { packing, stride, len: 0, words: Vec::new(), slots: vec![None; 256] }
    }

    #[inline]
    pub(super) fn words(&self, monomial: MonomialId) -> &[u64] {
        &self.words[monomial.index() * self.stride..][..self.stride]
    }

    pub(super) fn degree(&self, monomial: MonomialId) -> u64 {
        self.packing.degree(self.words(monomial))
    }

    #[inline]
    pub(super) fn divides(&self, divisor: MonomialId, multiple: MonomialId) -> bool {
        self.packing.divides(self.words(divisor), self.words(multiple))
    }

    pub(super) fn intern(&mut self, words: &[u64]) -> MonomialId {
        self.words.extend_from_slice(words);
        self.intern_last()
    }

    /// `monomial * numerator / denominator`, where `denominator` divides the product.
    #[inline]
    pub(super) fn scale(
        &mut self,
        monomial: MonomialId,
        numerator: MonomialId,
        denominator: MonomialId,
    ) -> MonomialId {
        for i in 0..self.stride {
            let word = |m: MonomialId| self.words[m.index() * self.stride + i];
            self.words.push(word(monomial) + word(numerator) - word(denominator));
        }
        self.intern_last()
    }

    /// Numbers the monomial whose words were just appended, and removes them if it is known.
    #[inline]
    fn intern_last(&mut self) -> MonomialId {
        let new = MonomialId(u32::try_from(self.len).expect("memory ends before 2^32 monomials"));
        let slot = self.slot(new);
        if let Some(known) = self.slots[slot] {
            self.words.truncate(self.len * self.stride);
            return known;
        }
        self.slots[slot] = Some(new);
        self.len += 1;
        if 2 * self.len > self.slots.len() {
            self.slots = vec![None; 4 * self.slots.len()];
            for monomial in (0..=new.0).map(MonomialId) {
                let slot = self.slot(monomial);
                self.slots[slot] = Some(monomial);
            }
        }
        new
    }

    /// The slot that holds the monomial with the same words, or else the free one for it.
    #[inline]
    fn slot(&self, monomial: MonomialId) -> usize {
        const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
        let words = self.words(monomial);
        let mix = |hash: u64, word: &u64| {
            let sum = hash.rotate_left(29) ^ word;
            (sum ^ sum >> 32).wrapping_mul(GOLDEN_RATIO)
        };
        let mut slot = (words.iter().fold(0, mix) >> (64 - self.slots.len().ilog2())) as usize;
        while self.slots[slot].is_some_and(|other| !self.words(other).iter().eq(words)) {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        slot
    }
}
