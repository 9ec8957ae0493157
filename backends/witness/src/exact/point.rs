//! A point whose coordinates become known step by step.

use gitfan_core::algebra::{Face, Variable};
use gitfan_core::arithmetic::Int;
use gitfan_equations::{Budget, Halt};

use super::ring::{Element, Fraction, Ring};
use crate::equations::{EquationId, Equations, Summand};
use crate::plan::Step;

/// A point with a longer coordinate, or power of one, is not worth its arithmetic.
const MAX_WORDS: usize = 1 << 10;

/// Why the work on a point ended.
pub(super) enum Failure {
    /// A coordinate is zero or too long, or an equation does not vanish.
    NoPoint,
    Halt(Halt),
}

impl From<Halt> for Failure {
    fn from(halt: Halt) -> Self {
        Self::Halt(halt)
    }
}

/// A number of the field of fractions.
pub(super) type Value<R> = Fraction<<R as Ring>::Element>;

/// A point of the torus: all its values can be inverted in the field of fractions of the ring.
pub(super) struct Point<'a, 'b, R: Ring> {
    ring: R,
    pub(super) equations: &'a Equations<'a>,
    pub(super) values: Vec<Value<R>>,
    pub(super) budget: &'a mut Budget<'b>,
    /// The equations that did not vanish or could not be solved.
    obstacles: Vec<EquationId>,
}

impl<'a, 'b, R: Ring> Point<'a, 'b, R> {
    pub(super) fn new(ring: R, equations: &'a Equations, budget: &'a mut Budget<'b>) -> Self {
        let values = vec![Fraction::integer(Int::ONE); equations.width()];
        Self { ring, equations, values, budget, obstacles: Vec::new() }
    }

    pub(super) fn obstacles(self) -> Vec<EquationId> {
        self.obstacles
    }

    /// Takes some steps. `guess` gives values that can be inverted.
    pub(super) fn follow(
        &mut self,
        steps: &[Step],
        mut guess: impl FnMut(Variable) -> Value<R>,
    ) -> Result<(), Failure> {
        for step in steps {
            let outcome = match step {
                Step::Guess(x) => {
                    self.values[x.index()] = guess(*x);
                    Ok(())
                }
                Step::Solve(id, x) => self.solve(*id, *x),
                Step::Root(id, x) => self.require_root(*id, *x),
                Step::Block(block) => self.solve_block(block),
            };
            outcome.inspect_err(|_| self.obstacles.extend(step.equations()))?;
        }
        Ok(())
    }

    /// Makes sure that all equations vanish, apart from those that a step has solved for a variable.
    pub(super) fn check(&mut self, steps: &[Step]) -> Result<(), Failure> {
        let mut is_solved = vec![false; self.equations.list.len()];
        for step in steps {
            if let Step::Solve(id, _) | Step::Root(id, _) = step {
                is_solved[*id] = true;
            }
        }
        for id in (0..is_solved.len()).filter(|&id| !is_solved[id]) {
            let rest = self.evaluate(id)?.numerator;
            if !rest.is_zero() {
                self.obstacles.push(id);
                self.ring.impose(&rest, self.budget)?.then_some(()).ok_or(Failure::NoPoint)?;
            }
        }
        Ok(())
    }

    pub(super) fn evaluate(&mut self, id: EquationId) -> Result<Value<R>, Failure> {
        let mut sum = Fraction::integer(Int::ZERO);
        for term in self.equations.terms(id) {
            let value = self.value(term, Face::EMPTY)?;
            self.add(&mut sum, value)?;
        }
        Ok(sum)
    }

    fn solve(&mut self, id: EquationId, variable: Variable) -> Result<(), Failure> {
        match &self.coefficients(id, variable)?[..] {
            [(low, constant), (high, slope)] if high - low == 1 => {
                self.values[variable.index()] = self.root(slope, constant)?;
                Ok(())
            }
            _ => Err(Failure::NoPoint),
        }
    }

    /// A polynomial with two non-zero coefficients has a non-zero complex root.
    fn require_root(&mut self, id: EquationId, variable: Variable) -> Result<(), Failure> {
        let [(_, a), .., (_, b)] = &self.coefficients(id, variable)?[..] else {
            return Err(Failure::NoPoint);
        };
        let quotient = self.ring.quotient(&a.numerator, &b.numerator, self.budget)?;
        quotient.map(drop).ok_or(Failure::NoPoint)
    }

    /// The non-zero coefficients of an equation in one variable, by ascending exponent.
    fn coefficients(
        &mut self,
        id: EquationId,
        variable: Variable,
    ) -> Result<Vec<(u32, Value<R>)>, Failure> {
        let mut parts: Vec<(u32, Value<R>)> = Vec::with_capacity(2);
        for term in self.equations.terms(id) {
            let (exponent, value) =
                (term.exponent(variable), self.value(term, Face::EMPTY.with(variable))?);
            match parts.binary_search_by_key(&exponent, |part| part.0) {
                Ok(place) => self.add(&mut parts[place].1, value)?,
                Err(place) => parts.insert(place, (exponent, value)),
            }
        }
        parts.retain(|(_, coefficient)| !coefficient.numerator.is_zero());
        Ok(parts)
    }

    /// The value of a term, with the powers of the `unknown` variables left out.
    #[inline]
    pub(super) fn value(&mut self, term: Summand, unknown: Face) -> Result<Value<R>, Failure> {
        let mut value = Fraction::integer(term.coefficient.clone());
        let (ring, budget) = (&self.ring, &mut *self.budget);
        for &(x, exponent) in term.powers.iter().filter(|p| !unknown.contains(p.0)) {
            let base = &self.values[x.index()];
            multiply_by_power(ring, &mut value.numerator, &base.numerator, exponent, budget)?;
            multiply_by_power(ring, &mut value.denominator, &base.denominator, exponent, budget)?;
        }
        Ok(value)
    }

    #[inline]
    pub(super) fn add(&mut self, sum: &mut Value<R>, mut other: Value<R>) -> Result<(), Failure> {
        if sum.numerator.is_zero() {
            *sum = other;
            return Ok(());
        }
        if sum.denominator != other.denominator {
            multiply(&self.ring, &mut other.numerator, &sum.denominator, self.budget)?;
            multiply(&self.ring, &mut sum.numerator, &other.denominator, self.budget)?;
            multiply(&self.ring, &mut sum.denominator, &other.denominator, self.budget)?;
        }
        sum.numerator.add(&other.numerator);
        Ok(())
    }

    pub(super) fn times(&mut self, a: &Value<R>, b: &Value<R>) -> Result<Value<R>, Failure> {
        let mut product = a.clone();
        multiply(&self.ring, &mut product.numerator, &b.numerator, self.budget)?;
        multiply(&self.ring, &mut product.denominator, &b.denominator, self.budget)?;
        Ok(product)
    }

    /// The root of `slope * x + constant`, if it can be inverted.
    pub(super) fn root(
        &mut self,
        slope: &Value<R>,
        constant: &Value<R>,
    ) -> Result<Value<R>, Failure> {
        let mut root = Fraction {
            numerator: constant.numerator.negated(),
            denominator: slope.numerator.clone(),
        };
        multiply(&self.ring, &mut root.numerator, &slope.denominator, self.budget)?;
        multiply(&self.ring, &mut root.denominator, &constant.denominator, self.budget)?;
        self.reduced(&root)
    }

    /// A value in lowest terms, if it can be inverted.
    pub(super) fn reduced(&mut self, value: &Value<R>) -> Result<Value<R>, Failure> {
        self.budget.spend(8 * value.numerator.words() * value.denominator.words())?;
        let quotient = self.ring.quotient(&value.numerator, &value.denominator, self.budget)?;
        quotient
            .filter(|q| is_short(&q.numerator) && is_short(&q.denominator))
            .ok_or(Failure::NoPoint)
    }
}

fn is_short(element: &impl Element) -> bool {
    element.words() <= MAX_WORDS
}

#[inline]
fn multiply<R: Ring>(
    ring: &R,
    product: &mut R::Element,
    factor: &R::Element,
    budget: &mut Budget,
) -> Result<(), Halt> {
    if !factor.is_one() {
        budget.spend(product.words() * factor.words())?;
        *product = ring.times(product, factor);
    }
    Ok(())
}

#[inline]
fn multiply_by_power<R: Ring>(
    ring: &R,
    product: &mut R::Element,
    base: &R::Element,
    exponent: u32,
    budget: &mut Budget,
) -> Result<(), Failure> {
    if exponent == 1 {
        return Ok(multiply(ring, product, base, budget)?);
    }
    let mut power = base.clone();
    for bit in (0..exponent.ilog2()).rev() {
        let root = power.clone();
        multiply(ring, &mut power, &root, budget)?;
        if exponent >> bit & 1 == 1 {
            multiply(ring, &mut power, base, budget)?;
        }
        is_short(&power).then_some(()).ok_or(Failure::NoPoint)?;
    }
    Ok(multiply(ring, product, &power, budget)?)
}
