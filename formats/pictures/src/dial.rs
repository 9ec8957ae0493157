//! A plane fan with its rays at even angles, for weights that would give slivers.
//!
//! No linear map can widen all chambers at once. But a plane fan is fixed by the cyclic order of its
//! rays and by which of them are opposite, and both are kept here.

use std::f64::consts::PI;

use gitfan_core::arithmetic::{Int, Rational, Vector, negated};

use crate::marks::MarkedWeight;
use crate::page::Point;

/// A picture is to scale if no mark is more than so many times as long as another...
const LENGTH_RATIO: i64 = 20;
/// ... and each angle between two rays is at least about the inverse of this, in radians.
const ANGLE_RATIO: i64 = 30;
/// The largest angle between two corners of an arc.
const ARC_STEP: f64 = PI / 48.0;

/// Lines through the origin, each by a vector in the upper half-plane, counterclockwise.
pub(crate) struct Dial(Vec<Vector>);

impl Dial {
    /// The dial for the marks and some more rays, unless they can be drawn to scale.
    pub(crate) fn if_needed<'a>(
        marks: &'a [MarkedWeight],
        rays: impl Iterator<Item = &'a Vector>,
    ) -> Option<Self> {
        let points = marks.iter().map(|mark| &mark.point).chain(rays);
        let mut lines = Vec::from_iter(points.filter(|v| !norm(v).is_zero()).map(|v| upwards(v)));
        lines.sort_by(|a, b| det(b, a).sign());
        lines.dedup_by(|a, b| det(a, b).is_zero());
        let mut neighbours = lines.iter().zip(lines.iter().cycle().skip(1));
        let is_narrow = |(a, b): (&Vector, &Vector)| {
            det(a, b).abs() * Int::from(ANGLE_RATIO) < norm(a) * norm(b)
        };

        let lengths =
            marks.iter().map(|mark| Rational::new(norm(&mark.point), mark.point[2].clone()));
        let lengths = lengths.filter(|length| !length.numer().is_zero());
        let is_uneven = lengths.clone().min()? * Int::from(LENGTH_RATIO) < lengths.max()?;
        (lines.len() > 1 && (is_uneven || neighbours.any(is_narrow))).then_some(Self(lines))
    }

    /// The point of the unit circle for the ray of a vector, or the origin. A ray between two lines
    /// is put halfway between them.
    pub(crate) fn place(&self, vector: &[Int]) -> Point {
        if norm(vector).is_zero() {
            return [0.0; 2];
        }
        let line = upwards(vector);
        let steps = match self.0.binary_search_by(|other| det(&line, other).sign()) {
            Ok(position) => position as f64,
            Err(position) => position as f64 - 0.5,
        };
        let turn = if line == vector[..2] { 0.0 } else { PI };
        on_circle(turn + PI * steps / self.0.len() as f64)
    }
}

/// The corners strictly between two points of the unit circle, counterclockwise. The second is at most
/// half a turn ahead, and may be exactly opposite.
pub(crate) fn arc(from: Point, to: Point) -> impl Iterator<Item = Point> {
    let start = from[1].atan2(from[0]);
    let angle = (from[0] * to[1] - from[1] * to[0]).abs().atan2(from[0] * to[0] + from[1] * to[1]);
    let steps = (angle / ARC_STEP).ceil() as u32;
    (1..steps).map(move |step| on_circle(start + angle * f64::from(step) / f64::from(steps)))
}

fn on_circle(angle: f64) -> Point {
    [angle.cos(), angle.sin()]
}

/// The vector or its negative, whichever points upwards or else to the right.
fn upwards(vector: &[Int]) -> Vector {
    let is_upwards = vector[1].sign().then(vector[0].sign()).is_gt();
    if is_upwards { vector[..2].to_vec() } else { negated(&vector[..2]) }
}

fn det(a: &[Int], b: &[Int]) -> Int {
    &a[0] * &b[1] - &a[1] * &b[0]
}

fn norm(vector: &[Int]) -> Int {
    vector[0].abs().max(vector[1].abs())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_arc_between_opposite_points_runs_counterclockwise() {
        for start in (0..24).map(|step| f64::from(step) * PI / 12.0) {
            let [from, to] = [start, (start + PI) % (2.0 * PI)].map(on_circle);
            let is_left = |[x, y]: Point| from[0] * y - from[1] * x > 0.0;
            assert!(arc(from, to).filter(|&point| is_left(point)).count() >= 47, "from {start}");
        }
    }
}
