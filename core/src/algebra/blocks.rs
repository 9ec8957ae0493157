//! The linear span of the generators, as a direct sum of parts that share no monomial.

use rustc_hash::FxHashMap;

use super::{Monomial, Polynomial};
use crate::Result;
use crate::arithmetic::{Echelon, Int, Vector};
use crate::interrupt::Interrupt;

/// Elimination takes about rows² × columns steps. Beyond this many it could cost more than it
/// saves.
const ELIMINATION_BUDGET: usize = 2_000_000;

/// A linear space of polynomials in the ideal.
#[derive(Clone, Debug)]
pub(crate) struct Block {
    pub monomials: Vec<Monomial>,
    /// The coefficient vectors.
    pub span: Echelon,
}

/// A polynomial as the numbers of its monomials with their coefficients.
type Sparse = Vec<(usize, Int)>;

impl Block {
    /// The blocks of polynomials over Q. They do not depend on the basis in which the generators
    /// are given, except for a part too large to eliminate in, which has a block for each
    /// generator.
    pub(crate) fn decompose(
        generators: &[Polynomial],
        interrupt: &dyn Interrupt,
    ) -> Result<Vec<Self>> {
        let mut numbers = FxHashMap::default();
        let mut monomials = Vec::new();
        let mut number = |monomial| {
            *numbers.entry(monomial).or_insert_with(|| {
                monomials.push(monomial);
                monomials.len() - 1
            })
        };
        let generators = generators.iter().filter(|f| !f.terms().is_empty());
        let rows: Vec<Sparse> = generators
            .map(|f| {
                f.terms().iter().map(|t| (number(&t.monomial), t.coefficient.clone())).collect()
            })
            .collect();
        let mut blocks = Vec::new();
        for component in components(rows) {
            for rows in split(component, interrupt)? {
                let (columns, span) = eliminate(&rows, interrupt)?;
                blocks.push(Self {
                    monomials: columns.iter().map(|&i| monomials[i].clone()).collect(),
                    span,
                });
            }
        }
        Ok(blocks)
    }
}

/// The parts into which linked rows fall once they are in echelon form.
fn split(rows: Vec<Sparse>, interrupt: &dyn Interrupt) -> Result<Vec<Vec<Sparse>>> {
    if rows.len() == 1 || rows.len().pow(2) * columns(&rows).len() > ELIMINATION_BUDGET {
        return Ok(rows.into_iter().map(|row| vec![row]).collect());
    }
    let (columns, span) = eliminate(&rows, interrupt)?;
    let sparse = |row: &Vector| {
        columns.iter().copied().zip(row.iter().cloned()).filter(|(_, c)| !c.is_zero()).collect()
    };
    Ok(components(span.rows().iter().map(sparse).collect()))
}

fn columns(rows: &[Sparse]) -> Vec<usize> {
    let mut columns: Vec<usize> = rows.iter().flatten().map(|(column, _)| *column).collect();
    columns.sort_unstable();
    columns.dedup();
    columns
}

fn eliminate(rows: &[Sparse], interrupt: &dyn Interrupt) -> Result<(Vec<usize>, Echelon)> {
    let columns = columns(rows);
    let dense = |row: &Sparse| {
        let mut dense = vec![Int::ZERO; columns.len()];
        for (column, coefficient) in row {
            dense[columns.partition_point(|earlier| earlier < column)] = coefficient.clone();
        }
        dense
    };
    let span = Echelon::try_span(columns.len(), rows.iter().map(dense), interrupt)?;
    Ok((columns, span))
}

/// The classes of rows that are linked by shared monomials.
fn components(mut rows: Vec<Sparse>) -> Vec<Vec<Sparse>> {
    let mut users: FxHashMap<usize, Vec<usize>> = FxHashMap::default();
    for (index, row) in rows.iter().enumerate() {
        row.iter().for_each(|(column, _)| users.entry(*column).or_default().push(index));
    }
    let starts = 0..rows.len();
    let component = |start: usize| {
        let (mut component, mut pending) = (Vec::new(), vec![start]);
        while let Some(index) = pending.pop() {
            let row = std::mem::take(&mut rows[index]);
            pending.extend(row.iter().filter_map(|(column, _)| users.remove(column)).flatten());
            component.extend((!row.is_empty()).then_some(row));
        }
        (!component.is_empty()).then_some(component)
    };
    starts.filter_map(component).collect()
}
