//! The case in which the equations are linear after the torus is divided out.

use gitfan_core::algebra::{Face, Ideal, Monomial};
use gitfan_core::arithmetic::{Echelon, Int};
use gitfan_core::backend::Verdict;

use crate::{Block, Budget, Halt};

/// Decides a face on which the ratios of the monomials within each [`Block`] are multiplicatively
/// independent, and no other.
///
/// Independent characters map a torus onto a torus, so the ratios take all non-zero values and
/// the equations are linear in them. A linear space meets the torus unless a coordinate vanishes
/// on it.
///
/// # Errors
/// From the budget.
pub fn linear_case(ideal: &Ideal, face: Face, budget: &mut Budget) -> Result<Verdict, Halt> {
    let blocks = Block::split(ideal.generators().iter().map(|generator| {
        generator.terms_on(face).map(|term| (term.coefficient.clone(), &term.monomial))
    }));
    let n_ratios: usize = blocks.iter().map(|block| block.monomials().len() - 1).sum();
    if n_ratios > face.len() {
        return Ok(Verdict::Unknown);
    }
    let width = ideal.n_variables();
    let mut ratios = Echelon::new(width);
    for pair in blocks.iter().flat_map(|block| block.monomials().windows(2)) {
        budget.spend(width * ratios.rank())?;
        if !ratios.insert(&ratio(width, pair[0], pair[1])) {
            return Ok(Verdict::Unknown);
        }
    }
    for block in &blocks {
        if block.spans_monomial(budget)? {
            return Ok(Verdict::No);
        }
    }
    Ok(Verdict::Yes)
}

fn ratio(width: usize, numerator: &Monomial, denominator: &Monomial) -> Vec<Int> {
    let mut exponents = vec![Int::ZERO; width];
    numerator.powers().iter().for_each(|&(x, e)| exponents[x.index()] += &e.into());
    denominator.powers().iter().for_each(|&(x, e)| exponents[x.index()] -= &e.into());
    exponents
}
