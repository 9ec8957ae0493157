//! The rays that span an edge with a given one, from the cuts that each ray lies on.
//!
//! Another ray *leaves* the cuts that the given ray lies on and it does not. The two span an edge if
//! and only if no third ray leaves only cuts among those. So a ray that leaves a single cut is a
//! neighbour, and rules out all that leave this cut and more. Any other neighbour still shares d - 2
//! cuts, in dimension d. Few rays pass both tests, and they need only be compared with each other.

use gitfan_core::bits;

/// Buffers for the search. Methods take `ONE_WORD` as those of a cone do, and then their loops over
/// all rays become vector instructions.
#[derive(Default)]
pub(crate) struct EdgeSearch {
    /// The result.
    pub neighbours: Vec<usize>,
    /// Each cut that is the only one which some ray leaves.
    single: Vec<u64>,
    /// For each ray that passes both tests, the cuts that it leaves.
    left: Vec<u64>,
    /// The wanted ones among them, each with its place in `left`.
    open: Vec<(usize, usize)>,
}

impl EdgeSearch {
    /// Finds the neighbours of the ray on the cuts `own` among the bit set `wanted`. A neighbour
    /// leaves at most `slack` cuts.
    #[inline(always)]
    pub(crate) fn find<const ONE_WORD: bool>(
        &mut self,
        tight: &[u64],
        own: &[u64],
        slack: u32,
        wanted: &[u64],
    ) {
        let words = if ONE_WORD { 1 } else { own.len() };
        let own = &own[..words];
        self.find_single::<ONE_WORD>(tight, own);
        let single = &self.single[..words];
        self.neighbours.clear();
        self.left.clear();
        self.open.clear();
        for (block, (sets, wanted)) in tight.chunks(64 * words).zip(wanted).enumerate() {
            let (mut sure, mut near) = (0, 0);
            for (ray, set) in sets.chunks_exact(words).enumerate() {
                let (mut size, mut ruled_out) = (0, 0);
                for word in 0..words {
                    size += u64::from((own[word] & !set[word]).count_ones());
                    ruled_out |= single[word] & !set[word];
                }
                sure |= u64::from(size == 1) << ray;
                near |=
                    u64::from((size > 1) & (size <= u64::from(slack)) & (ruled_out == 0)) << ray;
            }
            for ray in bits::ones(sure & wanted) {
                self.neighbours.push(64 * block + ray);
            }
            for ray in bits::ones(near & wanted) {
                let before = (near & ((1 << ray) - 1)).count_ones() as usize;
                self.open.push((64 * block + ray, self.left.len() + before * words));
            }
            for ray in bits::ones(near) {
                for word in 0..words {
                    self.left.push(own[word] & !sets[ray * words + word]);
                }
            }
        }
        for &(ray, place) in &self.open {
            if count_subsets(&self.left, &self.left[place..][..words]) == 1 {
                self.neighbours.push(ray);
            }
        }
    }

    #[inline(always)]
    fn find_single<const ONE_WORD: bool>(&mut self, tight: &[u64], own: &[u64]) {
        self.single.clear();
        if ONE_WORD {
            let mut single = 0;
            for set in tight {
                let left = own[0] & !set;
                single |= if left & left.wrapping_sub(1) == 0 { left } else { 0 };
            }
            return self.single.push(single);
        }
        self.single.resize(own.len(), 0);
        for set in tight.chunks_exact(own.len()) {
            let left = || own.iter().zip(set).map(|(own, set)| own & !set);
            if left().map(u64::count_ones).sum::<u32>() == 1 {
                self.single.iter_mut().zip(left()).for_each(|(single, left)| *single |= left);
            }
        }
    }
}

#[inline(always)]
fn count_subsets(sets: &[u64], of: &[u64]) -> u64 {
    let mut count = 0;
    for set in sets.chunks_exact(of.len()) {
        let mut beyond = 0;
        for word in 0..of.len() {
            beyond |= set[word] & !of[word];
        }
        count += u64::from(beyond == 0);
    }
    count
}
