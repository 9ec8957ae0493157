//! Equations with two terms, which a lattice decides whatever their degrees.
//!
//! On a torus such an equation says `x^u = c`. The equations have a common zero exactly if every
//! integer relation between the exponents `u` also holds, multiplicatively, between the numbers `c`;
//! for a character of a sublattice extends to the whole lattice. Each `c` is written by its sign and
//! its exponents in pairwise coprime integers, so no power is ever computed.

use gitfan_core::algebra::{Face, Ideal, Term};
use gitfan_core::arithmetic::{Int, Vector};
use gitfan_core::backend::Verdict;

use crate::lattice::Lattice;
use crate::{Budget, Halt};

/// "No" if the equations with two terms contradict each other, and "yes" if they do not and there
/// are no others.
///
/// # Errors
/// From the budget.
pub fn binomial_case(ideal: &Ideal, face: Face, budget: &mut Budget) -> Result<Verdict, Halt> {
    let (mut binomials, mut has_others) = (Vec::<[&Term; 2]>::new(), false);
    for generator in ideal.generators() {
        budget.spend(generator.terms().len())?;
        let mut terms = generator.terms_on(face);
        match [terms.next(), terms.next(), terms.next()] {
            [None, ..] => {}
            [Some(a), Some(b), None] => binomials.push([a, b]),
            _ => has_others = true,
        }
    }
    let terms = binomials.iter().flatten();
    let variables = terms.clone().fold(Face::EMPTY, |all, term| all | term.monomial.support());
    let base = coprime_base(terms.map(|term| term.coefficient.abs()).collect(), budget)?;
    // The columns are the variables, the base, and last the exponent of -1.
    let sign_column = variables.len() + base.len();
    let exponents = |term: &Term| {
        let mut powers = term.monomial.powers().iter().peekable();
        let own = variables.iter().map(|x| powers.next_if(|p| p.0 == x).map_or(0, |p| p.1.into()));
        let factors = base.iter().map(|factor| remove(&mut term.coefficient.clone(), factor));
        own.chain(factors).collect::<Vec<i64>>()
    };
    let row = |[a, b]: &[&Term; 2]| -> Vector {
        let ratio = exponents(a).into_iter().zip(exponents(b)).map(|(a, b)| a - b);
        ratio
            .chain([i64::from(a.coefficient.sign() == b.coefficient.sign())])
            .map(Int::from)
            .collect()
    };
    let mut minus_one = vec![Int::ZERO; sign_column + 1];
    minus_one[sign_column] = Int::ONE;
    let its_square = minus_one.iter().map(|entry| entry + entry).collect();
    let lattice =
        Lattice::span(sign_column + 1, binomials.iter().map(row).chain([its_square]), budget)?;
    // A vector of the lattice without variables says that a number other than 1 equals 1.
    let is_contradictory =
        lattice.pivots().iter().any(|pivot| (variables.len()..sign_column).contains(pivot))
            || lattice.contains(minus_one);
    Ok(if has_others && !is_contradictory { Verdict::Unknown } else { (!is_contradictory).into() })
}

/// Pairwise coprime integers above 1, of whose powers each of some positive numbers is a product.
fn coprime_base(mut pending: Vec<Int>, budget: &mut Budget) -> Result<Vec<Int>, Halt> {
    pending.sort_unstable_by(|a, b| b.cmp(a));
    pending.dedup();
    let mut base: Vec<Int> = Vec::new();
    while let Some(mut number) = pending.pop() {
        budget.spend(16 * base.len() * (1 + number.bits() as usize / 64).pow(2))?;
        match base.iter().position(|factor| factor.gcd(&number) != Int::ONE) {
            Some(place) => {
                let mut factor = base.swap_remove(place);
                let common = factor.gcd(&number);
                remove(&mut factor, &common);
                remove(&mut number, &common);
                pending.extend([number, factor, common]);
            }
            None => base.extend((number != Int::ONE).then_some(number)),
        }
    }
    Ok(base)
}

/// Divides a non-zero number by `factor` as often as possible, and returns how often.
fn remove(number: &mut Int, factor: &Int) -> i64 {
    if !(&*number % factor).is_zero() {
        return 0;
    }
    // Removing the square first takes few divisions even for a huge power.
    *number = &*number / factor;
    let squares = remove(number, &(factor * factor));
    let is_odd = (&*number % factor).is_zero();
    if is_odd {
        *number = &*number / factor;
    }
    1 + 2 * squares + i64::from(is_odd)
}
