//! Other axes for a plane in which the chambers would be slivers.
//!
//! Up to scale, a linear map of the plane is fixed by the images of three lines. So each triple of
//! the lines through the marks is tried as the two axes and a diagonal.

use gitfan_core::arithmetic::{Int, Rational, Vector, negated, unit};

use crate::marks::MarkedWeight;
use crate::subspace::Subspace;

/// The user's axes stay if any two marks span at least this share of the square around all.
const LEAST_SHARE: i64 = 100;
/// The most lines that are looked at.
const SAMPLE: usize = 12;

type Basis = [Vector; 2];

/// Changes the axes of a plane if that is needed, and tells whether it was. The marks then show only
/// their rays, all at one distance.
pub(crate) fn spread(plane: &mut Subspace, marks: &mut [MarkedWeight]) -> bool {
    if fits(marks) {
        return false;
    }
    let lines = lines(marks);
    let mut best = ([unit(2, 0), unit(2, 1)], None);
    for basis in std::iter::once(best.0.clone()).chain(bases(&lines)) {
        let angle =
            least_angle(&Vec::from_iter(lines.iter().map(|line| coordinates(&basis, line))));
        best = if angle > best.1 { (basis, angle) } else { best };
    }
    let (basis, _) = best;
    for mark in marks {
        let ray = coordinates(&basis, &mark.point);
        mark.point = [&ray[..], &[norm(&ray).max(Int::ONE)]].concat();
    }
    plane.basis = basis.iter().map(|vector| plane.weight(vector)).collect();
    true
}

fn fits(marks: &[MarkedWeight]) -> bool {
    let length = |mark: &MarkedWeight| Rational::new(norm(&mark.point), mark.point[2].clone());
    let Some(extent) = marks.iter().map(length).max() else { return true };
    let least = &extent * &extent / Int::from(LEAST_SHARE);
    let mut pairs = marks.iter().flat_map(|a| marks.iter().map(move |b| (&a.point, &b.point)));
    pairs
        .all(|(a, b)| det(a, b).is_zero() || Rational::new(det(a, b).abs(), &a[2] * &b[2]) >= least)
}

/// A vector on each line through a mark, by their angles; evenly many if there are a lot.
fn lines(marks: &[MarkedWeight]) -> Vec<Vector> {
    let to_the_right =
        |mark: &MarkedWeight| negated(&mark.point[..2]).max(mark.point[..2].to_vec());
    let mut lines = Vec::from_iter(marks.iter().map(to_the_right).filter(|v| !norm(v).is_zero()));
    lines.sort_by(|a, b| det(b, a).sign());
    lines.dedup_by(|a, b| det(a, b).is_zero());
    let (count, kept) = (lines.len(), lines.len().min(SAMPLE));
    (0..kept).map(|i| lines[i * (count - 1) / (kept - 1).max(1)].clone()).collect()
}

/// Positively oriented bases on two of the lines: as they are, and scaled to make a third a diagonal.
fn bases(lines: &[Vector]) -> impl Iterator<Item = Basis> {
    let pairs = (0..lines.len()).flat_map(|b| (0..b).map(move |a| (a, b)));
    pairs.flat_map(|(a, b)| {
        let (a, b) = (&lines[a], &lines[b]);
        let scaled =
            |vector: &Vector, factor: Int| vector.iter().map(|x| x * &factor.abs()).collect();
        let thirds = lines.iter().filter(move |&c| c != a && c != b);
        let diagonal = thirds.map(move |c| [scaled(a, det(c, b)), scaled(b, det(a, c))]);
        diagonal.chain([[a.clone(), b.clone()]])
    })
}

/// A measure of the least angle between two of some lines; `None` if there are no two.
fn least_angle(lines: &[Vector]) -> Option<Rational> {
    let pairs = (0..lines.len()).flat_map(|b| (0..b).map(move |a| (&lines[a], &lines[b])));
    pairs.map(|(a, b)| Rational::new(det(a, b).abs(), norm(a) * norm(b))).min()
}

/// The coordinates of a vector in a positively oriented basis, up to a positive factor.
fn coordinates([a, b]: &Basis, vector: &[Int]) -> Vector {
    vec![det(vector, b), det(a, vector)]
}

fn det(a: &[Int], b: &[Int]) -> Int {
    &a[0] * &b[1] - &a[1] * &b[0]
}

fn norm(vector: &[Int]) -> Int {
    vector[0].abs().max(vector[1].abs())
}
