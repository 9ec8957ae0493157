//! The cross-section of a pointed cone of effective weights.

use gitfan_core::Result;
use gitfan_core::arithmetic::{Echelon, Int, Rational, Vector, combine, dot, negated, sum};

use crate::chart::Chart;
use crate::marks::Role;
use crate::refusals::no_area;
use crate::shown_fan::ShownFan;

pub(crate) struct Section {
    pub vertices: Vec<Vector>,
    pub facets: Vec<Vector>,
    pub chart: Chart,
}

impl Section {
    /// `None` if the effective weights in a space of dimension 3 or 4 contain a line.
    pub(crate) fn new(shown: &ShownFan) -> Result<Option<Self>> {
        let (size, cone) = (shown.space.dimension(), shown.generators(&shown.effective)?);
        if Echelon::span(size, cone.spanning()).rank() < size {
            return Err(no_area());
        }
        if !cone.lineality.is_empty() {
            return Ok(None);
        }
        let vertices = cone.rays;
        let is_facet =
            |form: &&Vector| vertices.iter().filter(|v| dot(form, v).is_zero()).count() >= size - 1;
        let facets: Vec<Vector> = shown.effective.iter().filter(is_facet).cloned().collect();
        let is_positive =
            |form: &Vector| vertices.iter().all(|vertex| dot(form, vertex).sign().is_gt());
        let height = through_degrees(shown)
            .filter(is_positive)
            .unwrap_or_else(|| balanced(&vertices, &facets));
        Ok(Some(Self { chart: Chart::round(height, &vertices, &facets), vertices, facets }))
    }
}

/// The form that is constant on the degrees, if there is just one. Cutting there keeps the shape
/// of a point configuration.
fn through_degrees(shown: &ShownFan) -> Option<Vector> {
    let size = shown.space.dimension();
    let degrees = shown
        .marks
        .iter()
        .filter(|m| m.role == Role::Degree && !m.point[..size].iter().all(Int::is_zero));
    let kernel = Echelon::span(size + 1, degrees.map(|mark| &mark.point)).kernel();
    let [form] = <[Vector; 1]>::try_from(kernel).ok()?;
    Some(if form[size].sign().is_gt() { negated(&form[..size]) } else { form[..size].to_vec() })
}

/// A height that every symmetry keeps: the sum of the facet normals, each scaled to be 1 on the sum
/// of the vertices.
fn balanced(vertices: &[Vector], facets: &[Vector]) -> Vector {
    let centre = sum(vertices[0].len(), vertices);
    let mut total = facets[0].clone();
    for (count, facet) in facets.iter().enumerate().skip(1) {
        let share = Rational::new(dot(&total, &centre), dot(facet, &centre) * Int::from(count));
        total = combine(share.denom(), &total, share.numer(), facet);
    }
    total
}
