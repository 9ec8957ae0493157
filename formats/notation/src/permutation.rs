//! Permutations of the variables, as lists of images or in cycle notation.

use gitfan_core::algebra::{Face, Variable};
use gitfan_source::{Parsed, Span, quote};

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
    points.shrink_to_fit();
    Ok(points)
}
