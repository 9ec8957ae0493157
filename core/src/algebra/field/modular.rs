//! Polynomials in one variable modulo an integer, and their factors modulo an odd prime.
//!
//! A polynomial is the list of its coefficients from the constant one up, without zeros at the end.
//! The factorisation is that of Cantor and Zassenhaus.

use num_integer::Integer as _;

use crate::Result;
use crate::arithmetic::{Int, Vector};
use crate::interrupt::Interrupt;

/// Arithmetic modulo this number.
pub(super) struct Modulo(pub Int);

/// The product over Z of two non-zero polynomials.
pub(super) fn product(f: &[Int], g: &[Int]) -> Vector {
    let mut product = vec![Int::ZERO; (f.len() + g.len()).saturating_sub(1)];
    for (shift, a) in f.iter().enumerate() {
        product[shift..].iter_mut().zip(g).for_each(|(entry, b)| *entry += &(a * b));
    }
    product
}

impl Modulo {
    pub(super) fn reduce(&self, f: &[Int]) -> Vector {
        let mut f: Vector = f.iter().map(|c| c.mod_floor(&self.0)).collect();
        while f.pop_if(|c| c.is_zero()).is_some() {}
        f
    }

    /// The quotient and the remainder for a monic divisor.
    pub(super) fn divide(&self, f: &[Int], divisor: &[Int]) -> (Vector, Vector) {
        let mut rest = f.to_vec();
        let mut quotient = vec![Int::ZERO; (f.len() + 1).saturating_sub(divisor.len())];
        for (shift, factor) in quotient.iter_mut().enumerate().rev() {
            *factor = rest[shift + divisor.len() - 1].mod_floor(&self.0);
            rest[shift..].iter_mut().zip(divisor).for_each(|(entry, d)| *entry -= &(&*factor * d));
        }
        (quotient, self.reduce(&rest))
    }

    /// A power modulo a monic polynomial.
    pub(super) fn power(&self, base: &[Int], exponent: &Int, modulus: &[Int]) -> Vector {
        if exponent.is_zero() {
            return vec![Int::ONE];
        }
        let root = self.power(base, &(exponent / &Int::from(2)), modulus);
        let square = self.divide(&product(&root, &root), modulus).1;
        if exponent.is_odd() { self.divide(&product(&square, base), modulus).1 } else { square }
    }

    /// The monic multiple of a reduced polynomial, modulo a prime.
    pub(super) fn monic(&self, f: &[Int]) -> Vector {
        let Some(lead) = f.last() else { return Vec::new() };
        self.reduce(&product(f, &[lead.extended_gcd(&self.0).x]))
    }

    /// The monic greatest common divisor of a monic and any polynomial, modulo a prime.
    pub(super) fn gcd(&self, monic: &[Int], other: &[Int]) -> Vector {
        let rest = self.monic(&self.divide(other, monic).1);
        if rest.is_empty() { monic.to_vec() } else { self.gcd(&rest, monic) }
    }

    /// The irreducible factors of a monic polynomial without a repeated one, modulo an odd prime.
    pub(super) fn factors(&self, f: &[Int], interrupt: &dyn Interrupt) -> Result<Vec<Vector>> {
        let (mut rest, mut factors) = (f.to_vec(), Vec::new());
        let (mut frobenius, mut degree) = (vec![Int::ZERO, Int::ONE], 0);
        while rest.len() > 1 {
            interrupt.check()?;
            degree += 1;
            // The factors of this degree are those that divide x^(p^degree) - x.
            frobenius = self.power(&frobenius, &self.0, &rest);
            let part = self.gcd(&rest, &minus_power(frobenius.clone(), 1));
            rest = self.divide(&rest, &part).0;
            factors.extend(self.split(part, degree, interrupt)?);
        }
        Ok(factors)
    }

    /// Separates factors of one degree by whether some polynomial is a square modulo them.
    fn split(&self, f: Vector, degree: u32, interrupt: &dyn Interrupt) -> Result<Vec<Vector>> {
        let half = self.0.pow(degree) / Int::from(2);
        let (mut pending, mut factors, mut counter) = (vec![f], Vec::new(), self.0.clone());
        while let Some(g) = pending.pop() {
            interrupt.check()?;
            if g.len() <= degree as usize + 1 {
                factors.extend((g.len() > 1).then_some(g));
                continue;
            }
            // The digits of the counter run through all polynomials.
            counter += &Int::ONE;
            let shifted = |n: &Int| Some(n / &self.0).filter(|n| !n.is_zero());
            let digits: Vector = std::iter::successors(Some(counter.clone()), shifted).collect();
            let part = self.gcd(&g, &minus_power(self.power(&digits, &half, &g), 0));
            pending.extend([self.divide(&g, &part).0, part]);
        }
        Ok(factors)
    }
}

/// `f - x^exponent`.
fn minus_power(mut f: Vector, exponent: usize) -> Vector {
    f.resize(f.len().max(exponent + 1), Int::ZERO);
    f[exponent] -= &Int::ONE;
    f
}
