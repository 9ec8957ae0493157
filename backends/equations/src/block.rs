//! Polynomials as linear forms in their monomials.

use std::hash::Hash;

use gitfan_core::arithmetic::{Echelon, Int};
use rustc_hash::FxHashMap;

use crate::{Budget, Halt};

/// Polynomials that shared monomials connect. A linear span is the direct sum of its blocks' spans.
#[derive(Clone, Debug)]
pub struct Block<M> {
    monomials: Vec<M>,
    /// Each term is a coefficient and a position in `monomials`.
    rows: Vec<Vec<(Int, usize)>>,
}

impl<M: Clone + Eq + Hash> Block<M> {
    /// The blocks of some polynomials, each given by its terms. Zero polynomials are left out.
    pub fn split<P: IntoIterator<Item = (Int, M)>>(
        polynomials: impl IntoIterator<Item = P>,
    ) -> Vec<Self> {
        let mut numbers = FxHashMap::default();
        let mut all = Self { monomials: Vec::new(), rows: Vec::new() };
        for polynomial in polynomials {
            let numbered = polynomial.into_iter().map(|(coefficient, monomial)| {
                let number = numbers.entry(monomial).or_insert_with_key(|monomial| {
                    all.monomials.push(monomial.clone());
                    all.monomials.len() - 1
                });
                (coefficient, *number)
            });
            all.rows.extend(Some(numbered.collect::<Vec<_>>()).filter(|row| !row.is_empty()));
        }
        all.components()
    }

    fn components(self) -> Vec<Self> {
        let mut parents: Vec<usize> = (0..self.monomials.len()).collect();
        for pair in self.rows.iter().flat_map(|row| row.windows(2)) {
            let (a, b) = (root(&mut parents, pair[0].1), root(&mut parents, pair[1].1));
            parents[a.max(b)] = a.min(b);
        }
        let mut blocks: Vec<Self> = Vec::new();
        let mut places: Vec<(usize, usize)> = Vec::new();
        for (number, monomial) in self.monomials.into_iter().enumerate() {
            let block = places.get(root(&mut parents, number)).map_or(blocks.len(), |p| p.0);
            if block == blocks.len() {
                blocks.push(Self { monomials: Vec::new(), rows: Vec::new() });
            }
            places.push((block, blocks[block].monomials.len()));
            blocks[block].monomials.push(monomial);
        }
        for mut row in self.rows {
            let block = places[row[0].1].0;
            row.iter_mut().for_each(|(_, number)| *number = places[*number].1);
            blocks[block].rows.push(row);
        }
        blocks
    }

    /// The monomials that occur.
    pub fn monomials(&self) -> &[M] {
        &self.monomials
    }

    /// The polynomials; each term is a coefficient and a position in [`Block::monomials`].
    pub fn rows(&self) -> &[Vec<(Int, usize)>] {
        &self.rows
    }

    /// The linear span, with one column for each monomial.
    ///
    /// # Errors
    /// From the budget.
    pub fn span(&self, budget: &mut Budget) -> Result<Echelon, Halt> {
        let width = self.monomials.len();
        let mut span = Echelon::new(width);
        for row in &self.rows {
            let bits = span.rows().iter().flatten().map(Int::bits).max().unwrap_or(0);
            budget.spend(width * (span.rank() + 1) * (1 + bits as usize / 64).pow(2))?;
            let mut dense = vec![Int::ZERO; width];
            row.iter().for_each(|(coefficient, column)| dense[*column] = coefficient.clone());
            span.insert(&dense);
        }
        Ok(span)
    }

    /// Whether a linear combination of the polynomials is a monomial. If one is, it is a row of
    /// the reduced echelon form.
    ///
    /// # Errors
    /// From the budget.
    pub fn spans_monomial(&self, budget: &mut Budget) -> Result<bool, Halt> {
        if let [row] = self.rows.as_slice() {
            return Ok(row.len() == 1);
        }
        let n_terms = |row: &[Int]| row.iter().filter(|entry| !entry.is_zero()).count();
        Ok(self.span(budget)?.rows().iter().any(|row| n_terms(row) == 1))
    }
}

/// The least member of a class of a union-find forest.
fn root(parents: &mut [usize], mut member: usize) -> usize {
    while parents[member] != member {
        parents[member] = parents[parents[member]];
        member = parents[member];
    }
    member
}
