//! From exact homogeneous coordinates to floating point.

use gitfan_core::arithmetic::{Echelon, Int, Rational, Vector, dot};

/// Affine coordinates on the hyperplane at height one.
pub(crate) struct Chart {
    height: Vector,
    /// Linear forms, each with a unit that brings its values near 1 however large the degrees are.
    rulers: Vec<(Vector, Rational)>,
    centre: Vec<f64>,
    /// The coordinates, as combinations of the centred readings of the rulers.
    axes: Vec<Vec<f64>>,
}

impl Chart {
    /// The plane `(x/z, y/z)`, in multiples of a unit.
    pub(crate) fn plane(unit: &Rational) -> Self {
        let form = |axis| gitfan_core::arithmetic::unit(3, axis);
        Self {
            height: form(2),
            rulers: vec![(form(0), unit.clone()), (form(1), unit.clone())],
            centre: vec![0.0; 2],
            axes: vec![vec![1.0, 0.0], vec![0.0, 1.0]],
        }
    }

    /// The chart in which the vertices of a polytope spread alike in all directions. So the
    /// picture does not depend on the basis of the grading, and its symmetries look like symmetries.
    pub(crate) fn round(height: Vector, vertices: &[Vector], facets: &[Vector]) -> Self {
        let mut span = Echelon::span(height.len(), [&height]);
        let ruler = |facet: &Vector| {
            let values = vertices.iter().map(|v| Rational::new(dot(facet, v), dot(&height, v)));
            (facet.clone(), values.max().expect("a polytope has vertices"))
        };
        let rulers: Vec<_> = facets.iter().filter(|facet| span.insert(facet)).map(ruler).collect();
        let size = rulers.len();
        let mut chart = Self { height, rulers, centre: vec![0.0; size], axes: Vec::new() };
        chart.centre = mean(&vertices.iter().map(|v| chart.readings(v)).collect::<Vec<_>>());
        let readings: Vec<Vec<f64>> = vertices.iter().map(|v| chart.readings(v)).collect();
        let covariance = |a: &[f64], b: &[f64]| -> f64 {
            readings.iter().map(|r| inner(a, r) * inner(b, r)).sum()
        };
        for position in 0..size {
            let mut axis = vec![0.0; size];
            axis[position] = 1.0;
            for earlier in &chart.axes {
                let share = covariance(&axis, earlier);
                axis.iter_mut().zip(earlier).for_each(|(a, e)| *a -= share * e);
            }
            let length = covariance(&axis, &axis).sqrt();
            chart.axes.push(axis.iter().map(|entry| entry / length).collect());
        }
        chart
    }

    /// Whether a point has a place.
    pub(crate) fn shows(&self, point: &[Int]) -> bool {
        dot(&self.height, point).sign().is_gt()
    }

    pub(crate) fn place(&self, point: &[Int]) -> Vec<f64> {
        let readings = self.readings(point);
        self.axes.iter().map(|axis| inner(axis, &readings)).collect()
    }

    fn readings(&self, point: &[Int]) -> Vec<f64> {
        let (height, resolution) = (dot(&self.height, point), Int::from(1_i64 << 50));
        let read = |((form, unit), centre): (&(Vector, Rational), &f64)| {
            let steps = dot(form, point) * unit.denom() * &resolution / (&height * unit.numer());
            steps.approximate() / resolution.approximate() - centre
        };
        self.rulers.iter().zip(&self.centre).map(read).collect()
    }
}

pub(crate) fn inner(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(x, y)| x * y).sum()
}

pub(crate) fn mean<P: AsRef<[f64]>>(points: &[P]) -> Vec<f64> {
    let size = points.first().map_or(0, |point| point.as_ref().len());
    (0..size)
        .map(|i| points.iter().map(|p| p.as_ref()[i]).sum::<f64>() / points.len() as f64)
        .collect()
}
