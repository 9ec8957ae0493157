//! The chamber complexes of root systems, on which Kostant's partition function is
//! quasi-polynomial. Simple roots are numbered as by Bourbaki.

use gitfan_core::Result;
use gitfan_core::algebra::Face;

use crate::building::{Example, problem, refusal, too_large};

pub(crate) fn positive_roots(letter: char, rank: usize) -> Result<Example> {
    let name = format!("{}{rank}", letter.to_ascii_uppercase().escape_debug());
    // Type A has the fewest positive roots of its rank.
    if ('a'..='d').contains(&letter) && rank.saturating_mul(rank) / 2 > Face::CAPACITY {
        return Err(too_large(&name));
    }
    let cartan = cartan_matrix(letter, rank).ok_or_else(|| {
        let known = "A1, A2, ..., B2, ..., C2, ..., D3, ..., E6, E7, E8, F4 and G2";
        refusal(format!("there is no root system {name}; they are {known}"))
    })?;
    let mut roots = closure(&cartan);
    if roots.len() > Face::CAPACITY {
        return Err(too_large(&name));
    }
    roots.sort_by_key(|root| (root.iter().position(|&entry| entry != 0), root.clone()));
    Ok(Example {
        title: format!(
            "The chamber complex of the positive roots of {name} (Kostant's partition function)."
        ),
        problem: problem(Vec::new(), &roots)?,
    })
}

/// Entry (i, j) is the value of the coroot i on the root j.
fn cartan_matrix(letter: char, n: usize) -> Option<Vec<Vec<i64>>> {
    let path = |from: usize, to: usize| (from..to).map(|i| (i, i + 1, 1));
    // Each edge of the Dynkin diagram, from a root to one that is not longer, and its multiplicity.
    let edges: Vec<(usize, usize, i64)> = match (letter, n) {
        ('a', 1..) => path(0, n - 1).collect(),
        ('b', 2..) => path(0, n - 2).chain([(n - 2, n - 1, 2)]).collect(),
        ('c', 2..) => path(0, n - 2).chain([(n - 1, n - 2, 2)]).collect(),
        ('d', 3..) => path(0, n - 2).chain([(n - 3, n - 1, 1)]).collect(),
        ('e', 6..=8) => path(2, n - 1).chain([(0, 2, 1), (1, 3, 1)]).collect(),
        ('f', 4) => vec![(0, 1, 1), (1, 2, 2), (2, 3, 1)],
        ('g', 2) => vec![(1, 0, 3)],
        _ => return None,
    };
    let mut cartan: Vec<Vec<i64>> = (0..n).map(|i| unit(n, i, 2)).collect();
    for (long, short, multiplicity) in edges {
        (cartan[long][short], cartan[short][long]) = (-1, -multiplicity);
    }
    Some(cartan)
}

/// The positive roots in the basis of the simple ones, from which reflections that raise the
/// height reach them all.
fn closure(cartan: &[Vec<i64>]) -> Vec<Vec<i64>> {
    let mut roots: Vec<Vec<i64>> = (0..cartan.len()).map(|i| unit(cartan.len(), i, 1)).collect();
    let mut done = 0;
    while let Some(root) = roots.get(done).cloned() {
        for (i, coroot) in cartan.iter().enumerate() {
            let mut image = root.clone();
            image[i] -= coroot.iter().zip(&root).map(|(a, b)| a * b).sum::<i64>();
            if image[i] > root[i] && !roots.contains(&image) {
                roots.push(image);
            }
        }
        done += 1;
    }
    roots
}

fn unit(length: usize, axis: usize, value: i64) -> Vec<i64> {
    (0..length).map(|i| if i == axis { value } else { 0 }).collect()
}
