//! The filter `veronese`, which proves "no" by a monomial in the linear span of the equations.
//!
//! A Veronese embedding turns each monomial into a variable, and the equations into linear forms.
//! Their multiples by monomials are redundant as generators, but widen the span.

use std::sync::Arc;

use gitfan_core::algebra::{Face, Ideal, Term, Variable};
use gitfan_core::arithmetic::Int;
use gitfan_core::backend::{AFaceOracle, Backend, Interrupt, Verdict};
use gitfan_equations::{Block, Budget, Halt, conclude};

/// The steps that writing down and numbering one term takes.
const STEPS_PER_TERM: usize = 16;

/// The filter `veronese`.
pub fn backends() -> Vec<Backend> {
    let summary = "says no if a linear combination of the equations is a monomial";
    let veronese = Backend::filter("veronese", summary, |options, ideal| {
        let degrees = options.count("degrees", 0..=64)?;
        let steps = options.count("steps", 1..=u32::MAX as usize)? as u64;
        Ok(Veronese { ideal: Arc::clone(ideal), degrees, steps })
    });
    vec![
        veronese
            .with_option("degrees", 0, "also use the multiples by monomials up to this degree")
            .with_option("steps", 1_000_000, "the work on one face after which it gives up"),
    ]
}

struct Veronese {
    ideal: Arc<Ideal>,
    degrees: usize,
    steps: u64,
}

/// The variables of a monomial in ascending order, with their exponents.
type Powers = Vec<(Variable, u64)>;

impl Veronese {
    /// Low degrees go first, so that a larger `degrees` never loses a face to the budget.
    fn search(&self, face: Face, budget: &mut Budget) -> Result<Verdict, Halt> {
        let core = self.ideal.core(face);
        let mut rows: Vec<Vec<(Int, Powers)>> = Vec::new();
        let mut multipliers: Vec<Vec<Variable>> = vec![Vec::new()];
        for degree in 0..=self.degrees {
            if degree > 0 {
                budget.spend(multipliers.len() * core.len())?;
                multipliers = multipliers.iter().flat_map(|m| extensions(m, core)).collect();
            }
            for generator in self.ideal.generators() {
                let terms = generator.terms_on(core);
                budget.spend(multipliers.len() * (1 + STEPS_PER_TERM * terms.clone().count()))?;
                let row = |m: &Vec<_>| terms.clone().map(|term| multiple(term, m)).collect();
                rows.extend(multipliers.iter().map(row));
            }
            let polynomials = rows.iter().map(|row| row.iter().map(|(c, m)| (c.clone(), m)));
            for block in Block::split(polynomials) {
                if block.spans_monomial(budget)? {
                    return Ok(Verdict::No);
                }
            }
        }
        Ok(Verdict::Unknown)
    }
}

impl AFaceOracle for Veronese {
    fn decide(&self, face: Face, interrupt: &dyn Interrupt) -> gitfan_core::Result<Verdict> {
        conclude(self.search(face, &mut Budget::new(self.steps, interrupt)))
    }
}

/// The ascending lists of variables that are one longer than `factors` and start with it.
fn extensions(factors: &[Variable], variables: Face) -> impl Iterator<Item = Vec<Variable>> {
    let later = variables.iter().filter(move |x| factors.last().is_none_or(|last| last <= x));
    later.map(move |x| [factors, &[x]].concat())
}

fn multiple(term: &Term, factors: &[Variable]) -> (Int, Powers) {
    let mut powers: Powers = term.monomial.powers().iter().map(|&(x, e)| (x, e.into())).collect();
    for &factor in factors {
        match powers.binary_search_by_key(&factor, |power| power.0) {
            Ok(place) => powers[place].1 += 1,
            Err(place) => powers.insert(place, (factor, 1)),
        }
    }
    (term.coefficient.clone(), powers)
}
