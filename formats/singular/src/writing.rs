//! The lines of a problem as a Singular script.

use gitfan_core::Problem;
use gitfan_core::algebra::Ideal;
use rustc_hash::FxHashSet;

/// The largest exponent that every ring of Singular allows without `L(...)` in its ordering.
const PLAIN_EXPONENT: u32 = 32_767;

/// Words that are common as variables and that neither Singular nor gitfan.lib takes for itself.
const GREEK: [&str; 12] =
    ["alpha", "beta", "gamma", "zeta", "eta", "theta", "lambda", "mu", "nu", "xi", "rho", "psi"];

/// The lines that declare the ring, the ideal and the grading. Unless Singular [accepts the
/// names](accepts_names), the variables are `T(1)`, `T(2)`, and so on.
pub fn declarations(problem: &Problem) -> Vec<String> {
    let (ideal, grading) = (problem.ideal(), problem.grading());
    let (count, names) = (ideal.n_variables(), &variable_names(ideal)[..]);
    let taken = [names, &constant_names(ideal)].concat();
    let unused = |name: &str| {
        if taken.iter().any(|n| stem(n) == name) { format!("the{name}") } else { name.to_owned() }
    };
    let (ring, generators, matrix) = (unused("R"), unused("J"), unused("Q"));

    let variables = if names == numbered(count) { format!("T(1..{count})") } else { joined(names) };
    let field = ideal.field();
    let characteristic = match field.constants() {
        [] => "0".to_owned(),
        constants => format!("(0, {})", joined(constants.iter().map(|constant| &constant.name))),
    };
    let mut lines =
        vec![format!("ring {ring} = {characteristic}, ({variables}), {};", ordering(ideal))];
    let minimal = field.constants().iter().flat_map(|constant| &constant.minimal_polynomial);
    lines.extend(minimal.map(|f| format!("minpoly = {};", field.show(f, names))));
    let polynomials = ideal.equations().iter().map(|generator| field.show(generator, names));
    lines.extend(declaration(&format!("ideal {generators}"), polynomials.collect()));
    if grading.n_rows() > 0 {
        let small = grading.degrees().iter().flatten().all(|entry| entry.bits() < 32);
        let kind = if small { "intmat" } else { "bigintmat" };
        let head = format!("{kind} {matrix}[{}][{count}]", grading.n_rows());
        lines.extend(declaration(&head, grading.rows().iter().map(joined).collect()));
        lines.push(format!(
            "// In Singular: LIB \"gitfan.lib\"; fan F = GITfan({generators}, {matrix});"
        ));
    }
    lines
}

/// Why no script for Singular states this problem, if none does.
pub fn inexpressible(problem: &Problem) -> Option<&'static str> {
    let ideal = problem.ideal();
    let (constants, names) =
        (ideal.field().constants(), [variable_names(ideal), constant_names(ideal)].concat());
    if !ideal.general().is_empty() {
        Some("Singular has no general polynomials")
    } else if constants.len() > 1 && constants.iter().any(|c| c.minimal_polynomial.is_some()) {
        Some("a ring of Singular has either parameters or one algebraic number")
    } else if !accepts_names(&names) || names.iter().collect::<FxHashSet<_>>().len() < names.len() {
        Some(
            "Singular may not take the names of these parameters or algebraic numbers; use names such as s, t or c1",
        )
    } else {
        None
    }
}

fn variable_names(ideal: &Ideal) -> Vec<String> {
    if accepts_names(ideal.names()) {
        ideal.names().to_vec()
    } else {
        numbered(ideal.n_variables())
    }
}

fn numbered(count: usize) -> Vec<String> {
    (1..=count).map(|number| format!("T({number})")).collect()
}

fn constant_names(ideal: &Ideal) -> Vec<String> {
    ideal.field().constants().iter().map(|constant| constant.name.clone()).collect()
}

fn joined<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

fn ordering(ideal: &Ideal) -> String {
    let terms = ideal.equations().iter().flat_map(|generator| generator.terms());
    // Singular bounds the total degree of a product by the largest exponent of the ring.
    let degrees = terms.map(|term| term.monomial.powers().iter().map(|power| power.1).sum::<u32>());
    match degrees.max() {
        Some(degree) if degree > PLAIN_EXPONENT / 2 => {
            format!("(dp, L({}))", 2 * u64::from(degree))
        }
        _ => "dp".to_owned(),
    }
}

fn declaration(head: &str, items: Vec<String>) -> Vec<String> {
    let Some(last) = items.len().checked_sub(1) else { return vec![format!("{head} = 0;")] };
    let line = |(index, item)| format!("  {item}{}", if index == last { ';' } else { ',' });
    [format!("{head} =")].into_iter().chain(items.into_iter().enumerate().map(line)).collect()
}

fn stem(name: &str) -> &str {
    name.split('(').next().unwrap_or(name)
}

/// Whether Singular takes all these names as variables. None of its reserved words is a single
/// letter, holds a digit or has an underscore after its first letter.
pub fn accepts_names(names: &[String]) -> bool {
    let is_free = |stem: &str| {
        stem.starts_with(|c: char| c.is_ascii_alphabetic())
            && stem.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
            && (matches!(stem.as_bytes(), [_] | [_, b'_', ..])
                || stem.contains(|c: char| c.is_ascii_digit())
                || GREEK.contains(&stem))
    };
    let is_index = |text: &str| text.parse::<i16>().is_ok_and(|index| index.to_string() == text);
    let are_indices = |text: &str| {
        let inside = text.strip_prefix('(').and_then(|text| text.strip_suffix(')'));
        inside.is_some_and(|inside| {
            inside.split(")(").flat_map(|group| group.split(',')).all(is_index)
        })
    };
    names.iter().all(|name| {
        let indices = &name[stem(name).len()..];
        // With both `x` and `x(1)`, Singular takes the latter for a call.
        let extends = |other: &String| {
            name.strip_prefix(other.as_str()).is_some_and(|rest| rest.starts_with('('))
        };
        is_free(stem(name))
            && (indices.is_empty() || are_indices(indices))
            && !names.iter().any(extends)
    })
}
