//! The point of view on a cross-section of dimension 3.

use gitfan_core::Result;
use gitfan_core::arithmetic::{Vector, dot};
use gitfan_core::backend::Interrupt;

use crate::chart::{Chart, inner};
use crate::page::{Point, distance, distance_to_segment};
use crate::polytope::Polytope;

/// The vertices, and the edges, that the choice of a point of view tries to keep apart.
const SAMPLE: usize = 40;

/// A parallel projection.
pub(crate) struct Camera {
    right: [f64; 3],
    up: [f64; 3],
    towards: [f64; 3],
}

impl Camera {
    /// From an azimuth and an elevation in degrees.
    pub(crate) fn at(angles: [f64; 2]) -> Self {
        let [(sin_a, cos_a), (sin_e, cos_e)] = angles.map(|angle| angle.to_radians().sin_cos());
        Self {
            right: [-sin_a, cos_a, 0.0],
            up: [-cos_a * sin_e, -sin_a * sin_e, cos_e],
            towards: [cos_a * cos_e, sin_a * cos_e, sin_e],
        }
    }

    /// The view in which vertices stay furthest from each other and from the edges that they are not on.
    pub(crate) fn best(
        chart: &Chart,
        polytopes: [&Polytope; 2],
        interrupt: &dyn Interrupt,
    ) -> Result<Self> {
        let vertices = polytopes.iter().flat_map(|polytope| polytope.vertices).take(SAMPLE);
        let points: Vec<Vec<f64>> = vertices.map(|vertex| chart.place(vertex)).collect();
        let edges = polytopes[0]
            .edges(interrupt)?
            .into_iter()
            .chain(polytopes[1].edges(interrupt)?)
            .take(SAMPLE);
        let outline: Vec<_> = edges.map(|edge| edge.map(|end| chart.place(&end))).collect();
        let crowding = |camera: &Self| {
            let seen: Vec<Point> = points.iter().map(|point| camera.project(point)).collect();
            let lines = outline.iter().map(|edge| edge.each_ref().map(|end| camera.project(end)));
            let to_points = (0..seen.len())
                .flat_map(|b| (0..b).map(move |a| (a, b)))
                .map(|(a, b)| distance(seen[a], seen[b]));
            let to_lines =
                lines.flat_map(|line| seen.iter().map(move |&p| distance_to_segment(p, line)));
            // The offset keeps the term of a vertex on an edge finite. It is the same in every view.
            to_points.chain(to_lines).map(|gap| 1.0 / (gap + 0.02).powi(2)).sum::<f64>()
        };
        // All around in steps of 5 degrees, from 10 to 40 degrees above the horizon.
        let views = (0..72)
            .flat_map(|a| (2..9).map(move |e| Self::at([f64::from(5 * a), f64::from(5 * e)])));
        let scored = views.map(|camera| (crowding(&camera), camera));
        // The tolerance keeps rounding from choosing between mirror images.
        let best = scored.reduce(|old, new| if new.0 < old.0 * (1.0 - 1e-9) { new } else { old });
        Ok(best.expect("there are views").1)
    }

    pub(crate) fn project(&self, point: &[f64]) -> Point {
        [inner(&self.right, point), inner(&self.up, point)]
    }

    /// Whether the face of a polytope on which an inequality is tight is turned to the camera. A
    /// flat polytope hides nothing.
    pub(crate) fn sees(&self, chart: &Chart, polytope: &Polytope, form: &Vector) -> bool {
        let (on, off): (Vec<_>, Vec<_>) =
            polytope.vertices.iter().partition(|v| dot(form, v).is_zero());
        let ([a, b, c, ..], [behind, ..]) = (&on[..], &off[..]) else { return off.is_empty() };
        let [a, b, c, behind] = [a, b, c, behind].map(|vertex| chart.place(vertex));
        let [b, c, behind] = [b, c, behind].map(|point| [0, 1, 2].map(|i| point[i] - a[i]));
        let normal = [(1, 2), (2, 0), (0, 1)].map(|(i, j)| b[i] * c[j] - b[j] * c[i]);
        inner(&normal, &behind) * inner(&normal, &self.towards) <= 0.0
    }
}
