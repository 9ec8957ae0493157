//! Scales a scene to the page, and adds its labels and its legend.

use gitfan_core::{Monitor, Result};

use crate::labels::{self, Label};
use crate::legend::ROW_HEIGHT;
use crate::numbers;
use crate::page::{Point, bounds};
use crate::scene::Scene;

/// The longer side of the drawing without its labels, in points: about 8 cm.
const SIZE: f64 = 230.0;
const MARGIN: f64 = 4.0;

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

    /// The names of the weights that were to be marked and lie outside the picture.
    pub fn marks_left_out(&self) -> &[String] {
        &self.scene.unmarked
    }
}

impl Scene {
    pub(crate) fn lay_out(mut self, monitor: &Monitor) -> Result<Picture> {
        let [low, high] = bounds(self.points().map(|point| *point));
        let scale = SIZE / (high[0] - low[0]).max(high[1] - low[1]);
        self.points().for_each(|point| *point = [0, 1].map(|i| (point[i] - low[i]) * scale));
        self.shorten_labels();
        let mut labels = labels::place(&mut self, monitor)?;
        let left_out = numbers::fit(&mut self, &labels, monitor)?;
        let extent = |scene: &mut Self, labels: &[Label]| {
            bounds(scene.points().map(|point| *point).chain(labels.iter().flat_map(Label::corners)))
        };
        let bottom = extent(&mut self, &labels)[0][1];
        labels.extend(self.legend(bottom - ROW_HEIGHT));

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
}
