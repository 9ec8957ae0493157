//! A zero modulo a small prime at which the Jacobian has full rank, found by trying points.
//!
//! By Hensel's lemma it lifts to a `p`-adic zero, whose coordinates are units.

use fastrand::Rng;
use gitfan_core::arithmetic::{Int, Integer};
use gitfan_equations::{Budget, Halt, Laurent};

/// The work on all primes together, a few hundredths of a second.
const STEPS: usize = 1 << 22;

/// Whether such a zero turns up.
pub(super) fn has_smooth_zero<Z: Integer>(
    width: usize,
    equations: &[Laurent<Z>],
    budget: &mut Budget,
) -> Result<bool, Halt> {
    let n_terms: usize = equations.iter().map(Laurent::n_terms).sum();
    let (mut random, mut steps_left) = (Rng::with_seed(0), STEPS);
    for field in (3..).filter_map(Field::new) {
        // About one point in this many is a zero.
        let n_points = (field.prime as usize).saturating_pow(equations.len() as u32);
        let reduced: Vec<_> = equations.iter().map(|f| field.reduce(f)).collect();
        for _ in 0..n_points {
            let Some(rest) = steps_left.checked_sub(n_terms * width) else { return Ok(false) };
            steps_left = rest;
            budget.spend(n_terms * width)?;
            let logarithms: Vec<i64> = (0..width).map(|_| random.i64(0..field.prime - 1)).collect();
            if field.is_smooth_zero(&reduced, &logarithms) {
                return Ok(true);
            }
        }
    }
    Ok(false)
}

/// Terms with their coefficients modulo a prime.
type Reduced<'a> = Vec<(i64, &'a [i64])>;

/// A prime field, whose non-zero elements are the powers of one.
struct Field {
    prime: i64,
    powers: Vec<i64>,
}

impl Field {
    /// `None` unless `number` is an odd prime.
    fn new(number: i64) -> Option<Self> {
        let cycle = |base: i64| {
            let next = |power: &i64| Some(power * base % number).filter(|&power| power != 1);
            std::iter::successors(Some(1), next).collect::<Vec<_>>()
        };
        (2..number).all(|divisor| number % divisor != 0).then_some(())?;
        let powers = (2..number).map(cycle).find(|powers| powers.len() + 1 == number as usize)?;
        Some(Self { prime: number, powers })
    }

    fn reduce<'a, Z: Integer>(&self, f: &'a Laurent<Z>) -> Reduced<'a> {
        let residue = |c: &Z| (c.to_int() % Int::from(self.prime)).to_i64();
        f.terms().map(|(c, e)| (residue(c).expect("a remainder is below the prime"), e)).collect()
    }

    fn value(&self, (coefficient, exponents): (i64, &[i64]), logarithms: &[i64]) -> i64 {
        let order = self.prime - 1;
        let logarithm: i64 = exponents.iter().zip(logarithms).map(|(e, l)| e % order * l).sum();
        coefficient * self.powers[(logarithm % order) as usize] % self.prime
    }

    fn is_smooth_zero(&self, equations: &[Reduced], logarithms: &[i64]) -> bool {
        let weighted_sum = |f: &Reduced, weight: &dyn Fn(&[i64]) -> i64| {
            let terms = f.iter().map(|&term| weight(term.1) * self.value(term, logarithms));
            terms.sum::<i64>() % self.prime
        };
        // Scaling each derivative by its variable, a unit, keeps the rank.
        let gradient =
            |f| (0..logarithms.len()).map(|x| weighted_sum(f, &|e| e[x] % self.prime)).collect();
        equations.iter().all(|f| weighted_sum(f, &|_| 1) == 0)
            && self.are_independent(equations.iter().map(gradient).collect())
    }

    fn are_independent(&self, mut rows: Vec<Vec<i64>>) -> bool {
        while let Some(row) = rows.pop() {
            let Some(pivot) = row.iter().position(|&entry| entry != 0) else { return false };
            for other in &mut rows {
                let factor = other[pivot];
                for (entry, own) in other.iter_mut().zip(&row) {
                    *entry = (*entry * row[pivot] - factor * own) % self.prime;
                }
            }
        }
        true
    }
}
