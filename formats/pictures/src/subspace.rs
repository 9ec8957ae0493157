//! The linear space of weights that a picture shows, with coordinates on it.

use gitfan_core::arithmetic::{Echelon, Int, Rational, Vector, dot, make_primitive, negated, show};
use gitfan_core::backend::Interrupt;
use gitfan_core::{Grading, Monitor, Result};

use crate::refusals::refusal;

pub(crate) struct Subspace {
    width: usize,
    pub basis: Vec<Vector>,
}

impl Subspace {
    /// The span of the degrees. Its coordinates are some of the user's, and all if the rows are
    /// independent.
    pub(crate) fn of_degrees(grading: &Grading, monitor: &Monitor) -> Result<Self> {
        let task =
            monitor.task("finding the span of the degrees", Some(grading.degrees().len() as u64));
        let degrees = grading.degrees().iter().inspect(|_| _ = task.advance(1));
        let span = Echelon::try_span(grading.n_rows(), degrees, &task)?;
        let mut scaled = Vec::new();
        for (row, &pivot) in span.rows().iter().zip(span.pivots()) {
            task.check()?;
            scaled.push(
                row.iter().map(|entry| Rational::new(entry.clone(), row[pivot].clone())).collect(),
            );
        }
        Ok(Self { width: grading.n_rows(), basis: integral(&scaled, &task)? })
    }

    /// The part of this space that has some weights as its basis.
    pub(crate) fn slice(
        &self,
        weights: &[Vec<Rational>],
        interrupt: &dyn Interrupt,
    ) -> Result<Self> {
        if !(2..=3).contains(&weights.len()) {
            return Err(refusal(format!(
                "a slice is spanned by two or three weights, not {}",
                weights.len()
            )));
        }
        let (basis, mut span) = (integral(weights, interrupt)?, Echelon::new(self.width));
        for (weight, vector) in weights.iter().zip(&basis) {
            let cause = if vector.len() != self.width {
                format!("has {} entries, but the grading has {} rows", vector.len(), self.width)
            } else if self.coordinates(vector, interrupt)?.is_none() {
                "is not in the span of the degrees".to_owned()
            } else if !span.insert(vector) {
                "depends linearly on those before it".to_owned()
            } else {
                continue;
            };
            return Err(refusal(format!("the weight {} of the slice {cause}", show(weight))));
        }
        Ok(Self { width: self.width, basis })
    }

    pub(crate) fn dimension(&self) -> usize {
        self.basis.len()
    }

    /// The coordinates of a weight in this space, followed by their positive denominator.
    pub(crate) fn coordinates(
        &self,
        weight: &[Int],
        interrupt: &dyn Interrupt,
    ) -> Result<Option<Vector>> {
        let opposite = negated(weight);
        let row = |i: usize| {
            self.basis.iter().chain([&opposite]).map(|v| v[i].clone()).collect::<Vector>()
        };
        Ok(Echelon::try_span(self.dimension() + 1, (0..self.width).map(row), interrupt)?
            .kernel()
            .pop())
    }

    /// The weight with these coordinates; any further ones are ignored.
    pub(crate) fn weight(&self, point: &[Int]) -> Vector {
        (0..self.width)
            .map(|i| self.basis.iter().zip(point).map(|(b, x)| &b[i] * x).sum())
            .collect()
    }

    /// The direction of a linear form in these coordinates, padded to at least three.
    pub(crate) fn restrict(&self, form: &[Int]) -> Vector {
        let mut restricted: Vector = self.basis.iter().map(|vector| dot(form, vector)).collect();
        restricted.resize(self.dimension().max(3), Int::ZERO);
        make_primitive(&mut restricted);
        restricted
    }
}

/// The vectors times their least common denominator.
pub(crate) fn integral(
    vectors: &[Vec<Rational>],
    interrupt: &dyn Interrupt,
) -> Result<Vec<Vector>> {
    let mut scale = Int::ONE;
    for denominator in vectors.iter().flatten().map(Rational::denom) {
        interrupt.check()?;
        scale = denominator / &scale.gcd(denominator) * scale;
    }
    let scaled =
        |entry: &Rational| interrupt.check().map(|()| &scale / entry.denom() * entry.numer());
    vectors.iter().map(|vector| vector.iter().map(scaled).collect()).collect()
}
