//! Exact convex polygons in homogeneous coordinates.

use gitfan_core::arithmetic::{Int, Vector, combine, dot, negated, sum};

/// Primitive vertices in cyclic order. Fewer than three make a segment, a point or nothing.
#[derive(Clone)]
pub(crate) struct Polygon(pub Vec<Vector>);

impl Polygon {
    /// The polygon with these vertices, in any order.
    pub(crate) fn around(mut vertices: Vec<Vector>) -> Self {
        if let Some((first, others)) = vertices.split_first_mut() {
            others.sort_by(|a, b| dot(first, &cross(b, a)).sign());
        }
        Self(vertices)
    }

    pub(crate) fn has_area(&self) -> bool {
        self.0.len() >= 3
    }

    pub(crate) fn edges(&self) -> impl Iterator<Item = (&Vector, &Vector)> {
        self.0.iter().zip(self.0.iter().cycle().skip(1))
    }

    /// The inward normal of each edge.
    pub(crate) fn sides(&self) -> Vec<Vector> {
        let centre = sum(3, &self.0);
        let inward = |normal: Vector| {
            if dot(&normal, &centre).sign().is_lt() { negated(&normal) } else { normal }
        };
        self.edges().map(|(a, b)| inward(cross(a, b))).collect()
    }

    /// The part on which all forms are non-negative.
    pub(crate) fn clipped(&self, forms: &[Vector]) -> Self {
        forms.iter().fold(self.clone(), |polygon, form| polygon.clip(form))
    }

    fn clip(self, form: &[Int]) -> Self {
        let mut vertices = Vec::new();
        for (a, b) in self.edges() {
            let (at_a, at_b) = (dot(form, a), dot(form, b));
            vertices.extend(at_a.sign().is_ge().then(|| a.clone()));
            if !at_a.is_zero() && at_a.sign() == at_b.sign().reverse() {
                // A segment is run through twice.
                let crossing = combine(&at_b.abs(), a, &at_a.abs(), b);
                vertices.extend((!vertices.contains(&crossing)).then_some(crossing));
            }
        }
        Self(vertices)
    }
}

fn cross(a: &[Int], b: &[Int]) -> Vector {
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| &a[i] * &b[j] - &a[j] * &b[i]).to_vec()
}
