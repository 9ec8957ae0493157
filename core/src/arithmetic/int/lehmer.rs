//! Lehmer's greatest common divisor, which runs Euclid's algorithm on leading words.

use num_bigint::BigUint;

/// Two numbers with the greatest common divisor of the non-zero `a` and `b`; the second is a word.
pub(super) fn shrink(a: &BigUint, b: &BigUint) -> (BigUint, u64) {
    let (mut larger, mut smaller) = (a.min(b).clone(), a.max(b) % a.min(b));
    while smaller.bits() > 64 {
        let (mut x, mut y) = (larger.to_u64_digits(), smaller.to_u64_digits());
        y.resize(x.len(), 0);
        while let Some(matrix) = quotient_steps(&x, &y) {
            apply(matrix, &mut x, &mut y);
        }
        (larger, smaller) = (number(&x), number(&y));
        if smaller.bits() > 0 {
            larger %= &smaller;
            std::mem::swap(&mut larger, &mut smaller);
        }
    }
    (larger, smaller.iter_u64_digits().next().unwrap_or(0))
}

/// The product of those division steps on `x >= y` that their leading 62 bits determine, if any
/// (Knuth, Algorithm 4.5.2L).
fn quotient_steps(x: &[u64], y: &[u64]) -> Option<[i64; 4]> {
    let top = |words: &[u64]| {
        words.last_chunk().map(|&[low, high]| u128::from(high) << 64 | u128::from(low))
    };
    let shift = 66 - top(x)?.leading_zeros();
    let (mut u, mut v) = ((top(x)? >> shift) as i64, (top(y)? >> shift) as i64);
    let [mut a, mut b, mut c, mut d] = [1, 0, 0, 1];
    while v + c > 0 && v + d > 0 && (u + a) / (v + c) == (u + b) / (v + d) {
        let quotient = (u + a) / (v + c);
        (a, b, c, d) = (c, d, a - quotient * c, b - quotient * d);
        (u, v) = (v, u - quotient * v);
    }
    (b != 0).then_some([a, b, c, d])
}

fn apply([a, b, c, d]: [i64; 4], x: &mut Vec<u64>, y: &mut Vec<u64>) {
    let (mut first, mut second) = (0, 0);
    for (x, y) in x.iter_mut().zip(y.iter_mut()) {
        let (u, v) = (i128::from(*x), i128::from(*y));
        first = (first >> 64) + i128::from(a) * u + i128::from(b) * v;
        second = (second >> 64) + i128::from(c) * u + i128::from(d) * v;
        (*x, *y) = (first as u64, second as u64);
    }
    while x.last() == Some(&0) {
        x.pop();
        y.pop();
    }
}

fn number(words: &[u64]) -> BigUint {
    BigUint::new(words.iter().flat_map(|&word| [word as u32, (word >> 32) as u32]).collect())
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;

    use crate::arithmetic::Int;

    #[test]
    fn the_gcd_of_long_numbers_agrees_with_the_binary_method() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..3000 {
            let [a, b, common] = [(); 3].map(|()| {
                let n_bytes = random.usize(..60);
                let byte = |_| [0, 255, random.u8(..)][random.usize(..6).min(2)];
                BigInt::from_signed_bytes_le(&(0..n_bytes).map(byte).collect::<Vec<u8>>())
            });
            let (a, b) = (a * &common, b * &common);
            assert_eq!(Int::from(a.clone()).gcd(&b.clone().into()), num_integer::gcd(a, b).into());
        }
    }
}
