//! Problems and results as values, for tests that compare with the definitions.

use gitfan::{Face, Int, Problem, Variable, Vector};
use gitfan_core::arithmetic::{Farkas, farkas};
use serde_json::Value;

use crate::cases::{expected, quick};
use crate::program::{case, gitfan, root};

/// The quick cases that have a fan.
pub(crate) fn small_fans() -> Vec<String> {
    let expected = expected();
    let count = |name: &String| expected[name].get("chambers").and_then(Value::as_u64);
    quick().into_iter().filter(|name| count(name).is_some_and(|count| count <= 100)).collect()
}

pub(crate) fn problem(name: &str) -> Problem {
    gitfan::parse_problem(&std::fs::read_to_string(root().join(case(name))).unwrap()).unwrap()
}

/// The fan of a case in JSON.
pub(crate) fn fan(name: &str, flags: &[&str]) -> Value {
    gitfan(["fan", &case(name), "--format", "json"].iter().chain(flags)).json()
}

pub(crate) fn items(list: &Value) -> &[Value] {
    list.as_array().unwrap()
}

pub(crate) fn vectors(list: &Value) -> Vec<Vector> {
    let vector = |row| {
        items(row)
            .iter()
            .map(|entry| entry.to_string().trim_matches('"').parse().unwrap())
            .collect()
    };
    items(list).iter().map(vector).collect()
}

/// Whether the cone over the degrees of a face contains a weight, by linear programming.
pub(crate) fn spans(problem: &Problem, face: Face, weight: &[Int]) -> bool {
    let degrees: Vec<&Vector> = problem.grading().degrees_of(face).collect();
    matches!(farkas(&degrees, weight, &gitfan::backend::Uninterrupted), Ok(Farkas::Inside(_)))
}

/// For each variable, all the others.
pub(crate) fn all_but_one(problem: &Problem) -> Vec<Face> {
    let count = problem.ideal().n_variables();
    (0..count).map(|omitted| Face::full(count).without(Variable::new(omitted))).collect()
}
