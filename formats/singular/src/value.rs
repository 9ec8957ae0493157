//! The types and values of Singular that a problem is made of.

use std::rc::Rc;

use gitfan_core::arithmetic::{Int, Vector};
use gitfan_notation::Sum;
use gitfan_source::{Fault, Parsed, Span};

use crate::procedure::Procedure;
use crate::ring::Ring;
use crate::stages::{Cone, Stage};

/// The declared type of a name, to which Singular converts what is assigned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Type {
    Int,
    BigInt,
    Number,
    Poly,
    Ideal,
    IntVec,
    IntMat,
    BigIntMat,
    List,
    Permutation,
    Cone,
    Ring,
    Procedure,
    /// A type whose values are never known here, such as `fan` or `string`.
    Other,
    /// `def`, until the first assignment gives it a type.
    Def,
    /// The type itself is unknown.
    Unknown,
}

impl Type {
    pub(crate) fn named(word: &str) -> Option<Self> {
        Some(match word {
            "int" => Self::Int,
            "bigint" => Self::BigInt,
            "number" => Self::Number,
            "poly" => Self::Poly,
            "ideal" => Self::Ideal,
            "intvec" => Self::IntVec,
            "intmat" => Self::IntMat,
            "bigintmat" => Self::BigIntMat,
            "list" => Self::List,
            "permutation" => Self::Permutation,
            "cone" => Self::Cone,
            "def" => Self::Def,
            "fan" | "link" | "map" | "matrix" | "module" | "polytope" | "resolution"
            | "smatrix" | "string" | "vector" => Self::Other,
            _ => return None,
        })
    }
}

#[derive(Clone)]
pub(crate) enum Value<'a> {
    Int(i32),
    BigInt(Int),
    /// A coefficient: a polynomial without variables.
    Number(Sum),
    Poly(Sum),
    Ideal(Rc<Ideal>),
    IntVec(Rc<Vector>),
    Matrix(Matrix),
    List(Rc<Vec<Self>>),
    /// The images of 1, 2, and so on.
    Permutation(Rc<Vector>, Span),
    Cone(Cone),
    /// A list of a-faces or orbit cones, of which only the origin is known.
    Stage(Rc<Stage>),
    Ring(Rc<Ring>),
    Procedure(Procedure<'a>),
    /// Several values in a row, as `(1, 2)` and `T(1..3)` give them.
    Several(Vec<Self>),
    /// Only Singular could tell. The fault says why, in case the problem needs the value.
    Unknown(Rc<Fault>),
}

#[derive(Clone)]
pub(crate) struct Ideal {
    pub(crate) ring: Rc<Ring>,
    pub(crate) generators: Vec<(Rc<Sum>, Span)>,
    /// Whether Singular holds these very generators. After `std`, it holds others of the same ideal.
    pub(crate) is_literal: bool,
    pub(crate) span: Span,
}

impl Ideal {
    /// A measure of the memory that a copy takes.
    pub(crate) fn size(&self) -> usize {
        self.generators.iter().map(|(generator, _)| 1 + generator.size() as usize).sum()
    }
}

/// An `intmat` or a `bigintmat`, with at least one row and one column.
#[derive(Clone)]
pub(crate) struct Matrix {
    pub(crate) rows: Rc<Vec<Vector>>,
    pub(crate) is_big: bool,
    pub(crate) span: Span,
}

impl Matrix {
    pub(crate) fn width(&self) -> usize {
        self.rows[0].len()
    }
}

impl Value<'_> {
    pub(crate) fn kind(&self) -> Type {
        match self {
            Self::Int(_) => Type::Int,
            Self::BigInt(_) => Type::BigInt,
            Self::Number(_) => Type::Number,
            Self::Poly(_) => Type::Poly,
            Self::Ideal(_) => Type::Ideal,
            Self::IntVec(_) => Type::IntVec,
            Self::Matrix(matrix) if matrix.is_big => Type::BigIntMat,
            Self::Matrix(_) => Type::IntMat,
            Self::List(_) | Self::Stage(_) => Type::List,
            Self::Permutation(..) => Type::Permutation,
            Self::Cone(_) => Type::Cone,
            Self::Ring(_) => Type::Ring,
            Self::Procedure(_) => Type::Procedure,
            Self::Several(_) | Self::Unknown(_) => Type::Unknown,
        }
    }

    /// An `int` if it fits into 32 bits, as Singular types the numbers that a script writes out.
    pub(crate) fn integer(value: Int) -> Self {
        small(&value).map_or(Self::BigInt(value), Self::Int)
    }

    pub(crate) fn as_integer(&self) -> Option<Int> {
        match self {
            Self::Int(value) => Some((*value).into()),
            Self::BigInt(value) => Some(value.clone()),
            _ => None,
        }
    }

    /// Whether Singular keeps it with the current ring.
    pub(crate) fn needs_ring(&self) -> bool {
        match self {
            Self::List(items) => items.iter().any(Self::needs_ring),
            _ => matches!(self, Self::Number(_) | Self::Poly(_) | Self::Ideal(_)),
        }
    }

    /// Why this is not the value that is needed at `span`.
    pub(crate) fn unusable(&self, span: Span) -> Fault {
        match self {
            Self::Unknown(fault) => Fault::clone(fault),
            _ => unfollowed(span),
        }
    }

    /// The values that this one stands for in a list with commas.
    pub(crate) fn spread(self) -> Vec<Self> {
        match self {
            Self::Several(values) => values,
            value => vec![value],
        }
    }

    /// The opposite of [`Self::spread`].
    pub(crate) fn gather(values: Vec<Self>) -> Self {
        <[Self; 1]>::try_from(values).map_or_else(Self::Several, |[value]| value)
    }
}

impl From<Fault> for Value<'_> {
    fn from(fault: Fault) -> Self {
        Self::Unknown(Rc::new(fault))
    }
}

impl From<Parsed<Self>> for Value<'_> {
    fn from(value: Parsed<Self>) -> Self {
        value.unwrap_or_else(Self::from)
    }
}

/// Fails with the reason of the first value that is unknown.
pub(crate) fn all_known<'v, 'a: 'v>(values: impl IntoIterator<Item = &'v Value<'a>>) -> Parsed<()> {
    values.into_iter().try_for_each(|value| match value {
        Value::Unknown(fault) => Err(Fault::clone(fault)),
        _ => Ok(()),
    })
}

pub(crate) fn small(value: &Int) -> Option<i32> {
    value.to_i64()?.try_into().ok()
}

/// The way out for every value that only Singular can tell.
pub(crate) const PASTE_THE_VALUE: &str =
    "let Singular print the value with string(...), and declare it with that text";

/// The fault for an operation that is not on the reader's list.
pub(crate) fn unfollowed(span: Span) -> Fault {
    span.fault("this value is computed in a way that gitfan does not follow").help(PASTE_THE_VALUE)
}
