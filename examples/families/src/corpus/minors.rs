//! Which entries of a matrix of low rank, or which minors of a matrix, can vanish together.

use std::sync::Arc;

use fastrand::Rng;
use gitfan_core::Result;
use gitfan_core::algebra::Ideal;
use gitfan_core::arithmetic::{Int, Vector};

use super::matroid::Matroid;
use super::matroids::FANO;
use super::proved::{ProvedFace, ideal, ideal_of_example};
use crate::building::polynomial;
use crate::complete::Kind;
use crate::function::{Function, integer_minor, minor};
use crate::homogeneous::flag_coordinates;
use crate::subsets::subsets;

pub(super) fn faces() -> Result<Vec<ProvedFace>> {
    let rng = &mut Rng::with_seed(1);
    let mut faces = Vec::new();
    for (m, n) in [(7, 7), (7, 8), (8, 8)] {
        faces.push(fano_pattern(Shape::General(m, n))?);
    }
    for size in [7, 8] {
        let (fano, ideal) = (Matroid::reid(2).resized(size), flags(size)?);
        let nonzero = flag_coordinates(size).into_iter().map(|subset| fano.has_full_rank(&subset));
        faces.push(ProvedFace::new(format!("flags-{size}-fano"), ideal, nonzero, FANO));
    }
    for (shape, rank) in
        [(Shape::General(5, 5), 2), (Shape::General(7, 7), 3), (Shape::Symmetric(7), 3)]
    {
        faces.push(low_rank(shape, rank, rng)?);
    }
    faces.push(flag(7, rng)?);
    for (kind, n, ranks) in [
        (Kind::Collineations, 3, &[2][..]),
        (Kind::Quadrics, 3, &[1]),
        (Kind::Quadrics, 4, &[2]),
        (Kind::Quadrics, 4, &[1, 3]),
        (Kind::Collineations, 4, &[2]),
    ] {
        faces.push(boundary_point(kind, n, ranks, rng)?);
    }
    Ok(faces)
}

/// A matrix of variables.
#[derive(Clone, Copy)]
enum Shape {
    General(usize, usize),
    Symmetric(usize),
}

impl Shape {
    fn name(self, rank: usize) -> String {
        match self {
            Self::General(m, n) => format!("rank-{rank}-of-{m}x{n}"),
            Self::Symmetric(n) => format!("rank-{rank}-of-symmetric-{n}"),
        }
    }

    fn sizes(self) -> (usize, usize) {
        match self {
            Self::General(m, n) => (m, n),
            Self::Symmetric(n) => (n, n),
        }
    }

    /// Of a place in the matrix and its mirror image, the one that names the variable there.
    fn representative<T: Ord>(self, row: T, column: T) -> (T, T) {
        if matches!(self, Self::Symmetric(_)) && column < row {
            (column, row)
        } else {
            (row, column)
        }
    }

    /// The row and the column of each variable.
    fn entries(self) -> Vec<(usize, usize)> {
        let (m, n) = self.sizes();
        let places = (0..m * n).map(|place| (place / n, place % n));
        places.filter(|&(i, j)| self.representative(i, j) == (i, j)).collect()
    }

    /// The ideal of the matrices of at most this rank.
    fn ideal(self, rank: usize) -> Result<Arc<Ideal>> {
        let (k, (m, n), entries) = (rank + 1, self.sizes(), self.entries());
        let all = Vec::from_iter(0..k);
        let determinant = minor(&|i, j| Function::term(1, &[i * k + j]), &all, &all);
        let products = Vec::from_iter(determinant.products());
        let mut minors = Vec::new();
        for rows in &subsets(m, k) {
            for columns in subsets(n, k).iter().filter(|&c| self.representative(rows, c).0 == rows)
            {
                let variable = |&place: &usize| {
                    let entry = self.representative(rows[place / k], columns[place % k]);
                    entries.partition_point(|&other| other < entry)
                };
                let terms =
                    products.iter().map(|(a, p)| ((*a).clone(), p.iter().map(variable).collect()));
                minors.push(polynomial(terms.collect()));
            }
        }
        ideal(entries.len(), minors)
    }
}

/// The zeros are the incidences of the seven points and lines of the Fano plane. The two factors of
/// a matrix of rank 3 with these zeros would be points and lines of the complex plane.
fn fano_pattern(shape: Shape) -> Result<ProvedFace> {
    let nonzero =
        |(i, j): (usize, usize)| i.max(j) >= 7 || ((i + 1) & (j + 1)).count_ones() % 2 == 1;
    let name = format!("{}-fano", shape.name(3));
    Ok(ProvedFace::new(name, shape.ideal(3)?, shape.entries().into_iter().map(nonzero), FANO))
}

/// The scalar products of short vectors, many of which are zero.
fn low_rank(shape: Shape, rank: usize, rng: &mut Rng) -> Result<ProvedFace> {
    let (m, n) = shape.sizes();
    let rows = random_matrix(m, rank, rng);
    let columns = match shape {
        Shape::General(..) => random_matrix(n, rank, rng),
        Shape::Symmetric(_) => rows.clone(),
    };
    let product =
        |(i, j): (usize, usize)| (0..rank).map(|k| Int::from(rows[i][k] * columns[j][k])).sum();
    let point: Vector = shape.entries().into_iter().map(product).collect();
    ProvedFace::planted(
        shape.name(rank),
        shape.ideal(rank)?,
        &point,
        "a product of integer matrices has these zeros",
    )
}

fn flags(size: usize) -> Result<Arc<Ideal>> {
    ideal_of_example(&format!("flags-{size}"))
}

fn flag(size: usize, rng: &mut Rng) -> Result<ProvedFace> {
    let matrix = random_matrix(size, size, rng);
    let coordinate =
        |columns: Vec<usize>| integer_minor(&matrix, &Vec::from_iter(0..columns.len()), &columns);
    let point: Vector = flag_coordinates(size).into_iter().map(coordinate).collect();
    ProvedFace::planted(
        format!("flags-{size}"),
        flags(size)?,
        &point,
        "the flag of the rows of an integer matrix has these zeros",
    )
}

/// A point on the boundary divisors E_i of the given `ranks`, in the space of complete collineations
/// or quadrics of P^n. It is the limit of A * diag(1, e_1, e_1 e_2, ...) * B^T as these e_i tend to 0.
/// By the formula of Cauchy and Binet, a minor keeps the summands that vanish to the least order.
fn boundary_point(kind: Kind, n: usize, ranks: &[usize], rng: &mut Rng) -> Result<ProvedFace> {
    let left = unimodular(n + 1, rng);
    let (family, right) = match kind {
        Kind::Collineations => ("collineations", unimodular(n + 1, rng)),
        Kind::Quadrics => ("quadrics", left.clone()),
    };
    let survives = |middle: &Vec<usize>| {
        let order = |i: usize| middle.iter().filter(|&&place| place >= i).count();
        ranks.iter().all(|&i| order(i) == middle.len().saturating_sub(i))
    };
    let coordinate = |[rows, columns]: &[Vec<usize>; 2]| {
        let summand = |middle: Vec<usize>| {
            integer_minor(&left, rows, &middle) * integer_minor(&right, columns, &middle)
        };
        subsets(n + 1, rows.len()).into_iter().filter(survives).map(summand).sum()
    };
    let minors = kind.minors(n + 1);
    let boundary = (1..=n).map(|i| Int::from(i64::from(!ranks.contains(&i))));
    let point: Vector =
        minors[1..minors.len() - 1].iter().map(coordinate).chain(boundary).collect();
    let example = format!("complete-{family}-{n}");
    let name = ranks.iter().fold(example.clone(), |name, rank| format!("{name}-e{rank}"));
    ProvedFace::planted(
        name,
        ideal_of_example(&example)?,
        &point,
        "a limit of integer matrices has these zeros",
    )
}

/// Entries from -1 to 2, so that many minors vanish.
pub(super) fn random_matrix(m: usize, n: usize, rng: &mut Rng) -> Vec<Vec<i64>> {
    (0..m).map(|_| (0..n).map(|_| rng.i64(-1..=2)).collect()).collect()
}

/// A matrix of determinant 1, made by adding a multiple of each row to each other row.
fn unimodular(n: usize, rng: &mut Rng) -> Vec<Vec<i64>> {
    let mut matrix: Vec<Vec<i64>> =
        (0..n).map(|i| (0..n).map(|j| (i == j).into()).collect()).collect();
    for (i, j) in (0..n * n).map(|place| (place / n, place % n)).filter(|(i, j)| i != j) {
        let factor = rng.i64(-3..=3);
        matrix[i] = matrix[i].iter().zip(&matrix[j]).map(|(a, b)| a + factor * b).collect();
    }
    matrix
}
