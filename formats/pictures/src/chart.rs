//! From exact homogeneous coordinates to floating point.

use gitfan_core::arithmetic::{Echelon, Int, Rational, Vector, dot};

/// Affine coordinates on the hyperplane at height one.
pub(crate) struct Chart {
    height: Vector,
    /// Linear forms, each with a unit that brings its values near 1 however large the degrees are.
    forms: Vec<(Vector, Rational)>,
    centre: Vec<f64>,
    /// The coordinates, as linear combinations of the values of the forms less `centre`.
    axes: Vec<Vec<f64>>,
}

impl Chart {
    /// The plane `(x/z, y/z)`, in multiples of a unit.
    pub(crate) fn plane(unit: &Rational) -> Self {
        let form = |axis| gitfan_core::arithmetic::unit(3, axis);
        Self {
            height: form(2),
            forms: vec![(form(0), unit.clone()), (form(1), unit.clone())],
            centre: vec![0.0; 2],
            axes: vec![vec![1.0, 0.0], vec![0.0, 1.0]],
        }
    }

    /// The chart in which the vertices of a polytope spread alike in all directions. So the
    /// picture does not depend on the basis of the grading, and its symmetries look like symmetries.
    pub(crate) fn round(height: Vector, vertices: &[Vector], facets: &[Vector]) -> Self {
        let mut span = Echelon::span(height.len(), [&height]);
        let with_unit = |facet: &Vector| {
            let values = vertices.iter().map(|v| Rational::new(dot(facet, v), dot(&height, v)));
            (facet.clone(), values.max().expect("a polytope has vertices"))
        };
        let forms: Vec<_> =
            facets.iter().filter(|facet| span.insert(facet)).map(with_unit).collect();
        let size = forms.len();
        let mut chart = Self { height, forms, centre: vec![0.0; size], axes: Vec::new() };
        chart.centre = mean(&vertices.iter().map(|v| chart.values(v)).collect::<Vec<_>>());
        let values: Vec<Vec<f64>> = vertices.iter().map(|v| chart.values(v)).collect();
        let covariance = |a: &[f64], b: &[f64]| -> f64 {
            values.iter().map(|r| inner(a, r) * inner(b, r)).sum()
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

    /// Whether the ray of a point meets the hyperplane at height one.
    pub(crate) fn shows(&self, point: &[Int]) -> bool {
        dot(&self.height, point).sign().is_gt()
    }

    pub(crate) fn place(&self, point: &[Int]) -> Vec<f64> {
        let values = self.values(point);
        self.axes.iter().map(|axis| inner(axis, &values)).collect()
    }

    fn values(&self, point: &[Int]) -> Vec<f64> {
        let (height, resolution) = (dot(&self.height, point), Int::from(1_i64 << 50));
        let read = |((form, unit), centre): (&(Vector, Rational), &f64)| {
            let steps = dot(form, point) * unit.denom() * &resolution / (&height * unit.numer());
            steps.approximate() / resolution.approximate() - centre
        };
        self.forms.iter().zip(&self.centre).map(read).collect()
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
