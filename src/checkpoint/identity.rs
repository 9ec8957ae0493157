//! What binds a checkpoint to its problem.

use gitfan_core::algebra::{Monomial, Polynomial, Term, Variable};
use gitfan_core::{Problem, Support, Symmetry};
use xxhash_rust::xxh3::xxh3_128;

use super::Stored;

/// A hash of all that defines the answer. The names of the variables are no part of it, nor is the
/// order of the generators or of their terms.
pub(crate) fn identity(problem: &Problem) -> u128 {
    let ideal = problem.ideal();
    let mut bytes = sorted(ideal.equations().iter().map(polynomial));
    problem.grading().degrees().to_vec().put(&mut bytes);
    match problem.support() {
        Support::Effective => bytes.push(0),
        Support::Moving => bytes.push(1),
        Support::Rays(rays) => (2_u8, rays.clone()).put(&mut bytes),
        Support::Inequalities(forms) => (3_u8, forms.clone()).put(&mut bytes),
        other => (u8::MAX, format!("{other:?}").into_bytes()).put(&mut bytes),
    }
    match problem.symmetry() {
        Symmetry::Detect => bytes.push(0),
        Symmetry::Trivial => bytes.push(1),
        Symmetry::Generators(generators) => (2_u8, generators.clone()).put(&mut bytes),
        other => (u8::MAX, format!("{other:?}").into_bytes()).put(&mut bytes),
    }
    if !ideal.is_rational() {
        let constants = ideal.field().constants().iter();
        let definitions =
            constants.map(|c| c.minimal_polynomial.iter().flat_map(polynomial).collect());
        definitions.collect::<Vec<Vec<u8>>>().put(&mut bytes);
        let general = ideal.general().iter();
        sorted(
            general.map(|f| sorted(f.spanning_monomials().iter().map(|m| powers(m).to_bytes()))),
        )
        .put(&mut bytes);
    }
    xxh3_128(&bytes)
}

fn polynomial(polynomial: &Polynomial) -> Vec<u8> {
    sorted(
        polynomial.terms().iter().map(|Term { coefficient, monomial }| {
            (powers(monomial), coefficient.clone()).to_bytes()
        }),
    )
}

fn powers(monomial: &Monomial) -> Vec<(Variable, u64)> {
    monomial.powers().iter().map(|&(variable, power)| (variable, power.into())).collect()
}

fn sorted(items: impl Iterator<Item = Vec<u8>>) -> Vec<u8> {
    let mut items = Vec::from_iter(items);
    items.sort_unstable();
    items.to_bytes()
}
