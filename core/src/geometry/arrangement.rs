//! The hyperplanes that walls can lie on, each stored once and known by its number.

use rustc_hash::FxHashMap;

use crate::arithmetic::{Int, Vector, negated};
use crate::bits;

/// One side of a hyperplane of an [`Arrangement`].
///
/// The number is its position in a [bit set](crate::bits). A word covers 32 hyperplanes, their
/// positive sides in its lower half, so that vector compares fill it without shuffling.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Halfspace(pub u32);

impl Halfspace {
    /// The side of a hyperplane on which its normal is non-negative, or else non-positive.
    #[inline]
    pub fn new(hyperplane: usize, positive: bool) -> Self {
        Self::at(64 * (hyperplane / 32) + hyperplane % 32 + if positive { 0 } else { 32 })
    }

    /// The halfspace at a position of a bit set.
    #[inline]
    pub fn at(index: usize) -> Self {
        Self(u32::try_from(index).expect("2^31 hyperplanes would not fit in memory"))
    }

    /// The position in a bit set.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// The number of the bounding hyperplane.
    #[inline]
    pub fn hyperplane(self) -> usize {
        32 * (self.index() / 64) + self.index() % 32
    }

    /// Whether the hyperplane's normal points inwards.
    #[inline]
    pub fn is_positive(self) -> bool {
        self.0 & 32 == 0
    }

    /// The other side.
    #[inline]
    #[must_use]
    pub fn opposite(self) -> Self {
        Self(self.0 ^ 32)
    }
}

/// A list of distinct hyperplanes through the origin.
#[derive(Clone, Debug)]
pub struct Arrangement {
    dimension: usize,
    /// For each hyperplane, the inward normals of its positive and its negative side.
    normals: Vec<[Vector; 2]>,
    halfspaces: FxHashMap<Vector, Halfspace>,
}

impl Arrangement {
    /// No hyperplane yet.
    pub fn new(dimension: usize) -> Self {
        Self { dimension, normals: Vec::new(), halfspaces: FxHashMap::default() }
    }

    /// The halfspace with this primitive inward normal. A new one is a positive side.
    pub fn intern(&mut self, normal: &[Int]) -> Halfspace {
        self.find(normal).unwrap_or_else(|| {
            let halfspace = Halfspace::new(self.normals.len(), true);
            self.halfspaces.insert(normal.to_vec(), halfspace);
            self.halfspaces.insert(negated(normal), halfspace.opposite());
            self.normals.push([normal.to_vec(), negated(normal)]);
            halfspace
        })
    }

    /// The halfspace with this primitive inward normal, if its hyperplane is listed.
    pub fn find(&self, normal: &[Int]) -> Option<Halfspace> {
        self.halfspaces.get(normal).copied()
    }

    /// The dimension of the ambient space.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The normal of each hyperplane.
    pub fn hyperplanes(&self) -> impl ExactSizeIterator<Item = &Vector> + Clone {
        self.normals.iter().map(|[positive, _]| positive)
    }

    /// Both sides of each hyperplane.
    pub fn halfspaces(&self) -> impl Iterator<Item = Halfspace> + use<> {
        (0..self.normals.len()).flat_map(|j| [true, false].map(|side| Halfspace::new(j, side)))
    }

    /// Whether the number belongs to a halfspace of this arrangement.
    pub fn contains(&self, halfspace: Halfspace) -> bool {
        halfspace.hyperplane() < self.normals.len()
    }

    /// The primitive inward normal.
    pub fn normal(&self, halfspace: Halfspace) -> &Vector {
        &self.normals[halfspace.hyperplane()][usize::from(!halfspace.is_positive())]
    }

    /// The length of a bit set of halfspaces.
    pub fn words(&self) -> usize {
        self.normals.len().div_ceil(32)
    }

    /// The bit set of some halfspaces.
    pub fn set(&self, halfspaces: impl IntoIterator<Item = Halfspace>) -> Vec<u64> {
        let mut set = vec![0; self.words()];
        halfspaces.into_iter().for_each(|halfspace| bits::insert(&mut set, halfspace.index()));
        set
    }

    /// The bit set of the halfspaces that miss a point, given the sign of each normal on it.
    pub fn violated(&self, sign: impl Fn(&Vector) -> std::cmp::Ordering) -> Vec<u64> {
        let signs = self.hyperplanes().map(sign).enumerate().filter(|(_, sign)| sign.is_ne());
        self.set(signs.map(|(hyperplane, sign)| Halfspace::new(hyperplane, sign.is_lt())))
    }
}
