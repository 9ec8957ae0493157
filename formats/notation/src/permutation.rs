//! Permutations of the variables, as lists of images or in cycle notation.

use gitfan_core::algebra::{Face, Variable};
use gitfan_source::{Parsed, Span, quote};
use rustc_hash::FxHashSet;

use crate::paste::{Shown, arguments, assigned, call, enclosed, shown};
use crate::{Kind, Names, Tokens};

/// A variable by its number or its name, before the ring is known.
#[derive(Clone, Debug)]
pub struct Point {
    /// The number, counted from 1, or the name.
    pub text: String,
    /// Its place in the source.
    pub span: Span,
}

impl Point {
    pub(crate) fn resolve(&self, names: &Names) -> Parsed<Variable> {
        if self.text.trim_start_matches('-').bytes().all(|byte| byte.is_ascii_digit()) {
            return names.numbered(&self.text, self.span);
        }
        names.find(&self.text).ok_or_else(|| names.unknown(&self.text, self.span))
    }
}

/// A permutation before the ring is known.
#[derive(Clone, Debug)]
pub enum Permutation {
    /// The image of each variable in turn.
    Images(Vec<Point>),
    /// Disjoint cycles.
    Cycles(Vec<Vec<Point>>),
}

impl Permutation {
    /// The image of each variable.
    pub(crate) fn resolve(&self, names: &Names) -> Parsed<Vec<Variable>> {
        let cycles = match self {
            Self::Images(points) => return points.iter().map(|p| p.resolve(names)).collect(),
            Self::Cycles(cycles) => cycles,
        };
        let mut images: Vec<Variable> = Face::full(names.written().len()).iter().collect();
        let mut moved = Face::EMPTY;
        for cycle in cycles {
            for (point, next) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
                let variable = point.resolve(names)?;
                if moved.contains(variable) {
                    return Err(point
                        .span
                        .fault(format!("{} occurs twice in this symmetry", quote(&point.text)))
                        .help("write disjoint cycles: systems differ in the order of a product"));
                }
                moved = moved.with(variable);
                images[variable.index()] = next.resolve(names)?;
            }
        }
        Ok(images)
    }
}

/// Reads numbers and names, separated by commas or spaces.
pub(crate) fn read_points(mut tokens: Tokens) -> Parsed<Vec<Point>> {
    let mut points = Vec::new();
    while !tokens.is_empty() {
        tokens.interrupt.check()?;
        let number = tokens.next_of(Kind::Number).map(|token| (token.text.into(), token.span));
        let point = number.or_else(|| tokens.name());
        let (text, span) = point.ok_or_else(|| tokens.expected("a variable or its number"))?;
        points.push(Point { text: text.into_owned(), span });
        tokens.eat(',');
    }
    Ok(points)
}

/// Reads permutations such as `(1 2)(3 4 5)` and `[2, 1, 3]`, separated by commas or line ends.
pub fn read_permutations(tokens: Tokens) -> Parsed<Vec<(Permutation, Span)>> {
    let Shown { tokens, by_lines, .. } = shown(tokens, |_| true)?;
    let tokens = assigned(tokens).map_or(tokens, |(_, value)| value);
    let group = call(tokens, |name| matches!(name.text, "Group" | "PermutationGroup"));
    let mut tokens = group.map_or(tokens, |(_, generators)| arguments(generators));
    if matches!(tokens.rest, [list, first, ..] if list.is('[') && first.closer().is_some()) {
        tokens = enclosed(tokens).unwrap_or(tokens);
    }
    let mut items = Vec::from_iter(tokens.items());
    // Cycles that share a point cannot continue one permutation.
    let mut seen = FxHashSet::default();
    let mut points =
        tokens.rest.iter().filter(|token| matches!(token.kind, Kind::Number | Kind::Word));
    let is_plain = !tokens
        .rest
        .windows(2)
        .any(|pair| pair[0].kind == Kind::Word && pair[1].closer().is_some());
    if items.len() == 1 && (by_lines || is_plain && points.any(|point| !seen.insert(point.text))) {
        items = items[0].lines().map(|rest| Tokens { rest, ..tokens }).collect();
    }
    items.into_iter().map(|item| Ok((read_permutation(item)?, item.span()))).collect()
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
