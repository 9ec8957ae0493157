//! The walls of a chamber, cutting only with inequalities that are facets.
//!
//! Each ray is evaluated once on all hyperplanes. If it violates inequalities, the cone is cut
//! with the first that fails on the way from an inner point to the ray, which is a facet. If not,
//! it is a ray of the chamber, and its signs are what crossing a wall needs. The inner point is only
//! a guide: any violated inequality would do.

use gitfan_core::backend::{Interrupt, Walls};
use gitfan_core::bits;
use gitfan_core::geometry::{Arrangement, Halfspace};

use crate::cone::{Abort, Cone, Direction, UNMARKED};

/// The normals of an arrangement, for evaluating one vector on all of them.
pub(crate) trait Table: Send + Sized {
    type Vector: Direction;
    /// A sum of rays in floats.
    type Sum: Clone + AsRef<[f32]> + Send;

    fn normal(&self, halfspace: Halfspace) -> Self::Vector;
    /// Prepares [`Table::first_hit`] for the chamber with these halfspaces around this guide.
    fn aim(&mut self, halfspaces: &[u64], guide: &[f32]);
    /// Sets `violated` to the halfspaces that miss a vector.
    fn evaluate(&mut self, vector: &Self::Vector, violated: &mut [u64]);
    /// Of the chamber's hyperplanes that separate the guide from the vector last evaluated, or
    /// with `both_ways` from it or its opposite, about the nearest. There must be one.
    fn first_hit(&self, both_ways: bool) -> usize;
    fn zero(&self) -> Self::Sum;
    fn add(sum: &mut Self::Sum, ray: &Self::Vector);

    /// Runs a search, with the best instructions that the table can use.
    fn run(
        search: &mut Search<Self>,
        halfspaces: &[u64],
        guide: &[f32],
        walls: &mut Walls,
        interrupt: &dyn Interrupt,
    ) -> Result<(), Abort> {
        search.run(halfspaces, guide, walls, interrupt)
    }
}

/// A wall finder that may give up, and then has added no wall.
pub(crate) trait Finder: Send {
    fn find(
        &mut self,
        halfspaces: &[u64],
        guide: &[f32],
        walls: &mut Walls,
        interrupt: &dyn Interrupt,
    ) -> Result<(), Abort>;
}

impl<T: Table> Finder for Search<T> {
    fn find(
        &mut self,
        halfspaces: &[u64],
        guide: &[f32],
        walls: &mut Walls,
        interrupt: &dyn Interrupt,
    ) -> Result<(), Abort> {
        T::run(self, halfspaces, guide, walls, interrupt)
    }
}

pub(crate) struct Search<T: Table> {
    pub table: T,
    cone: Cone<T::Vector>,
    cuts: Vec<Halfspace>,
    /// The violated halfspaces of each marked ray, from the position that is its mark.
    signs: Vec<u64>,
    violated: Vec<u64>,
    /// The cuts that all rays of one cut lie on.
    shared: Vec<u64>,
    chosen: Vec<usize>,
}

impl<T: Table> Search<T> {
    pub(crate) fn new(table: T, arrangement: &Arrangement) -> Self {
        let (cone, words) = (Cone::new(arrangement.dimension()), arrangement.words());
        let (cuts, signs, shared, chosen) = Default::default();
        Self { table, cone, cuts, signs, violated: vec![0; words], shared, chosen }
    }

    #[inline(always)]
    pub(crate) fn run(
        &mut self,
        halfspaces: &[u64],
        guide: &[f32],
        walls: &mut Walls,
        interrupt: &dyn Interrupt,
    ) -> Result<(), Abort> {
        self.table.aim(halfspaces, guide);
        match self.intersect::<true>(halfspaces, 1, interrupt) {
            Ok(()) => self.collect::<true>(walls),
            Err(Abort::TooManyCuts) => {
                self.intersect::<false>(
                    halfspaces,
                    bits::members(halfspaces).count().div_ceil(64),
                    interrupt,
                )?;
                self.collect::<false>(walls);
            }
            Err(abort) => return Err(abort),
        }
        Ok(())
    }

    #[inline(always)]
    fn intersect<const ONE_WORD: bool>(
        &mut self,
        halfspaces: &[u64],
        words: usize,
        interrupt: &dyn Interrupt,
    ) -> Result<(), Abort> {
        self.cone.reset(words);
        self.cuts.clear();
        self.signs.clear();
        // Lines on which all inequalities vanish gather at the front, and no cut changes them.
        let mut settled = 0;
        while settled < self.cone.lines.len() {
            self.cone.look_at(interrupt)?;
            let last = self.cone.lines.len() - 1;
            self.table.evaluate(&self.cone.lines[last], &mut self.violated);
            // Rotating a word swaps the two sides of its hyperplanes.
            self.violated.iter_mut().for_each(|word| *word |= word.rotate_left(32));
            if bits::meet(&self.violated, halfspaces) {
                self.cut::<ONE_WORD>(self.table.first_hit(true), halfspaces, interrupt)?;
            } else {
                self.cone.lines.swap(settled, last);
                settled += 1;
            }
        }
        let mut unseen = self.cone.rays.len();
        while let Some(ray) = unseen.checked_sub(1) {
            unseen = ray;
            if self.cone.marks[ray] != UNMARKED {
                continue;
            }
            self.cone.look_at(interrupt)?;
            self.table.evaluate(&self.cone.rays[ray], &mut self.violated);
            if bits::meet(&self.violated, halfspaces) {
                self.cut::<ONE_WORD>(self.table.first_hit(false), halfspaces, interrupt)?;
                unseen = self.cone.rays.len();
            } else {
                self.cone.marks[ray] =
                    u32::try_from(self.signs.len()).map_err(|_| Abort::Overflow)?;
                self.signs.extend_from_slice(&self.violated);
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn cut<const ONE_WORD: bool>(
        &mut self,
        hyperplane: usize,
        halfspaces: &[u64],
        interrupt: &dyn Interrupt,
    ) -> Result<(), Abort> {
        let is_positive = bits::contains(halfspaces, Halfspace::new(hyperplane, true).index());
        let halfspace = Halfspace::new(hyperplane, is_positive);
        self.cuts.push(halfspace);
        self.cone.cut::<ONE_WORD>(&self.table.normal(halfspace), interrupt)
    }

    /// A cut is a facet if and only if its rays share no other cut. A few of them show that, and
    /// their sum is then an inner point of the facet.
    #[inline(always)]
    fn collect<const ONE_WORD: bool>(&mut self, walls: &mut Walls) {
        let (cone, words) = (&self.cone, self.cone.words::<ONE_WORD>());
        self.shared.resize(words, 0);
        self.chosen.resize(self.cuts.len() + 1, 0);
        let shared = &mut self.shared[..words];
        for (cut, &halfspace) in self.cuts.iter().enumerate() {
            shared.fill(u64::MAX);
            let (mut count, mut is_facet) = (0, self.cuts.len() == 1);
            for ray in 0..cone.rays.len() {
                let tight = cone.tight::<ONE_WORD>(ray);
                let off_cut = if bits::contains(tight, cut) { 0 } else { u64::MAX };
                let (mut dropped, mut remaining) = (0, 0);
                for word in 0..words {
                    dropped |= shared[word] & !(tight[word] | off_cut);
                    shared[word] &= tight[word] | off_cut;
                    remaining += shared[word].count_ones();
                }
                self.chosen[count] = ray;
                count += usize::from(dropped != 0);
                if remaining == 1 {
                    is_facet = true;
                    break;
                }
            }
            if is_facet {
                let mut sum = self.table.zero();
                self.violated.fill(0);
                for &ray in &self.chosen[..count] {
                    T::add(&mut sum, &cone.rays[ray]);
                    bits::unite(&mut self.violated, &self.signs[cone.marks[ray] as usize..]);
                }
                walls.push(halfspace, &self.violated, sum.as_ref());
            }
        }
    }
}
