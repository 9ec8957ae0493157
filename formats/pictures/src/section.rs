//! The cross-section of a pointed cone of effective weights.

use gitfan_core::arithmetic::{Echelon, Int, Rational, Vector, combine, dot, negated, sum};
use gitfan_core::{Error, Result};

use crate::chart::Chart;
use crate::motif::{Motif, refusal};

pub(crate) struct Section {
    pub vertices: Vec<Vector>,
    pub facets: Vec<Vector>,
    pub chart: Chart,
}

impl Section {
    /// `None` if the effective weights in a space of dimension 3 or 4 contain a line.
    pub(crate) fn new(motif: &Motif) -> Result<Option<Self>> {
        let (size, cone) = (motif.space.dimension(), motif.generators(&motif.effective)?);
        if Echelon::span(size, cone.spanning()).rank() < size {
            return Err(no_area());
        }
        if !cone.lineality.is_empty() {
            return Ok(None);
        }
        let vertices = cone.rays;
        let is_facet =
            |form: &&Vector| vertices.iter().filter(|v| dot(form, v).is_zero()).count() >= size - 1;
        let facets: Vec<Vector> = motif.effective.iter().filter(is_facet).cloned().collect();
        let is_positive =
            |form: &Vector| vertices.iter().all(|vertex| dot(form, vertex).sign().is_gt());
        let height = through_degrees(motif)
            .filter(is_positive)
            .unwrap_or_else(|| balanced(&vertices, &facets));
        Ok(Some(Self { chart: Chart::round(height, &vertices, &facets), vertices, facets }))
    }
}

pub(crate) fn no_section() -> Error {
    refusal(
        "the effective cone contains a line, so it has no cross-section; draw a slice, spanned by two or three weights, each given with --slice",
    )
}

pub(crate) fn no_area() -> Error {
    refusal("the slice meets the support in a cone of lower dimension, so there is nothing to draw")
}

/// The form that is constant on the degrees, if there is just one. Cutting there keeps the shape
/// of a point configuration.
fn through_degrees(motif: &Motif) -> Option<Vector> {
    let size = motif.space.dimension();
    let degrees =
        motif.marks.iter().filter(|m| m.is_degree && !m.point[..size].iter().all(Int::is_zero));
    let kernel = Echelon::span(size + 1, degrees.map(|mark| &mark.point)).kernel();
    let [form] = <[Vector; 1]>::try_from(kernel).ok()?;
    Some(if form[size].sign().is_gt() { negated(&form[..size]) } else { form[..size].to_vec() })
}

/// The sum of the facets, each scaled to 1 on the sum of the vertices, which every symmetry keeps.
fn balanced(vertices: &[Vector], facets: &[Vector]) -> Vector {
    let centre = sum(vertices[0].len(), vertices);
    let mut total = facets[0].clone();
    for (count, facet) in facets.iter().enumerate().skip(1) {
        let share = Rational::new(dot(&total, &centre), dot(facet, &centre) * Int::from(count));
        total = combine(share.denom(), &total, share.numer(), facet);
    }
    total
}
