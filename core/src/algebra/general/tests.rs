//! The spanning monomials against the list of all monomials.

use super::*;
use crate::algebra::Variable;
use crate::arithmetic::Echelon;
use crate::interrupt::Uninterrupted;

fn general(rows: &[Vec<i64>], orders: &[i64], degree: &[i64]) -> Result<GeneralPolynomial> {
    let vector = |entries: &[i64]| -> Vector { entries.iter().map(|&e| e.into()).collect() };
    let rows: Vec<Vector> = rows.iter().map(|row| vector(row)).collect();
    GeneralPolynomial::new(
        Grading::from_rows(&rows)?,
        vector(orders),
        vector(degree),
        &Uninterrupted,
    )
}

/// All exponents of a degree, for positive weights.
fn exponents(weights: &[i64], degree: i64) -> Vec<Vec<i64>> {
    let Some((last, others)) = weights.split_last() else {
        return Vec::from_iter((degree == 0).then(Vec::new));
    };
    let with = |e: i64| {
        exponents(others, degree - e * last).into_iter().map(move |first| [first, vec![e]].concat())
    };
    (0..=degree / last).flat_map(with).collect()
}

#[test]
fn the_span_on_every_face_is_that_of_all_monomials() {
    let (mut random, mut n_found) = (fastrand::Rng::with_seed(2), 0);
    for _ in 0..400 {
        let n = random.usize(2..7);
        let mut row = |low, high| Vec::from_iter((0..n).map(|_| random.i64(low..high)));
        let mut rows = vec![row(1, 6), row(-2, 3), row(-3, 4)];
        rows.truncate(random.usize(1..4));
        let orders = Vec::from_iter((rows.len() > 1 && random.bool()).then(|| random.i64(2..5)));
        let degree = &[random.i64(0..16), random.i64(-2..5), random.i64(-2..3)][..rows.len()];
        let has_degree = |e: &Vec<i64>| {
            rows.iter().zip(degree).enumerate().all(|(i, (row, wanted))| {
                let gap = row.iter().zip(e).map(|(q, e)| q * e).sum::<i64>() - wanted;
                gap == 0 || i + orders.len() == rows.len() && gap % orders[0] == 0
            })
        };
        let monomial = |e: Vec<i64>| Monomial::new((0..n).map(|i| (Variable::new(i), e[i] as u32)));
        let all = exponents(&rows[0], degree[0]).into_iter().filter(has_degree).map(monomial);
        let all = Vec::from_iter(all);
        let few = general(&rows, &orders, degree).map_or(Vec::new(), |f| f.monomials);
        assert!(
            few.iter().all(|monomial| all.contains(monomial)),
            "{rows:?} {orders:?} {degree:?}"
        );
        for set in 0..1 << n {
            let face: Face = (0..n).filter(|i| set >> i & 1 == 1).map(Variable::new).collect();
            let rank = |list: &[Monomial]| {
                let point = |m: &Monomial| -> Vector {
                    face.iter().map(|x| m.exponent(x).into()).chain([Int::ONE]).collect()
                };
                let surviving = list.iter().filter(|m| m.support().is_subset(face));
                Echelon::span(face.len() + 1, surviving.map(point)).rank()
            };
            assert_eq!(rank(&few), rank(&all), "{rows:?} {orders:?} {degree:?} {face}");
        }
        n_found += usize::from(few.len() < all.len());
    }
    assert!(n_found > 50, "{n_found}");
}

#[test]
fn huge_degrees_keep_few_monomials() {
    let count = |rows: &[Vec<i64>], degree| general(rows, &[], degree).unwrap().monomials.len();
    assert_eq!(count(&[vec![1; 200]], &[1000]), 200);
    let factor = |i| Vec::from_iter((0..30).map(|x| i64::from(x / 10 == i)));
    assert_eq!(count(&[factor(0), factor(1), factor(2)], &[20, 30, 40]), 1000);
    let thin = [vec![2, 3, 5, 7, 11, 0, 0], vec![0, 0, 0, 0, 0, 2, 3]];
    assert!(count(&thin, &[1_000_001, 5]) < 40);
}

#[test]
fn degrees_with_no_monomial_or_infinitely_many_are_refused() {
    let message = |row, degree| general(&[row], &[], &[degree]).unwrap_err().to_string();
    assert!(message(vec![2, 4], 7).contains("no monomial"));
    assert!(message(vec![1, -1], 1).contains("positive grading"));
}
