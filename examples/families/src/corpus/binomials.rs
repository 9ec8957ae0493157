//! Binomials of high degree, with one more equation that their zeros do or do not satisfy.
//!
//! The equations x^a = c for the rows a of an invertible matrix have finitely many zeros in the
//! torus, and at least one. Their number is the determinant, far too large to list them.

use fastrand::Rng;
use gitfan_core::Result;
use gitfan_core::algebra::{Monomial, Polynomial, Variable};
use gitfan_core::arithmetic::Int;

use super::intersections::nonzero;
use super::proved::Proof::{No, Yes};
use super::proved::ProvedFace;

pub(super) fn faces() -> Result<Vec<ProvedFace>> {
    let mut faces = Vec::new();
    for (n, bound) in [(2, 3), (3, 10), (6, 100), (12, 1000)] {
        let rng = &mut Rng::with_seed(1);
        let rows = invertible(n, bound, rng);
        let name = |kind: &str| format!("binomials-{n}-{kind}");
        faces.push(with_product(name("consistent"), &rows, true)?);
        faces.push(with_product(name("inconsistent"), &rows, false)?);
        faces.push(with_trinomial(name("balanced"), &rows, true, rng)?);
        faces.push(with_trinomial(name("lopsided"), &rows, false, rng)?);
    }
    Ok(faces)
}

/// Random exponents up to `bound`, and on the diagonal more than the rest of the row together.
fn invertible(n: usize, bound: i64, rng: &mut Rng) -> Vec<Vec<i64>> {
    let mut entry =
        |i, j| if i == j { n as i64 * bound + rng.i64(0..bound) } else { nonzero(bound, rng) };
    (0..n).map(|i| (0..n).map(|j| entry(i, j)).collect()).collect()
}

/// The equations x^a = 2 and their product, whose right side is 2^n if it is to be `consistent`.
fn with_product(name: String, rows: &[Vec<i64>], consistent: bool) -> Result<ProvedFace> {
    let n = rows.len();
    let binomial =
        |row: &Vec<i64>, constant: i64| laurent(&[(1, row.clone()), (-constant, vec![0; n])]);
    let sum = (0..n).map(|j| rows.iter().map(|row| row[j]).sum()).collect();
    let (constant, proof) = match consistent {
        true => (
            1 << n,
            Yes("the last binomial follows from the others, whose exponents are independent"),
        ),
        false => (
            -1 << n,
            No("the product of the other binomials gives the last monomial the opposite value"),
        ),
    };
    let generators = rows.iter().map(|row| binomial(row, 2)).chain([binomial(&sum, constant)]);
    ProvedFace::whole(name, n, generators.collect(), proof)
}

/// The equations x^3a = 1, which make each variable a root of unity, and c + x^u + x^v = 0. The
/// degrees of u and v are 1 and 2 modulo 3, and c is 1 if the terms are to be `balanced`, else 3.
fn with_trinomial(
    name: String,
    rows: &[Vec<i64>],
    balanced: bool,
    rng: &mut Rng,
) -> Result<ProvedFace> {
    let n = rows.len();
    let mut exponents = |residue: i64| {
        let mut exponents: Vec<i64> = (0..n).map(|_| nonzero(rows[0][0], rng)).collect();
        exponents[0] += (residue - exponents.iter().sum::<i64>()).rem_euclid(3);
        exponents
    };
    let (constant, proof) = match balanced {
        true => {
            (1, Yes("it has a zero at which all variables are one primitive cube root of unity"))
        }
        false => {
            (3, No("the variables are roots of unity, and one coefficient outweighs the others"))
        }
    };
    let trinomial = laurent(&[(constant, vec![0; n]), (1, exponents(1)), (1, exponents(2))]);
    let binomial =
        |row: &Vec<i64>| laurent(&[(1, row.iter().map(|a| 3 * a).collect()), (-1, vec![0; n])]);
    ProvedFace::whole(name, n, rows.iter().map(binomial).chain([trinomial]).collect(), proof)
}

/// A sum of terms with exponents of either sign, times the monomial that clears its denominators.
fn laurent(terms: &[(i64, Vec<i64>)]) -> Polynomial {
    let least = |j: usize| terms.iter().fold(0, |least, (_, exponents)| exponents[j].min(least));
    Polynomial::new(terms.iter().map(|(a, exponents)| {
        let powers =
            exponents.iter().enumerate().map(|(j, e)| (Variable::new(j), (e - least(j)) as u32));
        (Int::from(*a), Monomial::new(powers))
    }))
}
