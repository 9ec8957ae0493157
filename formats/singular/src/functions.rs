//! Calls, and the functions of Singular whose results are known.

use std::rc::Rc;

use gitfan_core::algebra::Variable;
use gitfan_notation::{Token, Tokens, transpose};
use gitfan_source::{Parsed, Span};

use crate::assignment::matrix_size;
use crate::conversion::Item;
use crate::entries::reordered;
use crate::libraries::is_harmless;
use crate::reader::Reader;
use crate::statements::may_change_anything;
use crate::value::{Matrix, Type, Value, all_known, unfollowed};

impl<'a> Reader<'a> {
    /// Reads the arguments that follow `name(`, and gives the result.
    pub(crate) fn call(&mut self, name: &Token, tokens: &mut Tokens<'a>) -> Parsed<Value<'a>> {
        let had_operands = self.scope.frame().has_operands;
        let arguments = self.arguments(tokens, ')')?;
        let span = name.span.to(tokens.last);
        // A call copies its arguments, so what it changes afterwards cannot reach them.
        self.scope.frame().has_operands = had_operands;
        let mut value = match self.scope.binding(name.text).map(|b| (b.kind, &b.value)) {
            Some((_, &Value::Procedure(procedure))) => {
                self.run(procedure, arguments.into_iter().map(|item| item.0).collect(), span)?
            }
            Some((Type::Other, _)) => unfollowed(span).into(),
            Some(_) => return Err(may_change_anything(name)),
            None if self.has_foreign_library && !is_harmless(name.text) => {
                return Err(may_change_anything(name));
            }
            // A link may bring its own ring.
            None if name.text == "read" => {
                self.scope.enter(Err(may_change_anything(name)));
                unfollowed(span).into()
            }
            None => match self.library_call(name.text, &arguments, span)? {
                Some(value) => value,
                None => self.function(name.text, arguments, span).into(),
            },
        };
        // The further indices of a variable such as `x(1)(2)` of a ring that is unknown.
        while matches!(value, Value::Unknown(_)) && tokens.eat('(') {
            self.arguments(tokens, ')')?;
            value = self.scope.ring(span).err().map_or(value, Value::from);
        }
        Ok(value)
    }

    fn function(
        &mut self,
        name: &str,
        mut arguments: Vec<Item<'a>>,
        span: Span,
    ) -> Parsed<Value<'a>> {
        all_known(arguments.iter().map(|item| &item.0))?;
        let count = |count: usize| Ok(Value::integer(count.into()));
        let values = Vec::from_iter(arguments.iter().map(|item| &item.0));
        match (name, values.as_slice()) {
            ("list", _) => self.list(arguments, span),
            ("intmat", [Value::IntVec(_), _, _]) => {
                let size = (matrix_size(&arguments[1])?, matrix_size(&arguments[2])?);
                arguments.truncate(1);
                self.matrix(arguments, size, false, span)
            }
            ("int", [Value::BigInt(value)]) if value.bits() < 32 => {
                Ok(Value::integer(value.clone()))
            }
            ("transpose", [Value::Matrix(matrix)]) => {
                self.count_repeated(matrix.rows.len() * matrix.width(), span)?;
                Ok(Value::Matrix(Matrix {
                    rows: Rc::new(transpose(&matrix.rows)),
                    span,
                    ..*matrix
                }))
            }
            // For a local ordering, a standard basis generates another ideal of polynomials.
            ("std" | "groebner", [Value::Ideal(ideal)]) if ideal.ring.is_global => {
                self.spanned_by(arguments, span)
            }
            ("size" | "ncols", [Value::Ideal(ideal)]) if !ideal.is_literal => Err(reordered(span)),
            ("size", [Value::Ideal(ideal)]) => {
                self.count_repeated(ideal.size(), span)?;
                count(self.generators(ideal)?.iter().filter(|g| !g.0.terms().is_empty()).count())
            }
            ("ncols", [Value::Ideal(ideal)]) => count(ideal.generators.len()),
            ("size" | "nrows", [Value::IntVec(entries)]) => count(entries.len()),
            ("size", [Value::List(items)]) => count(items.len()),
            ("nrows", [Value::Matrix(matrix)]) => count(matrix.rows.len()),
            ("ncols", [Value::Matrix(matrix)]) => count(matrix.width()),
            ("nvars", [Value::Ring(ring)]) => count(ring.n_variables()),
            ("var" | "par", [Value::Int(number @ 1..)]) => {
                let ring = self.scope.ring(span)?;
                let place = *number as usize - 1;
                let variable = match name {
                    "var" => (place < ring.n_variables()).then(|| Variable::new(place)),
                    _ => ring.field.constants().get(place).map(|parameter| parameter.variable),
                };
                Ok(ring.element(variable.ok_or_else(|| unfollowed(span))?))
            }
            ("permutationFromIntvec", [Value::IntVec(images)]) => {
                Ok(Value::Permutation(images.clone(), span))
            }
            _ => match (Type::named(name), &self.scope.ring) {
                (Some(kind), _) => self.convert(kind, arguments, None, span),
                // This may well be a variable such as `T(1)`.
                (None, Some(Err(fault))) => Err(fault.clone()),
                (None, _) => Err(unfollowed(span)),
            },
        }
    }
}
