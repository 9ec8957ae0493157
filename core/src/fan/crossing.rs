//! Chambers as the sets of orbit cones that contain them, and how such a set changes at a wall.

use crate::geometry::{ConeTable, Halfspace};
use crate::interrupt::Interrupt;
use crate::{Result, bits};

/// The orbit cones, laid out for the traversal. Sets of cones and of halfspaces are bit sets.
pub(super) struct Crossings {
    support: Vec<u64>,
    /// The facets of each cone.
    facets: Facets,
    /// For each halfspace, the cones that it bounds.
    bounded: Vec<SparseSets>,
    /// For each halfspace, the same cones by number, with their other facets.
    behind: Vec<(Vec<u32>, SparseSets)>,
}

/// The words of a dense set that are united at once, in registers.
const BLOCK: usize = 8;
/// About how many words of a dense set are united in the time of one word of a sparse set.
const DENSE_SPEEDUP: usize = 4;

/// The facets of each cone, in the form in which they are united faster.
enum Facets {
    /// For each block of words, that block of each cone.
    Dense(Vec<Vec<[u64; BLOCK]>>),
    Sparse(SparseSets),
}

impl Facets {
    fn new(sets: SparseSets, n_cones: usize, n_words: usize) -> Self {
        if n_words > DENSE_SPEEDUP * sets.width {
            return Self::Sparse(sets);
        }
        let mut blocks = vec![vec![[0; BLOCK]; n_cones]; n_words.div_ceil(BLOCK)];
        for (cone, row) in (0..n_cones).map(|cone| (cone, sets.row(cone))) {
            for &(position, word) in row {
                blocks[position / BLOCK][cone][position % BLOCK] |= word;
            }
        }
        Self::Dense(blocks)
    }

    /// Adds the facets of some cones to a set.
    #[inline]
    fn unite(&self, cones: &[u64], halfspaces: &mut [u64]) {
        match self {
            Self::Dense(blocks) => {
                for (block, words) in blocks.iter().zip(halfspaces.chunks_mut(BLOCK)) {
                    let add = |all: [u64; BLOCK], cone: usize| {
                        let own = &block[cone];
                        std::array::from_fn(|i| all[i] | own[i])
                    };
                    bits::unite(words, &bits::members(cones).fold([0; BLOCK], add));
                }
            }
            Self::Sparse(sets) => bits::members(cones).for_each(|cone| {
                sets.row(cone).iter().for_each(|&(position, word)| halfspaces[position] |= word);
            }),
        }
    }
}

/// Bit sets, each stored as its non-zero words with their positions, so that it is short even among
/// thousands of halfspaces. All are padded to one length, which spares loops unpredictable
/// branches.
#[derive(Default)]
struct SparseSets {
    width: usize,
    entries: Vec<(usize, u64)>,
}

impl SparseSets {
    fn new<S: IntoIterator<Item = usize>>(sorted_sets: impl Iterator<Item = S>) -> Self {
        let pack = |set: S| {
            let mut words: Vec<(usize, u64)> = Vec::new();
            for member in set {
                match words.last_mut() {
                    Some((position, word)) if *position == member / 64 => {
                        *word |= 1 << (member % 64)
                    }
                    _ => words.push((member / 64, 1 << (member % 64))),
                }
            }
            words
        };
        let rows: Vec<_> = sorted_sets.map(pack).collect();
        let width = rows.iter().map(Vec::len).max().unwrap_or(0);
        let padded = |row: Vec<_>| row.into_iter().chain(std::iter::repeat((0, 0))).take(width);
        Self { width, entries: rows.into_iter().flat_map(padded).collect() }
    }

    #[inline]
    fn row(&self, row: usize) -> &[(usize, u64)] {
        &self.entries[row * self.width..][..self.width]
    }

    #[inline]
    fn avoids(&self, row: usize, set: &[u64]) -> bool {
        self.row(row).iter().fold(0, |shared, &(position, word)| shared | set[position] & word) == 0
    }
}

impl Crossings {
    pub(super) fn new(cones: &ConeTable, interrupt: &dyn Interrupt) -> Result<Self> {
        let facets = |cone: usize| cones.cones[cone].iter().map(|halfspace| halfspace.index());
        let mut lists = vec![Vec::new(); 64 * cones.arrangement.words()];
        (0..cones.cones.len())
            .for_each(|cone| facets(cone).for_each(|facet| lists[facet].push(cone)));
        let behind = |(halfspace, list): (usize, &Vec<usize>)| {
            let others =
                list.iter().map(|&cone| facets(cone).filter(move |&other| other != halfspace));
            interrupt.check()?;
            Ok((list.iter().map(|&cone| cone as u32).collect(), SparseSets::new(others)))
        };
        Ok(Self {
            support: cones.arrangement.set(cones.support.iter().copied()),
            facets: Facets::new(
                SparseSets::new((0..cones.cones.len()).map(facets)),
                cones.cones.len(),
                cones.arrangement.words(),
            ),
            bounded: lists
                .iter()
                .map(|list| SparseSets::new([list.iter().copied()].into_iter()))
                .collect(),
            behind: lists.iter().enumerate().map(behind).collect::<Result<_>>()?,
        })
    }

    /// Sets `halfspaces` to the inequalities of the support and of some cones.
    #[inline]
    pub(super) fn inequalities(&self, cones: &[u64], halfspaces: &mut Vec<u64>) {
        halfspaces.clone_from(&self.support);
        self.facets.unite(cones, halfspaces);
    }

    #[inline]
    pub(super) fn is_boundary(&self, wall: Halfspace) -> bool {
        bits::contains(&self.support, wall.index())
    }

    /// Turns the cones of a chamber into those of its neighbour. Only cones with a facet on the
    /// wall's hyperplane change. In a fan some cone begins there; the result tells whether one did.
    #[inline]
    pub(super) fn cross(&self, cones: &mut [u64], wall: Halfspace, violated: &[u64]) -> bool {
        self.bounded[wall.index()]
            .entries
            .iter()
            .for_each(|&(position, word)| cones[position] &= !word);
        let (numbers, facets) = &self.behind[wall.opposite().index()];
        let mut any = false;
        for (row, &cone) in numbers.iter().enumerate() {
            let is_entered = facets.avoids(row, violated);
            cones[cone as usize / 64] |= u64::from(is_entered) << (cone % 64);
            any |= is_entered;
        }
        any
    }
}
