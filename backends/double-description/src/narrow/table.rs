//! The normals of an arrangement with 16-bit coordinates, laid out for vector instructions.

use std::array::from_fn;

use gitfan_core::backend::{Interrupt, Walls};
use gitfan_core::bits;
use gitfan_core::geometry::{Arrangement, Halfspace};

use super::bytes::ByteNormals;
use super::{LIMIT, Narrow, size};
use crate::arithmetic::Abort;
use crate::generators::Coordinates;
use crate::normals::Normals;
use crate::processor::Processor;
use crate::walls::Table;

/// The size to which the guide is scaled before it is rounded.
const GUIDE_SIZE: f32 = 16384.0;

pub(crate) struct NarrowTable<const N: usize> {
    /// By the position of the halfspace.
    inward: Vec<[i16; N]>,
    /// In pairs of coordinates, which one instruction multiplies and adds.
    normals: Normals<[i16; 2]>,
    /// A quicker way to the signs alone, if the normals are short enough.
    bytes: Option<ByteNormals>,
}

impl<const N: usize> NarrowTable<N> {
    /// `None` if the normals do not fit.
    pub(crate) fn new(arrangement: &Arrangement, processor: Processor) -> Option<Self> {
        let mut inward = vec![[0; N]; 64 * arrangement.words()];
        for halfspace in arrangement.halfspaces() {
            inward[halfspace.index()] = Narrow::normal(arrangement.normal(halfspace)).ok()?;
        }
        let positive = |hyperplane| inward[Halfspace::new(hyperplane, true).index()];
        let rows: Vec<[i16; N]> = (0..arrangement.hyperplanes().len()).map(positive).collect();
        let width = arrangement.dimension().div_ceil(2).max(1);
        Some(Self {
            inward,
            normals: Normals::new(processor, width, rows.iter().map(|row| row.as_chunks().0)),
            bytes: processor.avx2().and_then(|avx2| ByteNormals::new(avx2, width, &rows)),
        })
    }

    /// The halfspaces that miss some of the rays.
    #[cold]
    fn violated_by_any<'v>(&mut self, rays: impl Iterator<Item = &'v [i16; N]>) -> Vec<u64> {
        let mut violated = vec![0; self.inward.len() / 64];
        rays.for_each(|ray| {
            bits::unite(&mut violated, self.normals.violated(ray.as_chunks().0, 0.0))
        });
        violated
    }
}

impl<const N: usize> Table<Narrow<N>> for NarrowTable<N> {
    #[inline(always)]
    fn normal(&self, halfspace: Halfspace) -> [i16; N] {
        self.inward[halfspace.index()]
    }

    #[inline(always)]
    fn set_chamber(&mut self, halfspaces: &[u64], guide: &[f32]) {
        let scale = GUIDE_SIZE / guide.iter().fold(f32::MIN_POSITIVE, |size, x| size.max(x.abs()));
        let rounded: [i16; N] = from_fn(|i| guide.get(i).map_or(0, |x| (x * scale) as i16));
        self.normals.set_chamber(halfspaces, rounded.as_chunks().0, 1.0);
    }

    #[inline(always)]
    fn first_violated(
        &mut self,
        _: &mut Narrow<N>,
        vector: &[i16; N],
        both_ways: bool,
        _: &dyn Interrupt,
    ) -> Result<Option<Halfspace>, Abort> {
        // Most rays violate nothing.
        if !both_ways
            && let (Some(bytes), Some(open)) = (&mut self.bytes, self.normals.open_halfspaces())
            && let Some(violated) = bytes.violated(vector)
            && !bits::meet(violated, open)
        {
            return Ok(None);
        }
        let place = self.normals.first_violated(vector.as_chunks().0, 0.0, both_ways);
        Ok(place.map(|place| self.normals.take(place)))
    }

    #[inline(always)]
    fn push_wall<'v>(
        &mut self,
        _: &mut Narrow<N>,
        halfspace: Halfspace,
        rays: impl Iterator<Item = &'v [i16; N]> + Clone,
        walls: &mut Walls,
        _: &dyn Interrupt,
    ) -> Result<(), Abort> {
        // Each ray raises the dimension of the face that the sum is in, so there are at most `N`.
        let mut sum = [0; N];
        for ray in rays.clone() {
            for i in 0..N {
                sum[i] += i32::from(ray[i]);
            }
        }
        let guide: [f32; N] = from_fn(|i| sum[i] as f32);
        let point: [i16; N] = from_fn(|i| sum[i] as i16);
        if size(&sum) > LIMIT {
            walls.push(halfspace, &self.violated_by_any(rays), &guide);
        } else if let Some(bytes) = &mut self.bytes
            && let Some(violated) = bytes.violated(&point)
        {
            walls.push(halfspace, violated, &guide);
        } else {
            walls.push(halfspace, self.normals.violated(point.as_chunks().0, 0.0), &guide);
        }
        Ok(())
    }
}
