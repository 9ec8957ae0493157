//! The finite part of the grading group.

use gitfan_core::algebra::{Ideal, Monomial};
use gitfan_core::arithmetic::{Int, Vector};
use gitfan_core::backend::Interrupt;
use gitfan_core::{Error, Result, Subject};
use num_integer::Integer;

/// A cyclic factor Z/n of the grading group. The generators must be homogeneous for it, but the
/// fan lives in the rational span of the group, where it vanishes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Torsion {
    order: Int,
    degrees: Vector,
}

impl Torsion {
    /// The factor of this order, if that is at least 2, with the degree of each variable.
    pub fn new(order: Int, degrees: Vector) -> Option<Self> {
        (order > Int::ONE).then_some(Self { order, degrees })
    }

    /// The order of the factor.
    pub fn order(&self) -> &Int {
        &self.order
    }

    /// The degree of each variable, as it was written.
    pub fn degrees(&self) -> &[Int] {
        &self.degrees
    }

    /// Checks that the generators are homogeneous. Not a stable API.
    #[doc(hidden)]
    pub fn check(&self, ideal: &Ideal, interrupt: &dyn Interrupt) -> Result<()> {
        let (length, count) = (self.degrees.len(), ideal.n_variables());
        if length != count {
            let message =
                format!("there are {count} variables, but {length} degrees in Z/{}", self.order);
            return Err(Error::input(Subject::Grading, message));
        }
        let degree = |monomial: &Monomial| {
            let parts =
                monomial.powers().iter().map(|&(v, e)| Int::from(e) * &self.degrees[v.index()]);
            parts.sum::<Int>().mod_floor(&self.order)
        };
        let describe = |m: &Monomial| format!("{} has degree {}", m.show(ideal.names()), degree(m));
        for (index, monomials) in ideal.monomials().enumerate() {
            for (first, second) in monomials.clone().zip(monomials.skip(1)) {
                interrupt.check()?;
                if degree(first) == degree(second) {
                    continue;
                }
                let message = format!(
                    "generator {} is not homogeneous for the torsion Z/{}: {}, but {}",
                    index + 1,
                    self.order,
                    describe(first),
                    describe(second),
                );
                return Err(Error::input(Subject::Generator(index), message));
            }
        }
        Ok(())
    }
}
