//! Lists of permutations, as GAP and Oscar print them.

use gitfan_source::{Parsed, Span};
use rustc_hash::FxHashSet;

use super::description::Described;
use super::wrappers::{arguments, call, without_assignment};
use crate::permutation::read_points;
use crate::{Kind, Permutation, Tokens};

/// Reads permutations such as `(1 2)(3 4 5)` and `[2, 1, 3]`, separated by commas or line ends.
pub fn read_permutations(tokens: Tokens) -> Parsed<Vec<(Permutation, Span)>> {
    let Described { value, by_lines, .. } = Described::read(tokens, |_| true)?;
    let value = without_assignment(value);
    let group = call(value, |name| matches!(name.text, "Group" | "PermutationGroup"));
    let mut list = group.map_or(value, |(_, generators)| arguments(generators));
    if list.starts_with("[ [") || list.starts_with("[ (") {
        list = list.enclosed().unwrap_or(list);
    }
    let mut items = Vec::from_iter(list.items());
    if items.len() == 1 && (by_lines || repeats_a_point(list)) {
        items = items[0].lines().collect();
    }
    items.into_iter().map(|item| Ok((read_permutation(item)?, item.span()))).collect()
}

/// If so, the cycles cannot be those of one permutation. The indices of names are no points, so
/// with those nothing is claimed.
fn repeats_a_point(tokens: Tokens) -> bool {
    let has_indices =
        tokens.rest.windows(2).any(|pair| pair[0].kind == Kind::Word && pair[1].closer().is_some());
    let mut points = tokens.rest.iter().filter(|t| matches!(t.kind, Kind::Number | Kind::Word));
    let mut seen = FxHashSet::default();
    !has_indices && points.any(|point| !seen.insert(point.text))
}

fn read_permutation(mut tokens: Tokens) -> Parsed<Permutation> {
    const WANTED: &str = "a symmetry such as (1 2)(3 4 5) or [2, 1, 3]";
    if tokens.peek().is_some_and(|token| token.is('[')) {
        let inside = tokens.group().ok_or_else(|| tokens.expected(WANTED))?;
        tokens.finish("a comma")?;
        return read_points(inside).map(Permutation::Images);
    }
    let mut cycles = Vec::new();
    while let Some(open) = tokens.peek() {
        tokens.interrupt.check()?;
        if !cycles.is_empty() && open.indent.is_some() {
            return Err(open
                .span
                .fault("this line is ambiguous: it may start a symmetry or continue one")
                .help("separate symmetries by commas, and write each on one line"));
        }
        let cycle = if open.is('(') { tokens.group() } else { None };
        cycles.push(read_points(cycle.ok_or_else(|| tokens.expected(WANTED))?)?);
    }
    Ok(Permutation::Cycles(cycles))
}
