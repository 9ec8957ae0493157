//! An a-face filter for gitfan that weighs the terms which survive on a face.
//!
//! A binomial x^a - x^b or x^a + x^b gives its two monomials the same absolute value at every zero.
//! If the binomials do that to all monomials of an equation, and one coefficient outweighs the
//! others together, the terms cannot cancel: the equation is *lopsided*. This takes only linear
//! algebra on the exponents, so high degrees cost nothing, while they stall a Groebner basis.
//!
//! `cargo doc --open -p gitfan-plugin` shows all that a plugin can use.

use std::sync::Arc;

use gitfan_plugin::backend::{AFaceOracle, Backend, Interrupt, Verdict};
use gitfan_plugin::{Face, Ideal, Int, Rational, Result, Term};

gitfan_plugin::export!(backends);

fn backends() -> Vec<Backend> {
    let name = "term-count";
    let summary = "says no if a term outweighs the rest of its equation, yes to a single equation";
    let filter = Backend::filter(name, summary, |options, ideal| {
        Ok(Filter { ideal: Arc::clone(ideal), says_yes: options.flag("yes")? })
    });
    vec![filter.with_option("yes", true, "also prove that faces are a-faces")]
}

/// It is built once for each ideal, and then asked from several threads.
struct Filter {
    ideal: Arc<Ideal>,
    says_yes: bool,
}

impl AFaceOracle for Filter {
    /// Has the ideal a complex zero whose non-zero coordinates are exactly `face`? `Yes` and `No`
    /// must be true for every ideal. `Unknown` passes the face on, and is never wrong.
    fn decide(&self, face: Face, interrupt: &dyn Interrupt) -> Result<Verdict> {
        let generators = self.ideal.generators().iter();
        let mut equations: Vec<Vec<&Term>> =
            generators.map(|f| f.terms_on(face).collect()).collect();
        equations.retain(|terms| !terms.is_empty());

        let lopsided: Vec<_> = equations.iter().filter(|terms| has_heavy_term(terms)).collect();
        if !lopsided.is_empty() {
            let ratios = Ratios::of_binomials(&equations, self.ideal.n_variables(), interrupt)?;
            for terms in lopsided {
                interrupt.check()?;
                if terms[1..].iter().all(|term| ratios.remainder(terms[0], term).is_none()) {
                    return Ok(Verdict::No);
                }
            }
        }
        // A polynomial with several terms has a zero in the torus.
        Ok(if self.says_yes && equations.len() <= 1 { Verdict::Yes } else { Verdict::Unknown })
    }
}

/// Whether one coefficient outweighs the others together, as that of a single term does.
fn has_heavy_term(terms: &[&Term]) -> bool {
    let total: Int = terms.iter().map(|term| term.coefficient.abs()).sum();
    terms.iter().any(|term| term.coefficient.abs() * Int::from(2) > total)
}

/// The ratios of monomials whose absolute value is known to be 1. Their exponents span a vector space.
struct Ratios {
    n_variables: usize,
    /// Each vector has a pivot: a place at which it is not zero, but all later vectors are.
    basis: Vec<(usize, Vec<Rational>)>,
}

impl Ratios {
    fn of_binomials(
        equations: &[Vec<&Term>],
        n_variables: usize,
        interrupt: &dyn Interrupt,
    ) -> Result<Self> {
        let mut ratios = Self { n_variables, basis: Vec::new() };
        for terms in equations {
            interrupt.check()?;
            if let [a, b] = terms[..]
                && a.coefficient.abs() == b.coefficient.abs()
            {
                ratios.basis.extend(ratios.remainder(a, b));
            }
        }
        Ok(ratios)
    }

    /// What Gaussian elimination leaves of the exponents of a / b, with a pivot. It is `None` if the
    /// two monomials are known to have the same absolute value.
    fn remainder(&self, a: &Term, b: &Term) -> Option<(usize, Vec<Rational>)> {
        let mut rest = vec![Rational::from(Int::ZERO); self.n_variables];
        for (term, sign) in [(a, 1), (b, -1)] {
            for &(variable, exponent) in term.monomial.powers() {
                let entry = &mut rest[variable.index()];
                *entry = &*entry + Int::from(sign * i64::from(exponent));
            }
        }
        for (pivot, vector) in &self.basis {
            if !rest[*pivot].numer().is_zero() {
                let factor = &rest[*pivot] / &vector[*pivot];
                rest = rest.iter().zip(vector).map(|(x, y)| x - &factor * y).collect();
            }
        }
        Some((rest.iter().position(|x| !x.numer().is_zero())?, rest))
    }
}

#[cfg(test)]
mod tests {
    use gitfan_plugin::backend::Uninterrupted;
    use gitfan_plugin::{Monomial, Polynomial, Variable};

    use super::*;

    #[test]
    fn a_term_that_outweighs_the_others_cannot_cancel() -> Result<()> {
        let [x, y, z] = [0, 1, 2].map(Variable::new);
        let sum = |terms: &[(i64, Variable)], exponent| {
            Polynomial::new(
                terms.iter().map(|&(c, v)| (Int::from(c), Monomial::new([(v, exponent)]))),
            )
        };
        let decide = |generators, face: &[Variable]| {
            let ideal = Arc::new(Ideal::new(Ideal::default_names(3), generators)?);
            Filter { ideal, says_yes: true }.decide(face.iter().copied().collect(), &Uninterrupted)
        };
        // x^1000 = y^1000, y^1000 = z^1000 and c*x + y + z = 0
        let system = |c| {
            let binomials = [sum(&[(1, x), (-1, y)], 1000), sum(&[(1, y), (-1, z)], 1000)];
            [binomials.as_slice(), &[sum(&[(c, x), (1, y), (1, z)], 1)]].concat()
        };
        assert_eq!(decide(system(3), &[x, y, z])?, Verdict::No);
        assert_eq!(decide(system(2), &[x, y, z])?, Verdict::Unknown);
        assert_eq!(decide(system(2), &[x, y])?, Verdict::No);
        assert_eq!(decide(vec![sum(&[(3, x), (1, y)], 1)], &[x, y])?, Verdict::Yes);
        Ok(())
    }
}
