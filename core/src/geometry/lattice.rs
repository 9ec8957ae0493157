//! Small coordinates for a list of integer vectors.

use num_integer::Integer as _;

use crate::Result;
use crate::arithmetic::{Int, Vector, dot};
use crate::interrupt::Interrupt;

/// The coordinates of `vectors` in a basis of the lattice they generate, as one row per basis
/// vector, chosen to make the rows short.
///
/// # Errors
/// If `interrupt` asks to stop.
pub fn reduced_coordinates(vectors: &[Vector], interrupt: &dyn Interrupt) -> Result<Vec<Vector>> {
    let basis = hermite_basis(vectors, interrupt)?;
    let mut rests = vectors.to_vec();
    let mut coordinate = |(pivot, row): &(usize, Vector)| {
        let divide = |rest: &mut Vector| {
            let quotient = &rest[*pivot] / &row[*pivot];
            subtract(rest, &quotient, row);
            quotient
        };
        interrupt.check().map(|()| rests.iter_mut().map(divide).collect())
    };
    let rows = basis.iter().map(&mut coordinate).collect::<Result<_>>()?;
    Lll::new(rows, interrupt)?.reduce(interrupt)
}

fn subtract(vector: &mut [Int], factor: &Int, other: &[Int]) {
    if !factor.is_zero() {
        vector.iter_mut().zip(other).for_each(|(entry, other)| *entry -= &(factor * other));
    }
}

/// A basis in echelon form of the lattice that `vectors` generate, each row with its pivot.
///
/// # Errors
/// If `interrupt` asks to stop.
pub fn hermite_basis(
    vectors: &[Vector],
    interrupt: &dyn Interrupt,
) -> Result<Vec<(usize, Vector)>> {
    let mut basis: Vec<(usize, Vector)> = Vec::new();
    for mut vector in vectors.iter().cloned() {
        while let Some(pivot) = vector.iter().position(|entry| !entry.is_zero()) {
            interrupt.check()?;
            let place = basis.partition_point(|(earlier, _)| *earlier < pivot);
            let Some((_, row)) = basis.get_mut(place).filter(|(found, _)| *found == pivot) else {
                basis.insert(place, (pivot, vector));
                break;
            };
            let quotient = &vector[pivot] / &row[pivot];
            subtract(&mut vector, &quotient, row);
            if !vector[pivot].is_zero() {
                std::mem::swap(row, &mut vector);
            }
        }
        // Left alone, the entries above the pivots would grow exponentially.
        for place in 1..basis.len() {
            interrupt.check()?;
            let (above, rest) = basis.split_at_mut(place);
            let (pivot, row) = &rest[0];
            for (_, upper) in above {
                let quotient = &upper[*pivot] / &row[*pivot];
                subtract(upper, &quotient, row);
            }
        }
    }
    Ok(basis)
}

/// Lenstra-Lenstra-Lovasz reduction of independent rows, in integers throughout.
struct Lll {
    rows: Vec<Vector>,
    /// The Gram determinants of the first 0, 1, ... rows.
    gram: Vec<Int>,
    /// The Gram-Schmidt coefficients below the diagonal, each times its Gram determinant.
    coefficients: Vec<Vector>,
}

impl Lll {
    fn new(rows: Vec<Vector>, interrupt: &dyn Interrupt) -> Result<Self> {
        let (mut gram, mut coefficients) = (vec![Int::ONE], Vec::<Vector>::new());
        for i in 0..rows.len() {
            coefficients.push(Vec::new());
            for j in 0..=i {
                interrupt.check()?;
                let step = |value: Int, l: usize| {
                    (&gram[l + 1] * &value - &coefficients[i][l] * &coefficients[j][l]) / &gram[l]
                };
                let value = (0..j).fold(dot(&rows[i], &rows[j]), step);
                if j < i { coefficients[i].push(value) } else { gram.push(value) }
            }
        }
        Ok(Self { rows, gram, coefficients })
    }

    fn reduce(mut self, interrupt: &dyn Interrupt) -> Result<Vec<Vector>> {
        let mut i = 1;
        while i < self.rows.len() {
            interrupt.check()?;
            (0..i).rev().for_each(|j| self.shorten(i, j));
            let swapped =
                &self.gram[i + 1] * &self.gram[i - 1] + self.coefficients[i][i - 1].pow(2);
            // Lovasz's condition, with the usual constant 0.99.
            if Int::from(100) * &swapped < Int::from(99) * self.gram[i].pow(2) {
                self.swap(i, swapped / &self.gram[i]);
                i = (i - 1).max(1);
            } else {
                i += 1;
            }
        }
        Ok(self.rows)
    }

    fn shorten(&mut self, i: usize, j: usize) {
        let (coefficient, gram) = (&self.coefficients[i][j], &self.gram[j + 1]);
        if coefficient.abs() + coefficient.abs() <= *gram {
            return;
        }
        let nearest = (coefficient + coefficient + gram).div_floor(&(gram + gram));
        let (rows, row) = self.rows.split_at_mut(i);
        subtract(&mut row[0], &nearest, &rows[j]);
        let (earlier, own) = self.coefficients.split_at_mut(i);
        subtract(&mut own[0], &nearest, &earlier[j]);
        own[0][j] -= &(nearest * gram);
    }

    fn swap(&mut self, i: usize, new_gram: Int) {
        self.rows.swap(i - 1, i);
        let shared = self.coefficients[i].pop().expect("row i has i coefficients");
        self.coefficients.swap(i - 1, i);
        for row in &mut self.coefficients[i + 1..] {
            let old = row[i].clone();
            row[i] = (&self.gram[i + 1] * &row[i - 1] - &shared * &old) / &self.gram[i];
            row[i - 1] = (&new_gram * &old + &shared * &row[i]) / &self.gram[i + 1];
        }
        self.coefficients[i].push(shared);
        self.gram[i] = new_gram;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arithmetic::Echelon;
    use crate::interrupt::Uninterrupted;

    #[test]
    fn undoes_a_large_change_of_basis() {
        let mut random = fastrand::Rng::with_seed(2);
        for _ in 0..50 {
            let small = |random: &mut fastrand::Rng| Int::from(random.i64(0..=1));
            let mut rows: Vec<Vector> =
                (0..4).map(|_| (0..9).map(|_| small(&mut random)).collect()).collect();
            for step in 0..12 {
                let other = rows[(step + 1) % 4].clone();
                subtract(&mut rows[step % 4], &random.i64(-1000..1000).into(), &other);
            }
            let column = |i: usize| rows.iter().map(|row| &row[i] * &7.into()).collect();
            let columns: Vec<Vector> = (0..9).map(column).collect();
            let reduced = reduced_coordinates(&columns, &Uninterrupted).unwrap();
            assert_eq!(Echelon::span(9, &reduced), Echelon::span(9, &rows));
            assert!(reduced.iter().flatten().all(|entry| entry.abs() <= 2.into()), "{reduced:?}");
        }
    }
}
