//! Directions and tables in integers of any size.

use std::cmp::Ordering;

use gitfan_core::arithmetic::{Int, Integer, Vector, combine, dot, negated};
use gitfan_core::backend::guide;
use gitfan_core::bits;
use gitfan_core::geometry::{Arrangement, Halfspace};

use crate::cone::{Abort, Direction};
use crate::walls::Table;

impl<Z: Integer> Direction for Vec<Z> {
    type Value = Z;

    const IS_FAST: bool = false;

    fn from_exact(vector: &[Int]) -> Result<Self, Abort> {
        Ok(vector.iter().map(Z::from_int).collect())
    }

    fn to_exact(&self, _: usize) -> Vector {
        self.iter().map(Z::to_int).collect()
    }

    fn value(&self, normal: &Self) -> Z {
        dot(self, normal)
    }

    fn sign(value: &Z) -> Ordering {
        value.sign()
    }

    fn opposite(&self) -> Self {
        negated(self)
    }

    fn eliminate(&self, a: &Z, other: &Self, b: &Z) -> Result<Self, Abort> {
        Ok(combine(b, self, &a.negated(), other))
    }
}

pub(crate) struct ExactTable<Z> {
    dimension: usize,
    normals: Vec<Vec<Z>>,
    directions: Vec<Vec<f32>>,
    /// The inequalities of the chamber, each with about its value on the guide.
    heights: Vec<(Halfspace, f32)>,
    /// The direction of the vector last evaluated, and the halfspaces that miss it.
    last: Vec<f32>,
    violated: Vec<u64>,
}

impl<Z: Integer> ExactTable<Z> {
    pub(crate) fn new(arrangement: &Arrangement) -> Self {
        let (heights, last, violated) = Default::default();
        Self {
            dimension: arrangement.dimension(),
            normals: arrangement
                .hyperplanes()
                .map(|normal| normal.iter().map(Z::from_int).collect())
                .collect(),
            directions: arrangement.hyperplanes().map(|normal| guide(normal)).collect(),
            heights,
            last,
            violated,
        }
    }

    fn rough_value(&self, halfspace: Halfspace, point: &[f32]) -> f32 {
        let value: f32 =
            self.directions[halfspace.hyperplane()].iter().zip(point).map(|(a, x)| a * x).sum();
        if halfspace.is_positive() { value } else { -value }
    }
}

impl<Z: Integer> Table for ExactTable<Z> {
    type Vector = Vec<Z>;
    type Sum = Vec<f32>;

    fn normal(&self, halfspace: Halfspace) -> Vec<Z> {
        let normal = &self.normals[halfspace.hyperplane()];
        if halfspace.is_positive() { normal.clone() } else { negated(normal) }
    }

    fn aim(&mut self, halfspaces: &[u64], guide: &[f32]) {
        let height = |halfspace| (halfspace, self.rough_value(halfspace, guide).max(1e-9));
        self.heights = bits::members(halfspaces).map(Halfspace::at).map(height).collect();
    }

    fn evaluate(&mut self, vector: &Vec<Z>, violated: &mut [u64]) {
        violated.fill(0);
        for (hyperplane, normal) in self.normals.iter().enumerate() {
            let sign = dot(normal, vector).sign();
            if sign.is_ne() {
                bits::insert(violated, Halfspace::new(hyperplane, sign.is_lt()).index());
            }
        }
        self.last = direction(vector);
        violated.clone_into(&mut self.violated);
    }

    fn first_hit(&self, both_ways: bool) -> usize {
        let misses = |halfspace: Halfspace| bits::contains(&self.violated, halfspace.index());
        let failing =
            self.heights.iter().filter(|(h, _)| misses(*h) || both_ways && misses(h.opposite()));
        let scores =
            failing.map(|&(h, height)| (self.rough_value(h, &self.last).abs() / height, h));
        scores.max_by(|a, b| a.0.total_cmp(&b.0)).expect("an inequality fails").1.hyperplane()
    }

    fn zero(&self) -> Vec<f32> {
        vec![0.0; self.dimension]
    }

    fn add(sum: &mut Vec<f32>, ray: &Vec<Z>) {
        sum.iter_mut().zip(direction(ray)).for_each(|(sum, entry)| *sum += entry);
    }
}

fn direction<Z: Integer>(vector: &[Z]) -> Vec<f32> {
    guide(&vector.iter().map(Z::to_int).collect::<Vector>())
}
