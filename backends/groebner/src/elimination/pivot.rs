//! Substituting the solution of an equation that is linear in a variable.

use gitfan_core::algebra::Variable;
use gitfan_core::arithmetic::Integer;
use gitfan_equations::{Laurent, MAX_EXPONENT};

/// A substitution that would expand one polynomial to more terms than this is left to the
/// Groebner basis, which keeps the system sparse.
const MAX_TERMS: u64 = 1 << 12;
/// The longest coefficient that a substitution may create: 2 to the power of a million fits.
const MAX_BITS: u64 = 1 << 22;

/// The equation `variable = numerator / denominator`.
pub(super) struct Pivot<Z> {
    pub(super) variable: Variable,
    pub(super) numerator: Laurent<Z>,
    pub(super) denominator: Laurent<Z>,
}

impl<Z: Integer> Pivot<Z> {
    /// Solves a normalized equation of degree 1 in `variable`.
    pub(super) fn new(equation: &Laurent<Z>, variable: Variable) -> Self {
        let Ok([(_, b), (_, a)]) = <[_; 2]>::try_from(equation.coefficients_in(variable)) else {
            unreachable!("the variable occurs with the exponents 0 and 1");
        };
        Self { variable, numerator: b.negated(), denominator: a }
    }

    /// A bound on the terms written when substituting into all `targets`, or `None` if a result
    /// might be too large.
    pub(super) fn cost<'a>(&self, targets: impl Iterator<Item = &'a Laurent<Z>>) -> Option<u64> {
        let sides = [&self.numerator, &self.denominator];
        let [above, below] = sides.map(|side| side.n_terms() as u64);
        let growth = sides[0].bits().max(sides[1].bits()) - 1;
        let own_degree = sides[0].degree().max(sides[1].degree());
        let mut total = 0;
        for f in targets {
            let degree = f.degree_in(self.variable);
            let power = |base: u64, e: i64| base.saturating_pow(e.min(64) as u32);
            let expansion = |e| power(above, e).saturating_mul(power(below, degree - e));
            let n_terms = f.terms().map(|(_, e)| expansion(e[self.variable.index()]));
            let n_terms = n_terms.fold(0, u64::saturating_add);
            let new_degree = degree.saturating_mul(own_degree).saturating_add(f.degree());
            if n_terms > MAX_TERMS.max(f.n_terms() as u64)
                || growth.saturating_mul(degree.unsigned_abs()) > MAX_BITS
                || new_degree > MAX_EXPONENT
            {
                return None;
            }
            total += n_terms;
        }
        Some(total)
    }

    /// `f` at the solution, cleared of denominators and normalized.
    pub(super) fn substitute(&self, f: &Laurent<Z>) -> Laurent<Z> {
        let (parts, width) = (f.coefficients_in(self.variable), f.monomial(0).len());
        if let [(0, constant), (1, linear)] = parts.as_slice() {
            let pairs = [(constant, &self.denominator), (linear, &self.numerator)];
            return Laurent::sum_of_products(width, pairs).normalized();
        }
        let degree = f.degree_in(self.variable);
        let factor = |e: i64| self.numerator.power(e).times(&self.denominator.power(degree - e));
        let factors: Vec<_> = parts.iter().map(|&(exponent, _)| factor(exponent)).collect();
        Laurent::sum_of_products(width, parts.iter().map(|part| &part.1).zip(&factors)).normalized()
    }
}
