//! The names of variables in print, and where they stand.

use std::f64::consts::TAU;

use crate::scene::{DOT, Dot, Point, Scene, distance, distance_to_segment};

/// The size of the type, in points.
pub(crate) const FONT: f64 = 10.0;
/// That of indices and of the numbers of chambers.
pub(crate) const SMALL_FONT: f64 = 7.0;
const DIRECTIONS: u32 = 24;

/// A piece of text.
#[derive(Clone)]
pub(crate) struct Word {
    /// As the user wrote it.
    pub text: String,
    /// For a name such as `T12`, `x_3` or `p(1,2)`: its ASCII letters, and digits and commas for
    /// the index. Only these are set as mathematics.
    pub symbol: Option<(String, String)>,
}

impl Word {
    pub(crate) fn plain(text: impl Into<String>) -> Self {
        Self { text: text.into(), symbol: None }
    }

    pub(crate) fn name(name: &str) -> Self {
        let (stem, rest) =
            name.split_at(name.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(name.len()));
        let rest = rest.strip_prefix('_').filter(|rest| !rest.is_empty()).unwrap_or(rest);
        let within = |open: char, close: char| {
            rest.strip_prefix(open)?.strip_suffix(close).filter(|i| !i.is_empty())
        };
        let index =
            within('(', ')').or_else(|| within('[', ']')).unwrap_or(rest).replace(")(", ",");
        let is_symbol = !stem.is_empty() && index.chars().all(|c| c.is_ascii_digit() || c == ',');
        Self { text: name.to_owned(), symbol: is_symbol.then(|| (stem.to_owned(), index)) }
    }

    /// The text with escapes for the characters that have no print.
    pub(crate) fn printable(&self) -> String {
        let is_unprintable = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
        let spell =
            |c: char| if is_unprintable(c) { c.escape_default().to_string() } else { c.into() };
        self.text.chars().map(spell).collect()
    }

    /// A generous guess, since the typeface is not known.
    fn width(&self) -> f64 {
        match &self.symbol {
            Some((stem, index)) => {
                0.65 * FONT * stem.len() as f64 + 0.57 * SMALL_FONT * index.len() as f64
            }
            None => self.printable().chars().map(advance).sum::<f64>() * FONT,
        }
    }
}

/// The width of a character as a multiple of the size of the type.
fn advance(character: char) -> f64 {
    match character {
        ' ' | ',' | '(' | ')' => 0.35,
        'a'..='z' | '0'..='9' => 0.5,
        _ => 0.8,
    }
}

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
        label.centre[0] += label.reach()[0];
        label
    }

    /// The point that the text is aligned to.
    pub(crate) fn anchor(&self) -> Point {
        if self.is_flush_left { [self.corners()[0][0], self.centre[1]] } else { self.centre }
    }

    /// The lower left and the upper right corner.
    pub(crate) fn corners(&self) -> [Point; 2] {
        let reach = self.reach();
        [-1.0, 1.0].map(|sign| [0, 1].map(|i| self.centre[i] + sign * reach[i]))
    }

    /// Half the width and half the height.
    fn reach(&self) -> Point {
        let width: f64 = self.words.iter().map(|word| word.width() + 0.5 * FONT).sum();
        [(width - 0.5 * FONT) / 2.0, FONT / 2.0]
    }

    /// The label that touches a circle around a dot in some direction.
    fn beside(dot: &Dot, angle: f64, gap: f64) -> Self {
        let mut label = Self { centre: dot.at, is_flush_left: false, words: dot.words.clone() };
        let (direction, reach) = ([angle.cos(), angle.sin()], label.reach());
        for i in 0..2 {
            label.centre[i] +=
                gap * direction[i] + reach[i] * (1.5 * direction[i]).clamp(-1.0, 1.0);
        }
        label
    }

    /// Points that cover the label.
    fn samples(&self) -> Vec<Point> {
        let ([low, high], steps) =
            (self.corners(), (self.reach()[0] / 2.0).clamp(2.0, 40.0) as u32);
        let xs = (0..=steps).map(|i| low[0] + (high[0] - low[0]) * f64::from(i) / f64::from(steps));
        xs.flat_map(|x| [low[1] + 1.0, self.centre[1], high[1] - 1.0].map(|y| [x, y])).collect()
    }
}

/// Gives each dot in turn the place around it that is least crowded.
pub(crate) fn place(scene: &Scene) -> Vec<Label> {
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
        let scored = options.map(|(label, cost)| (crowding(&label) + cost, label));
        // The tolerance keeps rounding from choosing between mirror images.
        let best = scored.reduce(|old, new| if new.0 < old.0 - 1e-6 { new } else { old });
        let (_, label) = best.expect("there are directions");
        taken.extend(label.samples());
        labels.push(label);
    }
    labels
}
