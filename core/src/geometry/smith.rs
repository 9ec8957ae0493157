//! A finitely generated abelian group as a product of cyclic ones, by the Smith normal form.

use num_integer::Integer as _;

use crate::Result;
use crate::arithmetic::{Int, Vector, unit};
use crate::interrupt::Interrupt;

/// A cyclic factor of a quotient of Z^n.
#[derive(Clone, Debug)]
pub struct CyclicFactor {
    /// Its order, with 0 for Z.
    pub order: Int,
    /// The linear form that maps Z^n onto it.
    pub coordinate: Vector,
}

/// The non-trivial factors of Z^n modulo the columns of a matrix with n rows. The order of each
/// divides that of the next, so the infinite ones come last.
///
/// # Errors
/// If `interrupt` asks to stop.
pub fn cyclic_factors(matrix: &[Vector], interrupt: &dyn Interrupt) -> Result<Vec<CyclicFactor>> {
    let (count, width) = (matrix.len(), matrix.first().map_or(0, Vec::len));
    // A unit matrix to the right records the operations on the rows.
    let extended = |(i, row): (usize, &Vector)| [row.clone(), unit(count, i)].concat();
    let mut rows = Vec::from_iter(matrix.iter().enumerate().map(extended));
    let mut factors = Vec::new();
    while let Some((i, j)) = least_entry(&rows, width) {
        interrupt.check()?;
        let mut top = rows.remove(i);
        let pivot = top[j].clone();
        for row in &mut rows {
            let quotient = &row[j] / &pivot;
            row.iter_mut().zip(&top).for_each(|(entry, above)| *entry -= &(&quotient * above));
        }
        if rows.iter().all(|row| row[j].is_zero()) {
            // The pivot is alone in its column, so operations on columns change only its row. If
            // another row is no multiple of the pivot, adding it leaves a smaller remainder.
            let is_multiple = |row: &Vector| row[..width].iter().all(|x| (x % &pivot).is_zero());
            if is_multiple(&top) {
                let Some(other) = rows.iter().find(|row| !is_multiple(row)) else {
                    let order = pivot.abs();
                    let coordinate = top[width..].iter().map(|x| x.mod_floor(&order)).collect();
                    factors
                        .extend((order != Int::ONE).then_some(CyclicFactor { order, coordinate }));
                    continue;
                };
                top.iter_mut().zip(other).for_each(|(entry, below)| *entry += below);
            }
            top[..width].iter_mut().for_each(|entry| *entry = &*entry % &pivot);
            top[j] = pivot;
        }
        rows.push(top);
    }
    let infinite =
        |row: Vector| CyclicFactor { order: Int::ZERO, coordinate: row[width..].to_vec() };
    factors.extend(rows.into_iter().map(infinite));
    Ok(factors)
}

/// The row and the column of the smallest entry other than zero in the first `width` columns.
fn least_entry(rows: &[Vector], width: usize) -> Option<(usize, usize)> {
    let places = (0..rows.len()).flat_map(|i| (0..width).map(move |j| (i, j)));
    places.filter(|&(i, j)| !rows[i][j].is_zero()).min_by_key(|&(i, j)| Int::abs(&rows[i][j]))
}
