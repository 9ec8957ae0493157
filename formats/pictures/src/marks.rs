//! The weights that a picture shows as dots.

use gitfan_core::arithmetic::{Int, Rational, Vector, show};
use gitfan_core::{Result, Solver};

use crate::Style;
use crate::refusals::refusal;
use crate::subspace::{Subspace, integral};
use crate::word::Word;

/// A labelled weight.
pub(crate) struct MarkedWeight {
    /// Its coordinates, followed by their denominator.
    pub point: Vector,
    pub word: Word,
    pub role: Role,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// The degree of a variable.
    Degree,
    /// A weight that the user has named.
    Named,
    /// One of the weights that span a slice.
    Spanning,
}

/// The marks that lie in a space, and the names of the user's that do not.
pub(crate) fn marks(
    solver: &Solver,
    space: &Subspace,
    style: &Style,
) -> Result<(Vec<MarkedWeight>, Vec<String>)> {
    let (problem, monitor) = (solver.problem(), &**solver.monitor());
    let mut weights = Vec::new();
    for (degree, name) in problem.grading().degrees().iter().zip(problem.ideal().names()) {
        weights.push((degree.clone(), Int::ONE, Word::name(name), Role::Degree));
    }
    for (name, weight) in &style.marks {
        let (length, rows) = (weight.len(), problem.grading().n_rows());
        if length != rows {
            let weight = show(weight);
            return Err(refusal(format!(
                "the weight {weight} to mark has {length} entries, but the grading has {rows} rows"
            )));
        }
        let with_one = [&weight[..], &[Rational::from(Int::ONE)]].concat();
        let mut vector = integral(&[with_one], monitor)?.remove(0);
        let denominator = vector.remove(rows);
        weights.push((vector, denominator, Word::formula(name), Role::Named));
    }
    for (vector, given) in space.basis.iter().zip(&style.slice) {
        weights.push((vector.clone(), Int::ONE, Word::formula(&show(given)), Role::Spanning));
    }
    let (mut marks, mut outside) = (Vec::new(), Vec::new());
    for (vector, denominator, word, role) in weights {
        match space.coordinates(&vector, monitor)? {
            Some(mut point) => {
                point[space.dimension()] = &point[space.dimension()] * &denominator;
                marks.push(MarkedWeight { point, word, role });
            }
            None => outside.extend((role == Role::Named).then_some(word.text)),
        }
    }
    Ok((marks, outside))
}
