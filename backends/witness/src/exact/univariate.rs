//! Polynomials in one variable with integer coefficients.

use gitfan_core::arithmetic::{Int, Integer, make_primitive, negated};
use gitfan_equations::{Budget, Halt};

use super::ring::Element;

/// The coefficients from the constant term up; the last one is not zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Univariate(Vec<Int>);

/// The identity `scale * dividend = quotient * divisor + remainder`.
pub(super) struct Division {
    /// Positive, and 1 if the division needs no fractions.
    pub(super) scale: Int,
    pub(super) quotient: Univariate,
    pub(super) remainder: Univariate,
}

impl Univariate {
    pub(super) fn new(mut coefficients: Vec<Int>) -> Self {
        while coefficients.pop_if(|last| Int::is_zero(last)).is_some() {}
        Self(coefficients)
    }

    pub(super) fn coefficients(&self) -> &[Int] {
        &self.0
    }

    pub(super) fn is_constant(&self) -> bool {
        self.0.len() <= 1
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        let mut product = vec![Int::ZERO; (self.0.len() + other.0.len()).saturating_sub(1)];
        for (shift, a) in self.0.iter().enumerate() {
            product[shift..].iter_mut().zip(&other.0).for_each(|(sum, b)| sum.add_product(a, b));
        }
        Self::new(product)
    }

    /// Division with remainder by a non-zero polynomial.
    pub(super) fn divide(self, divisor: &Self) -> Division {
        let (lead, tail) = divisor.0.split_last().expect("the divisor is not zero");
        let (mut rest, mut scale) = (self.0, Int::ONE);
        let mut quotient = vec![Int::ZERO; rest.len().saturating_sub(tail.len())];
        for shift in (0..quotient.len()).rev() {
            let mut top = rest.pop().expect("the rest is as long as the divisor");
            if !lead.is_one() {
                let common = top.gcd(lead);
                let missing = lead.abs() / &common;
                top = top / if lead.sign().is_lt() { -common } else { common };
                let all = rest.iter_mut().chain(&mut quotient).chain([&mut scale]);
                all.for_each(|entry| *entry *= &missing);
            }
            let factor = -&top;
            rest[shift..].iter_mut().zip(tail).for_each(|(entry, d)| entry.add_product(&factor, d));
            quotient[shift] = top;
        }
        Division { scale, quotient: Self::new(quotient), remainder: Self::new(rest) }
    }

    /// [`Univariate::divide`], with its steps charged.
    pub(super) fn divide_within(
        self,
        divisor: &Self,
        budget: &mut Budget,
    ) -> Result<Division, Halt> {
        budget.spend(8 * self.words() * divisor.words())?;
        Ok(self.divide(divisor))
    }

    /// The greatest common divisor over Q, with coprime coefficients and a positive leading one.
    pub(super) fn gcd(&self, other: &Self, budget: &mut Budget) -> Result<Self, Halt> {
        let (mut a, mut b) = (self.clone(), other.clone());
        while !b.is_constant() {
            make_primitive(&mut b.0);
            let remainder = a.divide_within(&b, budget)?.remainder;
            (a, b) = (b, remainder);
        }
        if !b.is_zero() {
            return Ok(Int::ONE.into());
        }
        make_primitive(&mut a.0);
        Ok(if a.0.last().is_some_and(|lead| lead.sign().is_lt()) { a.negated() } else { a })
    }

    /// This non-zero polynomial without the roots of another.
    pub(super) fn without_roots_of(
        mut self,
        other: &Self,
        budget: &mut Budget,
    ) -> Result<Self, Halt> {
        loop {
            let common = self.gcd(other, budget)?;
            if common.is_constant() {
                return Ok(self);
            }
            self = self.divide_within(&common, budget)?.quotient;
        }
    }

    /// Divides two polynomials by the integers that divide both.
    pub(super) fn cancel_content(a: &mut Self, b: &mut Self) {
        let length = b.0.len();
        b.0.append(&mut a.0);
        make_primitive(&mut b.0);
        a.0 = b.0.split_off(length);
    }
}

impl From<Int> for Univariate {
    fn from(constant: Int) -> Self {
        Self::new(vec![constant])
    }
}

impl Element for Univariate {
    fn is_zero(&self) -> bool {
        self.0.is_empty()
    }
    fn is_one(&self) -> bool {
        self.0 == [Int::ONE]
    }
    fn words(&self) -> usize {
        self.0.iter().map(Int::words).sum()
    }
    fn add(&mut self, other: &Self) {
        let mut sum = std::mem::take(&mut self.0);
        sum.resize(sum.len().max(other.0.len()), Int::ZERO);
        sum.iter_mut().zip(&other.0).for_each(|(sum, term)| *sum += term);
        *self = Self::new(sum);
    }
    fn negated(&self) -> Self {
        Self(negated(&self.0))
    }
}
