//! How Singular converts values to the type of a name, or of a call such as `ideal(...)`.

use std::rc::Rc;

use gitfan_core::arithmetic::{Int, Vector};
use gitfan_notation::{Sum, reshape};
use gitfan_source::{Parsed, Span};

use crate::reader::Reader;
use crate::value::{Ideal, Matrix, Type, Value, all_known, small, unfollowed};

/// A value with the place where it is written.
pub(crate) type Item<'a> = (Value<'a>, Span);

/// The depth to which lists of lists are followed.
const LIST_DEPTH: usize = 8;

pub(crate) fn zero_matrix(height: usize, width: usize, is_big: bool, span: Span) -> Matrix {
    Matrix { rows: Rc::new(vec![vec![Int::ZERO; width]; height]), is_big, span }
}

impl<'a> Reader<'a> {
    /// What a name of type `kind` holds after `name = items`. A matrix keeps the size of `old`.
    pub(crate) fn convert(
        &mut self,
        kind: Type,
        mut items: Vec<Item<'a>>,
        old: Option<&Value<'a>>,
        span: Span,
    ) -> Parsed<Value<'a>> {
        if let (Type::Unknown, Some(old)) = (kind, old) {
            return Err(old.unusable(span));
        }
        all_known(items.iter().map(|item| &item.0))?;
        let is_big = kind == Type::BigIntMat;
        match (kind, items.as_slice()) {
            (Type::Ideal, [_, ..]) => self.ideal(items, span),
            (Type::IntVec, [_, ..]) => Ok(Value::IntVec(Rc::new(self.integers(items, false)?))),
            (Type::IntMat | Type::BigIntMat, [(Value::Matrix(matrix), _)]) => {
                if !is_big && matrix.is_big {
                    self.count_steps(matrix.rows.len() * matrix.width(), span)?;
                    let entries = matrix.rows.iter().flatten();
                    let entries = entries.map(|entry| (Value::BigInt(entry.clone()), span));
                    self.integers(entries.collect(), false)?;
                }
                Ok(Value::Matrix(Matrix { is_big, span, ..matrix.clone() }))
            }
            (Type::IntMat, [(Value::IntVec(_), written)]) => Err(written
                .fault("Singular drops the size of a matrix that is given one intvec")
                .help("write intmat(v, rows, columns)")),
            (Type::IntMat | Type::BigIntMat, _) => match old {
                Some(Value::Matrix(old)) => {
                    self.matrix(items, (old.rows.len(), old.width()), is_big, span)
                }
                _ => Err(old.map_or_else(|| unfollowed(span), |old| old.unusable(span))),
            },
            (Type::List, [(Value::List(_) | Value::Stage(_), _)]) => Ok(items.remove(0).0),
            (Type::List, _) => self.list(items, span),
            (_, [_]) => match (kind, items.remove(0)) {
                (Type::Poly, (value, span)) => self.polynomial(value, span).map(Value::Poly),
                (Type::Number, (value, span)) if value.kind() != Type::Poly => {
                    self.polynomial(value, span).map(Value::Number)
                }
                (Type::BigInt, (Value::Int(value), _)) => Ok(Value::BigInt(value.into())),
                (_, (value, _)) if kind == Type::Def || kind == value.kind() => Ok(value),
                (_, (_, span)) => Err(unfollowed(span)),
            },
            _ => Err(unfollowed(span)),
        }
    }

    /// An integer, a number or a polynomial as an element of the current ring.
    pub(crate) fn element(&self, value: Value, span: Span) -> Parsed<Sum> {
        match value {
            Value::Number(element) | Value::Poly(element) => Ok(element),
            other => {
                let integer = other.as_integer().ok_or_else(|| other.unusable(span))?;
                self.scope.ring(span).map(|_| Sum::constant(integer))
            }
        }
    }

    /// The same with its like terms collected.
    pub(crate) fn polynomial(&mut self, value: Value, span: Span) -> Parsed<Sum> {
        self.element(value, span).and_then(|sum| self.budget.collect(sum, span))
    }

    pub(crate) fn ideal(&mut self, items: Vec<Item<'a>>, span: Span) -> Parsed<Value<'a>> {
        let ring = self.scope.ring(span)?;
        let mut ideal = Ideal { ring, generators: Vec::new(), is_literal: true, span };
        for (value, span) in items {
            if let Value::Ideal(part) = value {
                if Rc::strong_count(&part) > 1 {
                    self.count_repeated(part.size(), span)?;
                }
                ideal.generators.extend(part.generators.iter().cloned());
                ideal.is_literal &= part.is_literal;
            } else {
                ideal.generators.push((Rc::new(self.polynomial(value, span)?), span));
            }
        }
        Ok(Value::Ideal(Rc::new(ideal)))
    }

    /// The entries of integers and intvecs in a row. They have 32 bits unless `are_big`.
    pub(crate) fn integers(&mut self, items: Vec<Item<'a>>, are_big: bool) -> Parsed<Vector> {
        let mut entries = Vec::new();
        for (value, span) in items {
            match value {
                Value::IntVec(vector) => {
                    self.count_repeated(
                        if Rc::strong_count(&vector) > 1 { vector.len() } else { 0 },
                        span,
                    )?;
                    entries.extend(vector.iter().cloned());
                }
                Value::BigInt(entry) if !are_big && small(&entry).is_none() => {
                    let fault = span.fault("this entry does not fit into Singular's 32 bits");
                    return Err(fault.help("declare a bigintmat"));
                }
                _ => entries.push(value.as_integer().ok_or_else(|| value.unusable(span))?),
            }
        }
        Ok(entries)
    }

    /// A matrix from its entries, row by row. Singular would pad or cut a wrong number of them.
    pub(crate) fn matrix(
        &mut self,
        entries: Vec<Item<'a>>,
        (height, width): (usize, usize),
        is_big: bool,
        span: Span,
    ) -> Parsed<Value<'a>> {
        let rows = reshape(&self.integers(entries, is_big)?, &height.into(), &width.into(), span)?;
        Ok(Value::Matrix(Matrix { rows: Rc::new(rows), is_big, span }))
    }

    pub(crate) fn list(&mut self, items: Vec<Item<'a>>, span: Span) -> Parsed<Value<'a>> {
        let values: Vec<Value> = items.into_iter().map(|item| item.0).collect();
        self.count_nested(&values, 0, span)?;
        Ok(Value::List(Rc::new(values)))
    }

    /// Counts what the lists among `values` hold, since `L = list(L, L)` in a loop doubles it.
    fn count_nested(&mut self, values: &[Value], depth: usize, span: Span) -> Parsed<()> {
        values.iter().try_for_each(|value| match value {
            Value::List(_) if depth == LIST_DEPTH => Err(unfollowed(span)),
            Value::List(inner) => {
                self.count_repeated(inner.len(), span)?;
                self.count_nested(inner, depth + 1, span)
            }
            _ => Ok(()),
        })
    }
}
