//! Whether a polynomial in one variable is irreducible over Q, by Zassenhaus's algorithm.
//!
//! Its factors modulo a prime are lifted to a power of the prime beyond Mignotte's bound. Each
//! factor over Z is then a product of some of them, and all products are tried. See von zur Gathen
//! and Gerhard, *Modern computer algebra*, section 15.6.

use num_integer::Integer as _;

use super::modular::{Modulo, product};
use crate::Result;
use crate::arithmetic::{Int, Vector};
use crate::interrupt::Interrupt;

/// Of this many primes, the one with the fewest factors is taken.
const N_PRIMES: usize = 7;
/// With more factors than this, there are too many products to try.
const MAX_FACTORS: usize = 20;

/// Whether a polynomial of positive degree, given from its constant coefficient up, is irreducible.
/// `None` if it has too many factors modulo the primes.
pub(super) fn is_irreducible(f: &[Int], interrupt: &dyn Interrupt) -> Result<Option<bool>> {
    let Some((prime, factors)) = fewest_factors(f, interrupt)? else { return Ok(Some(false)) };
    match factors.len() {
        1 => return Ok(Some(true)),
        count if count > MAX_FACTORS => return Ok(None),
        _ => {}
    }
    let lead = &f[f.len() - 1..];
    let bound = Int::from(2).pow(f.len() as u32) * lead[0].abs() * norm(f);
    let mut modulo = Modulo(prime.0.clone());
    while modulo.0 <= bound {
        modulo.0 *= &prime.0;
    }
    let lift = |factor| lift(f, factor, &prime, &modulo, interrupt);
    let factors: Vec<Vector> = factors.into_iter().map(lift).collect::<Result<_>>()?;
    let whole = product(f, lead);
    for subset in 1_u32..1 << (factors.len() - 1) {
        interrupt.check()?;
        // The first coefficients of the product of the factors inside or outside the subset.
        let side = |inside: bool, length: usize| -> Vector {
            let chosen = factors.iter().zip(0..).filter(|(_, i)| (subset >> i & 1 == 1) == inside);
            let times = |g: Vector, (h, _): (&Vector, u32)| {
                let full = product(&g, &h[..length.min(h.len())]);
                full.iter().take(length).map(|c| c.mod_floor(&modulo.0)).collect()
            };
            let balanced = |c: Int| if &c + &c > modulo.0 { &c - &modulo.0 } else { c };
            chosen.fold(lead.to_vec(), times).into_iter().map(balanced).collect()
        };
        let both = |length| product(&side(true, length), &side(false, length));
        // The constant terms rule out most subsets cheaply.
        if both(1)[0] == whole[0] && both(f.len()) == whole {
            return Ok(Some(false));
        }
    }
    Ok(Some(true))
}

/// The sum of the absolute values of the coefficients.
fn norm(f: &[Int]) -> Int {
    f.iter().map(Int::abs).sum()
}

/// A prime modulo which `f` keeps its degree and has few factors, all distinct, with the factors.
/// `None` if `f` has a repeated factor.
fn fewest_factors(f: &[Int], interrupt: &dyn Interrupt) -> Result<Option<(Modulo, Vec<Vector>)>> {
    let derivative: Vector = f.iter().zip(0..).skip(1).map(|(c, e)| c * &Int::from(e)).collect();
    // Each bad prime divides the resultant with the derivative, which Hadamard's inequality bounds.
    let mut bits_left = f.len() as u64 * (norm(f).bits() + norm(&derivative).bits());
    let mut good = Vec::new();
    for prime in (3_u64..).filter(|&n| (2..=n.isqrt()).all(|divisor| n % divisor != 0)) {
        interrupt.check()?;
        let modulo = Modulo(prime.into());
        let monic = modulo.monic(&modulo.reduce(f));
        if monic.len() == f.len() && modulo.gcd(&monic, &derivative).len() == 1 {
            let factors = modulo.factors(&monic, interrupt)?;
            let is_enough = factors.len() == 1 || good.len() + 1 == N_PRIMES;
            good.push((modulo, factors));
            if is_enough {
                break;
            }
        } else if let Some(rest) = bits_left.checked_sub(prime.ilog2().into()) {
            bits_left = rest;
        } else {
            break;
        }
    }
    Ok(good.into_iter().min_by_key(|(_, factors)| factors.len()))
}

/// The monic factor modulo a power of the prime that reduces to an irreducible one (Hensel).
fn lift(
    f: &[Int],
    mut factor: Vector,
    prime: &Modulo,
    power: &Modulo,
    interrupt: &dyn Interrupt,
) -> Result<Vector> {
    let order = prime.0.pow(factor.len() as u32 - 1);
    let inverse = prime.power(&prime.divide(f, &factor).0, &(order - Int::from(2)), &factor);
    loop {
        interrupt.check()?;
        let error = power.divide(f, &factor).1;
        if error.is_empty() {
            return Ok(factor);
        }
        let step = power.divide(&product(&error, &inverse), &factor).1;
        factor.iter_mut().zip(step).for_each(|(c, step)| *c = (&*c + &step).mod_floor(&power.0));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::interrupt::Uninterrupted;

    fn verdict(f: &[Int]) -> bool {
        is_irreducible(f, &Uninterrupted).unwrap().unwrap()
    }

    #[test]
    fn some_irreducible_polynomials_split_modulo_every_prime() {
        let of = |f: &[i32]| verdict(&f.iter().map(|&c| Int::from(c)).collect::<Vector>());
        assert!(of(&[1, 0, 0, 0, 1]) && of(&[576, 0, -960, 0, 352, 0, -40, 0, 1]) && of(&[0, 5]));
        assert!(!of(&[4, 0, 0, 0, 1]) && !of(&[1, 2, 1]) && !of(&[0, 1, 1]) && !of(&[0, 0, 1]));
    }

    #[test]
    fn eisenstein_polynomials_are_irreducible_and_products_are_not() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut eisenstein = || -> Vector {
            let unit = |r: &mut fastrand::Rng| 101 * r.i64(-50..50) + r.i64(1..101);
            let mut f = vec![101 * unit(&mut random)];
            f.extend((0..random.usize(0..7)).map(|_| 101 * random.i64(-9..9)));
            f.push(unit(&mut random));
            f.into_iter().map(Int::from).collect()
        };
        for _ in 0..100 {
            let (f, g) = (eisenstein(), eisenstein());
            assert!(verdict(&f), "{f:?}");
            assert!(!verdict(&product(&f, &g)) && !verdict(&product(&f, &f)), "{f:?} {g:?}");
        }
    }
}
