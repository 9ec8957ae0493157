//! Where the labels of the marked weights stand.

use std::f64::consts::TAU;

use gitfan_core::backend::Interrupt;
use gitfan_core::{Monitor, Result};

use crate::page::{Point, distance_to_segment};
use crate::palette::Stroke;
use crate::rectangle::Rectangle;
use crate::scene::{DOT, Dot, Scene};
use crate::word::{FONT, Word};

/// The number of directions from its dot in which a label is tried.
const DIRECTIONS: u32 = 36;
/// The gaps between a dot and its label that are tried, each with its cost.
const GAPS: [(f64, f64); 4] = [(2.0, 0.0), (7.0, 0.07), (13.0, 0.4), (21.0, 0.5)];
/// From this gap on, a thin line leads from the dot to the label.
const LEADER_GAP: f64 = 13.0;
/// The costs of lying on a line, and on a dot or another label.
const ON_LINE: f64 = 2.0;
const ON_TEXT: f64 = 8.0;

/// Text at a place.
pub(crate) struct Label {
    pub centre: Point,
    /// Whether it keeps its left end, not its centre, where the type is narrower than guessed.
    pub is_flush_left: bool,
    /// Whether it found no place clear of all lines, and so covers them with the colour of the paper.
    pub has_backing: bool,
    pub word: Word,
}

impl Label {
    pub(crate) fn starting_at([x, y]: Point, word: Word) -> Self {
        Self { centre: [x + word.width() / 2.0, y], is_flush_left: true, has_backing: false, word }
    }

    /// The point that the text is aligned to.
    pub(crate) fn anchor(&self) -> Point {
        if self.is_flush_left { [self.corners()[0][0], self.centre[1]] } else { self.centre }
    }

    pub(crate) fn rectangle(&self) -> Rectangle {
        Rectangle { centre: self.centre, half_size: [self.word.width() / 2.0, FONT / 2.0] }
    }

    /// The lower left and the upper right corner.
    pub(crate) fn corners(&self) -> [Point; 2] {
        let Rectangle { centre, half_size } = self.rectangle();
        [-1.0, 1.0].map(|sign| [0, 1].map(|i| centre[i] + sign * half_size[i]))
    }
}

/// A place for the label of a dot.
struct Candidate {
    rectangle: Rectangle,
    leader: Option<[Point; 2]>,
    cost: f64,
}

impl Candidate {
    /// The rectangle that touches a circle around a dot in some direction.
    fn beside(dot: &Dot, half_size: Point, angle: f64, (gap, cost): (f64, f64)) -> Self {
        let direction = [angle.cos(), angle.sin()];
        let touching = [0, 1].map(|i| dot.at[i] + (DOT + gap) * direction[i]);
        let centre =
            [0, 1].map(|i| touching[i] + half_size[i] * (1.5 * direction[i]).clamp(-1.0, 1.0));
        let leader = (gap >= LEADER_GAP).then_some([dot.at, touching]);
        Self { rectangle: Rectangle { centre, half_size }, leader, cost }
    }

    /// What the place costs among some lines, dots and labels. Nearness costs a little, too.
    fn total_cost(&self, lines: &[[Point; 2]], taken: &[Rectangle]) -> f64 {
        let samples = samples(self.rectangle);
        let crowding = |&point: &Point| {
            let line = lines.iter().map(|&ends| distance_to_segment(point, ends));
            let other = taken.iter().map(|other| other.distance_to(point));
            let [line, other] =
                [line.fold(f64::INFINITY, f64::min), other.fold(f64::INFINITY, f64::min)];
            1.0 / (1.0 + line).powi(2) + 2.0 / (1.0 + other).powi(3)
        };
        let overlaps = taken.iter().filter(|other| self.rectangle.overlaps(other)).count();
        self.cost
            + samples.iter().map(crowding).sum::<f64>() / samples.len() as f64
            + ON_LINE * f64::from(self.is_on(lines))
            + ON_TEXT * overlaps as f64
    }

    fn is_on(&self, lines: &[[Point; 2]]) -> bool {
        lines.iter().any(|&ends| self.rectangle.meets(ends))
    }
}

/// Points that cover a rectangle.
fn samples(Rectangle { centre: [x, y], half_size: [dx, dy] }: Rectangle) -> Vec<Point> {
    let steps = (dx / 2.0).clamp(2.0, 10.0) as u32;
    let xs = (0..=steps).map(|i| x - dx + 2.0 * dx * f64::from(i) / f64::from(steps));
    xs.flat_map(|x| [y - dy + 1.0, y, y + dy - 1.0].map(|y| [x, y])).collect()
}

/// Gives each dot in turn the cheapest place around it.
pub(crate) fn place(scene: &mut Scene, monitor: &Monitor) -> Result<Vec<Label>> {
    let task = monitor.task("placing labels", Some(scene.dots.len() as u64));
    let points = scene.dots.iter().map(|dot| dot.at);
    let mut taken = Vec::from_iter(points.map(|centre| Rectangle { centre, half_size: [DOT; 2] }));
    let mut labels = Vec::new();
    for dot in &scene.dots {
        let word = Word::joined(dot.words.iter().cloned(), ", ");
        let reach = word.width() + 5.0 * FONT;
        let lines = scene.lines.iter().map(|(ends, _)| *ends);
        let lines = Vec::from_iter(lines.filter(|&ends| distance_to_segment(dot.at, ends) < reach));
        let mut best: Option<(f64, Candidate)> = None;
        for (gap, step) in GAPS.into_iter().flat_map(|gap| (0..DIRECTIONS).map(move |i| (gap, i))) {
            task.check()?;
            let angle = TAU * f64::from(step) / f64::from(DIRECTIONS);
            let candidate = Candidate::beside(dot, [word.width() / 2.0, FONT / 2.0], angle, gap);
            // The tolerance keeps rounding from choosing between mirror images.
            let bound = best.as_ref().map_or(f64::INFINITY, |(cost, _)| cost - 1e-6);
            if candidate.cost < bound {
                // The centre of a chamber is best left to its number.
                let near =
                    scene.numbers.iter().filter(|n| candidate.rectangle.distance_to(n.at) < FONT);
                let cost = candidate.total_cost(&lines, &taken) + 0.1 * near.count() as f64;
                best = if cost < bound { Some((cost, candidate)) } else { best };
            }
        }
        let (_, found) = best.expect("there are directions");
        let (centre, has_backing) = (found.rectangle.centre, found.is_on(&lines));
        labels.push(Label { centre, is_flush_left: false, has_backing, word });
        taken.push(found.rectangle);
        scene.lines.extend(found.leader.map(|ends| (ends, Stroke::Leader)));
        task.advance(1)?;
    }
    Ok(labels)
}
