//! The grading that is Gale dual to a list of vectors.
//!
//! With the n vectors as the rows of a matrix P, the grading group is Z^n modulo the columns of P,
//! and the i-th variable has the class of the i-th unit vector. The free part is given by a basis of
//! the integer relations among the vectors, and the torsion by the Smith normal form of P. See Cox,
//! Little and Schenck, *Toric varieties*, sections 4.1 and 14.3.

use gitfan_core::Result;
use gitfan_core::arithmetic::{Echelon, Int, Vector, negated, unit};
use gitfan_core::backend::Interrupt;
use gitfan_core::geometry::reduced_coordinates;
use gitfan_notation::transpose;
use num_integer::Integer;

use crate::Torsion;

/// A short basis of the integer relations among the vectors. Each starts with a positive entry, and
/// they are in descending order.
pub(crate) fn relations(vectors: &[Vector], interrupt: &dyn Interrupt) -> Result<Vec<Vector>> {
    let rational = Echelon::try_span(vectors.len(), transpose(vectors), interrupt)?.kernel();
    if rational.is_empty() {
        return Ok(rational);
    }
    // Once the columns generate the whole lattice, the rows generate all integer relations.
    let mut rows = reduced_coordinates(&transpose(&rational), interrupt)?;
    for row in &mut rows {
        *row = negated(row).max(row.clone());
    }
    rows.sort_by(|a, b| b.cmp(a));
    Ok(rows)
}

/// The finite cyclic factors of the grading group. The order of each divides that of the next.
pub(crate) fn torsion(vectors: &[Vector], interrupt: &dyn Interrupt) -> Result<Vec<Torsion>> {
    let (count, width) = (vectors.len(), vectors[0].len());
    // A unit matrix to the right of P records the operations on the rows.
    let extended = |(i, vector): (usize, &Vector)| [vector.clone(), unit(count, i)].concat();
    let mut rows = Vec::from_iter(vectors.iter().enumerate().map(extended));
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
                    let degrees = top[width..].iter().map(|degree| degree.mod_floor(&pivot.abs()));
                    factors.extend(Torsion::new(pivot.abs(), degrees.collect()));
                    continue;
                };
                top.iter_mut().zip(other).for_each(|(entry, below)| *entry += below);
            }
            top[..width].iter_mut().for_each(|entry| *entry = &*entry % &pivot);
            top[j] = pivot;
        }
        rows.push(top);
    }
    Ok(factors)
}

/// The row and the column of the smallest entry other than zero in the first `width` columns.
fn least_entry(rows: &[Vector], width: usize) -> Option<(usize, usize)> {
    let places = (0..rows.len()).flat_map(|i| (0..width).map(move |j| (i, j)));
    places.filter(|&(i, j)| !rows[i][j].is_zero()).min_by_key(|&(i, j)| Int::abs(&rows[i][j]))
}
