//! Proves that a permutation preserves the ideal up to scaling the variables.
//!
//! Scaling by non-zero complex numbers keeps every a-face, so such a permutation permutes them.
//! Comparing the echelon form of each block with that of its image gives binomial equations for the
//! scaling factors, and elimination tells whether they have a solution. Parameters and algebraic
//! numbers are neither moved nor scaled.

use rustc_hash::FxHashMap;

use super::Permutation;
use crate::Result;
use crate::algebra::{Block, GeneralPolynomial, Ideal, Monomial, Variable};
use crate::arithmetic::{Echelon, Int, Rational, Vector};
use crate::interrupt::Interrupt;

/// The proof is given up when a power would have more bits.
const POWER_BUDGET: u64 = 1 << 14;

pub(super) struct ScalingProver<'a> {
    n_variables: usize,
    blocks: &'a [Block],
    general: &'a [GeneralPolynomial],
    /// The block and the column in which each monomial first occurs.
    places: FxHashMap<&'a Monomial, (usize, usize)>,
}

impl<'a> ScalingProver<'a> {
    pub(super) fn new(ideal: &'a Ideal, blocks: &'a [Block]) -> Self {
        let columns =
            |(b, block): (usize, &'a Block)| block.monomials.iter().zip((0..).map(move |c| (b, c)));
        Self {
            n_variables: ideal.n_variables(),
            blocks,
            general: ideal.general(),
            places: blocks.iter().enumerate().rev().flat_map(columns).collect(),
        }
    }

    /// Whether some scaling makes the permutation map each block onto a block. If not, it may
    /// still be a symmetry for other reasons.
    pub(super) fn proves(
        &self,
        permutation: &Permutation,
        interrupt: &dyn Interrupt,
    ) -> Result<bool> {
        let mut system = Binomials { rows: vec![None; self.n_variables] };
        for block in self.blocks {
            interrupt.check()?;
            if self.match_block(block, permutation, &mut system).is_none() {
                return Ok(false);
            }
        }
        self.permutes_general(permutation, interrupt)
    }

    /// Whether each general polynomial is mapped into another, no two into the same.
    fn permutes_general(
        &self,
        permutation: &Permutation,
        interrupt: &dyn Interrupt,
    ) -> Result<bool> {
        let mut targets = Vec::from_iter(self.general);
        for polynomial in self.general {
            interrupt.check()?;
            let is_target = |target: &&GeneralPolynomial| {
                let mut monomials = polynomial.spanning_monomials().iter();
                monomials.all(|monomial| target.has(&self.image(monomial, permutation)))
            };
            let Some(place) = targets.iter().position(is_target) else { return Ok(false) };
            targets.swap_remove(place);
        }
        Ok(true)
    }

    fn image(&self, monomial: &Monomial, permutation: &Permutation) -> Monomial {
        monomial.renamed(|variable| match variable.index() {
            index if index < self.n_variables => Variable::new(permutation.image(index)),
            _ => variable,
        })
    }

    /// Adds the equations under which the block is mapped onto a block; `None` if no scaling does
    /// that.
    fn match_block(
        &self,
        block: &Block,
        permutation: &Permutation,
        system: &mut Binomials,
    ) -> Option<()> {
        let place = |monomial| self.places.get(&self.image(monomial, permutation)).copied();
        let places: Vec<(usize, usize)> =
            block.monomials.iter().map(place).collect::<Option<_>>()?;
        let target = &self.blocks[places[0].0];
        let is_onto =
            places.iter().all(|(b, _)| *b == places[0].0) && places.len() == target.monomials.len();
        let back = is_onto
            .then(|| places.iter().map(|(_, column)| *column).collect::<Permutation>())?
            .inverse();
        let moved =
            |row: &Vector| back.images().map(|column| row[column].clone()).collect::<Vector>();
        let image = Echelon::span(places.len(), block.span.rows().iter().map(moved));
        (image.pivots() == target.span.pivots()).then_some(())?;
        for ((have, want), &pivot) in
            image.rows().iter().zip(target.span.rows()).zip(image.pivots())
        {
            for column in pivot + 1..places.len() {
                match (have[column].is_zero(), want[column].is_zero()) {
                    (true, true) => continue,
                    (false, false) => {}
                    _ => return None,
                }
                let ratio =
                    Rational::new(&want[column] * &have[pivot], &want[pivot] * &have[column]);
                system.add(
                    self.quotient(&target.monomials[column], &target.monomials[pivot]),
                    ratio,
                )?;
            }
        }
        Some(())
    }

    fn quotient(&self, numerator: &Monomial, denominator: &Monomial) -> Vec<i64> {
        let mut exponents = vec![0; self.n_variables];
        for (monomial, sign) in [(numerator, 1), (denominator, -1)] {
            let scaled =
                monomial.powers().iter().filter(|power| power.0.index() < self.n_variables);
            scaled.for_each(|&(v, e)| exponents[v.index()] += sign * i64::from(e));
        }
        exponents
    }
}

/// Equations `c^exponents = value` in echelon form, by pivot. Roots exist over C, so they have a
/// solution as long as no combination reads `1 = value` with another value.
struct Binomials {
    rows: Vec<Option<(Vec<i64>, Rational)>>,
}

impl Binomials {
    /// `None` if the equations now have no solution, or a number gets too large to tell.
    fn add(&mut self, mut exponents: Vec<i64>, mut value: Rational) -> Option<()> {
        while let Some(pivot) = exponents.iter().position(|&exponent| exponent != 0) {
            let Some((row, row_value)) = &mut self.rows[pivot] else {
                self.rows[pivot] = Some((exponents, value));
                return Some(());
            };
            let quotient = exponents[pivot].checked_div(row[pivot])?;
            for (exponent, entry) in exponents.iter_mut().zip(row.iter()).skip(pivot) {
                *exponent = exponent.checked_sub(entry.checked_mul(quotient)?)?;
            }
            value = value / power(row_value, quotient)?;
            if exponents[pivot] != 0 {
                std::mem::swap(row, &mut exponents);
                std::mem::swap(row_value, &mut value);
            }
        }
        (value == Int::ONE.into()).then_some(())
    }
}

fn power(base: &Rational, exponent: i64) -> Option<Rational> {
    let size = u32::try_from(exponent.unsigned_abs()).ok()?;
    let growth = base.numer().bits() + base.denom().bits() - 2;
    let power = (growth.checked_mul(size.into())? <= POWER_BUDGET)
        .then(|| Rational::new_raw(base.numer().pow(size), base.denom().pow(size)))?;
    Some(if exponent < 0 { power.recip() } else { power })
}
