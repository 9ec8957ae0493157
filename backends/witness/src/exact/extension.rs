//! The rational functions in one guess, and the number field in which that guess meets a condition.

use gitfan_core::arithmetic::{Int, make_primitive};
use gitfan_equations::{Budget, Halt};

use super::point::{Failure, Point};
use super::ring::{Element, Fraction, Ring};
use super::univariate::{Division, Univariate};
use crate::equations::EquationId;

impl Fraction<Univariate> {
    pub(super) fn indeterminate() -> Self {
        Self { numerator: Univariate::new(vec![Int::ZERO, Int::ONE]), denominator: Int::ONE.into() }
    }
}

/// The ring `Z[t]`, whose fractions are the rational functions.
pub(super) struct RationalFunctions;

impl Ring for RationalFunctions {
    type Element = Univariate;

    fn times(&self, a: &Univariate, b: &Univariate) -> Univariate {
        a.times(b)
    }

    fn quotient(
        &mut self,
        a: &Univariate,
        b: &Univariate,
        budget: &mut Budget,
    ) -> Result<Option<Fraction<Univariate>>, Halt> {
        if a.is_zero() || b.is_zero() {
            return Ok(None);
        }
        // By Gauss's lemma the divisions need no fractions.
        let common = a.gcd(b, budget)?;
        let [mut numerator, mut denominator] = [a, b].map(|f| f.clone().divide(&common).quotient);
        Univariate::cancel_content(&mut numerator, &mut denominator);
        Ok(Some(Fraction { numerator, denominator }))
    }
}

impl Point<'_, '_, RationalFunctions> {
    /// The polynomial at whose roots an equation vanishes, and no coordinate has a zero or a pole.
    pub(super) fn condition(&mut self, id: EquationId) -> Result<Univariate, Failure> {
        let value = self.evaluate(id)?;
        let mut condition = self.reduced(&value)?.numerator;
        for part in self.values.iter().flat_map(|value| [&value.numerator, &value.denominator]) {
            condition = condition.without_roots_of(part, self.budget)?;
        }
        Ok(condition)
    }
}

/// The ring `Z[t] / (modulus)`, for a monic modulus of positive degree.
///
/// The modulus is never factored. Where an element has to vanish, or must not, the modulus is
/// replaced by the factor on whose roots that is so. This is known as dynamic evaluation.
pub(super) struct NumberField {
    modulus: Univariate,
}

impl NumberField {
    /// A field and a root of a polynomial in it, unless the polynomial is constant. It must not
    /// vanish at 0.
    pub(super) fn with_root_of(polynomial: Univariate) -> Option<(Self, Fraction<Univariate>)> {
        let mut coefficients = polynomial.coefficients().to_vec();
        make_primitive(&mut coefficients);
        let lead = coefficients.pop().filter(|_| !polynomial.is_constant())?;
        // The root times the leading coefficient is the root of a monic polynomial.
        let mut power = Int::ONE;
        for coefficient in coefficients.iter_mut().rev() {
            *coefficient *= &power;
            power *= &lead;
        }
        coefficients.push(Int::ONE);
        let root = Fraction { denominator: lead.into(), ..Fraction::indeterminate() };
        Some((Self { modulus: Univariate::new(coefficients) }, root))
    }

    /// Passes to a monic factor of the modulus, unless that has no root.
    fn restrict(&mut self, factor: Univariate) -> bool {
        let has_root = !factor.is_constant();
        if has_root {
            self.modulus = factor;
        }
        has_root
    }

    /// The inverse of an element that is coprime to the modulus, with an integer as denominator.
    fn inverse(&self, a: &Univariate, budget: &mut Budget) -> Result<Fraction<Univariate>, Halt> {
        // Euclid's algorithm on pairs `(r, s)` with `r = s * a` in the ring.
        let mut earlier = (self.modulus.clone(), Univariate::from(Int::ZERO));
        let mut later = (a.clone(), Univariate::from(Int::ONE));
        while !later.0.is_constant() {
            let Division { scale, quotient, mut remainder } =
                earlier.0.divide_within(&later.0, budget)?;
            let mut factor = earlier.1.times(&scale.into());
            factor.add(&quotient.times(&later.1).negated());
            Univariate::cancel_content(&mut remainder, &mut factor);
            (earlier, later) = (later, (remainder, factor));
        }
        Ok(Fraction { numerator: later.1, denominator: later.0 })
    }
}

impl Ring for NumberField {
    type Element = Univariate;

    fn times(&self, a: &Univariate, b: &Univariate) -> Univariate {
        a.times(b).divide(&self.modulus).remainder
    }

    fn quotient(
        &mut self,
        a: &Univariate,
        b: &Univariate,
        budget: &mut Budget,
    ) -> Result<Option<Fraction<Univariate>>, Halt> {
        for part in [a, b] {
            if !self.restrict(self.modulus.clone().without_roots_of(part, budget)?) {
                return Ok(None);
            }
        }
        let Fraction { numerator, mut denominator } = self.inverse(b, budget)?;
        let mut numerator = self.times(a, &numerator);
        Univariate::cancel_content(&mut numerator, &mut denominator);
        Ok(Some(Fraction { numerator, denominator }))
    }

    fn impose(&mut self, a: &Univariate, budget: &mut Budget) -> Result<bool, Halt> {
        Ok(self.restrict(self.modulus.gcd(a, budget)?))
    }
}
