//! Linear subspaces of Q^n in reduced row echelon form, without fractions.

use super::{Int, Vector, make_primitive, negated};
use crate::Result;
use crate::interrupt::{Interrupt, Uninterrupted};

/// A subspace, given by its unique basis of primitive rows with positive pivots, each alone in
/// its column.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Echelon {
    width: usize,
    rows: Vec<Vector>,
    pivots: Vec<usize>,
}

impl Echelon {
    /// The zero subspace of Q^`width`.
    pub fn new(width: usize) -> Self {
        Self { width, rows: Vec::new(), pivots: Vec::new() }
    }

    /// The span of a few short vectors.
    pub fn span<V: AsRef<[Int]>>(width: usize, vectors: impl IntoIterator<Item = V>) -> Self {
        Self::try_span(width, vectors, &Uninterrupted).expect("nothing asks to stop")
    }

    /// The span of any vectors.
    ///
    /// # Errors
    /// If the run is stopped.
    pub fn try_span<V: AsRef<[Int]>>(
        width: usize,
        vectors: impl IntoIterator<Item = V>,
        interrupt: &dyn Interrupt,
    ) -> Result<Self> {
        let mut span = Self::new(width);
        for vector in vectors {
            if span.rank() == width {
                break;
            }
            interrupt.check()?;
            span.insert(vector.as_ref());
        }
        Ok(span)
    }

    /// The dimension of the subspace.
    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    /// The basis, ordered by pivot.
    pub fn rows(&self) -> &[Vector] {
        &self.rows
    }

    /// The first non-zero column of each row.
    pub fn pivots(&self) -> &[usize] {
        &self.pivots
    }

    /// The direction of `vector` modulo the subspace: primitive, and zero at every pivot.
    pub fn reduce(&self, vector: &[Int]) -> Vector {
        let mut rest = vector.to_vec();
        for (row, &pivot) in self.rows.iter().zip(&self.pivots) {
            clear(&mut rest, row, pivot);
        }
        make_primitive(&mut rest);
        rest
    }

    /// Whether `vector` lies in the subspace.
    pub fn contains(&self, vector: &[Int]) -> bool {
        self.reduce(vector).iter().all(Int::is_zero)
    }

    /// Adds `vector` to the span, and tells whether the rank grew.
    pub fn insert(&mut self, vector: &[Int]) -> bool {
        let mut row = self.reduce(vector);
        let Some(pivot) = row.iter().position(|entry| !entry.is_zero()) else { return false };
        if row[pivot].sign().is_lt() {
            row = negated(&row);
        }
        for other in self.rows.iter_mut().filter(|other| !other[pivot].is_zero()) {
            clear(other, &row, pivot);
            make_primitive(other);
        }
        let place = self.pivots.partition_point(|&earlier| earlier < pivot);
        self.rows.insert(place, row);
        self.pivots.insert(place, pivot);
        true
    }

    /// A basis of the orthogonal complement: one primitive vector for each column without a
    /// pivot, positive there and zero in the other such columns.
    pub fn kernel(&self) -> Vec<Vector> {
        let rows = || self.rows.iter().zip(&self.pivots);
        let scale =
            rows().fold(Int::ONE, |scale, (row, &p)| num_integer::lcm(scale, row[p].clone()));
        let solution = |free: usize| {
            let mut vector = vec![Int::ZERO; self.width];
            vector[free] = scale.clone();
            rows().for_each(|(row, &p)| vector[p] = -(&scale / &row[p] * &row[free]));
            make_primitive(&mut vector);
            vector
        };
        (0..self.width).filter(|column| !self.pivots.contains(column)).map(solution).collect()
    }
}

/// Makes `vector` zero at `pivot` by subtracting a multiple of `row`. Most pivots are 1 and most
/// entries 0, so those cases are skipped.
fn clear(vector: &mut [Int], row: &[Int], pivot: usize) {
    if vector[pivot].is_zero() {
        return;
    }
    let (factor, is_scaled) = (vector[pivot].clone(), row[pivot] != Int::ONE);
    if is_scaled {
        vector.iter_mut().for_each(|entry| *entry *= &row[pivot]);
    }
    for (entry, own) in vector.iter_mut().zip(row).skip(pivot).filter(|(_, own)| !own.is_zero()) {
        *entry -= &(&factor * own);
    }
    if is_scaled {
        make_primitive(vector);
    }
}
