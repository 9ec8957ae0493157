//! The parts of a drawing, before they are laid out on the page.

use crate::chart::mean;
use crate::legend::Key;
use crate::marks::{MarkedWeight, Role};
use crate::page::{Point, distance};
use crate::palette::{Fill, Stroke};
use crate::word::{SMALL_FONT, Word};

/// The radius of the dot for a weight, in points.
pub(crate) const DOT: f64 = 1.9;
/// The radius of the dot for a lattice point.
pub(crate) const GRID_DOT: f64 = 0.7;
/// Nearer marks share a dot. Before its layout, a scene has an extent of about 1.
const SAME_PLACE: f64 = 1e-3;

/// A marked weight, which is hollow unless it is a degree.
pub(crate) struct Dot {
    pub at: Point,
    pub words: Vec<Word>,
    pub is_degree: bool,
}

/// The number of a chamber.
pub(crate) struct Number {
    pub value: usize,
    pub at: Point,
    pub size: f64,
    /// The corners of its chamber on the page, in cyclic order.
    pub outline: Vec<Point>,
}

impl Number {
    /// In full size, at the centre of its chamber.
    pub(crate) fn new(value: usize, outline: Vec<Point>) -> Self {
        let centre = mean(&outline);
        Self { value, at: [centre[0], centre[1]], size: SMALL_FONT, outline }
    }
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
    pub weightless: Vec<Word>,
    /// The names of the user's weights that have none.
    pub unmarked: Vec<String>,
    pub keys: Vec<Key>,
    /// Further lines of the legend: a heading, and any names.
    pub notes: Vec<(&'static str, Vec<Word>)>,
}

impl Scene {
    /// Adds a weight, which shares the dot and the label of any other at its place.
    pub(crate) fn mark(&mut self, mark: &MarkedWeight, place: Option<Point>) {
        let (word, is_degree) = (mark.word.clone(), mark.role == Role::Degree);
        let Some(at) = place else {
            let is_zero = mark.point.iter().rev().skip(1).all(|entry| entry.is_zero());
            return match mark.role {
                Role::Named => self.unmarked.push(word.text),
                _ => self.weightless.extend(is_zero.then_some(word)),
            };
        };
        match (self.dots.iter_mut().find(|dot| distance(dot.at, at) < SAME_PLACE), mark.role) {
            (Some(dot), Role::Degree) => dot.words.push(word),
            (Some(dot), Role::Named) => dot.words.insert(0, word),
            (Some(_), Role::Spanning) => {}
            (None, _) => self.dots.push(Dot { at, words: vec![word], is_degree }),
        }
    }

    /// Every point of the scene, for moving and scaling it.
    pub(crate) fn points(&mut self) -> impl Iterator<Item = &mut Point> {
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
