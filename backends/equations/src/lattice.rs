//! Sublattices of Z^n in Hermite normal form.

use gitfan_core::arithmetic::{Int, Vector, negated};

use crate::{Budget, Halt};

/// A lattice by its Hermite basis: an echelon form with positive pivots and small entries above.
pub(crate) struct Lattice {
    /// For each column, the basis vector whose first non-zero entry is there.
    rows: Vec<Option<Vector>>,
}

impl Lattice {
    pub(crate) fn span(
        width: usize,
        vectors: impl Iterator<Item = Vector>,
        budget: &mut Budget,
    ) -> Result<Self, Halt> {
        let mut lattice = Self { rows: vec![None; width] };
        for vector in vectors {
            budget.spend(width * width)?;
            // Reducing after every change keeps the entries below the lattice's minors.
            if lattice.insert(vector) {
                lattice.reduce(budget)?;
            }
        }
        Ok(lattice)
    }

    /// The pivot columns. Projecting onto them is injective on the lattice.
    pub(crate) fn pivots(&self) -> Vec<usize> {
        self.basis().map(|(pivot, _)| pivot).collect()
    }

    /// The coefficients of a vector of the lattice in the basis.
    pub(crate) fn coordinates(&self, mut vector: Vector) -> Vector {
        self.basis().map(|(pivot, row)| subtract_multiple(&mut vector, row, pivot)).collect()
    }

    pub(crate) fn contains(&self, mut vector: Vector) -> bool {
        for (pivot, row) in self.basis() {
            subtract_multiple(&mut vector, row, pivot);
        }
        vector.iter().all(Int::is_zero)
    }

    fn basis(&self) -> impl Iterator<Item = (usize, &Vector)> {
        self.rows.iter().enumerate().filter_map(|(pivot, row)| Some((pivot, row.as_ref()?)))
    }

    /// Tells whether the lattice grew.
    fn insert(&mut self, mut vector: Vector) -> bool {
        let mut grew = false;
        for (column, slot) in self.rows.iter_mut().enumerate() {
            while !vector[column].is_zero() {
                let Some(row) = slot else {
                    let is_negative = vector[column].sign().is_lt();
                    *slot = Some(if is_negative { negated(&vector) } else { vector });
                    return true;
                };
                subtract_multiple(&mut vector, row, column);
                if !vector[column].is_zero() {
                    std::mem::swap(row, &mut vector);
                    grew = true;
                }
            }
        }
        grew
    }

    fn reduce(&mut self, budget: &mut Budget) -> Result<(), Halt> {
        for pivot in self.pivots() {
            if let (above, [Some(row), ..]) = self.rows.split_at_mut(pivot) {
                for earlier in above.iter_mut().flatten() {
                    let quotient = subtract_multiple(earlier, row, pivot);
                    budget.spend(row.len() * quotient.bits().div_ceil(64) as usize)?;
                }
            }
        }
        Ok(())
    }
}

/// Leaves in `vector` the least non-negative remainder at the pivot, and returns the quotient.
fn subtract_multiple(vector: &mut [Int], row: &[Int], pivot: usize) -> Int {
    let quotient = num_integer::Integer::div_floor(&vector[pivot], &row[pivot]);
    if !quotient.is_zero() {
        vector.iter_mut().zip(row).skip(pivot).for_each(|(entry, r)| *entry -= &(&quotient * r));
    }
    quotient
}
