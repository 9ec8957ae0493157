//! A cone by its lines and rays, and the step that cuts it with one more inequality.
//!
//! The cone starts as the whole space. If the new normal is not zero on some line, that line becomes
//! a ray. Otherwise the rays on the wrong side are dropped, and each edge from one of them to a ray
//! strictly inside gives a new ray on the hyperplane. A *cut* is an inequality that changed the cone.

use gitfan_core::backend::Interrupt;
use gitfan_core::bits;

use crate::arithmetic::{Abort, Arithmetic};
use crate::edges::EdgeSearch;

/// A pass over fewer rays in machine integers is too short to look at the stop flag before it.
const MANY_RAYS: usize = 512;

/// A cone, with the inequalities that each ray is tight on. Methods take a constant `ONE_WORD`,
/// which promises that those sets are single words, and lets the compiler drop their loops.
pub(crate) struct Cone<A: Arithmetic> {
    pub arithmetic: A,
    pub lines: Vec<A::Vector>,
    pub rays: Vec<A::Vector>,
    /// For each ray, whether the caller has found it to satisfy all inequalities. New rays have not.
    pub is_checked: Vec<bool>,
    /// A cut gives up when it has made the list of rays longer than this.
    pub max_rays: usize,
    dimension: usize,
    /// The normals of the cuts so far.
    cuts: Vec<A::Normal>,
    /// For each ray, a bit set of the cuts that it lies on.
    tight: Vec<u64>,
    /// The length of each set in `tight`.
    words: usize,
    /// Those of the normal that is cutting.
    values: Vec<A::Value>,
    /// The rays that a cut leaves strictly inside, as a bit set, and those that it cuts off.
    inside: Vec<u64>,
    outside: Vec<usize>,
    edges: EdgeSearch,
}

impl<A: Arithmetic> Cone<A> {
    pub(crate) fn new(arithmetic: A) -> Self {
        Self {
            arithmetic,
            lines: Vec::new(),
            rays: Vec::new(),
            is_checked: Vec::new(),
            max_rays: usize::MAX,
            dimension: 0,
            cuts: Vec::new(),
            tight: Vec::new(),
            words: 1,
            values: Vec::new(),
            inside: Vec::new(),
            outside: Vec::new(),
            edges: EdgeSearch::default(),
        }
    }

    /// Becomes the whole space, with room for `64 * words` cuts.
    #[inline(always)]
    pub(crate) fn reset(&mut self, words: usize) {
        self.lines.clear();
        self.arithmetic.start(&mut self.lines);
        self.rays.clear();
        self.is_checked.clear();
        self.cuts.clear();
        self.tight.clear();
        (self.dimension, self.words) = (self.lines.len(), words);
    }

    #[inline(always)]
    pub(crate) fn words<const ONE_WORD: bool>(&self) -> usize {
        if ONE_WORD { 1 } else { self.words }
    }

    /// The cuts that a ray lies on, numbered in the order they were made.
    #[inline(always)]
    pub(crate) fn tight<const ONE_WORD: bool>(&self, ray: usize) -> &[u64] {
        let words = self.words::<ONE_WORD>();
        &self.tight[ray * words..][..words]
    }

    /// Looks at the stop flag, if a pass over the rays may take long.
    #[inline(always)]
    pub(crate) fn check_stop(&self, interrupt: &dyn Interrupt) -> Result<(), Abort> {
        if self.arithmetic.is_fast() && self.rays.len() < MANY_RAYS {
            return Ok(());
        }
        Abort::if_stopped(interrupt)
    }

    /// Intersects with a halfspace. If that changes the cone, it counts as the next cut.
    #[inline(always)]
    pub(crate) fn cut<const ONE_WORD: bool>(
        &mut self,
        normal: A::Normal,
        interrupt: &dyn Interrupt,
    ) -> Result<(), Abort> {
        if self.cuts.len() == 64 * self.words::<ONE_WORD>() {
            return Err(Abort::TooManyCuts);
        }
        self.values.clear();
        push_values(&mut self.arithmetic, &normal, &self.lines, &mut self.values, interrupt)?;
        let changed = match A::pivot(&self.values) {
            Some(line) => self.cut_line::<ONE_WORD>(line, &normal, interrupt).map(|()| true)?,
            None => self.cut_rays::<ONE_WORD>(&normal, interrupt)?,
        };
        if changed {
            self.cuts.push(normal);
        }
        if A::IS_ROUNDED && changed && self.lines.is_empty() {
            for (ray, tight) in self.rays.iter_mut().zip(self.tight.chunks(self.words)) {
                self.arithmetic.sharpen(ray, bits::members(tight).map(|cut| &self.cuts[cut]));
            }
        }
        Ok(())
    }

    /// Half of the line remains as a ray, and everything else slides along it into the hyperplane.
    #[inline(always)]
    fn cut_line<const ONE_WORD: bool>(
        &mut self,
        line: usize,
        normal: &A::Normal,
        interrupt: &dyn Interrupt,
    ) -> Result<(), Abort> {
        let (mut pivot, mut height) = (self.lines.swap_remove(line), self.values.swap_remove(line));
        if A::sign(&height).is_lt() {
            self.arithmetic.negate(&mut pivot, &mut height);
        }
        push_values(&mut self.arithmetic, normal, &self.rays, &mut self.values, interrupt)?;
        for (vector, value) in self.lines.iter_mut().chain(&mut self.rays).zip(&self.values) {
            if A::sign(value).is_ne() {
                let moved =
                    self.arithmetic.eliminate(normal, (vector, value), (&pivot, &height))?;
                self.arithmetic.discard(std::mem::replace(vector, moved));
            }
        }
        for ray in 0..self.rays.len() {
            self.set_tight::<ONE_WORD>(ray, true);
        }
        for word in 0..self.words::<ONE_WORD>() {
            let earlier = self.cuts.len().saturating_sub(64 * word).min(64);
            self.tight.push(((1_u128 << earlier) - 1) as u64);
        }
        self.rays.push(pivot);
        self.is_checked.push(false);
        Ok(())
    }

    /// Tells whether any ray was cut off.
    #[inline(always)]
    fn cut_rays<const ONE_WORD: bool>(
        &mut self,
        normal: &A::Normal,
        interrupt: &dyn Interrupt,
    ) -> Result<bool, Abort> {
        self.values.clear();
        self.inside.clear();
        self.outside.clear();
        push_values(&mut self.arithmetic, normal, &self.rays, &mut self.values, interrupt)?;
        for (block, values) in self.values.chunks(64).enumerate() {
            let (mut inside, mut outside) = (0, 0);
            for (index, value) in values.iter().enumerate() {
                inside |= u64::from(A::sign(value).is_gt()) << index;
                outside |= u64::from(A::sign(value).is_lt()) << index;
            }
            self.inside.push(inside);
            for index in bits::ones(outside) {
                self.outside.push(64 * block + index);
            }
        }
        if self.outside.is_empty() {
            return Ok(false);
        }
        for position in 0..self.outside.len() {
            self.check_stop(interrupt)?;
            self.split_edges::<ONE_WORD>(normal, self.outside[position])?;
            if self.rays.len() > self.max_rays {
                return Err(Abort::TooManyRays);
            }
        }
        let words = self.words::<ONE_WORD>();
        for ray in 0..self.rays.len() {
            let is_inside = ray < self.values.len() && bits::contains(&self.inside, ray);
            self.set_tight::<ONE_WORD>(ray, !is_inside);
        }
        while let Some(ray) = self.outside.pop() {
            self.arithmetic.discard(self.rays.swap_remove(ray));
            self.is_checked.swap_remove(ray);
            let last = self.rays.len() * words;
            self.tight.copy_within(last..last + words, ray * words);
            self.tight.truncate(last);
        }
        Ok(true)
    }

    /// Adds a ray on each edge from a ray that is cut off to one that is strictly inside.
    #[inline(always)]
    fn split_edges<const ONE_WORD: bool>(
        &mut self,
        normal: &A::Normal,
        outer: usize,
    ) -> Result<(), Abort> {
        let words = self.words::<ONE_WORD>();
        let (old, own) =
            (&self.tight[..self.values.len() * words], &self.tight[outer * words..][..words]);
        // In a pointed cone of dimension d, the two rays of an edge share at least d - 2 cuts.
        let (mut n_tight, needed) = (0, (self.dimension - self.lines.len()).saturating_sub(2));
        for word in own {
            n_tight += word.count_ones();
        }
        self.edges.find::<ONE_WORD>(old, own, n_tight - needed as u32, &self.inside);
        for &inner in &self.edges.neighbours {
            let (x, y) = (
                (&self.rays[outer], &self.values[outer]),
                (&self.rays[inner], &self.values[inner]),
            );
            let ray = self.arithmetic.eliminate(normal, x, y)?;
            self.rays.push(ray);
            self.is_checked.push(false);
            for word in 0..words {
                self.tight
                    .push(self.tight[outer * words + word] & self.tight[inner * words + word]);
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn set_tight<const ONE_WORD: bool>(&mut self, ray: usize, is_tight: bool) {
        let cut = self.cuts.len();
        let word = ray * self.words::<ONE_WORD>() + if ONE_WORD { 0 } else { cut / 64 };
        self.tight[word] |= u64::from(is_tight) << (cut % 64);
    }
}

/// Appends the values of a normal on some vectors. Filling the room that it made beforehand is
/// faster than pushing them one by one.
#[inline(always)]
fn push_values<A: Arithmetic>(
    arithmetic: &mut A,
    normal: &A::Normal,
    vectors: &[A::Vector],
    values: &mut Vec<A::Value>,
    interrupt: &dyn Interrupt,
) -> Result<(), Abort> {
    let start = values.len();
    values.resize_with(start + vectors.len(), A::zero);
    for (value, vector) in values[start..].iter_mut().zip(vectors) {
        *value = arithmetic.value(normal, vector, interrupt)?;
    }
    Ok(())
}
