//! Solving several equations at once, by Gaussian elimination on the unknown monomials.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use gitfan_core::algebra::Variable;
use gitfan_core::arithmetic::Int;

use super::point::{Failure, Point, Value};
use super::ring::{Element, Fraction, Ring};
use crate::plan::Block;

/// A monomial in the unknown variables. Later kinds are eliminated first.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Column {
    Constant,
    Wanted(Variable),
    Other(Vec<(Variable, u32)>),
}

/// The non-zero coefficients of a linear form in the columns.
type Row<R> = BTreeMap<Column, Value<R>>;

impl<R: Ring> Point<'_, '_, R> {
    pub(super) fn solve_block(&mut self, block: &Block) -> Result<(), Failure> {
        // Each pivot column is the value of a linear form in earlier columns.
        let mut pivots: BTreeMap<Column, Row<R>> = BTreeMap::new();
        for &id in &block.equations {
            let mut row = Row::<R>::new();
            for term in self.equations.terms(id) {
                let powers = term.powers.iter().filter(|p| block.unknown.contains(p.0));
                let column = match Vec::from_iter(powers.copied()) {
                    powers if powers.is_empty() => Column::Constant,
                    powers => match powers[..] {
                        [(x, 1)] if block.solved.contains(x) => Column::Wanted(x),
                        _ => Column::Other(powers),
                    },
                };
                let value = self.value(term, block.unknown)?;
                self.accumulate(&mut row, column, value)?;
            }
            while let Some((last, slope)) = row.pop_last() {
                let Some(pivot) = pivots.get(&last) else {
                    for value in row.values_mut() {
                        *value = self.root(&slope, value)?;
                    }
                    pivots.insert(last, row);
                    break;
                };
                self.add_multiple(&mut row, &slope, pivot)?;
            }
        }
        for x in block.solved.iter() {
            let mut sum = Fraction::integer(Int::ZERO);
            for (column, factor) in pivots.get(&Column::Wanted(x)).ok_or(Failure::NoPoint)? {
                let value = match column {
                    Column::Wanted(y) => self.times(factor, &self.values[y.index()].clone())?,
                    _ => factor.clone(),
                };
                self.add(&mut sum, value)?;
            }
            self.values[x.index()] = self.reduced(&sum)?;
        }
        Ok(())
    }

    fn add_multiple(
        &mut self,
        row: &mut Row<R>,
        factor: &Value<R>,
        other: &Row<R>,
    ) -> Result<(), Failure> {
        other.iter().try_for_each(|(column, value)| {
            let product = self.times(factor, value)?;
            self.accumulate(row, column.clone(), product)
        })
    }

    fn accumulate(
        &mut self,
        row: &mut Row<R>,
        column: Column,
        value: Value<R>,
    ) -> Result<(), Failure> {
        match row.entry(column) {
            Entry::Vacant(entry) => drop(entry.insert(value)),
            Entry::Occupied(mut entry) => {
                self.add(entry.get_mut(), value)?;
                match entry.get().numerator.is_zero() {
                    true => drop(entry.remove()),
                    false => *entry.get_mut() = self.reduced(entry.get())?,
                }
            }
        }
        Ok(())
    }
}
