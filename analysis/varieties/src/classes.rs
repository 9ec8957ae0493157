//! The class group of a Cox ring: the group that the degrees of its variables generate.
//!
//! A *class* is written with the free entries of a degree, and then one for each torsion factor. A
//! *weight* has only the free ones.

use std::collections::BTreeSet;

use gitfan_core::algebra::{Face, Monomial, Variable};
use gitfan_core::arithmetic::{Int, Vector, dot, unit};
use gitfan_core::backend::Interrupt;
use gitfan_core::geometry::CyclicFactor;
use gitfan_core::{Grading, Result};
use num_integer::Integer as _;

use crate::groups::Lattice;

pub(crate) struct Classes {
    /// The class of each variable.
    degrees: Vec<Vector>,
    /// The order of each entry, with 0 for Z.
    orders: Vector,
}

impl Classes {
    /// The `coordinate` of a torsion factor lists the variables' degrees in that factor.
    pub(crate) fn new(grading: &Grading, torsion: &[CyclicFactor]) -> Self {
        let class = |(index, free): (usize, &Vector)| {
            let finite = torsion.iter().map(|factor| factor.coordinate[index].clone());
            free.iter().cloned().chain(finite).collect()
        };
        let mut orders = vec![Int::ZERO; grading.n_rows()];
        orders.extend(torsion.iter().map(|factor| factor.order.clone()));
        Self { degrees: grading.degrees().iter().enumerate().map(class).collect(), orders }
    }

    /// The number of entries of a class.
    pub(crate) fn width(&self) -> usize {
        self.orders.len()
    }

    pub(crate) fn of(&self, variable: Variable) -> &Vector {
        &self.degrees[variable.index()]
    }

    /// The class of a product of powers, which may be negative.
    pub(crate) fn of_exponents(&self, exponents: &[Int]) -> Vector {
        let row = |i: usize| Vec::from_iter(self.degrees.iter().map(|class| class[i].clone()));
        self.reduced((0..self.width()).map(|i| dot(&row(i), exponents)).collect())
    }

    pub(crate) fn exponents(&self, monomial: &Monomial) -> Vector {
        Face::full(self.degrees.len()).iter().map(|x| monomial.exponent(x).into()).collect()
    }

    /// The same class with the least non-negative residues as its torsion.
    pub(crate) fn reduced(&self, mut class: Vector) -> Vector {
        let finite = class.iter_mut().zip(&self.orders).filter(|(_, order)| !order.is_zero());
        finite.for_each(|(entry, order)| *entry = entry.mod_floor(order));
        class
    }

    /// The first variable of each class that occurs in a face.
    pub(crate) fn leaders(&self, face: Face) -> Face {
        let first = |x| self.degrees.iter().position(|class| class == self.of(x));
        face.iter().filter_map(first).map(Variable::new).collect()
    }

    /// The subgroup that the classes of a face generate, as the lattice of its representatives.
    pub(crate) fn generated_by(&self, face: Face, interrupt: &dyn Interrupt) -> Result<Lattice> {
        let zero = |(place, order): (usize, &Int)| {
            unit::<Int>(self.width(), place).iter().map(|entry| entry * order).collect()
        };
        let mut vectors = Vec::from_iter(self.orders.iter().enumerate().map(zero));
        vectors.extend(BTreeSet::from_iter(face.iter().map(|x| self.of(x))).into_iter().cloned());
        Lattice::span(&vectors, interrupt)
    }
}
