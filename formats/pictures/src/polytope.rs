//! Exact polytopes in homogeneous coordinates, and their edges.

use gitfan_core::Result;
use gitfan_core::arithmetic::{Vector, dot};
use gitfan_core::backend::Interrupt;

pub(crate) type Edge = [Vector; 2];

/// The cross-section of a cone.
pub(crate) struct Polytope<'a> {
    pub vertices: &'a [Vector],
    pub inequalities: &'a [Vector],
}

pub(crate) fn lies_on(edge: &Edge, form: &Vector) -> bool {
    edge.iter().all(|end| dot(form, end).is_zero())
}

impl Polytope<'_> {
    pub(crate) fn edges(&self, interrupt: &dyn Interrupt) -> Result<Vec<Edge>> {
        let mut edges = Vec::new();
        for pair in (0..self.vertices.len()).flat_map(|b| (0..b).map(move |a| [a, b])) {
            interrupt.check()?;
            let segment = pair.map(|i| self.vertices[i].clone());
            edges.extend(self.has_on_an_edge(&segment).then_some(segment));
        }
        Ok(edges)
    }

    /// Whether a segment lies on an edge, so that the least face that holds it has two vertices.
    pub(crate) fn has_on_an_edge(&self, segment: &Edge) -> bool {
        let holds = |form: &Vector| segment.iter().all(|end| dot(form, end).sign().is_ge());
        let tight: Vec<&Vector> =
            self.inequalities.iter().filter(|form| lies_on(segment, form)).collect();
        let on_face =
            self.vertices.iter().filter(|v| tight.iter().all(|form| dot(form, v).is_zero()));
        self.inequalities.iter().all(holds) && on_face.count() == 2
    }
}
