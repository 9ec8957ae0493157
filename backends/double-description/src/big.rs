//! Directions and tables in integers of any size.

use std::cmp::Ordering;
use std::marker::PhantomData;

use gitfan_core::arithmetic::{Int, Integer, Vector, combine, dot, negated, sum, unit};
use gitfan_core::backend::{Interrupt, Walls, guide};
use gitfan_core::bits;
use gitfan_core::geometry::{Arrangement, Halfspace};

use crate::arithmetic::{Abort, Arithmetic};
use crate::generators::Coordinates;
use crate::walls::Table;

/// The arithmetic of primitive vectors over `Z`.
pub(crate) struct Big<Z> {
    dimension: usize,
    integer: PhantomData<Z>,
}

impl<Z> Big<Z> {
    pub(crate) fn new(dimension: usize) -> Self {
        Self { dimension, integer: PhantomData }
    }
}

pub(crate) fn from_ints<Z: Integer>(vector: &[Int]) -> Vec<Z> {
    vector.iter().map(Z::from_int).collect()
}

pub(crate) fn to_ints<Z: Integer>(vector: &[Z]) -> Vector {
    vector.iter().map(Z::to_int).collect()
}

/// The primitive vector in the direction of `b * x - a * y`.
pub(crate) fn eliminate<Z: Integer>((x, a): (&[Z], &Z), (y, b): (&[Z], &Z)) -> Vec<Z> {
    eliminate_words((x, a), (y, b)).unwrap_or_else(|| combine(b, x, &a.negated(), y))
}

/// The same in 128-bit integers, if all numbers fit a word. The products often do not, while the
/// primitive vector does, so this avoids the heap.
fn eliminate_words<Z: Integer>((x, a): (&[Z], &Z), (y, b): (&[Z], &Z)) -> Option<Vec<Z>> {
    let word = |number: &Z| (number.bits() < 64).then(|| number.to_int().to_i64())?.map(i128::from);
    let (a, b) = (word(a)?, word(b)?);
    let entries: Vec<i128> =
        x.iter().zip(y).map(|(x, y)| Some(b * word(x)? - a * word(y)?)).collect::<Option<_>>()?;
    let mut divisor = 0;
    for size in entries.iter().map(|entry| entry.unsigned_abs()) {
        let rest = size.checked_rem(divisor).unwrap_or(size);
        divisor = match (u64::try_from(divisor), u64::try_from(rest)) {
            (Ok(divisor), Ok(rest)) => num_integer::gcd(divisor, rest).into(),
            _ => num_integer::gcd(divisor, rest),
        };
    }
    let divisor = divisor.max(1).cast_signed();
    Some(entries.iter().map(|entry| Z::from_int(&(entry / divisor).into())).collect())
}

impl<Z: Integer> Coordinates for Big<Z> {
    fn normal(normal: &[Int]) -> Result<Vec<Z>, Abort> {
        Ok(from_ints(normal))
    }

    fn primitive(&self, vector: &Vec<Z>) -> Vector {
        to_ints(vector)
    }
}

impl<Z: Integer> Arithmetic for Big<Z> {
    type Vector = Vec<Z>;
    type Normal = Vec<Z>;
    type Value = Z;

    const IS_MACHINE: bool = false;

    fn is_fast(&self) -> bool {
        false
    }

    fn start(&mut self, axes: &mut Vec<Vec<Z>>) {
        axes.extend((0..self.dimension).map(|axis| unit(self.dimension, axis)));
    }

    fn value(&mut self, normal: &Vec<Z>, vector: &Vec<Z>, _: &dyn Interrupt) -> Result<Z, Abort> {
        Ok(dot(normal, vector))
    }

    fn zero() -> Z {
        Z::from_i64(0)
    }

    fn sign(value: &Z) -> Ordering {
        value.sign()
    }

    fn negate(&mut self, vector: &mut Vec<Z>, value: &mut Z) {
        (*vector, *value) = (negated(vector), value.negated());
    }

    fn eliminate(
        &mut self,
        _: &Vec<Z>,
        (x, a): (&Vec<Z>, &Z),
        (y, b): (&Vec<Z>, &Z),
    ) -> Result<Vec<Z>, Abort> {
        Ok(eliminate((x, a), (y, b)))
    }
}

pub(crate) struct BigTable<'a, Z> {
    arrangement: &'a Arrangement,
    chamber: Vec<Inequality<Z>>,
}

struct Inequality<Z> {
    halfspace: Halfspace,
    normal: Vec<Z>,
    /// The normal in floats, scaled to have about the value 1 on the guide.
    weighted: Vec<f32>,
}

impl<'a, Z> BigTable<'a, Z> {
    pub(crate) fn new(arrangement: &'a Arrangement) -> Self {
        Self { arrangement, chamber: Vec::new() }
    }
}

fn rough_dot(normal: &[f32], point: &[f32]) -> f32 {
    normal.iter().zip(point).map(|(a, x)| a * x).sum()
}

impl<Z: Integer> Table<Big<Z>> for BigTable<'_, Z> {
    fn normal(&self, halfspace: Halfspace) -> Vec<Z> {
        from_ints(self.arrangement.normal(halfspace))
    }

    fn set_chamber(&mut self, halfspaces: &[u64], point: &[f32]) {
        let inequality = |halfspace| {
            let direction = guide(self.arrangement.normal(halfspace));
            // Only the order of the cuts depends on this, so any small positive height will do.
            let height = rough_dot(&direction, point).max(1e-9);
            let weighted = direction.iter().map(|entry| entry / height).collect();
            Inequality { halfspace, normal: self.normal(halfspace), weighted }
        };
        self.chamber = bits::members(halfspaces).map(Halfspace::at).map(inequality).collect();
    }

    fn first_violated(
        &mut self,
        _: &mut Big<Z>,
        vector: &Vec<Z>,
        both_ways: bool,
        _: &dyn Interrupt,
    ) -> Result<Option<Halfspace>, Abort> {
        let fails = |sign: Ordering| sign.is_lt() || both_ways && sign.is_gt();
        let failing = self.chamber.iter().filter(|row| fails(dot(&row.normal, vector).sign()));
        let direction = guide(&to_ints(vector));
        let scores = failing.map(|row| (rough_dot(&row.weighted, &direction).abs(), row.halfspace));
        Ok(scores.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, halfspace)| halfspace))
    }

    fn push_wall<'v>(
        &mut self,
        _: &mut Big<Z>,
        halfspace: Halfspace,
        rays: impl Iterator<Item = &'v Vec<Z>> + Clone,
        walls: &mut Walls,
        _: &dyn Interrupt,
    ) -> Result<(), Abort> {
        let point = sum(self.arrangement.dimension(), rays.map(|ray| to_ints(ray)));
        walls.push_point(self.arrangement, halfspace, &point);
        Ok(())
    }
}
