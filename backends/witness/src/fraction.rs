//! Fractions that are reduced only on request, since most are only compared with zero.

use gitfan_core::arithmetic::Int;

/// A point with a longer power of a coordinate is not worth its arithmetic.
const MAX_BITS: u64 = 1 << 11;

#[derive(Clone, Debug)]
pub(crate) struct Fraction {
    numerator: Int,
    denominator: Int,
}

impl Fraction {
    #[inline]
    pub(crate) fn integer(numerator: Int) -> Self {
        Self { numerator, denominator: Int::ONE }
    }

    #[inline]
    pub(crate) fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    #[inline]
    pub(crate) fn add(&mut self, other: &Self) {
        if self.denominator == other.denominator {
            self.numerator += &other.numerator;
        } else {
            self.numerator =
                &self.numerator * &other.denominator + &other.numerator * &self.denominator;
            self.denominator *= &other.denominator;
        }
    }

    /// Multiplies by a power of a non-zero number, unless that is too long.
    #[inline]
    pub(crate) fn multiply(&mut self, base: &Self, exponent: u32) -> Option<()> {
        if exponent == 1 {
            self.numerator *= &base.numerator;
            self.denominator *= &base.denominator;
        } else {
            ((base.bits() - 1) * u64::from(exponent) <= MAX_BITS).then_some(())?;
            self.numerator *= &base.numerator.pow(exponent);
            self.denominator *= &base.denominator.pow(exponent);
        }
        Some(())
    }

    /// The root of `slope * x + constant` in lowest terms, unless it is too long.
    pub(crate) fn root(slope: &Self, constant: &Self) -> Option<Self> {
        let numerator = -(&constant.numerator * &slope.denominator);
        let denominator = &constant.denominator * &slope.numerator;
        let common = numerator.gcd(&denominator);
        let common = if denominator.sign().is_lt() { -common } else { common };
        let root = Self { numerator: numerator / &common, denominator: denominator / &common };
        (root.bits() <= MAX_BITS).then_some(root)
    }

    fn bits(&self) -> u64 {
        self.numerator.bits().max(self.denominator.bits())
    }
}
