//! The polynomials from which coordinates are solved.

use gitfan_core::algebra::{Face, Ideal, Monomial, Term, Variable};
use gitfan_core::arithmetic::{Echelon, Int, Vector, combine};
use gitfan_core::backend::Uninterrupted;
use gitfan_equations::{Block, Budget, Halt};

/// The steps that one block may take to find its short relations; larger blocks go without.
const STEPS_PER_BLOCK: u64 = 1 << 12;

/// The position of a relation.
pub(crate) type RelationId = usize;

/// The generators, followed by linear combinations of them that are no longer than they are.
///
/// A basis of a linear span solves for a monomial from one fixed set of others. The short
/// combinations solve for it from any, whichever the search happens to know.
pub(crate) struct Relations {
    pub(crate) terms: Vec<Vec<Term>>,
    pub(crate) n_generators: usize,
    /// For each variable, the relations in which it occurs, in ascending order.
    pub(crate) occurrences: Vec<Vec<RelationId>>,
}

impl Relations {
    pub(crate) fn new(ideal: &Ideal) -> Self {
        let mut terms: Vec<_> = ideal.generators().iter().map(|f| f.terms().to_vec()).collect();
        let blocks = Block::split(ideal.generators().iter().map(|generator| {
            generator.terms().iter().map(|term| (term.coefficient.clone(), &term.monomial))
        }));
        for block in blocks.iter().filter(|block| block.rows().len() > 1) {
            terms.extend(short_relations(block).unwrap_or_default());
        }
        let mut occurrences = vec![Vec::new(); ideal.n_variables()];
        for (id, relation) in terms.iter().enumerate() {
            support(relation.iter()).iter().for_each(|x| occurrences[x.index()].push(id));
        }
        Self { terms, n_generators: ideal.generators().len(), occurrences }
    }
}

/// The variables of some terms.
#[inline]
pub(crate) fn support<'a>(terms: impl Iterator<Item = &'a Term>) -> Face {
    terms.fold(Face::EMPTY, |all, term| all | term.monomial.support())
}

/// The exponent of a variable in a term.
#[inline]
pub(crate) fn exponent(term: &Term, variable: Variable) -> u32 {
    term.monomial.powers().iter().find(|power| power.0 == variable).map_or(0, |power| power.1)
}

/// Grows the block's rows by cancelling a monomial between two of them, while that gives a new
/// support and no more terms than the longest generator has.
fn short_relations(block: &Block<&Monomial>) -> Result<Vec<Vec<Term>>, Halt> {
    let mut budget = Budget::new(STEPS_PER_BLOCK, &Uninterrupted);
    let longest = block.rows().iter().map(Vec::len).max().unwrap_or(0);
    let span: Echelon = block.span(&mut budget)?;
    let columns = |row: &[Int]| (0..row.len()).filter(|&c| !row[c].is_zero()).collect::<Vec<_>>();
    let sorted = |row: &Vec<(Int, usize)>| {
        let mut columns: Vec<usize> = row.iter().map(|term| term.1).collect();
        columns.sort_unstable();
        columns
    };
    let given: Vec<Vec<usize>> = block.rows().iter().map(sorted).collect();
    let mut found: Vec<(Vec<usize>, Vector)> =
        span.rows().iter().map(|row| (columns(row), row.clone())).collect();
    let mut next = 0;
    while next < found.len() && budget.spend(next * longest).is_ok() {
        for earlier in 0..next {
            let ((a_columns, a), (b_columns, b)) = (&found[earlier], &found[next]);
            let shared = a_columns.iter().filter(|column| b_columns.contains(column));
            let sums: Vec<Vector> = shared.map(|&c| combine(&b[c], a, &-&a[c], b)).collect();
            for (columns, sum) in sums.into_iter().map(|sum| (columns(&sum), sum)) {
                if (1..=longest).contains(&columns.len()) && found.iter().all(|f| f.0 != columns) {
                    found.push((columns, sum));
                }
            }
        }
        next += 1;
    }
    let relation = |(columns, row): (Vec<usize>, Vector)| {
        let term =
            |c: usize| Term { coefficient: row[c].clone(), monomial: block.monomials()[c].clone() };
        columns.into_iter().map(term).collect()
    };
    Ok(found.into_iter().filter(|(columns, _)| !given.contains(columns)).map(relation).collect())
}
