//! The extreme rays among a few integer vectors, by pivoting in a small dictionary.
//!
//! Each vector is a variable that must not be negative. Elimination expresses some of them, the
//! *rows*, by the others, the *columns*; there are as many rows as the vectors have relations. A
//! variable is redundant if it cannot be made negative while all others stay non-negative, which
//! the simplex method with Bland's rule decides. Rows matter only up to a positive factor, so no
//! fractions occur.

use std::cmp::Ordering;

use crate::arithmetic::{Int, Vector, combine, negated};

/// A number does not fit the type of the rows.
pub(super) struct Overflow;

/// A row of a dictionary.
pub(super) trait Row: Clone {
    fn sign(&self, column: usize) -> Ordering;

    /// Of some columns the one with the smallest non-zero entry, if there is one.
    fn smallest(&self, columns: u64) -> Option<usize>;

    /// Replaces the variable of `column` by that of the row `pivot`, whose entries stay as they
    /// are.
    fn substitute(&mut self, pivot: &mut Self, column: usize) -> Result<(), Overflow>;

    /// Solves the row for the variable of `column`, which its own variable replaces.
    fn solve_for(&mut self, column: usize);
}

/// A row of machine integers.
#[derive(Clone, Copy)]
pub(super) struct Bounded<E, const N: usize> {
    pub entries: [E; N],
    /// No entry is larger in size.
    pub bound: E,
}

/// Implements [`Row`] for one type of entries. `$wide` holds the sum of two products of them, and
/// `% N` only spares the check of an index.
macro_rules! row_of {
    ($entry:ty, $wide:ty) => {
        impl<const N: usize> Row for Bounded<$entry, N> {
            #[inline]
            fn sign(&self, column: usize) -> Ordering {
                self.entries[column % N].cmp(&0)
            }

            #[inline]
            fn smallest(&self, columns: u64) -> Option<usize> {
                let (mut best, mut least) = (None, <$entry>::MAX.unsigned_abs());
                for column in crate::bits::ones(columns) {
                    // Zero wraps around to the largest size.
                    let size = self.entries[column % N].unsigned_abs().wrapping_sub(1);
                    if size == 0 {
                        return Some(column);
                    } else if size < least {
                        (best, least) = (Some(column), size);
                    }
                }
                best
            }

            #[inline]
            fn substitute(&mut self, pivot: &mut Self, column: usize) -> Result<(), Overflow> {
                for attempt in 0..3 {
                    let mut scale = pivot.entries[column].abs();
                    let mut factor = self.entries[column] * pivot.entries[column].signum();
                    if scale > 1 {
                        let divisor = num_integer::gcd(scale, factor);
                        (scale, factor) = (scale / divisor, factor / divisor);
                    }
                    let [a, b, own, other] =
                        [scale, factor.abs(), self.bound, pivot.bound].map(<$wide>::from);
                    if let Ok(bound) = (a * own + b * other).try_into() {
                        for (entry, other) in self.entries.iter_mut().zip(&pivot.entries) {
                            *entry = *entry * scale - other * factor;
                        }
                        (self.entries[column], self.bound) = (factor, bound);
                        return Ok(());
                    }
                    // The result might overflow. Before the second attempt the bounds are made
                    // sharp, and before the third a common factor is divided out too.
                    if attempt == 1 {
                        let divisor = self.entries.into_iter().fold(0, num_integer::gcd);
                        self.entries = self.entries.map(|entry| entry / divisor);
                    }
                    for row in [&mut *self, &mut *pivot] {
                        row.bound = row.entries.iter().fold(0, |size, &e| e.max(-e).max(size));
                    }
                }
                Err(Overflow)
            }

            #[inline]
            fn solve_for(&mut self, column: usize) {
                let sign = self.entries[column].signum();
                self.entries.iter_mut().for_each(|entry| *entry *= -sign);
                self.entries[column] = sign;
            }
        }
    };
}

row_of!(i16, i32);
row_of!(i64, i128);

impl Row for Vector {
    fn sign(&self, column: usize) -> Ordering {
        self[column].sign()
    }

    fn smallest(&self, columns: u64) -> Option<usize> {
        crate::bits::ones(columns).filter(|&c| !self[c].is_zero()).min_by_key(|&c| self[c].bits())
    }

    fn substitute(&mut self, pivot: &mut Self, column: usize) -> Result<(), Overflow> {
        let own = std::mem::take(&mut self[column]);
        let mut solved = pivot.clone();
        solved.solve_for(column);
        *self = combine(&pivot[column].abs(), self, &own, &solved);
        Ok(())
    }

    fn solve_for(&mut self, column: usize) {
        let sign = self[column].sign();
        if sign.is_gt() {
            *self = negated(self);
        }
        self[column] = Int::from(sign as i32);
    }
}

/// Buffers for one thread.
pub(super) struct Dictionary<R> {
    /// The rows, each with its variable.
    rows: Vec<(R, usize)>,
    /// The columns that stand for a variable, and the variable of each.
    columns: u64,
    variables: [usize; 64],
}

impl<R: Row> Dictionary<R> {
    pub(super) fn new() -> Self {
        Self { rows: Vec::new(), columns: 0, variables: [0; 64] }
    }

    /// Starts from some vectors, each with its variable. `None` stands for one that does not fit a
    /// row. They vanish outside the `coordinates`.
    pub(super) fn load(
        &mut self,
        vectors: impl Iterator<Item = Option<(R, usize)>>,
        coordinates: u64,
    ) -> Result<(), Overflow> {
        self.rows.clear();
        for vector in vectors {
            self.rows.push(vector.ok_or(Overflow)?);
        }
        self.columns = 0;
        // The rows before `dependent` have no coordinate left, so no pivot here changes them.
        let mut dependent = 0;
        while dependent < self.rows.len() {
            let last = self.rows.len() - 1;
            let Some(column) = self.rows[last].0.smallest(coordinates & !self.columns) else {
                self.rows.swap(dependent, last);
                dependent += 1;
                continue;
            };
            let (others, pivot) = self.rows.split_at_mut(last);
            substitute_in(&mut others[dependent..], &mut pivot[0].0, column)?;
            self.variables[column] = pivot[0].1;
            self.columns |= 1 << column;
            self.rows.truncate(last);
        }
        Ok(())
    }

    /// Whether the vector of a variable spans an extreme ray. If not, the variable is removed.
    pub(super) fn is_extreme(&mut self, variable: usize) -> Result<bool, Overflow> {
        let own = match self.rows.iter().position(|&(_, other)| other == variable) {
            Some(row) => row,
            None => {
                let column =
                    crate::bits::ones(self.columns).find(|&c| self.variables[c] == variable);
                let column = column.expect("a variable is a row or a column");
                // Unless lowering the variable lowers some row, nothing keeps it from being
                // negative.
                let Some(row) = self.rows.iter().position(|(row, _)| row.sign(column).is_gt())
                else {
                    return Ok(true);
                };
                self.pivot(row, column)?;
                row
            }
        };
        loop {
            let lowering =
                crate::bits::ones(self.columns).filter(|&c| self.rows[own].0.sign(c).is_lt());
            let Some(column) = lowering.min_by_key(|&column| self.variables[column]) else {
                self.rows.swap_remove(own);
                return Ok(false);
            };
            let blocking =
                (0..self.rows.len()).filter(|&r| r != own && self.rows[r].0.sign(column).is_lt());
            let Some(row) = blocking.min_by_key(|&row| self.rows[row].1) else { return Ok(true) };
            self.pivot(row, column)?;
        }
    }

    fn pivot(&mut self, row: usize, column: usize) -> Result<(), Overflow> {
        let (before, rest) = self.rows.split_at_mut(row);
        let ((pivot, variable), after) = rest.split_first_mut().expect("the row exists");
        substitute_in(before, pivot, column)?;
        substitute_in(after, pivot, column)?;
        pivot.solve_for(column);
        std::mem::swap(variable, &mut self.variables[column]);
        Ok(())
    }
}

/// Substitutes in those rows that are not zero in the column. They are collected in a bit set
/// first, since a branch on each row would often be mispredicted.
#[inline]
fn substitute_in<R: Row>(
    rows: &mut [(R, usize)],
    pivot: &mut R,
    column: usize,
) -> Result<(), Overflow> {
    for rows in rows.chunks_mut(64) {
        let affected = rows
            .iter()
            .rev()
            .fold(0, |set, (row, _)| set << 1 | u64::from(row.sign(column).is_ne()));
        crate::bits::ones(affected).try_for_each(|row| rows[row].0.substitute(pivot, column))?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::arithmetic::{farkas, make_primitive};
    use crate::interrupt::Uninterrupted;

    fn extreme<R: Row>(rows: Vec<R>) -> Result<Vec<bool>, Overflow> {
        let (mut dictionary, count) = (Dictionary::new(), rows.len());
        dictionary.load(rows.into_iter().zip(0..).map(Some), 0xff)?;
        (0..count).map(|variable| dictionary.is_extreme(variable)).collect()
    }

    #[test]
    fn all_widths_agree_with_farkas_or_overflow() {
        let mut random = fastrand::Rng::with_seed(5);
        let (mut wide, mut narrow, mut overflows) = (0, 0, 0);
        for turn in 0..1500 {
            let (rank, size) = (random.usize(2..7), [1, 1, 2, 9][turn % 4]);
            let vector = |_| {
                let entry = |i: usize| match i {
                    0 => random.i64(1..=size),
                    _ if i < rank => random.i64(-size..=size),
                    _ => 0,
                };
                let mut vector: Vector = (0..8).map(entry).map(Int::from).collect();
                make_primitive(&mut vector);
                vector
            };
            let vectors = Vec::from_iter((0..turn % 13).map(vector).collect::<BTreeSet<_>>());
            let is_extreme = |i: usize| {
                let others = [&vectors[..i], &vectors[i + 1..]].concat();
                !farkas(&others, &vectors[i], &Uninterrupted).unwrap().is_inside()
            };
            let expected: Vec<bool> = (0..vectors.len()).map(is_extreme).collect();
            assert_eq!(extreme(vectors.clone()).ok(), Some(expected.clone()), "{vectors:?}");
            let word = |v: &Vector| Bounded::<i64, 8> {
                entries: std::array::from_fn(|i| v[i].to_i64().unwrap()),
                bound: 9,
            };
            // A row keeps a common factor until it is too large, so even small vectors can
            // overflow.
            if let Ok(found) = extreme(vectors.iter().map(word).collect()) {
                assert_eq!(found, expected, "{vectors:?}");
                wide += 1;
            }
            let short = |v: &Vector| Bounded {
                entries: word(v).entries.map(|entry| entry as i16),
                bound: 9,
            };
            match extreme(vectors.iter().map(short).collect()) {
                Ok(found) => {
                    assert_eq!(found, expected, "{vectors:?}");
                    narrow += 1;
                }
                Err(Overflow) => overflows += 1,
            }
        }
        assert!(wide > 1200 && narrow > 1000 && overflows > 50, "{wide} {narrow} {overflows}");
    }
}
