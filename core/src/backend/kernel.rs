//! The trait for polyhedral computations.

use super::{Interrupt, Uninterrupted};
use crate::arithmetic::{Int, Vector, dot, sum};
use crate::geometry::{Arrangement, Halfspace};
use crate::{Result, bits};

/// A cone as the sum of a linear subspace and some rays.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Generators {
    /// One primitive vector on each extreme ray modulo the lineality space, in any order.
    pub rays: Vec<Vector>,
    /// Any basis of the largest linear subspace in the cone.
    pub lineality: Vec<Vector>,
}

/// Converts between the two descriptions of a cone, exactly.
pub trait ConeKernel: Send + Sync {
    /// The generators of the cone in Q^`dimension` on which all `inequalities` are non-negative.
    /// They may be zero, repeated or redundant, and the cone of any dimension. By duality, this
    /// also gives the facets of the cone over some vectors.
    ///
    /// # Errors
    /// [`Error::Stopped`](crate::Error::Stopped) from `interrupt`, or a failure of the backend.
    fn generators(
        &self,
        dimension: usize,
        inequalities: &[Vector],
        interrupt: &dyn Interrupt,
    ) -> Result<Generators>;

    /// A worker for one thread, to be asked about many chambers of one arrangement. Unless a
    /// kernel has a faster way, it is derived from [`ConeKernel::generators`].
    ///
    /// # Errors
    /// A failure of the backend.
    fn wall_finder<'a>(&'a self, arrangement: &'a Arrangement) -> Result<Box<dyn WallFinder + 'a>> {
        Ok(Box::new(ByRays { kernel: self, arrangement }))
    }

    /// How many computations so far had to leave machine integers.
    fn big_integer_fallbacks(&self) -> u64 {
        0
    }
}

/// Finds the walls of full-dimensional intersections of halfspaces of one arrangement.
pub trait WallFinder: Send {
    /// Adds to the empty `walls` each facet of the intersection of `halfspaces`, a
    /// [bit set](crate::bits), in any order. `guide` is roughly in the cone; it may be used to
    /// order the work, and the result does not depend on it.
    ///
    /// # Errors
    /// A failure of the backend.
    fn find(&mut self, halfspaces: &[u64], guide: &[f32], walls: &mut Walls) -> Result<()>;

    /// [`WallFinder::find`], calling `interrupt` every few milliseconds. This is what gitfan calls,
    /// so a finder that can take long on one chamber should implement it.
    ///
    /// # Errors
    /// [`Error::Stopped`](crate::Error::Stopped) from `interrupt`, or a failure of the backend.
    fn find_interruptibly(
        &mut self,
        halfspaces: &[u64],
        guide: &[f32],
        walls: &mut Walls,
        interrupt: &dyn Interrupt,
    ) -> Result<()> {
        interrupt.check()?;
        self.find(halfspaces, guide, walls)
    }
}

/// A facet of a chamber, with what is needed to cross it.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Wall<'a> {
    /// The halfspace that contains the chamber and has the wall on its boundary.
    pub halfspace: Halfspace,
    /// A bit set of halfspaces that do not contain the whole wall. For some point in the relative
    /// interior of the wall, it has all those that miss this point.
    pub violated: &'a [u64],
    /// Roughly a point in the relative interior.
    pub guide: &'a [f32],
}

/// The walls of one chamber, in buffers that are used again for the next.
#[derive(Clone, Debug)]
pub struct Walls {
    words: usize,
    dimension: usize,
    halfspaces: Vec<Halfspace>,
    violated: Vec<u64>,
    guides: Vec<f32>,
}

impl Walls {
    /// An empty list for chambers of this arrangement.
    pub fn new(arrangement: &Arrangement) -> Self {
        let (words, dimension) = (arrangement.words(), arrangement.dimension());
        Self { words, dimension, halfspaces: Vec::new(), violated: Vec::new(), guides: Vec::new() }
    }

    /// Empties the list.
    pub fn clear(&mut self) {
        self.halfspaces.clear();
        self.violated.clear();
        self.guides.clear();
    }

    /// Adds a wall; the arguments are the fields of [`Wall`].
    ///
    /// # Panics
    /// If a slice is shorter than the arrangement asks for. Padding is ignored.
    #[inline]
    pub fn push(&mut self, halfspace: Halfspace, violated: &[u64], guide: &[f32]) {
        self.halfspaces.push(halfspace);
        self.violated.extend_from_slice(&violated[..self.words]);
        self.guides.extend_from_slice(&guide[..self.dimension]);
    }

    /// Adds a wall, given an exact point in its relative interior.
    pub fn push_point(&mut self, arrangement: &Arrangement, halfspace: Halfspace, point: &[Int]) {
        self.push(
            halfspace,
            &arrangement.violated(|normal| dot(normal, point).sign()),
            &guide(point),
        );
    }

    /// Each field of all walls in one slice, for copying them at once. Not a stable API.
    #[doc(hidden)]
    #[inline]
    pub fn columns(&self) -> (&[Halfspace], &[u64], &[f32]) {
        (&self.halfspaces, &self.violated, &self.guides)
    }

    /// Adds walls from [`Walls::columns`], if the lengths fit together. Not a stable API.
    #[doc(hidden)]
    #[inline]
    #[must_use]
    pub fn append_columns(&mut self, halfspaces: &[u32], violated: &[u64], guides: &[f32]) -> bool {
        let count = halfspaces.len();
        let fit = violated.len() == count * self.words && guides.len() == count * self.dimension;
        if fit {
            self.halfspaces.extend(halfspaces.iter().copied().map(Halfspace));
            self.violated.extend_from_slice(violated);
            self.guides.extend_from_slice(guides);
        }
        fit
    }

    /// The walls in the order they were added.
    #[inline]
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Wall<'_>> {
        self.halfspaces.iter().enumerate().map(|(i, &halfspace)| Wall {
            halfspace,
            violated: &self.violated[i * self.words..][..self.words],
            guide: &self.guides[i * self.dimension..][..self.dimension],
        })
    }
}

/// The direction of an exact point in floats, with entries of at most 1.
pub fn guide(point: &[Int]) -> Vec<f32> {
    let largest = point.iter().map(Int::abs).max().unwrap_or_default().max(Int::ONE);
    // The precision of an `f32`.
    let resolution = Int::from(1 << 24);
    let scaled =
        |entry: &Int| (entry * &resolution / &largest).approximate() / resolution.approximate();
    point.iter().map(|entry| scaled(entry) as f32).collect()
}

impl Generators {
    /// For a full-dimensional cone and the distinct primitive `normals` that cut it out: the
    /// position of each facet among them, with a point in its relative interior.
    pub fn facets(&self, normals: &[Vector]) -> Vec<(usize, Vector)> {
        let points = normals.iter().map(|normal| self.point_on_facet(normal, normals));
        points.enumerate().filter_map(|(position, point)| Some((position, point?))).collect()
    }

    /// The sum of the rays on which one of the `normals` vanishes, if they span a facet.
    pub(crate) fn point_on_facet(&self, normal: &Vector, normals: &[Vector]) -> Option<Vector> {
        let point = sum(normal.len(), self.rays.iter().filter(|ray| dot(normal, ray).is_zero()));
        // A face of higher codimension lies on several of the hyperplanes.
        (normals.iter().filter(|other| dot(other, &point).is_zero()).count() == 1).then_some(point)
    }
}

/// The wall finder that computes all rays of each chamber afresh.
struct ByRays<'a, K: ?Sized> {
    kernel: &'a K,
    arrangement: &'a Arrangement,
}

impl<K: ConeKernel + ?Sized> WallFinder for ByRays<'_, K> {
    fn find(&mut self, halfspaces: &[u64], guide: &[f32], walls: &mut Walls) -> Result<()> {
        self.find_interruptibly(halfspaces, guide, walls, &Uninterrupted)
    }

    fn find_interruptibly(
        &mut self,
        halfspaces: &[u64],
        _: &[f32],
        walls: &mut Walls,
        interrupt: &dyn Interrupt,
    ) -> Result<()> {
        let halfspaces: Vec<Halfspace> = bits::members(halfspaces).map(Halfspace::at).collect();
        let normals: Vec<Vector> =
            halfspaces.iter().map(|&h| self.arrangement.normal(h).clone()).collect();
        let cone = self.kernel.generators(self.arrangement.dimension(), &normals, interrupt)?;
        for (position, normal) in normals.iter().enumerate() {
            interrupt.check()?;
            let Some(point) = cone.point_on_facet(normal, &normals) else { continue };
            walls.push_point(self.arrangement, halfspaces[position], &point);
        }
        Ok(())
    }
}
