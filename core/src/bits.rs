//! Sets of small numbers as slices of words, which can lie side by side in one buffer.

/// Whether `index` belongs to the set.
#[inline(always)]
pub fn contains(set: &[u64], index: usize) -> bool {
    set[index / 64] >> (index % 64) & 1 == 1
}

/// Adds `index` to the set.
#[inline(always)]
pub fn insert(set: &mut [u64], index: usize) {
    set[index / 64] |= 1 << (index % 64);
}

/// Adds all of `other` to the set.
#[inline(always)]
pub fn unite(set: &mut [u64], other: &[u64]) {
    set.iter_mut().zip(other).for_each(|(word, more)| *word |= more);
}

/// Whether the sets share a member.
#[inline(always)]
pub fn meet(a: &[u64], b: &[u64]) -> bool {
    a.iter().zip(b).fold(0, |shared, (a, b)| shared | a & b) != 0
}

/// The positions of the ones of a word, in ascending order.
#[inline(always)]
pub fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let position = (word != 0).then(|| word.trailing_zeros() as usize)?;
        word &= word - 1;
        Some(position)
    })
}

/// The members in ascending order.
#[inline(always)]
pub fn members(set: &[u64]) -> impl Iterator<Item = usize> {
    set.iter().enumerate().flat_map(|(i, &word)| ones(word).map(move |bit| 64 * i + bit))
}
