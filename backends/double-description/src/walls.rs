//! The walls of a chamber, cutting only with inequalities that are facets.
//!
//! Each ray is evaluated once on the chamber's inequalities. If it violates some, the cone is cut
//! with the first that fails on the way from an inner point to the ray, which is a facet. If not,
//! it is a ray of the chamber. The inner point is only a guide: any violated inequality would do.
//! In the end, one point of each wall is evaluated on all hyperplanes.

use gitfan_core::backend::{Interrupt, Walls};
use gitfan_core::bits;
use gitfan_core::geometry::Halfspace;

use crate::arithmetic::{Abort, Arithmetic};
use crate::cone::Cone;
use crate::processor::{Job, Processor};

/// The normals of an arrangement, for evaluating one vector on many of them.
pub(crate) trait Table<A: Arithmetic>: Send {
    fn normal(&self, halfspace: Halfspace) -> A::Normal;
    /// Starts on the chamber with these halfspaces. `guide` is roughly a point inside it.
    fn set_chamber(&mut self, halfspaces: &[u64], guide: &[f32]);

    /// Of the chamber's halfspaces that miss a vector, or with `both_ways` it or its opposite,
    /// about the first to be left on the way from the guide. The caller cuts with it.
    fn first_violated(
        &mut self,
        arithmetic: &mut A,
        vector: &A::Vector,
        both_ways: bool,
        interrupt: &dyn Interrupt,
    ) -> Result<Option<Halfspace>, Abort>;

    /// Adds a wall, given rays of it whose sum is in its relative interior.
    fn push_wall<'v>(
        &mut self,
        arithmetic: &mut A,
        halfspace: Halfspace,
        rays: impl Iterator<Item = &'v A::Vector> + Clone,
        walls: &mut Walls,
        interrupt: &dyn Interrupt,
    ) -> Result<(), Abort>
    where
        A::Vector: 'v;
}

/// One chamber to find the walls of.
#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    pub halfspaces: &'a [u64],
    pub guide: &'a [f32],
    pub max_rays: usize,
    pub interrupt: &'a dyn Interrupt,
}

/// A wall finder that may give up.
pub(crate) trait Finder: Send {
    fn find(&mut self, request: Request, walls: &mut Walls) -> Result<(), Abort>;
    /// Whether the last chamber needed big integers.
    fn used_big_integers(&self) -> bool;
}

/// The wall finder in one arithmetic, with the buffers that it keeps from chamber to chamber.
pub(crate) struct Search<A: Arithmetic, T> {
    cone: Cone<A>,
    table: T,
    processor: Processor,
    cuts: Vec<Halfspace>,
    /// The cuts that all rays of one cut lie on, and the rays that show it.
    shared: Vec<u64>,
    chosen: Vec<usize>,
}

impl<A: Arithmetic, T: Table<A>> Finder for Search<A, T> {
    fn find(&mut self, request: Request, walls: &mut Walls) -> Result<(), Abort> {
        self.cone.max_rays = request.max_rays.min(self.cone.arithmetic.capacity());
        let processor = self.processor;
        if A::IS_MACHINE {
            match processor.run(Attempt::<_, true>(&mut *self, request, &mut *walls)) {
                Err(Abort::TooManyCuts) => processor.run(Attempt::<_, false>(self, request, walls)),
                ended => ended,
            }
        } else {
            Attempt::<_, false>(self, request, walls).run()
        }
    }

    fn used_big_integers(&self) -> bool {
        self.cone.arithmetic.used_big_integers()
    }
}

/// One run of a search. With `ONE_WORD` it is faster, but gives up after 64 cuts.
struct Attempt<'a, S, const ONE_WORD: bool>(&'a mut S, Request<'a>, &'a mut Walls);

impl<A: Arithmetic, T: Table<A>, const ONE_WORD: bool> Job for Attempt<'_, Search<A, T>, ONE_WORD> {
    type Output = Result<(), Abort>;

    #[inline(always)]
    fn run(self) -> Self::Output {
        let Self(search, Request { halfspaces, guide, interrupt, .. }, walls) = self;
        search.table.set_chamber(halfspaces, guide);
        search.cone.reset(if ONE_WORD {
            1
        } else {
            bits::members(halfspaces).count().div_ceil(64)
        });
        search.intersect::<ONE_WORD>(interrupt)?;
        search.collect::<ONE_WORD>(walls, interrupt)
    }
}

impl<A: Arithmetic, T: Table<A>> Search<A, T> {
    pub(crate) fn new(arithmetic: A, table: T, processor: Processor) -> Self {
        let (cuts, shared, chosen) = Default::default();
        Self { cone: Cone::new(arithmetic), table, processor, cuts, shared, chosen }
    }

    /// Cuts the cone until all its lines and rays lie in the chamber.
    #[inline(always)]
    fn intersect<const ONE_WORD: bool>(&mut self, interrupt: &dyn Interrupt) -> Result<(), Abort> {
        let Self { cone, table, cuts, .. } = self;
        cuts.clear();
        // Lines on which all inequalities vanish gather at the front, and no cut changes them.
        let mut settled = 0;
        // The rays from this position on are checked.
        let mut checked = 0;
        loop {
            let is_line = settled < cone.lines.len();
            let vector = if is_line {
                &cone.lines[settled]
            } else if let Some(ray) = cone.is_checked[..checked].iter().rposition(|&done| !done) {
                checked = ray;
                &cone.rays[ray]
            } else {
                return Ok(());
            };
            cone.check_stop(interrupt)?;
            match table.first_violated(&mut cone.arithmetic, vector, is_line, interrupt)? {
                Some(halfspace) => {
                    cuts.push(halfspace);
                    cone.cut::<ONE_WORD>(table.normal(halfspace), interrupt)?;
                    checked = cone.rays.len();
                }
                None if is_line => settled += 1,
                None => cone.is_checked[checked] = true,
            }
        }
    }

    /// A cut is a facet if and only if its rays share no other cut. A few of them show that, and
    /// their sum is then an inner point of the facet.
    #[inline(always)]
    fn collect<const ONE_WORD: bool>(
        &mut self,
        walls: &mut Walls,
        interrupt: &dyn Interrupt,
    ) -> Result<(), Abort> {
        let (words, cone) = (self.cone.words::<ONE_WORD>(), &mut self.cone);
        self.shared.resize(words, 0);
        self.chosen.resize(self.cuts.len() + 1, 0);
        let shared = &mut self.shared[..words];
        for (cut, &halfspace) in self.cuts.iter().enumerate() {
            cone.check_stop(interrupt)?;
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
                let rays = self.chosen[..count].iter().map(|&ray| &cone.rays[ray]);
                self.table.push_wall(&mut cone.arithmetic, halfspace, rays, walls, interrupt)?;
            }
        }
        Ok(())
    }
}
