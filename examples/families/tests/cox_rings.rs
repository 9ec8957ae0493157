//! The rings whose relations are found by linear algebra: their sizes against dimension formulas,
//! and their relations at points that are computed from numerical matrices.

use gitfan_core::Problem;
use gitfan_core::algebra::Term;
use gitfan_core::arithmetic::Int;
use gitfan_families::example;

/// Checks the numbers of relations and rows, and that the ring has `point` on its variety.
fn check(name: &str, relations: usize, rows: usize, point: &[Int]) -> Problem {
    let problem = example(name).unwrap().problem;
    let ideal = problem.ideal();
    let sizes = (ideal.n_variables(), ideal.generators().len(), problem.grading().n_rows());
    assert_eq!(sizes, (point.len(), relations, rows), "{name}");
    assert!(point.iter().all(|coordinate| !coordinate.is_zero()), "{name}: a special point");
    let value = |term: &Term| {
        let powers = term.monomial.powers().iter().map(|&(v, e)| point[v.index()].pow(e));
        powers.product::<Int>() * &term.coefficient
    };
    for relation in ideal.generators() {
        let sum: Int = relation.terms().iter().map(value).sum();
        assert!(sum.is_zero(), "{name}: {}", relation.show(ideal.names()));
        assert!(relation.terms().len() < 20, "{name}: {}", relation.show(ideal.names()));
    }
    problem
}

/// An irregular positive number for each pair.
fn arbitrary(i: usize, j: usize) -> Int {
    Int::from((10 * i as i64 + j as i64 + 17).pow(5) % 1009 + 1)
}

/// The subsets of `0..n` with some sizes, by size and then lexicographically.
fn subsets(n: usize, sizes: impl IntoIterator<Item = usize>) -> Vec<Vec<usize>> {
    let sizes = Vec::from_iter(sizes);
    let members = |bits: usize| Vec::from_iter((0..n).filter(|i| bits >> i & 1 == 1));
    let mut all: Vec<_> = (0..1 << n).map(members).filter(|s| sizes.contains(&s.len())).collect();
    all.sort_by_key(|subset| (subset.len(), subset.clone()));
    all
}

/// A minor, by Bareiss's elimination. Its leading principal minors must not be zero.
fn minor(entry: impl Fn(usize, usize) -> Int, rows: &[usize], columns: &[usize]) -> Int {
    let row = |&i: &usize| columns.iter().map(|&j| entry(i, j)).collect();
    let mut matrix: Vec<Vec<Int>> = rows.iter().map(row).collect();
    let mut pivot = Int::ONE;
    while let Some((top, rest)) = matrix.split_first() {
        let eliminated = |row: &Vec<Int>| {
            (1..row.len()).map(|j| &(&row[j] * &top[0] - &row[0] * &top[j]) / &pivot).collect()
        };
        (matrix, pivot) = (rest.iter().map(eliminated).collect(), top[0].clone());
    }
    pivot
}

/// The point of the matrix L D U, with unitriangular L and U and D = diag(1, e1, e1 e2, ...).
fn complete_point(n: usize, symmetric: bool) -> Vec<Int> {
    let boundary: Vec<Int> = [2, 3, 5, 7][..n].iter().map(|&e| Int::from(e)).collect();
    let diagonal = |k: usize| boundary[..k].iter().cloned().product::<Int>();
    let lower = |i, k| if i == k { Int::ONE } else { arbitrary(i, k) };
    let upper = |k, j| if symmetric || k == j { lower(j, k) } else { arbitrary(k, j) };
    let entry =
        |i: usize, j: usize| (0..=i.min(j)).map(|k| lower(i, k) * diagonal(k) * upper(k, j)).sum();
    let mut point = Vec::new();
    for rows in subsets(n + 1, 1..=n) {
        let factor: Int = (0..rows.len()).map(diagonal).product();
        for columns in subsets(n + 1, [rows.len()]) {
            if !symmetric || rows.iter().zip(&columns).all(|(row, column)| row <= column) {
                point.push(&minor(entry, &rows, &columns) / &factor);
            }
        }
    }
    [point, boundary].concat()
}

#[test]
fn complete_collineations_have_as_many_relations_as_the_grassmannian_of_half_dimension() {
    for (n, variables, relations) in [(1, 5, 1), (2, 20, 35), (3, 71, 721), (4, 254, 12_474)] {
        let point = complete_point(n, false);
        assert_eq!(point.len(), variables);
        check(&format!("complete-collineations-{n}"), relations, n, &point);
    }
}

#[test]
fn complete_quadrics_have_as_many_relations_as_the_lagrangian_grassmannian() {
    // Its coordinates number 5, 14, 42 and 132, and their products span 14, 84, 594 and 4719.
    for (n, variables, relations) in [(1, 4, 1), (2, 14, 21), (3, 43, 309), (4, 134, 4059)] {
        let point = complete_point(n, true);
        assert_eq!(point.len(), variables);
        check(&format!("complete-quadrics-{n}"), relations, n, &point);
    }
}

#[test]
fn flags_have_the_relations_between_the_minors_in_the_first_rows() {
    // The products of two coordinates, less the tableaux with two columns.
    for (n, relations) in [(2, 0), (3, 1), (6, 364), (8, 8586)] {
        let coordinate =
            |columns: &Vec<usize>| minor(arbitrary, &Vec::from_iter(0..columns.len()), columns);
        let point: Vec<Int> = subsets(n, 1..n).iter().map(coordinate).collect();
        let fine = check(&format!("flags-{n}"), relations, 2 * (n - 1), &point);
        if n < 8 {
            let picard = check(&format!("flags-{n}-picard"), relations, n - 1, &point);
            assert_eq!(picard.grading().rows(), fine.grading().rows()[..n - 1]);
        }
    }
}

/// The Pfaffian, by expansion along the last column.
fn pfaffian(indices: &[usize]) -> Int {
    let Some((&last, others)) = indices.split_last() else { return Int::ONE };
    let term = |place: usize| {
        let rest = [&others[..place], &others[place + 1..]].concat();
        Int::from(-1).pow(place as u32) * arbitrary(others[place], last) * pfaffian(&rest)
    };
    (0..others.len()).map(term).sum()
}

#[test]
fn spinors_have_the_relations_between_pfaffians() {
    // The products of two coordinates, less half of the binomial coefficient (2n over n).
    for (n, relations) in [(3, 0), (4, 1), (5, 10), (6, 66), (9, 8586)] {
        let point: Vec<_> = subsets(n, (0..=n).step_by(2)).iter().map(|s| pfaffian(s)).collect();
        check(&format!("spinor-{n}"), relations, n + 1, &point);
    }
}

#[test]
fn blowups_have_the_relations_between_the_determinants_of_castravet_and_tevelev() {
    const POINTS: [[i64; 2]; 9] =
        [[1, 0], [0, 1], [1, 1], [-1, 2], [-2, 1], [-3, 1], [4, 3], [-1, 4], [1, 5]];
    let generator = |subset: &Vec<usize>| {
        let k = subset.len() / 2;
        // A change of coordinates of determinant 1 keeps the pivots away from zero.
        let monomial = |degree: usize, power: usize, [p, q]: [i64; 2]| {
            Int::from(p + 23 * q).pow((degree - power) as u32) * Int::from(q).pow(power as u32)
        };
        let entry = |row: usize, i: usize| match row.checked_sub(k) {
            None => monomial(k - 1, row, POINTS[i]) * arbitrary(i, 0),
            Some(power) => monomial(k, power, POINTS[i]),
        };
        let sign = Int::from(-1).pow((k * k.saturating_sub(1) / 2) as u32);
        sign * minor(entry, &Vec::from_iter(0..subset.len()), subset)
    };
    for (n, relations) in [(2, 20), (3, 132), (4, 728), (5, 3640), (6, 17_136)] {
        let odd = subsets(n + 3, (1..=n + 3).step_by(2));
        let point: Vec<Int> = odd.iter().map(generator).collect();
        check(&format!("blowup-p{n}"), relations, n + 4, &point);
    }
}

#[test]
fn the_plane_blown_up_in_five_points_is_graded_as_the_del_pezzo_surface() {
    let [blowup, del_pezzo] = ["blowup-p2", "del-pezzo-4"].map(|name| {
        let mut degrees = example(name).unwrap().problem.grading().degrees().to_vec();
        degrees.sort();
        degrees
    });
    assert_eq!(blowup, del_pezzo);
}
