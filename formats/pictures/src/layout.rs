//! Scales a scene to the page, and adds its labels and its legend.

use gitfan_core::{Monitor, Result};

use crate::labels::{self, Label};
use crate::numbers;
use crate::page::{Point, bounds};
use crate::palette::{Fill, Stroke};
use crate::scene::Scene;
use crate::word::Word;

/// The longer side of the drawing without its labels, in points: about 8 cm.
const SIZE: f64 = 230.0;
const MARGIN: f64 = 4.0;
/// A dot with more variables shows the first, and the legend has the rest.
const SHORT_LABEL: usize = 3;
/// The variables in one row of the legend, and the distance of the rows.
const ROW: (usize, f64) = (10, 13.0);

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
    pub(crate) fn lay_out(mut self, monitor: &Monitor) -> Result<Picture> {
        let [low, high] = bounds(self.points().map(|point| *point));
        let scale = SIZE / (high[0] - low[0]).max(high[1] - low[1]);
        self.points().for_each(|point| *point = [0, 1].map(|i| (point[i] - low[i]) * scale));
        let notes = self.shorten_labels();
        let mut labels = labels::place(&self, monitor)?;
        let left_out = numbers::fit(&mut self, &labels, monitor)?;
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
        Ok(Picture {
            size: [0, 1].map(|i| high[i] - low[i] + 2.0 * MARGIN),
            scene: self,
            labels,
            left_out,
        })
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
}
