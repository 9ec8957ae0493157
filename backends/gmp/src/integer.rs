//! The integers of GMP as an [`Integer`].

use std::cmp::Ordering;

use gitfan_core::arithmetic::{Int, Integer};
use rug::Complete;
use rug::integer::Order;

/// An integer of any size, kept by GMP.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct GmpInt(rug::Integer);

impl Integer for GmpInt {
    fn from_int(value: &Int) -> Self {
        if let Some(word) = value.to_i64() {
            return Self::from_i64(word);
        }
        let size = rug::Integer::from_digits(&value.abs().to_le_bytes(), Order::Lsf);
        Self(if value.sign().is_lt() { -size } else { size })
    }

    fn to_int(&self) -> Int {
        if let Some(word) = self.0.to_i64() {
            return word.into();
        }
        // GMP gives the absolute value; a zero byte on top keeps it positive in two's complement.
        let mut bytes = self.0.to_digits(Order::Lsf);
        bytes.push(0);
        let size = Int::from_le_bytes(&bytes);
        if self.sign().is_lt() { -size } else { size }
    }

    #[inline]
    fn from_i64(value: i64) -> Self {
        // A new integer owns no memory, and zeros are what rows are filled with.
        Self(if value == 0 { rug::Integer::new() } else { value.into() })
    }

    #[inline]
    fn sign(&self) -> Ordering {
        self.0.cmp0()
    }

    #[inline]
    fn bits(&self) -> u64 {
        self.0.significant_digits::<bool>() as u64
    }

    #[inline]
    fn negated(&self) -> Self {
        Self((-&self.0).complete())
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        Self((&self.0 * &other.0).complete())
    }

    #[inline]
    fn add_product(&mut self, a: &Self, b: &Self) {
        self.0 += &a.0 * &b.0;
    }

    #[inline]
    fn divide_exactly(&mut self, divisor: &Self) {
        self.0.div_exact_mut(&divisor.0);
    }

    #[inline]
    fn gcd(&self, other: &Self) -> Self {
        Self(self.0.gcd_ref(&other.0).complete())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_the_default_integers() {
        let sizes = [0, 1, 6, (1 << 63) - 1, 1 << 63, 1 << 64, 255 << 64, 3 << 100, i128::MAX];
        let values: Vec<Int> =
            sizes.iter().flat_map(|&size| [size.into(), (-size).into()]).collect();
        for (x, y) in values.iter().flat_map(|x| values.iter().map(move |y| (x, y))) {
            let (a, b) = (GmpInt::from_int(x), GmpInt::from_int(y));
            assert_eq!(a.0.to_string(), x.to_string());
            assert_eq!((a.sign(), a.bits(), a.cmp(&b)), (x.sign(), x.bits(), x.cmp(y)));
            assert_eq!(a.gcd(&b).to_int(), x.gcd(y));
            let mut sum = a.negated();
            sum.add_product(&a, &b);
            assert_eq!(sum.to_int(), x * y - x);
            if !y.is_zero() {
                let mut product = a.times(&b);
                product.divide_exactly(&b);
                assert_eq!(product, a);
            }
        }
    }
}
