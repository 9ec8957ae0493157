//! The room that a piece of text takes on the page.

use crate::page::{Point, between};

/// A rectangle by its centre, and half its width and height.
#[derive(Clone, Copy)]
pub(crate) struct Rectangle {
    pub centre: Point,
    pub half_size: Point,
}

impl Rectangle {
    pub(crate) fn spanning([a, b]: [Point; 2]) -> Self {
        Self { centre: between(a, b, 0.5), half_size: [0, 1].map(|i| (a[i] - b[i]).abs() / 2.0) }
    }

    pub(crate) fn overlaps(&self, other: &Self) -> bool {
        (0..2).all(|i| {
            (self.centre[i] - other.centre[i]).abs() < self.half_size[i] + other.half_size[i]
        })
    }

    pub(crate) fn distance_to(&self, point: Point) -> f64 {
        let [dx, dy] =
            [0, 1].map(|i| ((point[i] - self.centre[i]).abs() - self.half_size[i]).max(0.0));
        dx.hypot(dy)
    }

    /// Whether a segment meets it. If not, an axis or the normal of the segment separates them.
    pub(crate) fn meets(&self, [a, b]: [Point; 2]) -> bool {
        let [dx, dy] = [0, 1].map(|i| b[i] - a[i]);
        let offset = dx * (self.centre[1] - a[1]) - dy * (self.centre[0] - a[0]);
        offset.abs() <= dx.abs() * self.half_size[1] + dy.abs() * self.half_size[0]
            && self.overlaps(&Self::spanning([a, b]))
    }
}
