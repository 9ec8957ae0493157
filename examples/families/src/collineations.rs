//! The Cox rings of the spaces of complete collineations of rank two (Hausen and Liebendörfer).

use gitfan_core::Result;
use gitfan_core::algebra::Face;

use crate::building::{Example, polynomial, problem, refusal, too_large};
use crate::subsets::{position, subsets};

/// The variables are the Plücker coordinates of G(2, c + d) and one more, which multiplies the
/// terms that pair a coordinate of the first c points with one of the last d.
pub(crate) fn space(rank: usize, c: usize, d: usize) -> Result<Example> {
    let name = format!("X({rank},{c},{d})");
    if rank != 2 || c < 3 || d < 3 {
        return Err(refusal(format!(
            "{name} is not in the family X(2,c,d) with c and d at least 3"
        )));
    }
    let n = c.saturating_add(d);
    if n.saturating_mul(n - 1) / 2 >= Face::CAPACITY {
        return Err(too_large(&name));
    }
    let pairs = subsets(n, 2);
    let relation = |points: Vec<usize>| {
        let pair = |a: usize, b: usize| position(&pairs, &[points[a], points[b]]);
        let mut first = vec![pair(0, 1), pair(2, 3)];
        first.extend((points[1] < c && c <= points[2]).then_some(pairs.len()));
        let terms =
            [(1, first), (-1, vec![pair(0, 2), pair(1, 3)]), (1, vec![pair(0, 3), pair(1, 2)])];
        polynomial(terms.map(|(sign, variables)| (sign.into(), variables)).to_vec())
    };
    let degree = |pair: &Vec<usize>| match (pair[0] < c, pair[1] < c) {
        (true, true) => vec![1, 1, -1],
        (true, false) => vec![1, 0, 0],
        (false, _) => vec![1, -1, 0],
    };
    let degrees: Vec<Vec<i64>> = pairs.iter().map(degree).chain([vec![0, 0, 1]]).collect();
    Ok(Example {
        title: format!("The Cox ring of the space {name} of complete rank two collineations."),
        problem: problem(subsets(n, 4).into_iter().map(relation).collect(), &degrees)?,
    })
}
