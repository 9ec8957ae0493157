//! The operators, with the results that Singular gives for each pair of types.

use std::cmp::Ordering;
use std::rc::Rc;

use gitfan_core::arithmetic::Int;
use gitfan_notation::limits;
use gitfan_source::{Fault, Parsed, Span};

use crate::reader::Reader;
use crate::value::{Ideal, Matrix, Type, Value, all_known, small, unfollowed};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operator {
    And,
    Or,
    Is(Ordering),
    IsNot(Ordering),
    /// `1..5`
    Range,
    /// `0:3`
    Repeat,
    Plus,
    Minus,
    Times,
    /// `/`
    Divide,
    /// `div`
    Quotient,
    Remainder,
    Power,
}

impl<'a> Reader<'a> {
    pub(crate) fn operate(
        &mut self,
        operator: Operator,
        left: Value<'a>,
        right: Value<'a>,
        span: Span,
    ) -> Parsed<Value<'a>> {
        use Operator::{And, Minus, Or, Plus, Range, Repeat, Times};
        all_known([&left, &right])?;
        match (operator, &left, &right) {
            (And, &Value::Int(a), &Value::Int(b)) => Ok(Value::Int((a != 0 && b != 0).into())),
            (Or, &Value::Int(a), &Value::Int(b)) => Ok(Value::Int((a != 0 || b != 0).into())),
            (Range, &Value::Int(first), &Value::Int(last)) => self.progression(
                first,
                last.cmp(&first) as i64,
                first.abs_diff(last) as usize + 1,
                span,
            ),
            (Repeat, &Value::Int(entry), &Value::Int(count @ 1..)) => {
                self.progression(entry, 0, count as usize, span)
            }
            (_, Value::Int(a), Value::Int(b)) => {
                let result = self.on_integers(operator, (*a).into(), (*b).into(), span)?;
                result
                    .as_integer()
                    .and_then(|n| small(&n))
                    .map(Value::Int)
                    .ok_or_else(|| overflow(span))
            }
            (Plus | Minus | Times, Value::IntVec(entries), &Value::Int(scalar))
            | (Plus | Times, &Value::Int(scalar), Value::IntVec(entries)) => {
                Ok(Value::IntVec(Rc::new(self.entrywise(operator, entries, scalar, span)?)))
            }
            (Times, Value::Matrix(matrix), &Value::Int(scalar))
            | (Times, &Value::Int(scalar), Value::Matrix(matrix)) => {
                let rows = matrix.rows.iter().map(|row| self.entrywise(Times, row, scalar, span));
                let rows = Rc::new(rows.collect::<Parsed<_>>()?);
                Ok(Value::Matrix(Matrix { rows, span, ..*matrix }))
            }
            (Plus, Value::List(a), Value::List(b)) => {
                self.count_repeated(a.len() + b.len(), span)?;
                self.list(a.iter().chain(b.iter()).map(|item| (item.clone(), span)).collect(), span)
            }
            (Plus, Value::Ideal(_), _) | (Plus, _, Value::Ideal(_)) => {
                self.spanned_by(vec![(left, span), (right, span)], span)
            }
            _ => match left.as_integer().zip(right.as_integer()) {
                // With a ring, `/` makes a fraction of bigints.
                Some((a, b)) if operator != Operator::Divide => {
                    self.on_integers(operator, a, b, span)
                }
                _ => self.in_ring(operator, left, right, span),
            },
        }
    }

    /// The ideal that the items generate, as `+` and `std` give it: with other generators.
    pub(crate) fn spanned_by(
        &mut self,
        items: Vec<(Value<'a>, Span)>,
        span: Span,
    ) -> Parsed<Value<'a>> {
        let Value::Ideal(ideal) = self.ideal(items, span)? else { return Err(unfollowed(span)) };
        Ok(Value::Ideal(Rc::new(Ideal { is_literal: false, ..Rc::unwrap_or_clone(ideal) })))
    }

    fn progression(
        &mut self,
        first: i32,
        step: i64,
        count: usize,
        span: Span,
    ) -> Parsed<Value<'a>> {
        self.count_repeated(count, span)?;
        let entries = (0..count as i64).map(|i| Int::from(i64::from(first) + i * step));
        Ok(Value::IntVec(Rc::new(entries.collect())))
    }

    fn entrywise(
        &mut self,
        operator: Operator,
        entries: &[Int],
        scalar: i32,
        span: Span,
    ) -> Parsed<Vec<Int>> {
        self.count_repeated(entries.len(), span)?;
        let result = |entry: &Int| {
            let result = self.on_integers(operator, entry.clone(), scalar.into(), span)?;
            result.as_integer().filter(|n| small(n).is_some()).ok_or_else(|| overflow(span))
        };
        entries.iter().map(result).collect()
    }

    /// An operation on two `bigint`s.
    fn on_integers(&mut self, operator: Operator, a: Int, b: Int, span: Span) -> Parsed<Value<'a>> {
        self.count_steps(((a.bits() / 256) * (b.bits() / 256)) as usize, span)?;
        let too_long = || {
            span.fault(format!(
                "a number here is longer than the limit of {} digits",
                limits::DIGITS
            ))
        };
        let result = match operator {
            Operator::Is(order) => return Ok(Value::Int((a.cmp(&b) == order).into())),
            Operator::IsNot(order) => return Ok(Value::Int((a.cmp(&b) != order).into())),
            Operator::Plus => a + b,
            Operator::Minus => a - b,
            Operator::Times => a * b,
            Operator::Power => {
                let exponent = small(&b).and_then(|b| usize::try_from(b).ok());
                let exponent = exponent.ok_or_else(|| unfollowed(span))?;
                let bits = a.bits().saturating_sub(1) * exponent as u64;
                if bits > limits::BITS {
                    return Err(too_long());
                }
                self.count_steps((bits as usize / 256).pow(2), span)?;
                num_traits::pow(a, exponent)
            }
            Operator::Divide | Operator::Quotient | Operator::Remainder => {
                return divide(operator, a, b, span);
            }
            _ => return Err(unfollowed(span)),
        };
        if result.bits() > limits::BITS { Err(too_long()) } else { Ok(Value::BigInt(result)) }
    }

    /// An operation on numbers and polynomials.
    fn in_ring(
        &mut self,
        operator: Operator,
        left: Value<'a>,
        right: Value<'a>,
        span: Span,
    ) -> Parsed<Value<'a>> {
        let has_variables = left.kind() == Type::Poly || right.kind() == Type::Poly;
        let ring = self.scope.ring(span)?;
        let mut left = self.element(left, span)?;
        let result = match (operator, right) {
            (Operator::Power, Value::Int(exponent)) if exponent >= 0 || !has_variables => {
                let mut base = self.budget.collect(left, span)?;
                if exponent < 0 {
                    base = self.budget.reciprocal(base, &ring.field, span)?;
                }
                self.budget.power(&base, exponent.unsigned_abs(), span)?
            }
            (Operator::Power, Value::Int(_)) => {
                let fault = span.fault("negative exponents are not supported");
                return Err(fault.help("multiply the generator by a monomial that clears them"));
            }
            (Operator::Power, _) => {
                let fault = span.fault("an exponent must be an int");
                return Err(fault.help("Singular reads x^2/3 as x^(2/3); write (x^2)/3"));
            }
            (Operator::Plus | Operator::Minus, right) => {
                left.add(self.element(right, span)?, operator == Operator::Minus);
                left
            }
            (Operator::Times, right) => {
                let right = self.element(right, span)?;
                self.budget.multiply(&left, &right, span)?
            }
            (Operator::Divide, right) => {
                let divisor = self.polynomial(right, span)?;
                let inverse = self.budget.reciprocal(divisor, &ring.field, span)?;
                self.budget.multiply(&left, &inverse, span)?
            }
            _ => return Err(unfollowed(span)),
        };
        Ok(if has_variables { Value::Poly(result) } else { Value::Number(result) })
    }
}

/// Division with remainder. Singular rounds a negative quotient by its version and the type.
fn divide<'a>(operator: Operator, a: Int, b: Int, span: Span) -> Parsed<Value<'a>> {
    if b == Int::ZERO {
        return Err(span.fault("division by zero"));
    }
    let (is_negative, rest) = (a < Int::ZERO || b < Int::ZERO, &a % &b);
    if is_negative && rest != Int::ZERO {
        return Err(span
            .fault("how Singular rounds this division of integers depends on its version")
            .help("divide positive integers; for a fraction, write number(a)/b"));
    }
    Ok(Value::BigInt(if operator == Operator::Remainder { rest } else { a / b }))
}

fn overflow(span: Span) -> Fault {
    span.fault("this overflows the 32 bits of Singular's int")
        .help("write the number out, or compute with bigint(...) or number(...)")
}
