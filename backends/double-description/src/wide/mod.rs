//! Directions with coordinates of any size, whose exact values are hardly ever computed.
//!
//! A sign is decided by the first of three that can:
//! 1. [floats with proved error bounds](intervals), for a value that is not very near zero;
//! 2. [residues modulo primes](residues), for a value that is zero, which is called a *tie*;
//! 3. [big integers](history), which also make the vector's floats as precise as they can be.

mod history;
mod intervals;
mod lanes;
mod rebased;
mod residues;
mod scaling;
mod solving;
mod table;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;

use gitfan_core::arithmetic::{Integer, dot, unit};
use gitfan_core::backend::Interrupt;
use gitfan_core::geometry::{Arrangement, Halfspace};

use crate::arithmetic::{Abort, Arithmetic};
use crate::big::to_ints;
use history::{History, Step};
use intervals::{Estimate, Intervals};
use lanes::Lanes;
use residues::Residues;
use scaling::Scaling;
use solving::Solver;

pub(crate) use table::finder;

/// With at most so many registers of residues, an operation on vectors takes under a microsecond.
const FAST_REGISTERS: usize = 256;
/// The memory for the vectors of one thread.
const MOST_BYTES: usize = 128 << 20;
/// A ray with a larger radius is computed afresh, before more rays inherit it.
const MAX_RADIUS: f64 = 1e-8;

/// Where a vector's floats and residues are, and the step of the history that made it.
pub(crate) struct Handle {
    slot: usize,
    step: u32,
    /// Whether the floats have had their one chance to be computed afresh.
    is_sharpened: bool,
}

/// The arithmetic of the cones that the hyperplanes of one arrangement cut out.
pub(crate) struct Wide<'a, Z> {
    arrangement: &'a Arrangement,
    dimension: usize,
    scaling: Scaling,
    /// The floats of each halfspace's normal, by its position.
    normals: Vec<Lanes>,
    intervals: Intervals,
    residues: Residues<'a>,
    history: History<'a, Z>,
    solver: Solver,
    /// How many vectors there is room for. The first slots keep the unit vectors.
    n_slots: usize,
    free_slots: Vec<usize>,
}

impl<'a, Z: Integer> Wide<'a, Z> {
    pub(crate) fn new(arrangement: &'a Arrangement) -> Self {
        let (dimension, scaling) = (arrangement.dimension(), Scaling::new(arrangement));
        let width = dimension.div_ceil(4);
        let mut normals = vec![Lanes::ZERO; 64 * arrangement.words() * width];
        for (hyperplane, normal) in arrangement.hyperplanes().enumerate() {
            for (i, floats) in scaling.normal(normal).into_iter().enumerate() {
                normals[Halfspace::new(hyperplane, true).index() * width + i] = floats;
                normals[Halfspace::new(hyperplane, false).index() * width + i] = floats * -1.0;
            }
        }
        let mut wide = Self {
            arrangement,
            dimension,
            scaling,
            normals,
            intervals: Intervals::new(dimension),
            residues: Residues::new(arrangement),
            history: History::new(arrangement),
            solver: Solver::default(),
            n_slots: 0,
            free_slots: Vec::new(),
        };
        for axis in 0..dimension {
            let slot = wide.add_slot();
            let axis = unit(dimension, axis);
            wide.intervals.set(slot, &wide.scaling.point(&axis), 0.0);
            wide.residues.set(slot, &axis);
        }
        wide
    }

    #[cold]
    fn add_slot(&mut self) -> usize {
        self.intervals.add_slot();
        self.residues.add_slot();
        self.n_slots += 1;
        self.n_slots - 1
    }

    #[inline(always)]
    fn allocate(&mut self, step: Step) -> Handle {
        let slot = self.free_slots.pop().unwrap_or_else(|| self.add_slot());
        Handle { slot, step: self.history.record(step), is_sharpened: false }
    }

    #[inline(always)]
    fn floats(&self, normal: Halfspace) -> &[Lanes] {
        let width = self.dimension.div_ceil(4);
        &self.normals[normal.index() * width..][..width]
    }

    #[inline(always)]
    fn estimate(&self, normal: Halfspace, vector: &Handle) -> Estimate {
        self.intervals.value(self.floats(normal), vector.slot)
    }

    /// The value with its true sign, by big integers.
    #[cold]
    fn exact_value(
        &mut self,
        normal: Halfspace,
        vector: &Handle,
        interrupt: &dyn Interrupt,
    ) -> Result<Estimate, Abort> {
        Abort::if_stopped(interrupt)?;
        if self.history.vector(vector.step).is_none() {
            self.history.replay(vector.step, interrupt)?;
            let exact = to_ints(self.history.vector(vector.step).expect("it is replayed"));
            self.intervals.set(vector.slot, &self.scaling.point(&exact), 0.0);
            if !self.residues.is_faithful(vector.slot) {
                self.residues.set(vector.slot, &exact);
            }
            let estimate = self.estimate(normal, vector);
            if estimate.shows_sign() {
                return Ok(estimate);
            }
        }
        let exact = self.history.vector(vector.step).expect("it is replayed");
        let sign = dot(self.history.normal(normal), exact).sign();
        Ok(self.estimate(normal, vector).with_sign(sign))
    }
}

/// Values are estimates with the true sign.
impl<Z: Integer> Arithmetic for Wide<'_, Z> {
    type Vector = Handle;
    type Normal = Halfspace;
    type Value = Estimate;

    const IS_ROUNDED: bool = true;

    #[inline(always)]
    fn is_fast(&self) -> bool {
        self.residues.width() <= FAST_REGISTERS
    }

    fn capacity(&self) -> usize {
        MOST_BYTES / (size_of::<Lanes>() * (self.residues.width() + self.dimension + 1))
    }

    fn used_big_integers(&self) -> bool {
        self.history.was_replayed()
    }

    #[inline(always)]
    fn start(&mut self, axes: &mut Vec<Handle>) {
        let dimension = self.dimension;
        self.history.clear();
        self.free_slots.clear();
        self.free_slots.extend((dimension..self.n_slots).rev());
        for axis in 0..dimension {
            let vector = self.allocate(Step::Axis(axis as u32));
            self.intervals.copy(axis, vector.slot);
            self.residues.copy(axis, vector.slot);
            axes.push(vector);
        }
    }

    #[inline(always)]
    fn value(
        &mut self,
        &normal: &Halfspace,
        vector: &Handle,
        interrupt: &dyn Interrupt,
    ) -> Result<Estimate, Abort> {
        let estimate = self.estimate(normal, vector);
        if estimate.shows_sign() {
            Ok(estimate)
        } else if self.residues.proves_zero(normal.hyperplane(), vector.slot) {
            Ok(Self::zero())
        } else {
            self.exact_value(normal, vector, interrupt)
        }
    }

    #[inline(always)]
    fn zero() -> Estimate {
        Estimate { value: 0.0, error: 0.0 }
    }

    #[inline(always)]
    fn sign(estimate: &Estimate) -> Ordering {
        (estimate.value > 0.0).cmp(&(estimate.value < 0.0))
    }

    #[inline(always)]
    fn negate(&mut self, vector: &mut Handle, estimate: &mut Estimate) {
        self.intervals.negate(vector.slot);
        vector.step = self.history.record(Step::Opposite(vector.step));
        estimate.value = -estimate.value;
    }

    #[inline(always)]
    fn eliminate(
        &mut self,
        &normal: &Halfspace,
        (x, &a): (&Handle, &Estimate),
        (y, &b): (&Handle, &Estimate),
    ) -> Result<Handle, Abort> {
        let vector = self.allocate(Step::Eliminate { normal, x: x.step, y: y.step });
        self.intervals.eliminate(vector.slot, (x.slot, a), (y.slot, b));
        self.residues.eliminate(vector.slot, normal.hyperplane(), x.slot, y.slot);
        Ok(vector)
    }

    /// The largest value keeps the errors smallest.
    #[inline(always)]
    fn pivot(values: &[Estimate]) -> Option<usize> {
        let sizes = values.iter().map(|estimate| estimate.value.abs().to_bits());
        sizes.zip(0..).max().filter(|&(size, _)| size != 0).map(|(_, position)| position)
    }

    #[inline(always)]
    fn sharpen<'n>(&mut self, ray: &mut Handle, tight: impl Iterator<Item = &'n Halfspace>) {
        if std::mem::replace(&mut ray.is_sharpened, true) {
            return;
        }
        let (dimension, radius) = (self.dimension, self.intervals.largest_radius(ray.slot));
        if radius > MAX_RADIUS
            && let Some((axis, sign)) = self.intervals.leading_coordinate(ray.slot)
        {
            let width = dimension.div_ceil(4);
            self.solver.normals.clear();
            for normal in tight {
                self.solver.normals.extend(&self.normals[normal.index() * width..][..width]);
            }
            if let Some((centres, error)) = self.solver.solve(dimension, axis)
                && error < radius
            {
                self.intervals.set(ray.slot, centres, error);
                if sign < 0.0 {
                    self.intervals.negate(ray.slot);
                }
            }
        }
    }

    #[inline(always)]
    fn discard(&mut self, vector: Handle) {
        self.free_slots.push(vector.slot);
    }
}
