//! From the numbers that the families work with to the types of a problem.

use gitfan_core::algebra::{Face, Ideal, Monomial, Polynomial, Variable};
use gitfan_core::arithmetic::{Int, Vector};
use gitfan_core::{Error, Grading, Problem, Result, Subject, Symmetry};

/// A problem, and a sentence that says what it is.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Example {
    /// The sentence.
    pub title: String,
    /// The problem.
    pub problem: Problem,
}

pub(crate) fn refusal(message: impl Into<String>) -> Error {
    Error::input(Subject::Call, message)
}

pub(crate) fn too_large(what: &str) -> Error {
    refusal(format!("{what} has more variables than the limit of {}", Face::CAPACITY))
}

/// The polynomial with these terms, each a coefficient and the positions of its variables, scaled
/// so that the first is positive.
pub(crate) fn polynomial(mut terms: Vec<(Int, Vec<usize>)>) -> Polynomial {
    terms.iter_mut().for_each(|(_, variables)| variables.sort_unstable());
    terms.retain(|(coefficient, _)| !coefficient.is_zero());
    terms.sort_by(|a, b| a.1.cmp(&b.1));
    let sign = Int::from(terms.first().map_or(1, |(coefficient, _)| coefficient.sign() as i32));
    Polynomial::new(terms.into_iter().map(|(coefficient, variables)| {
        (coefficient * &sign, Monomial::new(variables.into_iter().map(|v| (Variable::new(v), 1))))
    }))
}

/// The problem in `T1` to `Tr` with these degrees.
pub(crate) fn problem(generators: Vec<Polynomial>, degrees: &[Vec<i64>]) -> Result<Problem> {
    named_problem(Ideal::default_names(degrees.len()), generators, degrees)
}

pub(crate) fn named_problem(
    names: Vec<String>,
    generators: Vec<Polynomial>,
    degrees: &[Vec<i64>],
) -> Result<Problem> {
    let row = |i: usize| degrees.iter().map(|degree| Int::from(degree[i])).collect();
    let rows: Vec<Vector> = (0..degrees[0].len()).map(row).collect();
    Problem::new(Ideal::new(names, generators)?, Grading::from_rows(&rows)?)
}

/// The symmetric group of `n` points, by a transposition and a cycle. The variables belong to the
/// `subsets`, and `position` finds the variable of an ascending subset.
pub(crate) fn symmetric_group(
    n: usize,
    subsets: &[Vec<usize>],
    position: impl Fn(&[usize]) -> usize,
) -> Symmetry {
    let induced = |map: &dyn Fn(usize) -> usize| {
        let image = |subset: &Vec<usize>| {
            let mut image: Vec<usize> = subset.iter().map(|&point| map(point)).collect();
            image.sort_unstable();
            Variable::new(position(&image))
        };
        subsets.iter().map(image).collect()
    };
    Symmetry::Generators(vec![
        induced(&|i| if i < 2 { 1 - i } else { i }),
        induced(&|i| (i + 1) % n),
    ])
}
