//! The pieces of results for people.

use std::fmt::Display;

use gitfan::{Cone, Face, Vector};
use gitfan_core::arithmetic::show;

/// A count with its digits in threes: `176,512,180`.
pub(crate) fn grouped(count: impl Display) -> String {
    let digits = count.to_string();
    let groups = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy);
    groups.collect::<Vec<_>>().join(",")
}

/// A line with a label in a column of its own.
pub(crate) fn field(label: &str, value: impl Display) -> String {
    format!("{label:<14} {value}\n")
}

/// Vectors side by side, or `none`.
pub(crate) fn vectors(list: &[Vector]) -> String {
    match list {
        [] => "none".to_owned(),
        _ => list.iter().map(|vector| show(vector)).collect::<Vec<_>>().join(" "),
    }
}

/// The product of the variables of a face.
pub(crate) fn monomial(face: Face, names: &[String]) -> String {
    match Vec::from_iter(face.iter().map(|variable| &*names[variable.index()])) {
        factors if factors.is_empty() => "1".to_owned(),
        factors => factors.join("*"),
    }
}

/// The first line of a result that a limit has cut short.
pub(crate) fn partial() -> String {
    field("partial", "a limit ended the run before the result was complete")
}

/// Both descriptions of a cone, each line after `indent`.
pub(crate) fn cone(cone: &Cone, indent: &str) -> String {
    let mut lines = bounds(cone.dimension, &cone.facets, &cone.equations, indent);
    lines += &field(&format!("{indent}rays"), vectors(&cone.rays));
    lines.extend(
        (!cone.lineality.is_empty())
            .then(|| field(&format!("{indent}lineality"), vectors(&cone.lineality))),
    );
    lines
}

/// A cone without its generators.
pub(crate) fn bounds(
    dimension: usize,
    facets: &[Vector],
    equations: &[Vector],
    indent: &str,
) -> String {
    let mut lines = field(&format!("{indent}dimension"), dimension);
    lines += &field(&format!("{indent}facets"), vectors(facets));
    lines.extend(
        (!equations.is_empty()).then(|| field(&format!("{indent}equations"), vectors(equations))),
    );
    lines
}
