//! The grading that is Gale dual to a list of vectors.
//!
//! With the n vectors as the rows of a matrix P, the grading group is Z^n modulo the columns of P,
//! and the i-th variable has the class of the i-th unit vector. The free part is given by a basis of
//! the integer relations among the vectors, and the torsion by the Smith normal form of P. See Cox,
//! Little and Schenck, *Toric varieties*, sections 4.1 and 14.3.

use gitfan_core::Result;
use gitfan_core::arithmetic::{Echelon, Vector, negated};
use gitfan_core::backend::Interrupt;
use gitfan_core::geometry::{cyclic_factors, reduced_coordinates};
use gitfan_notation::transpose;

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
    let factors = cyclic_factors(vectors, interrupt)?.into_iter();
    Ok(factors.filter_map(|factor| Torsion::new(factor.order, factor.coordinate)).collect())
}
