//! The names that a script has declared so far.

use gitfan_core::algebra::Polynomial;
use gitfan_core::arithmetic::Vector;
use gitfan_notation::{Kind, Permutation, Ring, Token, limits};
use gitfan_source::{Fault, Parsed, Span, quote};
use rustc_hash::FxHashMap;

/// The types of Singular that a problem is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Type {
    Int,
    IntVec,
    IntMat,
    Poly,
    Ideal,
    /// A permutation, or a list that may hold some.
    Group,
    /// `def`, which may be anything.
    Unknown,
}

impl Type {
    pub(crate) fn named(word: &str) -> Option<Self> {
        Some(match word {
            "int" | "bigint" => Self::Int,
            "intvec" => Self::IntVec,
            "intmat" | "bigintmat" => Self::IntMat,
            "poly" | "number" => Self::Poly,
            "ideal" => Self::Ideal,
            "list" | "permutation" => Self::Group,
            "def" => Self::Unknown,
            _ => return None,
        })
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Value<'a> {
    /// The digits of a number without a sign.
    Int(&'a str),
    IntVec(Vector),
    /// The rows, of which there is at least one.
    IntMat(Vec<Vector>),
    /// The polynomial itself is among the constants of the ring.
    Poly,
    Ideal(Vec<(Polynomial, Span)>),
    Group(Vec<(Permutation, Span)>),
}

impl Value<'_> {
    /// A measure of the memory that a copy takes.
    fn size(&self) -> usize {
        let vector =
            |vector: &Vector| vector.iter().map(|x| 1 + x.bits() as usize / 256).sum::<usize>();
        match self {
            Self::Int(digits) => digits.len(),
            Self::IntVec(entries) => vector(entries),
            Self::IntMat(rows) => rows.iter().map(vector).sum(),
            Self::Poly => 1,
            Self::Ideal(generators) => {
                let terms = generators.iter().flat_map(|(generator, _)| generator.terms());
                let sizes = terms.map(|t| {
                    1 + t.monomial.powers().len() / 8 + t.coefficient.bits() as usize / 256
                });
                generators.len() + sizes.sum::<usize>()
            }
            Self::Group(permutations) => permutations.len() * limits::VARIABLES,
        }
    }
}

#[derive(Debug)]
pub(crate) struct Binding<'a> {
    pub(crate) kind: Type,
    /// The value, or why there is none.
    pub(crate) value: Parsed<Value<'a>>,
    pub(crate) span: Span,
}

#[derive(Default)]
pub(crate) struct Scope<'a> {
    pub(crate) ring: Option<(Ring<'a>, Span)>,
    pub(crate) bindings: FxHashMap<String, Binding<'a>>,
    repeated: usize,
}

impl<'a> Scope<'a> {
    pub(crate) fn bind(&mut self, name: &Token, kind: Type, value: Parsed<Value<'a>>) {
        if let Some((ring, _)) = &mut self.ring
            && !matches!(value, Ok(Value::Poly))
        {
            ring.undefine(name.text);
        }
        self.bindings.insert(name.text.to_owned(), Binding { kind, value, span: name.span });
    }

    pub(crate) fn kind(&self, name: &Token) -> Option<Type> {
        self.bindings.get(name.text).map(|binding| binding.kind)
    }

    /// A copy of the value of a name.
    pub(crate) fn value(&mut self, name: &str, span: Span) -> Parsed<Value<'a>> {
        let binding = self.bindings.get(name);
        let binding =
            binding.ok_or_else(|| span.fault(format!("{} is not declared", quote(name))))?;
        self.check_repeats(0, span)?;
        let value = binding.value.clone()?;
        self.repeated += value.size();
        Ok(value)
    }

    /// Counts entries that the text does not write out.
    pub(crate) fn repeat(&mut self, count: usize, span: Span) -> Parsed<()> {
        self.check_repeats(count, span)?;
        self.repeated += count;
        Ok(())
    }

    fn check_repeats(&self, count: usize, span: Span) -> Parsed<()> {
        if self.repeated.saturating_add(count) <= limits::REPEATED {
            return Ok(());
        }
        let limit = limits::REPEATED;
        Err(span.fault(format!("the script repeats more entries than the limit of {limit}")))
    }

    /// The digits that a word stands for, if it names an `int`.
    pub(crate) fn digits(&self, token: &Token) -> Option<&'a str> {
        match self.bindings.get(token.text).filter(|_| token.kind == Kind::Word)?.value.as_ref() {
            Ok(Value::Int(digits)) => Some(digits),
            _ => None,
        }
    }
}

/// The fault that a value would need the script to run.
pub(crate) fn computed(span: Span) -> Fault {
    span.fault("this value is computed, but gitfan reads a script without running it")
        .help("let Singular print it with string(...), and declare it with that text")
}
