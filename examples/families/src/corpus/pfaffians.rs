//! Which entries of a skew matrix of rank 4, or which Pfaffians of a skew matrix, can vanish together.

use std::sync::Arc;

use fastrand::Rng;
use gitfan_core::Result;
use gitfan_core::algebra::Ideal;
use gitfan_core::arithmetic::{Int, Vector};

use super::matroid::Matroid;
use super::matroids::{FANO, VAMOS};
use super::minors::random_matrix;
use super::proved::{Proof, ProvedFace, ideal, ideal_of_example};
use crate::building::polynomial;
use crate::function::{Function, pfaffian};
use crate::homogeneous::spinor_coordinates;
use crate::subsets::{complement, position, subsets};

pub(super) fn faces() -> Result<Vec<ProvedFace>> {
    let rng = &mut Rng::with_seed(1);
    Ok(vec![
        fano_pattern(11)?,
        fano_pattern(12)?,
        decomposable_spinor("fano", &Matroid::reid(2), FANO)?,
        decomposable_spinor("vamos", &Matroid::bundle().relaxed(), VAMOS)?,
        low_rank(7, rng)?,
        low_rank(11, rng)?,
        spinor(6, rng)?,
        spinor(8, rng)?,
    ])
}

/// The ideal of the skew matrices of rank at most 4, in the entries above the diagonal.
fn rank_four(size: usize) -> Result<Arc<Ideal>> {
    let (entries, places) = (subsets(size, 2), subsets(6, 2));
    let general =
        pfaffian(&|i, j| Function::term(1, &[position(&places, &[i, j])]), &[0, 1, 2, 3, 4, 5]);
    let generator = |rows: Vec<usize>| {
        let variable =
            |place: usize| position(&entries, &[rows[places[place][0]], rows[places[place][1]]]);
        let terms =
            general.products().map(|(a, p)| (a.clone(), p.into_iter().map(variable).collect()));
        polynomial(terms.collect())
    };
    ideal(entries.len(), subsets(size, 6).into_iter().map(generator).collect())
}

fn symplectic_product(u: &[i64], v: &[i64]) -> i64 {
    u[0] * v[3] - u[3] * v[0] + u[1] * v[2] - u[2] * v[1]
}

/// The zeros are those of the symplectic products of eleven vectors over the field with two elements:
/// the seven in the plane orthogonal to the first, and four more. These cut out all seven lines of
/// that plane. A complex matrix of rank 4 would come from complex vectors with the same incidences.
fn fano_pattern(size: usize) -> Result<ProvedFace> {
    let bits = |number: i64| [0, 1, 2, 3].map(|bit| number >> bit & 1);
    let vectors = [1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14].map(bits);
    let nonzero = |entry: Vec<usize>| {
        vectors.get(entry[1]).is_none_or(|v| symplectic_product(&vectors[entry[0]], v) % 2 != 0)
    };
    let name = format!("rank-4-of-skew-{size}-fano");
    Ok(ProvedFace::new(name, rank_four(size)?, subsets(size, 2).into_iter().map(nonzero), FANO))
}

fn low_rank(size: usize, rng: &mut Rng) -> Result<ProvedFace> {
    let vectors = random_matrix(size, 4, rng);
    let product =
        |entry: Vec<usize>| Int::from(symplectic_product(&vectors[entry[0]], &vectors[entry[1]]));
    let point: Vector = subsets(size, 2).into_iter().map(product).collect();
    let reason = "the symplectic products of integer vectors have these zeros";
    ProvedFace::planted(format!("rank-4-of-skew-{size}"), rank_four(size)?, &point, reason)
}

/// The face of the complements of the bases of a matroid. A pure spinor whose coordinates belong to
/// subsets of one size is a product of vectors, which would realise the dual matroid.
fn decomposable_spinor(name: &str, matroid: &Matroid, proof: Proof) -> Result<ProvedFace> {
    let example = format!("spinor-{}", matroid.size);
    let nonzero = spinor_coordinates(matroid.size).into_iter().map(|subset| {
        let others = complement(matroid.size, &subset);
        others.len() == matroid.rank && matroid.has_full_rank(&others)
    });
    Ok(ProvedFace::new(format!("{example}-{name}"), ideal_of_example(&example)?, nonzero, proof))
}

fn spinor(size: usize, rng: &mut Rng) -> Result<ProvedFace> {
    let matrix = random_matrix(size, size, rng);
    let coordinate =
        |rows: Vec<usize>| pfaffian(&|i, j| Function::term(matrix[i][j], &[]), &rows).at(&[]);
    let point: Vector = spinor_coordinates(size).into_iter().map(coordinate).collect();
    let name = format!("spinor-{size}");
    let ideal = ideal_of_example(&name)?;
    ProvedFace::planted(name, ideal, &point, "the Pfaffians of an integer matrix have these zeros")
}
