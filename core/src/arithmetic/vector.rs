//! Integer vectors, which mostly stand for directions and so are kept primitive.

use std::fmt::Display;

use super::{Int, Integer, Rational};

/// A vector of exact integers.
pub type Vector = Vec<Int>;

/// The standard inner product.
#[inline]
pub fn dot<Z: Integer>(a: &[Z], b: &[Z]) -> Z {
    let mut total = Z::from_i64(0);
    a.iter().zip(b).for_each(|(x, y)| total.add_product(x, y));
    total
}

/// Divides by the greatest common divisor of the entries, which keeps the direction.
pub fn make_primitive<Z: Integer>(vector: &mut [Z]) {
    let mut divisor = Z::from_i64(0);
    for entry in vector.iter().filter(|entry| entry.sign().is_ne()) {
        divisor = divisor.gcd(entry);
        if divisor.bits() == 1 {
            return;
        }
    }
    if divisor.sign().is_ne() {
        vector.iter_mut().for_each(|entry| entry.divide_exactly(&divisor));
    }
}

/// The primitive vector in the direction of another.
pub fn primitive(vector: &[Int]) -> Vector {
    let mut direction = vector.to_vec();
    make_primitive(&mut direction);
    direction
}

/// Some fractions times their least common denominator.
pub fn clear_denominators<'a>(fractions: impl Iterator<Item = &'a Rational> + Clone) -> Vector {
    let scale = fractions.clone().map(|x| x.denom().clone()).fold(Int::ONE, num_integer::lcm);
    fractions.map(|x| &scale / x.denom() * x.numer()).collect()
}

/// The primitive vector in the direction of `a * x + b * y`.
pub fn combine<Z: Integer>(a: &Z, x: &[Z], b: &Z, y: &[Z]) -> Vec<Z> {
    let mut result: Vec<Z> = x.iter().map(|entry| a.times(entry)).collect();
    result.iter_mut().zip(y).for_each(|(entry, y)| entry.add_product(b, y));
    make_primitive(&mut result);
    result
}

/// The opposite vector.
pub fn negated<Z: Integer>(vector: &[Z]) -> Vec<Z> {
    vector.iter().map(Z::negated).collect()
}

/// The standard basis vector that is 1 at `axis`.
pub fn unit<Z: Integer>(dimension: usize, axis: usize) -> Vec<Z> {
    (0..dimension).map(|i| Z::from_i64(i64::from(i == axis))).collect()
}

/// The sum of vectors of length `dimension`.
pub fn sum<V: AsRef<[Int]>>(dimension: usize, vectors: impl IntoIterator<Item = V>) -> Vector {
    let mut total = vec![Int::ZERO; dimension];
    for vector in vectors {
        total.iter_mut().zip(vector.as_ref()).for_each(|(entry, term)| *entry += term);
    }
    total
}

/// The vector as people write it: `(1, -2, 0)`.
pub fn show<T: Display>(vector: &[T]) -> String {
    format!("({})", vector.iter().map(T::to_string).collect::<Vec<_>>().join(", "))
}
