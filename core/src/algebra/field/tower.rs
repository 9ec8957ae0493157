//! The proof that some roots, each of a polynomial over those before it, generate a field.
//!
//! They generate an algebra whose dimension is the product of the degrees. It is a field if one
//! element has an irreducible minimal polynomial of that degree, and it is none if any element has
//! a reducible one. All but finitely many of the sums `z1 + c*z2 + c^2*z3 + ...` show one or the
//! other.
//!
//! Parameters are replaced by integers. Leading coefficients are rational, so a factorisation would
//! survive that. So a field for one choice of integers is a proof, and a failure proves nothing.

use std::collections::BTreeMap;

use num_traits::Zero;

use super::irreducible::is_irreducible;
use super::{Constant, Field, Terms, refusal};
use crate::Result;
use crate::algebra::{Face, Monomial, Polynomial};
use crate::arithmetic::{Echelon, Int, Rational, Vector, clear_denominators};
use crate::interrupt::Interrupt;

/// The largest product of the degrees.
const MAX_DEGREE: usize = 128;
/// How many values of the parameters are tried. By Hilbert's theorem nearly all are good.
const N_VALUES: u64 = 12;

/// Fails unless the constants, of which `name` is the last, are proved to generate a field.
pub(super) fn check(field: &Field, name: &str, interrupt: &dyn Interrupt) -> Result<()> {
    let degrees = || field.constants.iter().filter_map(Constant::degree);
    let dimension = degrees().fold(1_usize, |product, d| product.saturating_mul(d as usize));
    if dimension > MAX_DEGREE {
        let message =
            format!("the degree of the algebraic numbers is above the limit of {MAX_DEGREE}");
        return Err(refusal(message));
    }
    let polynomials = field.constants.iter().flat_map(|constant| &constant.minimal_polynomial);
    let used = polynomials.fold(Face::EMPTY, |used, f| used | f.variables());
    let has_parameters = used.len() > degrees().count();
    let mut is_reducible = false;
    for attempt in 0..if has_parameters { N_VALUES } else { 1 } {
        match is_field(&specialized(field, attempt), dimension, interrupt)? {
            Some(true) => return Ok(()),
            verdict => is_reducible = verdict.is_some() && !has_parameters,
        }
    }
    let fault = if is_reducible { "is not" } else { "could not be proved" };
    let over = if degrees().count() > 1 { " over the algebraic numbers before it" } else { "" };
    Err(refusal(format!(
        "the polynomial of `{name}` {fault} irreducible{over}; give the factor whose root is meant"
    )))
}

/// The algebra in which each parameter is an integer, as the root of a linear polynomial. The
/// integers are arbitrary, and differ from one parameter and one attempt to the next.
fn specialized(field: &Field, attempt: u64) -> Field {
    let mut algebra = field.clone();
    for (constant, place) in algebra.constants.iter_mut().zip(1_u64..) {
        let value = Int::from(2 + attempt + place * place * (attempt + 3).pow(2));
        let own = Monomial::new([(constant.variable, 1)]);
        let linear = || Polynomial::new([(Int::ONE, own), (-value, Monomial::default())]);
        constant.minimal_polynomial.get_or_insert_with(linear);
    }
    algebra
}

/// `None` if the test for irreducibility gives up.
fn is_field(algebra: &Field, dimension: usize, interrupt: &dyn Interrupt) -> Result<Option<bool>> {
    let mut base = Int::ZERO;
    loop {
        base += &Int::ONE;
        let roots = algebra.constants.iter().filter(|constant| constant.degree() > Some(1));
        let summand = |(root, place): (&Constant, u32)| {
            (base.pow(place).into(), Monomial::new([(root.variable, 1)]))
        };
        let element: Terms = roots.zip(0..).map(summand).collect();
        let polynomial = minimal_polynomial(algebra, dimension, &element, interrupt)?;
        let verdict = is_irreducible(&polynomial, interrupt)?;
        if verdict != Some(true) || polynomial.len() == dimension + 1 {
            return Ok(verdict);
        }
    }
}

/// The first linear relation among the powers of an element, from the constant coefficient up.
fn minimal_polynomial(
    algebra: &Field,
    dimension: usize,
    element: &Terms,
    interrupt: &dyn Interrupt,
) -> Result<Vector> {
    let mut rows = BTreeMap::<Monomial, Vec<Rational>>::new();
    let mut power: Terms = vec![(Int::ONE.into(), Monomial::default())];
    for exponent in 0..=dimension {
        let mut next = Terms::new();
        for (a, monomial) in power {
            for (b, root) in element {
                let powers = monomial.powers().iter().chain(root.powers()).copied();
                next.push((&a * b, Monomial::new(powers)));
            }
            rows.entry(monomial).or_insert_with(|| vec![Zero::zero(); dimension + 1])[exponent] = a;
        }
        power = algebra.reduce(next, interrupt)?;
    }
    let rows = rows.values().map(|row| clear_denominators(row.iter()));
    let span = Echelon::try_span(dimension + 1, rows, interrupt)?;
    let mut relation = span.kernel().swap_remove(0);
    relation.truncate(span.rank() + 1);
    Ok(relation)
}
