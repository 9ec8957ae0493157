//! The lines below a picture: what its colours mean, and which variables have no label in it.

use crate::labels::Label;
use crate::palette::{Fill, Stroke};
use crate::scene::Scene;
use crate::word::Word;

/// A dot with more variables shows the first, and the legend has the rest.
const SHORT_LABEL: usize = 3;
/// The variables in one row.
const ROW_LENGTH: usize = 10;
/// The distance of the rows, in points.
pub(crate) const ROW_HEIGHT: f64 = 13.0;

/// A colour or a kind of line, with what it stands for.
pub(crate) struct Key {
    pub fill: Option<Fill>,
    pub stroke: Stroke,
    pub meaning: Word,
}

impl Scene {
    /// Moves the names that have no room in the picture to its notes.
    pub(crate) fn shorten_labels(&mut self) {
        for dot in self.dots.iter_mut().filter(|dot| dot.words.len() > SHORT_LABEL) {
            let short = vec![dot.words[0].clone(), Word::plain("\u{2026}")];
            self.notes.push(("at one point:", std::mem::replace(&mut dot.words, short)));
        }
        if !self.weightless.is_empty() {
            self.notes.push(("degree zero:", std::mem::take(&mut self.weightless)));
        }
    }

    /// Adds the keys and the notes from a level downwards, and returns their text.
    pub(crate) fn legend(&mut self, mut level: f64) -> Vec<Label> {
        let mut labels = Vec::new();
        for key in std::mem::take(&mut self.keys) {
            self.swatch(&key, level);
            labels.push(Label::starting_at([17.0, level], key.meaning));
            level -= ROW_HEIGHT;
        }
        for (heading, words) in std::mem::take(&mut self.notes) {
            let heading = Label::starting_at([0.0, level], Word::plain(heading));
            for row in words.chunks(ROW_LENGTH) {
                let row = Word::joined(row.iter().cloned(), ", ");
                labels.push(Label::starting_at([heading.corners()[1][0], level], row));
                level -= ROW_HEIGHT;
            }
            level = level.min(heading.centre[1] - ROW_HEIGHT);
            labels.push(heading);
        }
        labels
    }

    /// A sample of a key: a box, or a line if it has no colour.
    fn swatch(&mut self, key: &Key, level: f64) {
        let Some(fill) = key.fill else {
            return self.lines.push(([[0.0, level], [12.0, level]], key.stroke));
        };
        let corners =
            [[0.0, -3.5], [12.0, -3.5], [12.0, 3.5], [0.0, 3.5]].map(|[x, y]| [x, y + level]);
        self.areas.push((corners.to_vec(), fill));
        self.lines.extend((0..4).map(|i| ([corners[i], corners[(i + 1) % 4]], key.stroke)));
    }

    /// Adds a key for a cone, if it is in the picture.
    pub(crate) fn explain(&mut self, fill: Fill, stroke: Stroke, meaning: &str) {
        let fill = self.areas.iter().any(|area| area.1 == fill).then_some(fill);
        if fill.is_some() || self.lines.iter().any(|line| line.1 == stroke) {
            self.keys.push(Key { fill, stroke, meaning: Word::plain(meaning) });
        }
    }
}
