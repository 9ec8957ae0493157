//! Sums, products and powers of polynomials, within a budget of work.

use std::collections::BTreeMap;

use gitfan_core::algebra::{Field, Monomial, Polynomial, Variable};
use gitfan_core::arithmetic::{Int, Rational};
use gitfan_core::backend::Interrupt;
use gitfan_source::{Fault, Parsed, Span};
use num_traits::{One, Zero};
use rustc_hash::FxHashMap;

use crate::limits;
use crate::tokens::too_many_digits;

/// Factors in ascending order, with positive exponents.
type Powers = Vec<(Factor, u32)>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Factor {
    /// A variable, or a constant of the field.
    Variable(Variable),
    /// The inverse of the denominator with this position in [`Budget::denominators`].
    Inverse(u32),
}

/// A polynomial with rational coefficients, as a sum of terms that may share monomials.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Sum(Vec<(Rational, Powers)>);

impl Sum {
    /// A rational number.
    pub fn constant(value: impl Into<Rational>) -> Self {
        Self(vec![(value.into(), Vec::new())])
    }

    /// A variable, or a constant of the field.
    pub fn variable(variable: Variable) -> Self {
        Self::factor(Factor::Variable(variable))
    }

    fn factor(factor: Factor) -> Self {
        Self(vec![(Rational::one(), vec![(factor, 1)])])
    }

    /// Appends the terms of `other`, with their signs changed if `negative`.
    pub fn add(&mut self, other: Self, negative: bool) {
        self.0
            .extend(other.0.into_iter().map(|(c, powers)| (if negative { -c } else { c }, powers)));
    }

    pub(crate) fn n_terms(&self) -> u64 {
        self.0.len() as u64
    }

    /// The work that a copy takes: one for each term, and more for long ones.
    pub fn size(&self) -> u64 {
        self.0.iter().map(|(c, powers)| 1 + powers.len() as u64 / 8 + bits(c) / 512).sum()
    }

    /// Whether it has no variables but the constants of the field.
    pub(crate) fn is_in(&self, field: &Field) -> bool {
        self.0.iter().flat_map(|(_, powers)| powers).all(|(factor, _)| match factor {
            Factor::Variable(variable) => field.variables().contains(*variable),
            Factor::Inverse(_) => true,
        })
    }

    /// The value of a collected sum without variables.
    pub(crate) fn value(&self) -> Option<Rational> {
        match self.0.as_slice() {
            [] => Some(Rational::zero()),
            [(value, powers)] if powers.is_empty() => Some(value.clone()),
            _ => None,
        }
    }
}

/// The work that is left for one file, in products of small terms.
pub struct Budget<'a> {
    left: u64,
    /// The divisors so far that are no rational numbers.
    denominators: Vec<Sum>,
    interrupt: &'a dyn Interrupt,
}

impl<'a> Budget<'a> {
    /// The whole budget of a file.
    pub fn new(interrupt: &'a dyn Interrupt) -> Self {
        Self { left: limits::EXPANSION, denominators: Vec::new(), interrupt }
    }

    /// Charges some work, and fails if too little is left.
    pub fn spend(&mut self, work: u64, span: Span) -> Parsed<()> {
        self.interrupt.check()?;
        let affordable = work <= self.left;
        self.left = self.left.saturating_sub(work);
        if affordable { Ok(()) } else { Err(too_large(span)) }
    }

    /// Refuses a coefficient that is too long, and charges for reducing it to lowest terms, which
    /// takes quadratic time.
    fn checked_coefficient(&mut self, value: Rational, span: Span) -> Parsed<Rational> {
        let bits = bits(&value);
        if bits > limits::BITS {
            return Err(too_many_digits(span));
        }
        self.spend(if value.is_integer() { bits / 256 } else { gcd_work(bits) }, span)?;
        Ok(value)
    }

    /// The same polynomial with distinct monomials, in the order of their first appearance.
    pub fn collect(&mut self, sum: Sum, span: Span) -> Parsed<Sum> {
        let (mut terms, mut places) = (sum.0, FxHashMap::default());
        let mut repeats = Vec::new();
        for (index, (_, powers)) in terms.iter().enumerate() {
            self.interrupt.check()?;
            let first = *places.entry(powers).or_insert(index);
            repeats.extend((first < index).then_some((first, index)));
        }
        for (first, index) in repeats {
            let coefficient = std::mem::replace(&mut terms[index].0, Rational::zero());
            terms[first].0 = self.checked_coefficient(plus(&terms[first].0, &coefficient), span)?;
        }
        terms.retain(|(coefficient, _)| !coefficient.is_zero());
        Ok(Sum(terms))
    }

    /// The product of two sums.
    pub fn multiply(&mut self, left: &Sum, right: &Sum, span: Span) -> Parsed<Sum> {
        // A product of two single terms is free, since the length of the file bounds their number.
        let count = (left.n_terms() * right.n_terms()).saturating_sub(1);
        let width = |sum: &Sum| sum.0.iter().map(|term| term.1.len() as u64).max().unwrap_or(0);
        self.spend(count * (1 + (width(left) + width(right)) / 8), span)?;
        let mut terms = Vec::with_capacity(count as usize + 1);
        for (a, x) in &left.0 {
            for (b, y) in &right.0 {
                let powers = merge(x, y).ok_or_else(|| exponent_too_large(span))?;
                terms.push((self.checked_coefficient(times(a, b), span)?, powers));
            }
        }
        if left.0.len().min(right.0.len()) > 1 {
            self.collect(Sum(terms), span)
        } else {
            Ok(Sum(terms))
        }
    }

    /// A power of a collected sum.
    pub fn power(&mut self, base: &Sum, exponent: u32, span: Span) -> Parsed<Sum> {
        if let [(coefficient, powers)] = base.0.as_slice()
            && coefficient.is_one()
            && exponent > 0
        {
            let raised = |&(factor, old): &(Factor, u32)| {
                Some((factor, old.checked_mul(exponent).filter(|&new| new <= limits::EXPONENT)?))
            };
            let powers: Option<Powers> = powers.iter().map(raised).collect();
            return Ok(Sum(vec![(
                Rational::one(),
                powers.ok_or_else(|| exponent_too_large(span))?,
            )]));
        }
        let mut result = Sum::constant(Int::ONE);
        if base.0.len() <= 1 {
            self.spend(exponent.checked_ilog2().unwrap_or(0).into(), span)?;
            for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
                result = self.multiply(&result, &result, span)?;
                if exponent >> bit & 1 == 1 {
                    result = self.multiply(&result, base, span)?;
                }
            }
            return Ok(result);
        }
        // The k-th power of a sum has more than k terms (Hajós), which bounds the work from below.
        if u64::from(exponent).pow(2) / 2 > self.left / base.n_terms() {
            return Err(too_large(span));
        }
        (0..exponent).try_fold(result, |result, _| self.multiply(&result, base, span))
    }

    /// The inverse of a collected sum, which must be a non-zero element of the field.
    pub fn reciprocal(&mut self, divisor: Sum, field: &Field, span: Span) -> Parsed<Sum> {
        if let Some(value) = divisor.value().filter(|value| !value.is_zero()) {
            return Ok(Sum::constant(value.recip()));
        }
        let numerator = self.finish(divisor.clone(), field, span)?;
        if numerator.terms().is_empty() {
            return Err(span.fault("division by zero"));
        }
        if !numerator.variables().is_subset(field.variables()) {
            return Err(span
                .fault("division by a variable is not supported")
                .help("multiply the generator by its denominators"));
        }
        self.spend(self.denominators.len() as u64 / 8, span)?;
        let known = self.denominators.iter().position(|known| *known == divisor);
        let place = known.unwrap_or(self.denominators.len());
        self.denominators.extend(known.is_none().then_some(divisor));
        Ok(Sum::factor(Factor::Inverse(place as u32)))
    }

    /// A collected sum times its denominators. Each of these may have earlier ones of its own.
    fn without_denominators(&mut self, mut sum: Sum, span: Span) -> Parsed<Sum> {
        while let Some((inverse @ Factor::Inverse(place), highest)) =
            sum.0.iter().filter_map(|term| term.1.last().copied()).max()
        {
            self.spend(sum.n_terms(), span)?;
            let mut parts = BTreeMap::<u32, Sum>::new();
            for (coefficient, mut powers) in std::mem::take(&mut sum.0) {
                let exponent = powers.pop_if(|power| power.0 == inverse).map_or(0, |power| power.1);
                parts.entry(highest - exponent).or_default().0.push((coefficient, powers));
            }
            let denominator = self.denominators[place as usize].clone();
            for (exponent, part) in parts {
                let power = self.power(&denominator, exponent, span)?;
                sum.add(self.multiply(&part, &power, span)?, false);
            }
            sum = self.collect(sum, span)?;
        }
        Ok(sum)
    }

    /// The generator that a collected sum stands for, in normal form.
    pub fn finish(&mut self, sum: Sum, field: &Field, span: Span) -> Parsed<Polynomial> {
        let sum = self.without_denominators(sum, span)?;
        let mut denominator = Int::ONE;
        for (coefficient, _) in &sum.0 {
            denominator = num_integer::lcm(denominator, coefficient.denom().clone());
            let bits = denominator.bits() - 1 + coefficient.numer().bits();
            if bits > limits::BITS {
                return Err(too_many_digits(span));
            }
            self.spend(gcd_work(bits) / 8, span)?;
        }
        self.spend(sum.n_terms() * (denominator.bits() / 128), span)?;
        let power = |(factor, exponent)| match factor {
            Factor::Variable(variable) => (variable, exponent),
            Factor::Inverse(_) => unreachable!("the denominators are cleared"),
        };
        let terms =
            sum.0.into_iter().map(|(c, all)| (c, Monomial::new(all.into_iter().map(power))));
        field
            .normal_form(Polynomial::new(terms), self.interrupt)
            .map_err(|error| span.locate(error))
    }
}

fn bits(value: &Rational) -> u64 {
    value.numer().bits().max(value.denom().bits())
}

fn gcd_work(bits: u64) -> u64 {
    (bits / 128).pow(2) + bits / 64
}

// The operators of `Rational` take greatest common divisors even for integers.
fn plus(a: &Rational, b: &Rational) -> Rational {
    if a.is_integer() && b.is_integer() { (a.numer() + b.numer()).into() } else { a + b }
}

fn times(a: &Rational, b: &Rational) -> Rational {
    if a.is_integer() && b.is_integer() { (a.numer() * b.numer()).into() } else { a * b }
}

/// The product of two monomials, unless an exponent exceeds the limit.
fn merge(left: &Powers, right: &Powers) -> Option<Powers> {
    let mut product = [left.as_slice(), right].concat();
    product.sort_by_key(|power| power.0);
    product.dedup_by(|later, earlier| {
        let same = later.0 == earlier.0;
        earlier.1 += if same { later.1 } else { 0 };
        same
    });
    product.iter().all(|power| power.1 <= limits::EXPONENT).then_some(product)
}

fn too_large(span: Span) -> Fault {
    let limit = limits::EXPANSION;
    span.fault(format!("this is too large to expand: the limit is {limit} products of terms"))
}

pub(crate) fn exponent_too_large(span: Span) -> Fault {
    span.fault(format!("an exponent here is larger than the limit of {}", limits::EXPONENT))
}
