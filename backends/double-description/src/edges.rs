//! The rays that span an edge with a given one, from the cuts that each ray lies on.
//!
//! Of the given ray's cuts, another ray leaves some. The two span an edge if and only if no third
//! ray leaves only cuts among those, and then they still share nearly as many cuts as the
//! dimension. Few rays do, so both the neighbours and the third rays are on a short list.

use gitfan_core::bits;

/// The short list. Its methods take `ONE_WORD` as those of a cone do.
#[derive(Default)]
pub(crate) struct NearRays {
    len: usize,
    rays: Vec<usize>,
    /// For each, the bit set of the cuts that it leaves.
    left: Vec<u64>,
    /// The cuts that some ray leaves alone.
    single: Vec<u64>,
    words: usize,
}

impl NearRays {
    /// Lists the rays that share `needed` cuts with `centre` and may be its neighbours.
    #[inline(always)]
    pub(crate) fn gather<const ONE_WORD: bool>(
        &mut self,
        tight: &[u64],
        words: usize,
        centre: usize,
        needed: u32,
    ) {
        let words = if ONE_WORD { 1 } else { words };
        if self.left.len() < tight.len() || self.words != words {
            self.rays.resize(tight.len(), 0);
            self.left.resize(tight.len(), 0);
            self.single.resize(words, 0);
            self.words = words;
        }
        let (own, single) = (&tight[centre * words..][..words], &mut self.single[..words]);
        single.fill(0);
        let mut len = 0;
        for (block, sets) in tight.chunks(64 * words).enumerate() {
            let mut hits = 0;
            for (ray, set) in sets.chunks_exact(words).enumerate() {
                let mut shared = 0;
                for word in 0..words {
                    shared += u64::from((own[word] & set[word]).count_ones());
                }
                hits |= u64::from(shared >= u64::from(needed)) << ray;
            }
            for ray in bits::ones(hits).map(|ray| 64 * block + ray) {
                let left = &mut self.left[len * words..][..words];
                for word in 0..words {
                    left[word] = own[word] & !tight[ray * words + word];
                }
                let size = size(left);
                for word in 0..words {
                    single[word] |= if size == 1 { left[word] } else { 0 };
                }
                self.rays[len] = ray;
                len += usize::from(size > 0);
            }
        }
        // A ray that leaves one cut alone is a neighbour, and rules out all that leave it and more.
        self.len = 0;
        for position in 0..len {
            let left = &self.left[position * words..][..words];
            let stays = size(left) == 1 || !bits::meet(left, single);
            self.rays[self.len] = self.rays[position];
            for word in 0..words {
                self.left[self.len * words + word] = self.left[position * words + word];
            }
            self.len += usize::from(stays);
        }
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub(crate) fn ray(&self, position: usize) -> usize {
        self.rays[position]
    }

    #[inline(always)]
    pub(crate) fn is_neighbour<const ONE_WORD: bool>(&self, position: usize) -> bool {
        let words = if ONE_WORD { 1 } else { self.words };
        let own = &self.left[position * words..][..words];
        if size(own) == 1 {
            return true;
        }
        let mut within = 0_u64;
        for other in self.left[..self.len * words].chunks_exact(words) {
            let mut beyond = 0;
            for word in 0..words {
                beyond |= other[word] & !own[word];
            }
            within += u64::from(beyond == 0);
        }
        within == 1
    }
}

#[inline(always)]
fn size(set: &[u64]) -> u32 {
    let mut size = 0;
    for word in set {
        size += word.count_ones();
    }
    size
}
