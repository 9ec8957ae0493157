//! A drawing, first in any unit and then laid out on the page.

use crate::labels::{self, Label, Word};
use crate::motif::Mark;
use crate::numbers::{self, Number};

/// The longer side of the drawing without its labels, in points: about 8 cm.
const SIZE: f64 = 230.0;
const MARGIN: f64 = 4.0;
/// A dot with more variables shows the first, and the legend has the rest.
const SHORT_LABEL: usize = 3;
/// The variables in one row of the legend, and the distance of the rows.
const ROW: (usize, f64) = (10, 13.0);
pub(crate) const DOT: f64 = 1.9;
pub(crate) const GRID_DOT: f64 = 0.7;

/// Coordinates that grow to the right and upwards.
pub(crate) type Point = [f64; 2];

/// Colours are chosen to stay apart in grey print.
pub(crate) mod colour {
    pub(crate) const INK: &str = "000000";
    pub(crate) const PAPER: &str = "FFFFFF";
    pub(crate) const BLUE: &str = "1F5C99";
    pub(crate) const FAINT: &str = "8C8C8C";
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Fill {
    Support,
    Moving,
}

impl Fill {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Support => "support",
            Self::Moving => "moving-cone",
        }
    }

    pub(crate) fn colour(self) -> &'static str {
        match self {
            Self::Support => "F1F1F1",
            Self::Moving => "BCD6EE",
        }
    }
}

/// From back to front.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Stroke {
    HiddenWall,
    HiddenBoundary,
    HiddenMoving,
    Wall,
    Boundary,
    Moving,
}

/// How a stroke looks.
pub(crate) struct Pen {
    pub name: &'static str,
    pub colour: &'static str,
    pub width: f64,
    pub is_dashed: bool,
}

impl Stroke {
    pub(crate) fn pen(self) -> Pen {
        let (name, colour, width) = match self {
            Self::Wall => ("wall", colour::INK, 0.4),
            Self::HiddenWall => ("hidden-wall", colour::FAINT, 0.3),
            Self::Boundary => ("boundary", colour::INK, 0.9),
            Self::HiddenBoundary => ("hidden-boundary", colour::INK, 0.6),
            Self::Moving => ("moving-boundary", colour::BLUE, 1.1),
            Self::HiddenMoving => ("hidden-moving-boundary", colour::BLUE, 0.6),
        };
        Pen {
            name,
            colour,
            width,
            is_dashed: matches!(self, Self::HiddenBoundary | Self::HiddenMoving),
        }
    }
}

/// A marked weight, which is hollow unless it is a degree.
pub(crate) struct Dot {
    pub at: Point,
    pub words: Vec<Word>,
    pub is_degree: bool,
}

/// The parts of a drawing, from back to front.
#[derive(Default)]
pub(crate) struct Scene {
    pub areas: Vec<(Vec<Point>, Fill)>,
    pub grid: Vec<Point>,
    pub lines: Vec<([Point; 2], Stroke)>,
    pub dots: Vec<Dot>,
    pub numbers: Vec<Number>,
    /// The variables of degree zero, if they have no place.
    weightless: Vec<Word>,
}

/// A finished drawing, in points from its lower left corner.
pub struct Picture {
    pub(crate) size: Point,
    pub(crate) scene: Scene,
    pub(crate) labels: Vec<Label>,
    left_out: Vec<usize>,
}

impl Picture {
    /// The numbers of chambers that were asked for and found no room, in ascending order.
    pub fn numbers_left_out(&self) -> &[usize] {
        &self.left_out
    }
}

impl Scene {
    /// Adds a weight, which shares the dot and the label of any other at its place.
    pub(crate) fn mark(&mut self, mark: &Mark, place: Option<Point>) {
        let Some(at) = place else {
            let is_zero = mark.point.iter().rev().skip(1).all(|entry| entry.is_zero());
            return self.weightless.extend(is_zero.then(|| mark.word.clone()));
        };
        match self.dots.iter_mut().find(|dot| distance(dot.at, at) < 1e-3) {
            Some(dot) => dot.words.extend(mark.is_degree.then(|| mark.word.clone())),
            None => self.dots.push(Dot {
                at,
                words: vec![mark.word.clone()],
                is_degree: mark.is_degree,
            }),
        }
    }

    pub(crate) fn finish(mut self) -> Picture {
        let [low, high] = bounds(self.points().map(|point| *point));
        let scale = SIZE / (high[0] - low[0]).max(high[1] - low[1]);
        self.points().for_each(|point| *point = [0, 1].map(|i| (point[i] - low[i]) * scale));
        let notes = self.shorten_labels();
        let mut labels = labels::place(&self);
        let left_out = numbers::fit(&mut self, &labels);
        let extent = |scene: &mut Self, labels: &[Label]| {
            bounds(scene.points().map(|point| *point).chain(labels.iter().flat_map(Label::corners)))
        };
        let bottom = extent(&mut self, &labels)[0][1];
        labels.extend(self.legend(bottom - ROW.1, notes));

        let [low, high] = extent(&mut self, &labels);
        let centres = labels.iter_mut().map(|label| &mut label.centre);
        self.points()
            .chain(centres)
            .for_each(|point| *point = [0, 1].map(|i| point[i] - low[i] + MARGIN));
        Picture {
            size: [0, 1].map(|i| high[i] - low[i] + 2.0 * MARGIN),
            scene: self,
            labels,
            left_out,
        }
    }

    /// The lists of variables that have no room in the picture, each with a heading.
    fn shorten_labels(&mut self) -> Vec<(Word, Vec<Word>)> {
        let mut notes = Vec::new();
        for dot in self.dots.iter_mut().filter(|dot| dot.words.len() > SHORT_LABEL) {
            let short = vec![dot.words[0].clone(), Word::plain("\u{2026}")];
            notes.push((Word::plain("at one point:"), std::mem::replace(&mut dot.words, short)));
        }
        notes.push((Word::plain("degree zero:"), self.weightless.clone()));
        notes
    }

    /// Explains the colour, and names the variables that are not in the picture.
    fn legend(&mut self, mut level: f64, notes: Vec<(Word, Vec<Word>)>) -> Vec<Label> {
        let mut labels = Vec::new();
        if self.lines.iter().any(|(_, stroke)| *stroke == Stroke::Moving)
            || self.areas.iter().any(|(_, fill)| *fill == Fill::Moving)
        {
            self.swatch(level);
            labels.push(Label::starting_at([17.0, level], vec![Word::plain("moving cone")]));
            level -= ROW.1;
        }
        for (heading, words) in notes.into_iter().filter(|(_, words)| !words.is_empty()) {
            let heading = Label::starting_at([0.0, level], vec![heading]);
            for row in words.chunks(ROW.0) {
                labels.push(Label::starting_at([heading.corners()[1][0], level], row.to_vec()));
                level -= ROW.1;
            }
            labels.push(heading);
        }
        labels
    }

    /// A sample of the moving cone: a box, or a line if it has no area.
    fn swatch(&mut self, level: f64) {
        if self.areas.iter().all(|(_, fill)| *fill != Fill::Moving) {
            return self.lines.push(([[0.0, level], [12.0, level]], Stroke::Moving));
        }
        let corners =
            [[0.0, -3.5], [12.0, -3.5], [12.0, 3.5], [0.0, 3.5]].map(|[x, y]| [x, y + level]);
        self.areas.push((corners.to_vec(), Fill::Moving));
        self.lines.extend((0..4).map(|i| ([corners[i], corners[(i + 1) % 4]], Stroke::Moving)));
    }

    fn points(&mut self) -> impl Iterator<Item = &mut Point> {
        let corners = self.areas.iter_mut().flat_map(|(corners, _)| corners);
        corners
            .chain(&mut self.grid)
            .chain(self.lines.iter_mut().flat_map(|(ends, _)| ends))
            .chain(self.dots.iter_mut().map(|dot| &mut dot.at))
            .chain(
                self.numbers
                    .iter_mut()
                    .flat_map(|Number { at, outline, .. }| outline.iter_mut().chain([at])),
            )
    }
}

fn bounds(points: impl Iterator<Item = Point>) -> [Point; 2] {
    points.fold([[f64::INFINITY; 2], [f64::NEG_INFINITY; 2]], |[low, high], point| {
        [[0, 1].map(|i| low[i].min(point[i])), [0, 1].map(|i| high[i].max(point[i]))]
    })
}

pub(crate) fn distance(a: Point, b: Point) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

pub(crate) fn distance_to_segment(point: Point, [a, b]: [Point; 2]) -> f64 {
    let along = (point[0] - a[0]) * (b[0] - a[0]) + (point[1] - a[1]) * (b[1] - a[1]);
    let share = (along / distance(a, b).powi(2).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
    distance(point, [0, 1].map(|i| a[i] + share * (b[i] - a[i])))
}
