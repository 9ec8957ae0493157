//! The numbers of chambers: where they stand, and how large.

use gitfan_core::{Monitor, Result};

use crate::labels::Label;
use crate::page::{Point, between};
use crate::rectangle::Rectangle;
use crate::scene::{DOT, Number, Scene};
use crate::word::SMALL_FONT;

/// The sizes of the type, in the order in which they are tried.
const SIZES: [f64; 5] = [SMALL_FONT, 6.0, 5.0, 4.0, 3.0];
/// How far a number may move from the centre of its chamber, as shares of the way to its outline.
const SHIFTS: [f64; 6] = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6];
/// Half the width and half the height of a digit, as multiples of the size of the type.
const DIGIT: Point = [0.27, 0.35];
/// The room around a number, which includes half the width of a line.
const GAP: f64 = 0.6;

impl Number {
    fn sides(&self) -> impl Iterator<Item = [Point; 2]> {
        self.outline.iter().zip(self.outline.iter().cycle().skip(1)).map(|(&a, &b)| [a, b])
    }

    /// The centre, and then points on the way to the corners and to the middles of the sides.
    fn places(&self) -> impl Iterator<Item = Point> {
        let shifted = move |share: f64| {
            let goals = self.sides().flat_map(|[a, b]| [a, between(a, b, 0.5)]);
            goals.map(move |goal| between(self.at, goal, share))
        };
        std::iter::once(self.at).chain(SHIFTS.into_iter().flat_map(shifted))
    }

    fn rectangle(&self, centre: Point, size: f64) -> Rectangle {
        let digits = f64::from(self.value.ilog10() + 1);
        Rectangle { centre, half_size: [digits * DIGIT[0] * size + GAP, DIGIT[1] * size + GAP] }
    }
}

/// Moves and shrinks each number until it touches nothing. Those that find no room are taken out of
/// the scene, and returned in ascending order.
pub(crate) fn fit(scene: &mut Scene, labels: &[Label], monitor: &Monitor) -> Result<Vec<usize>> {
    let task = monitor.task("placing numbers", Some(scene.numbers.len() as u64));
    let dots = scene.dots.iter().map(|dot| Rectangle { centre: dot.at, half_size: [DOT; 2] });
    let mut taken: Vec<Rectangle> = dots.chain(labels.iter().map(Label::rectangle)).collect();
    let mut left_out = Vec::new();
    for number in std::mem::take(&mut scene.numbers) {
        task.advance(1)?;
        let is_free = |rectangle: &Rectangle| {
            let mut lines = number.sides().chain(scene.lines.iter().map(|&(ends, _)| ends));
            !lines.any(|ends| rectangle.meets(ends))
                && !taken.iter().any(|other| rectangle.overlaps(other))
        };
        let found = SIZES.into_iter().find_map(|size| {
            Some((number.places().map(|at| number.rectangle(at, size)).find(is_free)?, size))
        });
        match found {
            Some((rectangle, size)) => {
                scene.numbers.push(Number { at: rectangle.centre, size, ..number });
                taken.push(rectangle);
            }
            None => left_out.push(number.value),
        }
    }
    left_out.sort_unstable();
    Ok(left_out)
}
