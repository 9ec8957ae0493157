//! The regular triangulation, or the toric fan, that belongs to a chamber of the zero ideal.
//!
//! Its simplices are the complements of the bases of degrees whose cones contain the chamber (De Loera,
//! Rambau and Santos, *Triangulations*, section 5.4). For a weight w inside the chamber, those are the
//! vertices of the simple polyhedron of all x ≥ 0 with Qx = w. The dual simplex method finds one
//! vertex, and pivots along the edges find the others.

use std::collections::BTreeSet;

use gitfan_core::algebra::{Face, Variable};
use gitfan_core::arithmetic::{Echelon, Vector, combine, negated};
use gitfan_core::backend::Interrupt;
use gitfan_core::{Error, Grading, Result};

/// The maximal simplices for a weight inside a maximal chamber of the zero ideal, in lexicographic order.
///
/// # Errors
/// If the weight lies outside the cone over the degrees, or `interrupt` asks to stop.
pub fn triangulation(
    grading: &Grading,
    weight: Vector,
    interrupt: &dyn Interrupt,
) -> Result<Vec<Face>> {
    let count = grading.degrees().len();
    let first = Tableau::feasible(grading, weight, interrupt)?;
    let (mut bases, mut pending) = (BTreeSet::from([first.basis()]), vec![first]);
    while let Some(tableau) = pending.pop() {
        interrupt.check()?;
        let basis = tableau.basis();
        for entering in (Face::full(count) - basis).iter() {
            let Some(row) = tableau.leaving_row(entering.index()) else { continue };
            if bases.insert(basis.without(Variable::new(tableau.columns[row])).with(entering)) {
                pending.push(tableau.clone().pivot(row, entering.index()));
            }
        }
    }
    let mut simplices = Vec::from_iter(bases.into_iter().map(|basis| Face::full(count) - basis));
    simplices.sort_by(|a, b| a.iter().cmp(b.iter()));
    Ok(simplices)
}

/// The equations Qx = w, solved for the variables of a basis. The last column is the right side.
#[derive(Clone)]
struct Tableau {
    rows: Vec<Vector>,
    /// For each row its variable of the basis, whose coefficient is positive.
    columns: Vec<usize>,
}

impl Tableau {
    /// A basis whose cone contains the weight. Taking the least variable each time prevents cycles.
    fn feasible(grading: &Grading, weight: Vector, interrupt: &dyn Interrupt) -> Result<Self> {
        let count = grading.degrees().len();
        let equations =
            grading.rows().into_iter().zip(weight).map(|(row, w)| [row, vec![w]].concat());
        let span = Echelon::try_span(count + 1, equations, interrupt)?;
        let mut tableau = Self { rows: span.rows().to_vec(), columns: span.pivots().to_vec() };
        loop {
            interrupt.check()?;
            let negative = (0..span.rank()).filter(|&i| tableau.rows[i][count].sign().is_lt());
            let Some(row) = negative.min_by_key(|&i| tableau.columns[i]) else {
                return Ok(tableau);
            };
            let entering = tableau.rows[row][..count].iter().position(|entry| entry.sign().is_lt());
            let outside = || Error::Failed("a chamber lies outside the effective cone".to_owned());
            tableau = tableau.pivot(row, entering.ok_or_else(outside)?);
        }
    }

    fn basis(&self) -> Face {
        self.columns.iter().map(|&column| Variable::new(column)).collect()
    }

    /// The row whose variable first becomes zero as that of `column` grows; `None` on an unbounded edge.
    fn leaving_row(&self, column: usize) -> Option<usize> {
        let cross =
            |i: usize, j: usize| &self.rows[i][self.rows[i].len() - 1] * &self.rows[j][column];
        let shrinking = (0..self.rows.len()).filter(|&i| self.rows[i][column].sign().is_gt());
        shrinking.min_by(|&i, &j| cross(i, j).cmp(&cross(j, i)))
    }

    fn pivot(mut self, row: usize, column: usize) -> Self {
        let old = &self.rows[row];
        let solved = if old[column].sign().is_lt() { negated(old) } else { old.clone() };
        for other in self.rows.iter_mut().filter(|other| !other[column].is_zero()) {
            *other = combine(&solved[column], other, &-other[column].clone(), &solved);
        }
        (self.rows[row], self.columns[row]) = (solved, column);
        self
    }
}
