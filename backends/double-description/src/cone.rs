//! A cone by its lines and rays, and the step that cuts it with one more inequality.

use std::cmp::Ordering;

use gitfan_core::Error;
use gitfan_core::arithmetic::{Int, Vector, unit};
use gitfan_core::backend::{Generators, Interrupt};
use gitfan_core::bits;

use crate::edges::EdgeSearch;

/// Why a computation did not finish.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Abort {
    /// A number does not fit the representation.
    Overflow,
    /// More inequalities cut than one word has bits.
    TooManyCuts,
    Stopped,
}

impl Abort {
    pub(crate) fn into_error(self) -> Error {
        match self {
            Self::Stopped => Error::Stopped,
            _ => Error::Failed(format!("the double description kernel gave up: {self:?}")),
        }
    }
}

/// An integer vector that stands for a direction.
pub(crate) trait Direction: Clone + Send + 'static {
    type Value: Send;

    /// Whether the coordinates are machine integers.
    const IS_FAST: bool;

    fn from_exact(vector: &[Int]) -> Result<Self, Abort>;
    /// The primitive vector in this direction.
    fn to_exact(&self, dimension: usize) -> Vector;
    /// The value of a normal, which comes from [`Direction::from_exact`] or is the opposite of one.
    fn value(&self, normal: &Self) -> Self::Value;
    fn sign(value: &Self::Value) -> Ordering;
    fn opposite(&self) -> Self;

    /// The direction of `b * self - a * other`, for `b > 0`. If `a` and `b` are the values of a normal
    /// on `self` and `other`, it vanishes on the result.
    fn eliminate(&self, a: &Self::Value, other: &Self, b: &Self::Value) -> Result<Self, Abort>;
}

/// A pass over fewer rays in machine integers is too short to look at the stop flag before it.
const MANY_RAYS: usize = 512;

/// The mark of a new ray.
pub(crate) const UNMARKED: u32 = u32::MAX;

/// A cone, with the inequalities that each ray is tight on. Methods take a constant `ONE_WORD`,
/// which promises that those sets are single words, and lets the compiler drop their loops.
pub(crate) struct Cone<V: Direction> {
    axes: Vec<V>,
    pub lines: Vec<V>,
    pub rays: Vec<V>,
    /// A number for each ray, which is the caller's and moves with the ray.
    pub marks: Vec<u32>,
    /// For each ray, a bit set of the cuts that it lies on.
    tight: Vec<u64>,
    words: usize,
    n_cuts: usize,
    values: Vec<V::Value>,
    /// The rays that a cut leaves strictly inside, as a bit set, and those that it cuts off.
    inside: Vec<u64>,
    outside: Vec<usize>,
    edges: EdgeSearch,
}

impl<V: Direction> Cone<V> {
    pub(crate) fn new(dimension: usize) -> Self {
        let axis = |i| V::from_exact(&unit(dimension, i)).expect("unit vectors are small");
        let (lines, rays, marks, tight, values, inside, outside, edges) = Default::default();
        let axes = (0..dimension).map(axis).collect();
        Self {
            axes,
            lines,
            rays,
            marks,
            tight,
            words: 1,
            n_cuts: 0,
            values,
            inside,
            outside,
            edges,
        }
    }

    /// Becomes the whole space, with room for `64 * words` cuts.
    #[inline(always)]
    pub(crate) fn reset(&mut self, words: usize) {
        self.lines.clone_from(&self.axes);
        self.rays.clear();
        self.marks.clear();
        self.tight.clear();
        (self.words, self.n_cuts) = (words, 0);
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
    pub(crate) fn look_at(&self, interrupt: &dyn Interrupt) -> Result<(), Abort> {
        if V::IS_FAST && self.rays.len() < MANY_RAYS {
            return Ok(());
        }
        interrupt.check().map_err(|_| Abort::Stopped)
    }

    /// Intersects with a halfspace. If that changes the cone, it counts as the next cut.
    #[inline(always)]
    pub(crate) fn cut<const ONE_WORD: bool>(
        &mut self,
        normal: &V,
        interrupt: &dyn Interrupt,
    ) -> Result<(), Abort> {
        if self.n_cuts == 64 * self.words::<ONE_WORD>() {
            return Err(Abort::TooManyCuts);
        }
        match self.lines.iter().rposition(|line| V::sign(&line.value(normal)).is_ne()) {
            Some(line) => self.cut_line::<ONE_WORD>(line, normal),
            None => self.cut_rays::<ONE_WORD>(normal, interrupt),
        }
    }

    /// Half of the line remains as a ray, and everything else slides along it into the hyperplane.
    #[inline(always)]
    fn cut_line<const ONE_WORD: bool>(&mut self, line: usize, normal: &V) -> Result<(), Abort> {
        let mut pivot = self.lines.swap_remove(line);
        if V::sign(&pivot.value(normal)).is_lt() {
            pivot = pivot.opposite();
        }
        let height = pivot.value(normal);
        for vectors in [&mut self.lines, &mut self.rays] {
            for vector in vectors {
                let value = vector.value(normal);
                if V::sign(&value).is_ne() {
                    *vector = vector.eliminate(&value, &pivot, &height)?;
                }
            }
        }
        for ray in 0..self.rays.len() {
            self.set_tight::<ONE_WORD>(ray, true);
        }
        for word in 0..self.words::<ONE_WORD>() {
            let earlier = self.n_cuts.saturating_sub(64 * word).min(64);
            self.tight.push(((1_u128 << earlier) - 1) as u64);
        }
        self.rays.push(pivot);
        self.marks.push(UNMARKED);
        self.n_cuts += 1;
        Ok(())
    }

    #[inline(always)]
    fn cut_rays<const ONE_WORD: bool>(
        &mut self,
        normal: &V,
        interrupt: &dyn Interrupt,
    ) -> Result<(), Abort> {
        self.values.clear();
        self.inside.clear();
        self.outside.clear();
        for (block, rays) in self.rays.chunks(64).enumerate() {
            let (mut inside, mut outside) = (0, 0);
            for (index, ray) in rays.iter().enumerate() {
                let value = ray.value(normal);
                inside |= u64::from(V::sign(&value).is_gt()) << index;
                outside |= u64::from(V::sign(&value).is_lt()) << index;
                self.values.push(value);
            }
            self.inside.push(inside);
            for index in bits::ones(outside) {
                self.outside.push(64 * block + index);
            }
        }
        if self.outside.is_empty() {
            return Ok(());
        }
        for position in 0..self.outside.len() {
            self.look_at(interrupt)?;
            self.split_edges::<ONE_WORD>(self.outside[position])?;
        }
        let words = self.words::<ONE_WORD>();
        for ray in 0..self.rays.len() {
            let is_inside = ray < self.values.len() && bits::contains(&self.inside, ray);
            self.set_tight::<ONE_WORD>(ray, !is_inside);
        }
        while let Some(ray) = self.outside.pop() {
            self.rays.swap_remove(ray);
            self.marks.swap_remove(ray);
            let last = self.rays.len() * words;
            self.tight.copy_within(last..last + words, ray * words);
            self.tight.truncate(last);
        }
        self.n_cuts += 1;
        Ok(())
    }

    /// Adds a ray on each edge from a ray that is cut off to one that is strictly inside.
    #[inline(always)]
    fn split_edges<const ONE_WORD: bool>(&mut self, outer: usize) -> Result<(), Abort> {
        let words = self.words::<ONE_WORD>();
        let (old, own) =
            (&self.tight[..self.values.len() * words], &self.tight[outer * words..][..words]);
        let (mut slack, needed) = (0, (self.axes.len() - self.lines.len()).saturating_sub(2));
        for word in own {
            slack += word.count_ones();
        }
        self.edges.find::<ONE_WORD>(old, own, slack - needed as u32, &self.inside);
        for &inner in &self.edges.neighbours {
            let ray = self.rays[outer].eliminate(
                &self.values[outer],
                &self.rays[inner],
                &self.values[inner],
            )?;
            self.rays.push(ray);
            self.marks.push(UNMARKED);
            for word in 0..words {
                self.tight
                    .push(self.tight[outer * words + word] & self.tight[inner * words + word]);
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn set_tight<const ONE_WORD: bool>(&mut self, ray: usize, is_tight: bool) {
        let word = ray * self.words::<ONE_WORD>() + if ONE_WORD { 0 } else { self.n_cuts / 64 };
        self.tight[word] |= u64::from(is_tight) << (self.n_cuts % 64);
    }
}

/// The cone that some inequalities cut out.
#[inline(always)]
pub(crate) fn generators<V: Direction>(
    dimension: usize,
    inequalities: &[Vector],
    interrupt: &dyn Interrupt,
) -> Result<Generators, Abort> {
    let mut cone = Cone::<V>::new(dimension);
    cone.reset(inequalities.len().div_ceil(64));
    for inequality in inequalities {
        cone.look_at(interrupt)?;
        let normal = V::from_exact(inequality)?;
        match inequalities.len() {
            ..=64 => cone.cut::<true>(&normal, interrupt)?,
            _ => cone.cut::<false>(&normal, interrupt)?,
        }
    }
    let exact = |vectors: &[V]| vectors.iter().map(|vector| vector.to_exact(dimension)).collect();
    Ok(Generators { rays: exact(&cone.rays), lineality: exact(&cone.lines) })
}
