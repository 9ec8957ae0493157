//! Sparse row reduction without fractions.

use std::borrow::Cow;

use gitfan_equations::{Budget, Coefficient, Halt};

/// The non-zero entries of a row, by ascending column. Multiples of a polynomial share its
/// coefficients.
#[derive(Clone)]
pub(super) struct Row<'a, C: Clone> {
    pub(super) columns: Vec<u32>,
    pub(super) coefficients: Cow<'a, [C]>,
}

/// Normalized rows with distinct first columns.
pub(super) struct Matrix<'a, C: Clone> {
    pivots: Vec<Option<Row<'a, C>>>,
    /// The first columns of the rows that [`Matrix::insert`] added.
    new: Vec<usize>,
    accumulator: Accumulator<C>,
}

impl<'a, C: Coefficient> Matrix<'a, C> {
    pub(super) fn new(width: usize, reducers: impl Iterator<Item = Row<'a, C>>) -> Self {
        let mut pivots = vec![None; width];
        for row in reducers {
            let first = row.columns[0] as usize;
            pivots[first] = Some(row);
        }
        let accumulator =
            Accumulator { entries: vec![C::zero(); width], used: vec![0; width.div_ceil(64)] };
        Self { pivots, new: Vec::new(), accumulator }
    }

    /// Adds a row to the span, and tells whether the rank grew.
    pub(super) fn insert(&mut self, row: &Row<C>, budget: &mut Budget) -> Result<bool, Halt> {
        let Some(rest) = self.reduce(row, budget)? else { return Ok(false) };
        let first = rest.columns[0] as usize;
        self.pivots[first] = Some(rest);
        self.new.push(first);
        Ok(true)
    }

    /// The inserted rows, each reduced by all others, by descending first column.
    pub(super) fn into_new_rows(mut self, budget: &mut Budget) -> Result<Vec<Row<'a, C>>, Halt> {
        let mut new = std::mem::take(&mut self.new);
        new.sort_unstable_by(|a, b| b.cmp(a));
        for &first in &new {
            let Some(row) = self.pivots[first].take() else { continue };
            let is_reduced = row.columns.iter().all(|&c| self.pivots[c as usize].is_none());
            self.pivots[first] = if is_reduced { Some(row) } else { self.reduce(&row, budget)? };
        }
        Ok(new.iter().filter_map(|&first| self.pivots[first].take()).collect())
    }

    fn reduce(&mut self, row: &Row<C>, budget: &mut Budget) -> Result<Option<Row<'a, C>>, Halt> {
        let accumulator = &mut self.accumulator;
        accumulator.load(row);
        budget.spend(accumulator.used.len())?;
        let mut from = row.columns[0] as usize;
        while let Some(column) = accumulator.next(from) {
            from = column + 1;
            if let Some(pivot) = &self.pivots[column]
                && !accumulator.entries[column].is_zero()
            {
                budget.spend(accumulator.cancel(column, pivot))?;
            }
        }
        Ok(accumulator.unload())
    }
}

/// A dense row, with a bit set of the columns that may be non-zero.
struct Accumulator<C> {
    entries: Vec<C>,
    used: Vec<u64>,
}

impl<C: Coefficient> Accumulator<C> {
    #[inline]
    fn entry(&mut self, column: u32) -> &mut C {
        self.used[column as usize / 64] |= 1 << (column % 64);
        &mut self.entries[column as usize]
    }

    #[inline]
    fn next(&self, from: usize) -> Option<usize> {
        let mut word = from / 64;
        let mut bits = self.used.get(word)? & u64::MAX << (from % 64);
        while bits == 0 {
            word += 1;
            bits = *self.used.get(word)?;
        }
        Some(64 * word + bits.trailing_zeros() as usize)
    }

    fn for_each_used(&mut self, mut visit: impl FnMut(usize, &mut C)) {
        let mut from = 0;
        while let Some(column) = self.next(from) {
            visit(column, &mut self.entries[column]);
            from = column + 1;
        }
    }

    fn load(&mut self, row: &Row<C>) {
        for (&column, coefficient) in row.columns.iter().zip(row.coefficients.iter()) {
            *self.entry(column) = coefficient.clone();
        }
    }

    /// Clears the entry in the first column of `pivot`, and returns the steps taken.
    #[inline]
    fn cancel(&mut self, column: usize, pivot: &Row<C>) -> usize {
        let entry = std::mem::replace(&mut self.entries[column], C::zero());
        self.used[column / 64] &= !(1 << (column % 64));
        let (scale, factor) = entry.cofactors(&pivot.coefficients[0]);
        let mut n_products = pivot.columns.len();
        if let Some(scale) = scale {
            self.for_each_used(|_, entry| {
                entry.scale(&scale);
                n_products += 1;
            });
        }
        for (&column, coefficient) in pivot.columns[1..].iter().zip(&pivot.coefficients[1..]) {
            self.entry(column).accumulate(&factor, coefficient);
        }
        n_products * entry.size() * pivot.coefficients[0].size()
    }

    fn unload<'a>(&mut self) -> Option<Row<'a, C>> {
        let (mut columns, mut coefficients) = (Vec::new(), Vec::new());
        self.for_each_used(|column, entry| {
            if !entry.is_zero() {
                columns.push(column as u32);
                coefficients.push(std::mem::replace(entry, C::zero()));
            }
        });
        self.used.fill(0);
        (!columns.is_empty()).then(|| {
            C::normalize(&mut coefficients);
            Row { columns, coefficients: coefficients.into() }
        })
    }
}
