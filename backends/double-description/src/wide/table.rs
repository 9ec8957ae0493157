//! The normals of an arrangement in single precision, which shows most signs eight at a time.
//!
//! The sizes of a normal's floats add up to 1, and those of a sum of k vectors are at most k. So
//! rounding both to single precision and adding their d products errs by less than k(d + 3)2^-24.
//! The true sum has a value within that, plus the largest radius of each vector.

use gitfan_core::arithmetic::Integer;
use gitfan_core::backend::{Interrupt, Walls};
use gitfan_core::bits;
use gitfan_core::geometry::{Arrangement, Halfspace};

use super::lanes::Lanes;
use super::rebased::Rebased;
use super::{Handle, Wide};
use crate::arithmetic::{Abort, Arithmetic};
use crate::normals::{Normals, Place, either_side};
use crate::processor::Processor;
use crate::walls::{Finder, Search, Table};

/// The value that a normal is taken to have on the guide, if it has less.
const LEAST_HEIGHT: f32 = 1e-8;

/// A wall finder on the wide arithmetic.
pub(crate) fn finder<'a, Z: Integer>(
    arrangement: &'a Arrangement,
    processor: Processor,
    interrupt: &dyn Interrupt,
) -> Result<Box<dyn Finder + 'a>, Abort> {
    fn direct<Z: Integer>(arrangement: &Arrangement, processor: Processor) -> Box<dyn Finder + '_> {
        let wide = Wide::<Z>::new(arrangement);
        let table = WideTable::new(&wide, processor);
        Box::new(Search::new(wide, table, processor))
    }
    Ok(match Rebased::new(arrangement, |rewritten| direct::<Z>(rewritten, processor), interrupt)? {
        Some(rebased) => Box::new(rebased),
        None => direct::<Z>(arrangement, processor),
    })
}

pub(super) struct WideTable {
    normals: Normals<f32>,
    guide_factors: Vec<f64>,
    /// The point to evaluate, padded with zeros.
    point: Vec<f32>,
}

impl WideTable {
    pub(super) fn new<Z: Integer>(wide: &Wide<Z>, processor: Processor) -> Self {
        let width = wide.dimension.max(1);
        let rounded = |hyperplane| -> Vec<f32> {
            let floats = wide.floats(Halfspace::new(hyperplane, true));
            floats.iter().flat_map(|lanes| lanes.0).map(|entry| entry as f32).collect()
        };
        Self {
            normals: Normals::new(
                processor,
                width,
                (0..wide.arrangement.hyperplanes().len()).map(rounded),
            ),
            guide_factors: wide.scaling.guide_factors(),
            point: vec![0.0; width.next_multiple_of(4)],
        }
    }

    /// Makes the sum of some vectors the point, and returns the bound on the errors of its values.
    #[inline(always)]
    fn load<'v, Z>(
        &mut self,
        wide: &Wide<Z>,
        vectors: impl Iterator<Item = &'v Handle> + Clone,
    ) -> f32 {
        for (i, point) in self.point.as_chunks_mut::<4>().0.iter_mut().enumerate() {
            let mut sum = Lanes::ZERO;
            for vector in vectors.clone() {
                sum += wide.intervals.get(vector.slot)[i].centre;
            }
            *point = sum.0.map(|entry| entry as f32);
        }
        let (rounding, mut tolerance) =
            ((wide.dimension + 3) as f64 * f64::from(f32::EPSILON / 2.0), 0.0);
        for vector in vectors {
            tolerance += rounding + wide.intervals.largest_radius(vector.slot);
        }
        // The margin covers the rounding of the bound itself.
        (tolerance * 1.01) as f32
    }

    /// Of the inequalities whose signs single precision did not show, the deepest that fails.
    #[inline(always)]
    fn deepest_undecided<Z: Integer>(
        &self,
        wide: &mut Wide<Z>,
        vector: &Handle,
        both_ways: bool,
        interrupt: &dyn Interrupt,
    ) -> Result<Option<Place>, Abort> {
        let (mut deepest, mut record) = (None, 0.0);
        for block in 0..self.normals.blocks() {
            for place in self.normals.undecided(block) {
                if wide.residues.proves_zero(self.normals.hyperplane(place), vector.slot) {
                    continue;
                }
                let (halfspace, weight) = self.normals.halfspace(place);
                let value = wide.value(&halfspace, vector, interrupt)?.value;
                let score = if both_ways { value.abs() } else { -value } * f64::from(weight);
                if score > record {
                    (deepest, record) = (Some(place), score);
                }
            }
        }
        Ok(deepest)
    }
}

impl<Z: Integer> Table<Wide<'_, Z>> for WideTable {
    #[inline(always)]
    fn normal(&self, halfspace: Halfspace) -> Halfspace {
        halfspace
    }

    #[inline(always)]
    fn set_chamber(&mut self, halfspaces: &[u64], guide: &[f32]) {
        let scaled =
            || guide.iter().zip(&self.guide_factors).map(|(&x, factor)| f64::from(x) * factor);
        let scale = 1.0 / scaled().fold(f64::MIN_POSITIVE, |size, x| size.max(x.abs()));
        self.point.iter_mut().zip(scaled()).for_each(|(entry, x)| *entry = (x * scale) as f32);
        self.normals.set_chamber(halfspaces, &self.point, LEAST_HEIGHT);
    }

    #[inline(always)]
    fn first_violated(
        &mut self,
        wide: &mut Wide<Z>,
        vector: &Handle,
        both_ways: bool,
        interrupt: &dyn Interrupt,
    ) -> Result<Option<Halfspace>, Abort> {
        let tolerance = self.load(wide, std::iter::once(vector));
        let mut place = self.normals.first_violated(&self.point, tolerance, both_ways);
        if place.is_none() {
            place = self.deepest_undecided(wide, vector, both_ways, interrupt)?;
        }
        Ok(place.map(|place| self.normals.take(place)))
    }

    /// Where the sign on the sum is in doubt, each side that misses one of the rays is marked.
    #[inline(always)]
    fn push_wall<'v>(
        &mut self,
        wide: &mut Wide<Z>,
        halfspace: Halfspace,
        rays: impl Iterator<Item = &'v Handle> + Clone,
        walls: &mut Walls,
        interrupt: &dyn Interrupt,
    ) -> Result<(), Abort> {
        let tolerance = self.load(wide, rays.clone());
        let violated = self.normals.violated(&self.point, tolerance);
        bits::insert(violated, halfspace.index());
        let count = wide.arrangement.hyperplanes().len();
        for (block, signs) in violated.iter_mut().enumerate() {
            let occupied = u32::MAX >> (32 * (block + 1)).saturating_sub(count);
            for lane in bits::ones(u64::from(occupied) & !either_side(*signs)) {
                let normal = Halfspace::new(32 * block + lane, true);
                for ray in rays.clone() {
                    let value = wide.value(&normal, ray, interrupt)?.value;
                    *signs |= (u64::from(value < 0.0) | u64::from(value > 0.0) << 32) << lane;
                }
            }
        }
        violated[halfspace.index() / 64] &= !(1 << (halfspace.index() % 64));
        for (entry, factor) in self.point.iter_mut().zip(&self.guide_factors) {
            *entry /= *factor as f32;
        }
        walls.push(halfspace, violated, &self.point);
        Ok(())
    }
}
