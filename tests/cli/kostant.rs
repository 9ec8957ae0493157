//! A proof that the chamber complex of D5 has at least 15,883 chambers, where OEIS A119670 gives
//! 12,926.
//!
//! The complex is the common refinement of the cones over the bases among the positive roots. A
//! point on the boundary of none of these cones lies inside a chamber, and two such points lie in
//! different chambers if different cones contain them. gitfan only proposes the points: the roots,
//! the cones and the arithmetic are the test's own.

use std::collections::{BTreeMap, HashSet};

use crate::program::{gitfan, gitfan_on, parse_json};

const RANK: usize = 5;

type Vector = [i64; RANK];

/// The roots e_i ± e_j for i < j, in the basis e_1 - e_2, ..., e_4 - e_5, e_4 + e_5.
fn positive_roots() -> Vec<Vector> {
    let root = |i: usize, j: usize, sign: i64| {
        let mut x = [0; RANK];
        (x[i], x[j]) = (1, sign);
        let sum = |n: usize| x[..n].iter().sum::<i64>();
        [sum(1), sum(2), sum(3), (sum(4) - x[4]) / 2, sum(5) / 2]
    };
    let pairs = subsets(RANK, 2).into_iter();
    pairs.flat_map(|pair| [-1, 1].map(|sign| root(pair[0], pair[1], sign))).collect()
}

/// The subsets of `0..n` with `k` elements.
fn subsets(n: usize, k: usize) -> Vec<Vec<usize>> {
    let masks = (0u32..1 << n).filter(|mask| mask.count_ones() as usize == k);
    masks.map(|mask| (0..n).filter(|i| mask >> i & 1 == 1).collect()).collect()
}

/// The determinant of the rows in the given columns, expanded along the first row.
fn minor(rows: &[Vector], columns: &[usize]) -> i64 {
    let Some((first, rest)) = rows.split_first() else { return 1 };
    let places = (0..columns.len()).filter(|&place| first[columns[place]] != 0);
    let term = |place: usize| {
        let others = [&columns[..place], &columns[place + 1..]].concat();
        [1, -1][place % 2] * first[columns[place]] * minor(rest, &others)
    };
    places.map(term).sum()
}

/// The inner normals of the cone over five vectors, if these are a basis. By Cramer's rule, normal
/// `i` gives a positive multiple of a point's coordinate `i` in that basis.
fn inner_normals(vectors: &[Vector]) -> Option<[Vector; RANK]> {
    let determinant = |rows: &[Vector]| minor(rows, &[0, 1, 2, 3, 4]);
    let sign = determinant(vectors).signum();
    let entry = |i: usize, axis: usize| {
        let mut rows = vectors.to_vec();
        rows[i] = std::array::from_fn(|j| i64::from(j == axis));
        sign * determinant(&rows)
    };
    (sign != 0).then(|| std::array::from_fn(|i| std::array::from_fn(|axis| entry(i, axis))))
}

/// The sum of the rays of each chamber that gitfan lists.
fn proposed_points() -> Vec<Vector> {
    let problem = gitfan(["example", "kostant-d5"]).text();
    let fan = gitfan_on(&problem, ["fan", "-", "--format", "jsonl"]).text();
    let point = |line: &str| {
        let rays: Vec<Vector> = serde_json::from_value(parse_json(line)["rays"].take()).unwrap();
        std::array::from_fn(|i| rays.iter().map(|ray| ray[i]).sum())
    };
    fan.lines().skip(1).map(point).collect()
}

#[test]
fn d5_has_more_chambers_than_the_published_count() {
    let roots = positive_roots();
    let chosen = |subset: Vec<usize>| subset.iter().map(|&i| roots[i]).collect::<Vec<_>>();
    let cones = subsets(roots.len(), RANK).into_iter().filter_map(|s| inner_normals(&chosen(s)));

    // The cones share few normals, so these are numbered, and each is evaluated once at a point.
    let mut numbers = BTreeMap::new();
    let mut number = |normal: Vector| {
        let next = numbers.len();
        *numbers.entry(normal).or_insert(next)
    };
    let cones: Vec<[usize; RANK]> = cones.map(|normals| normals.map(&mut number)).collect();

    let cones_around = |point: Vector| {
        let mut values = vec![0; numbers.len()];
        for (normal, &number) in &numbers {
            values[number] = normal.iter().zip(point).map(|(a, b)| a * b).sum::<i64>();
        }
        let mut around = Vec::new();
        for (position, &[a, b, c, d, e]) in cones.iter().enumerate() {
            let least = values[a].min(values[b]).min(values[c]).min(values[d]).min(values[e]);
            assert_ne!(least, 0, "{point:?} is on the boundary of a cone");
            if least > 0 {
                around.push(position);
            }
        }
        assert!(!around.is_empty(), "{point:?} is outside the complex");
        around
    };
    let chambers: HashSet<Vec<usize>> = proposed_points().into_iter().map(cones_around).collect();
    assert_eq!(chambers.len(), 15_883);
}
