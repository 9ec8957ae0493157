//! The traits that `num_rational::Ratio` asks of its integers.

use num_bigint::{BigInt, ParseBigIntError};
use num_traits::{Num, One, Zero};

use super::Int;

impl Zero for Int {
    fn zero() -> Self {
        Self::ZERO
    }
    fn is_zero(&self) -> bool {
        Int::is_zero(self)
    }
}

impl One for Int {
    fn one() -> Self {
        Self::ONE
    }
}

impl Num for Int {
    type FromStrRadixErr = ParseBigIntError;
    fn from_str_radix(text: &str, radix: u32) -> Result<Self, ParseBigIntError> {
        BigInt::from_str_radix(text, radix).map(Self::from)
    }
}

impl num_integer::Integer for Int {
    fn div_floor(&self, other: &Self) -> Self {
        (self - &self.mod_floor(other)) / other
    }
    fn mod_floor(&self, other: &Self) -> Self {
        let remainder = self % other;
        if remainder.sign() == other.sign().reverse() { remainder + other } else { remainder }
    }
    fn gcd(&self, other: &Self) -> Self {
        Int::gcd(self, other)
    }
    fn lcm(&self, other: &Self) -> Self {
        if self.is_zero() { Self::ZERO } else { (self / &Int::gcd(self, other) * other).abs() }
    }
    fn is_multiple_of(&self, other: &Self) -> bool {
        if other.is_zero() { self.is_zero() } else { (self % other).is_zero() }
    }
    fn is_even(&self) -> bool {
        self.is_multiple_of(&2.into())
    }
    fn is_odd(&self) -> bool {
        !self.is_even()
    }
    fn div_rem(&self, other: &Self) -> (Self, Self) {
        (self / other, self % other)
    }
}
