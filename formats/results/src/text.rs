//! The pieces of results for people.

use std::fmt::Display;

use gitfan_core::algebra::Face;
use gitfan_core::arithmetic::{Vector, show};
use gitfan_core::geometry::Cone;

/// A count with its digits in threes: `176,512,180`.
pub fn grouped(count: impl Display) -> String {
    let digits = count.to_string();
    let groups = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy);
    groups.collect::<Vec<_>>().join(",")
}

/// A line with a label in a column of its own.
pub fn field(label: &str, value: impl Display) -> String {
    format!("{label:<14} {value}\n")
}

/// Vectors side by side, or `none`.
pub fn vectors(list: &[Vector]) -> String {
    match list {
        [] => "none".to_owned(),
        _ => list.iter().map(|vector| show(vector)).collect::<Vec<_>>().join(" "),
    }
}

/// The product of the variables of a face.
pub fn monomial(face: Face, names: &[String]) -> String {
    match Vec::from_iter(face.iter().map(|variable| &*names[variable.index()])) {
        factors if factors.is_empty() => "1".to_owned(),
        factors => factors.join("*"),
    }
}

/// Both descriptions of a cone, each line after `indent`.
pub fn cone(cone: &Cone, indent: &str) -> String {
    let mut lines = bounds(cone.dimension, &cone.facets, &cone.equations, indent);
    lines += &field(&format!("{indent}rays"), vectors(&cone.rays));
    lines.extend(
        (!cone.lineality.is_empty())
            .then(|| field(&format!("{indent}lineality"), vectors(&cone.lineality))),
    );
    lines
}

/// A cone without its generators.
pub fn bounds(dimension: usize, facets: &[Vector], equations: &[Vector], indent: &str) -> String {
    let mut lines = field(&format!("{indent}dimension"), dimension);
    lines += &field(&format!("{indent}facets"), vectors(facets));
    lines.extend(
        (!equations.is_empty()).then(|| field(&format!("{indent}equations"), vectors(equations))),
    );
    lines
}
