//! A search through the common refinement of the generators' tropical hypersurfaces.
//!
//! Weights are zero on the face, so only the exponents of the other variables count. A generator's
//! hypersurface is the union, over the pairs of its terms, of the cone in which both have the least
//! weight. The search fixes such a cone only for a generator that its current weight violates.

use gitfan_core::algebra::{Face, Ideal, Term};
use gitfan_core::arithmetic::{Farkas, Int, Vector, dot, farkas, sum, unit};
use gitfan_equations::{Budget, Halt};

/// Whether some weight that is zero on `face` and positive off it lies in every hypersurface.
pub(crate) fn meets_dual_face(
    ideal: &Ideal,
    face: Face,
    budget: &mut Budget,
) -> Result<bool, Halt> {
    let zeros = Face::full(ideal.n_variables()) - face;
    let mut hypersurfaces: Vec<Vec<Vector>> = Vec::new();
    for generator in ideal.generators().iter().filter(|f| !f.terms().is_empty()) {
        // The surviving terms have weight 0, and all others more.
        match generator.terms_on(face).take(2).count() {
            0 => {
                hypersurfaces.push(generator.terms().iter().map(|t| exponents(t, zeros)).collect())
            }
            1 => return Ok(false),
            _ => {}
        }
    }
    hypersurfaces.sort_by_key(Vec::len);
    let search = Search { hypersurfaces, dimension: zeros.len() };
    search.run(budget)
}

fn exponents(term: &Term, variables: Face) -> Vector {
    variables.iter().map(|x| term.monomial.exponent(x).into()).collect()
}

struct Search {
    /// For each generator without a surviving term, the exponents of its terms.
    hypersurfaces: Vec<Vec<Vector>>,
    dimension: usize,
}

/// A hypersurface on which the search branches.
struct Branch<'a> {
    terms: &'a [Vector],
    /// The pairs of terms that are left to try.
    pairs: Vec<(usize, usize)>,
    /// How many inequalities the branches before this one have fixed.
    n_fixed: usize,
}

impl Search {
    fn run(&self, budget: &mut Budget) -> Result<bool, Halt> {
        let (mut branches, mut inequalities) = (Vec::new(), Vec::new());
        loop {
            budget.spend(self.dimension.pow(2) * (self.dimension + inequalities.len()))?;
            if let Some(weight) = self.positive_weight(&inequalities, budget)? {
                budget.spend(self.dimension * self.hypersurfaces.len())?;
                let violated = self.hypersurfaces.iter().find(|terms| !is_tied(terms, &weight));
                let Some(terms) = violated else { return Ok(true) };
                budget.spend(terms.len().pow(2))?;
                let pairs = lightest_last(terms, &weight);
                branches.push(Branch { terms, pairs, n_fixed: inequalities.len() });
            }
            if !next_cone(&mut branches, &mut inequalities) {
                return Ok(false);
            }
        }
    }

    /// A positive weight on which all `inequalities` are non-negative. With the weight written as
    /// `slack + scale * (1, .., 1)`, Farkas' lemma gives one with `slack >= 0` and `scale > 0`.
    fn positive_weight(
        &self,
        inequalities: &[Vector],
        budget: &Budget,
    ) -> Result<Option<Vector>, Halt> {
        let lifted = |row: &Vector| [&row[..], &[row.iter().cloned().sum()]].concat();
        let bounds = (0..self.dimension).map(|axis| unit(self.dimension + 1, axis));
        let rows: Vec<Vector> = inequalities.iter().map(lifted).chain(bounds).collect();
        let mut target = vec![Int::ZERO; self.dimension];
        target.push((-1).into());
        Ok(match farkas(&rows, &target, budget.interrupt())? {
            Farkas::Inside(_) => None,
            Farkas::Outside(solution) => {
                let scale = vec![solution[self.dimension].clone(); self.dimension];
                Some(sum(self.dimension, [solution, scale]))
            }
        })
    }
}

/// Moves on to the next cone of the deepest branch that has one, and tells whether there is any.
fn next_cone(branches: &mut Vec<Branch>, inequalities: &mut Vec<Vector>) -> bool {
    while let Some(Branch { terms, pairs, n_fixed }) = branches.last_mut() {
        if let Some((first, second)) = pairs.pop() {
            let excess = |a: &Vector, b: &Vector| a.iter().zip(b).map(|(a, b)| a - b).collect();
            inequalities.truncate(*n_fixed);
            inequalities.push(excess(&terms[first], &terms[second]));
            let others = terms.iter().filter(|&term| *term != terms[first]);
            inequalities.extend(others.map(|term| excess(term, &terms[first])));
            return true;
        }
        branches.pop();
    }
    false
}

/// Whether at least two terms have the least weight.
fn is_tied(terms: &[Vector], weight: &[Int]) -> bool {
    let weights: Vec<Int> = terms.iter().map(|term| dot(term, weight)).collect();
    let least = weights.iter().min();
    weights.iter().filter(|&weight| Some(weight) == least).count() >= 2
}

/// All pairs of terms. Those that are lightest now need the least change, and are tried first.
fn lightest_last(terms: &[Vector], weight: &[Int]) -> Vec<(usize, usize)> {
    let mut order: Vec<usize> = (0..terms.len()).collect();
    order.sort_by_cached_key(|&term| dot(&terms[term], weight));
    let pairs = (0..order.len()).flat_map(|j| (0..j).map(move |i| (i, j)));
    pairs.map(|(i, j)| (order[i], order[j])).rev().collect()
}
