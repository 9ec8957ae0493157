//! Finds the variables that only a linear combination of several equations gives.
//!
//! With the known values put in, each equation is a linear form in the monomials of the unknown
//! variables. Gaussian elimination modulo the prime removes the monomials of higher degree first.
//! A row with one variable and a constant gives that variable.

use fastrand::Rng;
use gitfan_core::algebra::{Face, Variable};
use gitfan_equations::{Budget, Halt, Residue};
use rustc_hash::FxHashMap;

use crate::equations::{EquationId, Equations, Summand};
use crate::plan::Block;

/// A monomial in the unknown variables: 0 for the constant, then the variables from 1 on. Any other
/// monomial has a larger number, which is a hash of its exponents.
type Column = u64;

const CONSTANT: Column = 0;
const LAST_VARIABLE: Column = Face::CAPACITY as Column;

/// A combination of equations.
struct Row {
    /// The non-zero entries, by descending column.
    entries: Vec<(Column, Residue)>,
    equation: EquationId,
    /// The first columns of the rows that were subtracted from the equation.
    subtracted: Vec<Column>,
}

pub(crate) struct Linearization<'a> {
    equations: &'a Equations<'a>,
    /// A random number for each variable. The hash of a monomial adds them up by its exponents.
    hashes: Vec<u64>,
    /// The equations that are not yet known to follow from the others.
    open: Vec<EquationId>,
    /// Rows by their first column.
    pivots: FxHashMap<Column, Row>,
    /// The equations of the first combination that was a monomial, if there was one. Such rows are
    /// passed over, since they may only be a condition on the guesses.
    pub(crate) contradiction: Vec<EquationId>,
}

impl<'a> Linearization<'a> {
    pub(crate) fn new(equations: &'a Equations<'a>, random: &mut Rng) -> Self {
        let hashes = (0..equations.width()).map(|_| random.u64(..)).collect();
        let mut open = Vec::from_iter(0..equations.list.len());
        open.sort_by_key(|&id| equations.terms(id).len());
        Self { equations, hashes, open, pivots: FxHashMap::default(), contradiction: Vec::new() }
    }

    /// Eliminates among the equations that have a known or a linear term. Returns those that give
    /// variables, and the values of these in their order.
    pub(crate) fn solve(
        &mut self,
        values: &[Residue],
        unknown: Face,
        budget: &mut Budget,
    ) -> Result<Option<(Block, Vec<Residue>)>, Halt> {
        self.pivots.clear();
        for id in std::mem::take(&mut self.open) {
            let mut terms = self.equations.terms(id);
            budget.spend(terms.len())?;
            let is_linear = |term| self.column(term, unknown) <= LAST_VARIABLE;
            // Equations without such a term are many, and seldom help.
            if terms.any(is_linear) {
                let row = self.reduced(self.row(id, values, unknown), budget)?;
                match row.entries[..] {
                    [] => continue,
                    [_] => {
                        self.note_contradiction(&row);
                        continue;
                    }
                    [(first, _), ..] => self.pivots.insert(first, row),
                };
            }
            self.open.push(id);
        }
        self.substitute_back(unknown, budget)
    }

    fn column(&self, term: Summand, unknown: Face) -> Column {
        let powers = term.powers.iter().filter(|power| unknown.contains(power.0));
        powers.fold(CONSTANT, |column, &(x, exponent)| match (column, exponent) {
            (CONSTANT, 1) => column_of(x),
            _ => {
                let before = match column {
                    1..=LAST_VARIABLE => self.hashes[column as usize - 1],
                    hash => hash,
                };
                before.wrapping_add(self.hashes[x.index()].wrapping_mul(exponent.into())) | 1 << 63
            }
        })
    }

    fn row(&self, equation: EquationId, values: &[Residue], unknown: Face) -> Row {
        let entry = |term| (self.column(term, unknown), term.residue(values, unknown));
        let entries = collected(self.equations.terms(equation).map(entry).collect());
        Row { entries, equation, subtracted: Vec::new() }
    }

    /// The row with a first column that no other row starts with.
    fn reduced(&self, mut row: Row, budget: &mut Budget) -> Result<Row, Halt> {
        while let Some(pivot) = row.entries.first().and_then(|first| self.pivots.get(&first.0)) {
            row.cancel(0, pivot, budget)?;
        }
        Ok(row)
    }

    /// Reduces the rows that are linear in the variables by each other, from the last one up.
    fn substitute_back(
        &mut self,
        unknown: Face,
        budget: &mut Budget,
    ) -> Result<Option<(Block, Vec<Residue>)>, Halt> {
        let (mut solved, mut values) = (Face::EMPTY, Vec::new());
        for x in unknown.iter() {
            let Some(mut row) = self.pivots.remove(&column_of(x)) else { continue };
            let mut place = 1;
            while let Some(entry) = row.entries.get(place) {
                match self.pivots.get(&entry.0) {
                    Some(pivot) => row.cancel(place, pivot, budget)?,
                    None => place += 1,
                }
            }
            if let [(_, slope), (CONSTANT, constant)] = row.entries[..] {
                solved = solved.with(x);
                values.push(-constant * slope.inverse());
            }
            if row.entries.len() == 1 {
                self.note_contradiction(&row);
            } else {
                self.pivots.insert(column_of(x), row);
            }
        }
        if solved.is_empty() {
            return Ok(None);
        }
        let equations = self.sources(solved.iter().map(|x| &self.pivots[&column_of(x)]));
        Ok(Some((Block { equations, unknown, solved }, values)))
    }

    fn note_contradiction(&mut self, row: &Row) {
        if self.contradiction.is_empty() {
            self.contradiction = self.sources([row]);
        }
    }

    /// The equations of which some rows are combinations, but for those of rows that were passed over.
    fn sources<'r>(&'r self, rows: impl IntoIterator<Item = &'r Row>) -> Vec<EquationId> {
        let (mut pending, mut found) = (Vec::from_iter(rows), std::collections::BTreeSet::new());
        while let Some(row) = pending.pop() {
            if found.insert(row.equation) {
                pending.extend(row.subtracted.iter().filter_map(|column| self.pivots.get(column)));
            }
        }
        found.into_iter().collect()
    }
}

impl Row {
    /// Clears the entry at a place, in whose column `pivot` starts.
    fn cancel(&mut self, place: usize, pivot: &Self, budget: &mut Budget) -> Result<(), Halt> {
        budget.spend(8 * (self.entries.len() + pivot.entries.len()))?;
        let (factor, (column, scale)) = (-self.entries[place].1, pivot.entries[0]);
        let own = self.entries.iter().map(|&(column, entry)| (column, entry * scale));
        let other = pivot.entries.iter().map(|&(column, entry)| (column, entry * factor));
        self.entries = collected(own.chain(other).collect());
        self.subtracted.push(column);
        Ok(())
    }
}

fn column_of(variable: Variable) -> Column {
    variable.index() as Column + 1
}

/// The non-zero sums of the entries of each column, by descending column.
fn collected(mut entries: Vec<(Column, Residue)>) -> Vec<(Column, Residue)> {
    entries.sort_by_key(|entry| std::cmp::Reverse(entry.0));
    entries.dedup_by(|next, kept| {
        let is_like = next.0 == kept.0;
        if is_like {
            kept.1 = kept.1 + next.1;
        }
        is_like
    });
    entries.retain(|entry| entry.1 != Residue::ZERO);
    entries
}
