//! Where the labels of the marked weights stand.

use std::f64::consts::TAU;

use gitfan_core::backend::Interrupt;
use gitfan_core::{Monitor, Result};

use crate::page::{Point, distance, distance_to_segment};
use crate::scene::{DOT, Dot, Scene};
use crate::word::{FONT, Word};

/// The number of directions from its dot in which a label is tried.
const DIRECTIONS: u32 = 24;

/// Words with commas between them.
pub(crate) struct Label {
    pub centre: Point,
    /// Whether it keeps its left end, not its centre, where the type is narrower than guessed.
    pub is_flush_left: bool,
    pub words: Vec<Word>,
}

impl Label {
    pub(crate) fn starting_at(left: Point, words: Vec<Word>) -> Self {
        let mut label = Self { centre: left, is_flush_left: true, words };
        label.centre[0] += label.half_size()[0];
        label
    }

    /// The point that the text is aligned to.
    pub(crate) fn anchor(&self) -> Point {
        if self.is_flush_left { [self.corners()[0][0], self.centre[1]] } else { self.centre }
    }

    /// The lower left and the upper right corner.
    pub(crate) fn corners(&self) -> [Point; 2] {
        let half_size = self.half_size();
        [-1.0, 1.0].map(|sign| [0, 1].map(|i| self.centre[i] + sign * half_size[i]))
    }

    /// Half the width and half the height.
    fn half_size(&self) -> Point {
        let width: f64 = self.words.iter().map(|word| word.width() + 0.5 * FONT).sum();
        [(width - 0.5 * FONT) / 2.0, FONT / 2.0]
    }

    /// The label that touches a circle around a dot in some direction.
    fn beside(dot: &Dot, angle: f64, gap: f64) -> Self {
        let mut label = Self { centre: dot.at, is_flush_left: false, words: dot.words.clone() };
        let (direction, half_size) = ([angle.cos(), angle.sin()], label.half_size());
        for i in 0..2 {
            label.centre[i] +=
                gap * direction[i] + half_size[i] * (1.5 * direction[i]).clamp(-1.0, 1.0);
        }
        label
    }

    /// Points that cover the label.
    fn samples(&self) -> Vec<Point> {
        let ([low, high], steps) =
            (self.corners(), (self.half_size()[0] / 2.0).clamp(2.0, 40.0) as u32);
        let xs = (0..=steps).map(|i| low[0] + (high[0] - low[0]) * f64::from(i) / f64::from(steps));
        xs.flat_map(|x| [low[1] + 1.0, self.centre[1], high[1] - 1.0].map(|y| [x, y])).collect()
    }
}

/// Gives each dot in turn the place around it that is least crowded.
pub(crate) fn place(scene: &Scene, monitor: &Monitor) -> Result<Vec<Label>> {
    let task = monitor.task("placing labels", Some(scene.dots.len() as u64));
    let mut labels = Vec::new();
    let mut taken: Vec<Point> =
        scene.dots.iter().map(|dot| dot.at).chain(scene.numbers.iter().map(|n| n.at)).collect();
    for dot in &scene.dots {
        let lines = scene.lines.iter().map(|(ends, _)| *ends);
        let lines: Vec<_> =
            lines.filter(|&ends| distance_to_segment(dot.at, ends) < 8.0 * FONT).collect();
        let crowding = |label: &Label| {
            let at = |point: Point| {
                let line = lines
                    .iter()
                    .map(|&ends| distance_to_segment(point, ends))
                    .fold(f64::INFINITY, f64::min);
                let other =
                    taken.iter().map(|&other| distance(point, other)).fold(f64::INFINITY, f64::min);
                1.0 / (1.0 + line).powi(2) + 8.0 / (1.0 + other).powi(3)
            };
            let samples = label.samples();
            samples.iter().map(|&point| at(point)).sum::<f64>() / samples.len() as f64
        };
        let angles = (0..DIRECTIONS).map(|i| TAU * f64::from(i) / f64::from(DIRECTIONS));
        let options = angles.flat_map(|angle| {
            [(2.0, 0.0), (7.0, 0.07)]
                .map(|(gap, cost)| (Label::beside(dot, angle, DOT + gap), cost))
        });
        let scored =
            options.map(|(label, cost)| task.check().map(|()| (crowding(&label) + cost, label)));
        let scored = scored.collect::<Result<Vec<_>>>()?.into_iter();
        // The tolerance keeps rounding from choosing between mirror images.
        let best = scored.reduce(|old, new| if new.0 < old.0 - 1e-6 { new } else { old });
        let (_, label) = best.expect("there are directions");
        taken.extend(label.samples());
        labels.push(label);
        task.advance(1)?;
    }
    Ok(labels)
}
