//! The rings whose fractions are the coordinates of a point.

use gitfan_core::arithmetic::Int;
use gitfan_equations::{Budget, Halt};

/// A quotient of two elements. It is reduced only on request, since most are only compared with zero.
#[derive(Clone)]
pub(super) struct Fraction<E> {
    pub(super) numerator: E,
    pub(super) denominator: E,
}

impl<E: From<Int>> Fraction<E> {
    #[inline]
    pub(super) fn integer(value: Int) -> Self {
        Self { numerator: value.into(), denominator: Int::ONE.into() }
    }
}

/// What an element of a [`Ring`] can do without the ring.
pub(super) trait Element: Clone + PartialEq + From<Int> {
    fn is_zero(&self) -> bool;
    fn is_one(&self) -> bool;
    /// The number of machine words.
    fn words(&self) -> usize;
    fn add(&mut self, other: &Self);
    fn negated(&self) -> Self;
}

/// A commutative ring that has a homomorphism to the complex numbers.
pub(super) trait Ring {
    type Element: Element;

    fn times(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// `a / b` in lowest terms, or `None` unless both can be inverted.
    fn quotient(
        &mut self,
        a: &Self::Element,
        b: &Self::Element,
        budget: &mut Budget,
    ) -> Result<Option<Fraction<Self::Element>>, Halt>;

    /// Passes to a quotient ring in which a non-zero element vanishes, and tells whether it could.
    fn impose(&mut self, _: &Self::Element, _: &mut Budget) -> Result<bool, Halt> {
        Ok(false)
    }
}

pub(super) struct Integers;

impl Element for Int {
    #[inline]
    fn is_zero(&self) -> bool {
        self.is_zero()
    }
    #[inline]
    fn is_one(&self) -> bool {
        self.to_i64() == Some(1)
    }
    #[inline]
    fn words(&self) -> usize {
        if self.to_i64().is_some() { 1 } else { 1 + self.bits() as usize / 64 }
    }
    #[inline]
    fn add(&mut self, other: &Self) {
        *self += other;
    }
    #[inline]
    fn negated(&self) -> Self {
        -self
    }
}

impl Ring for Integers {
    type Element = Int;

    #[inline]
    fn times(&self, a: &Int, b: &Int) -> Int {
        a * b
    }

    #[inline]
    fn quotient(
        &mut self,
        a: &Int,
        b: &Int,
        _: &mut Budget,
    ) -> Result<Option<Fraction<Int>>, Halt> {
        if a.is_zero() || b.is_zero() {
            return Ok(None);
        }
        let common = if b.sign().is_lt() { -a.gcd(b) } else { a.gcd(b) };
        Ok(Some(Fraction { numerator: a / &common, denominator: b / &common }))
    }
}
