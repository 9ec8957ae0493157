//! Polynomials in the parameters, which stand for rational functions as integers stand for Q.
//!
//! Rows are kept small by the heuristic greatest common divisor of Char, Geddes and Gonnet. Each
//! divisor is checked by division, so a miss leaves a row larger and never wrong. A divisor is passed
//! over if it would turn a sparse entry into a dense one, as `s - 1` does to `s^1000000 - 1`.

use gitfan_core::Error;
use gitfan_core::algebra::Variable;
use gitfan_core::arithmetic::Int;
use gitfan_equations::{Budget, Coefficient, Halt, Laurent};
use num_integer::Integer as _;

/// No divisor is sought if that takes integers with more bits.
const MAX_BITS: u64 = 1 << 18;
/// How many values of a parameter are tried for one divisor.
const N_VALUES: usize = 4;
/// A quotient may have twice the terms of its dividend, and so many more. Each further term can be
/// longer than the last by a coefficient of the divisor, so this is divided by the bits of those.
const SPARE_TERMS: u64 = 1 << 12;

type Polynomial = Laurent<Int>;

/// A polynomial without negative exponents; `None` is zero.
#[derive(Clone)]
pub(super) struct Parametric(Option<Polynomial>);

impl Parametric {
    pub(super) fn of(f: Polynomial) -> Self {
        Self((f.n_terms() > 0).then_some(f))
    }

    /// The value at a point with small coordinates.
    pub(super) fn at(&self, point: &[Int], budget: &mut Budget) -> Result<Int, Halt> {
        let mut sum = Int::ZERO;
        for (coefficient, exponents) in self.0.iter().flat_map(Laurent::terms) {
            let mut value = coefficient.clone();
            for (base, &exponent) in point.iter().zip(exponents) {
                let exponent = u32::try_from(exponent).map_err(|_| too_high())?;
                budget.spend(1 + (exponent as usize / 4).pow(2))?;
                value *= &base.pow(exponent);
            }
            sum += &value;
        }
        Ok(sum)
    }
}

impl Coefficient for Parametric {
    fn zero() -> Self {
        Self(None)
    }

    fn is_zero(&self) -> bool {
        self.0.is_none()
    }

    fn size(&self) -> usize {
        // A term costs several operations on words even if its integer is small.
        self.0.as_ref().map_or(1, |f| f.n_terms() * (4 + f.bits() as usize / 64))
    }

    fn scale(&mut self, factor: &Self) {
        self.0 = self.0.as_ref().zip(factor.0.as_ref()).map(|(f, g)| f.times(g));
    }

    fn accumulate(&mut self, a: &Self, b: &Self) {
        let Some((a, b)) = a.0.as_ref().zip(b.0.as_ref()) else { return };
        let one = a.power(0);
        let pairs = self.0.iter().map(|f| (f, &one)).chain([(a, b)]);
        *self = Self::of(Laurent::sum_of_products(width(a), pairs));
    }

    fn cofactors(&self, lead: &Self) -> (Option<Self>, Self) {
        let mut factors = [lead.clone(), Self(self.0.as_ref().map(Laurent::negated))];
        Self::normalize(&mut factors);
        let [s, t] = factors;
        ((!s.0.as_ref().is_some_and(is_one)).then_some(s), t)
    }

    fn normalize(row: &mut [Self]) {
        let mut entries: Vec<&mut Polynomial> = row.iter_mut().flat_map(|c| &mut c.0).collect();
        if entries.first().is_some_and(|f| is_negative(f)) {
            entries.iter_mut().for_each(|f| **f = f.negated());
        }
        entries.sort_by_key(|f| f.n_terms());
        let Some(mut divisor) = entries.first().map(|f| positive(f)) else { return };
        for f in &entries[1..] {
            if is_one(&divisor) {
                return;
            }
            if quotient(f, &divisor).is_none() {
                divisor = common_divisor(&divisor, f);
            }
        }
        let quotients: Option<Vec<_>> = entries.iter().map(|f| quotient(f, &divisor)).collect();
        for (f, quotient) in entries.into_iter().zip(quotients.unwrap_or_default()) {
            *f = quotient;
        }
    }
}

fn too_high() -> Error {
    Error::Failed("a parameter has an exponent beyond 32 bits".to_owned())
}

fn width(f: &Polynomial) -> usize {
    f.monomial(0).len()
}

fn is_one(f: &Polynomial) -> bool {
    f.terms().all(|(c, exponents)| *c == Int::ONE && exponents.iter().all(|&e| e == 0))
}

fn is_negative(f: &Polynomial) -> bool {
    f.terms().next().is_some_and(|(c, _)| c.sign().is_lt())
}

fn positive(f: &Polynomial) -> Polynomial {
    if is_negative(f) { f.negated() } else { f.clone() }
}

/// The exact quotient by a polynomial whose first coefficient is positive, unless it is far longer
/// than `f`.
fn quotient(f: &Polynomial, divisor: &Polynomial) -> Option<Polynomial> {
    f.divided_by(divisor, 2 * f.n_terms() + (SPARE_TERMS / divisor.bits()) as usize)
}

/// A common divisor of two non-zero polynomials, nearly always the greatest.
fn common_divisor(f: &Polynomial, g: &Polynomial) -> Polynomial {
    let terms = || f.terms().chain(g.terms());
    let content = terms().fold(Int::ZERO, |content, (c, _)| Int::gcd(&content, c));
    let least = (0..width(f)).map(|x| terms().map(|(_, e)| e[x]).min().unwrap_or(0));
    let term = Laurent::new(width(f), [(content, least)]);
    if f.n_terms().min(g.n_terms()) == 1 {
        return term;
    }
    let (f, g) = (f.clone().normalized(), g.clone().normalized());
    let x = f.support().first().expect("a polynomial with two terms has a variable");
    let degree = f.degree_in(x).max(g.degree_in(x)).unsigned_abs();
    let bits = (f.bits().max(g.bits()) + 2..).step_by(5).take(N_VALUES);
    let candidate = |bits: u64| {
        let base = Int::from(2).pow(bits as u32) + Int::ONE;
        let values = common_divisor(&evaluated(&f, x, &base), &evaluated(&g, x, &base));
        let divisor = interpolated(&values, x, &base).normalized();
        quotient(&f, &divisor).and_then(|_| quotient(&g, &divisor)).map(|_| divisor.times(&term))
    };
    let found = bits.filter(|bits| bits.saturating_mul(degree) <= MAX_BITS).find_map(candidate);
    found.unwrap_or(term)
}

/// `f` at `x = base`. That is not zero if `base` is above twice its coefficients.
fn evaluated(f: &Polynomial, x: Variable, base: &Int) -> Polynomial {
    let term = |(c, exponents): (&Int, &[i64])| {
        let mut exponents = exponents.to_vec();
        let exponent = std::mem::take(&mut exponents[x.index()]);
        (c * &base.pow(exponent as u32), exponents)
    };
    Laurent::new(width(f), f.terms().map(term))
}

/// The polynomial with small coefficients that is `values` at `x = base`.
fn interpolated(values: &Polynomial, x: Variable, base: &Int) -> Polynomial {
    let (half, mut terms) = (base / &Int::from(2), Vec::new());
    for (c, exponents) in values.terms() {
        let (mut rest, mut exponents) = (c.clone(), exponents.to_vec());
        while !Int::is_zero(&rest) {
            let (higher, digit) = (&rest + &half).div_mod_floor(base);
            terms.push((&digit - &half, exponents.clone()));
            exponents[x.index()] += 1;
            rest = higher;
        }
    }
    Laurent::new(width(values), terms)
}
