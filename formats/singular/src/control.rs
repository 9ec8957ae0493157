//! Blocks, conditions and loops.
//!
//! With a known condition they run as in Singular. Otherwise they run *in doubt*: each assignment
//! makes its name unknown, and a loop is repeated until that reaches no further name.

use std::rc::Rc;

use gitfan_notation::Tokens;
use gitfan_source::{Parsed, Span};

use crate::reader::{Reader, STEPS};
use crate::scope::{Doubt, undecided};
use crate::value::Value;

/// Where a script goes on after a statement.
pub(crate) enum Flow<'a> {
    Next,
    Break,
    Continue,
    Return(Value<'a>),
    Quit,
}

/// What a `break`, a `continue` or a `return` leaves.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Exit {
    Loop,
    Procedure,
}

/// The parts of `for (...; condition; step) { body }`. A `while` has an empty step.
#[derive(Clone, Copy)]
pub(crate) struct Loop<'a> {
    pub(crate) condition: Tokens<'a>,
    pub(crate) step: Tokens<'a>,
    pub(crate) body: Tokens<'a>,
}

/// Reads a bracket that must come next, and gives what is inside.
pub(crate) fn enclosed<'a>(tokens: &mut Tokens<'a>, open: char) -> Parsed<Tokens<'a>> {
    match tokens.peek() {
        Some(token) if token.is(open) => {
            tokens.group().ok_or_else(|| token.span.fault("this bracket is never closed"))
        }
        _ => Err(tokens.expected(&format!("`{open}`"))),
    }
}

impl<'a> Reader<'a> {
    pub(crate) fn block(&mut self, mut tokens: Tokens<'a>) -> Parsed<Flow<'a>> {
        self.count_steps(tokens.rest.len(), tokens.span())?;
        self.nested(tokens.span(), |reader| {
            while !tokens.is_empty() {
                match reader.statement(&mut tokens)? {
                    Flow::Next => {}
                    flow => return Ok(flow),
                }
            }
            Ok(Flow::Next)
        })
    }

    /// Whether a condition holds, if that is known.
    fn holds(&mut self, condition: Tokens<'a>) -> Parsed<Option<bool>> {
        self.count_steps(condition.rest.len(), condition.span())?;
        Ok(match self.value_of(condition)? {
            Value::Int(value) => Some(value != 0),
            _ => None,
        })
    }

    /// Reads what follows `if`.
    pub(crate) fn branch(&mut self, tokens: &mut Tokens<'a>) -> Parsed<Flow<'a>> {
        let condition = enclosed(tokens, '(')?;
        let then = match tokens.rest {
            [word, end, ..] if word.text == "break" && end.is(';') => tokens.take(2),
            _ => enclosed(tokens, '{')?,
        };
        let otherwise =
            if tokens.eat_word("else") { enclosed(tokens, '{')? } else { tokens.take(0) };
        match self.holds(condition)? {
            Some(holds) => self.block(if holds { then } else { otherwise }),
            None => self.in_doubt(condition.span(), |reader| {
                for block in [then, otherwise] {
                    let flow = reader.block(block)?;
                    reader.may_leave(&flow);
                }
                Ok(Flow::Next)
            }),
        }
    }

    /// Reads what follows `for`.
    pub(crate) fn for_loop(&mut self, tokens: &mut Tokens<'a>) -> Parsed<Flow<'a>> {
        let mut head = enclosed(tokens, '(')?;
        let mut part = || {
            let end = head.outer().find(|(_, token)| token.is(';'));
            let part = head.take(end.map_or(head.rest.len(), |end| end.0));
            head.expect(';').map(|()| part)
        };
        let (start, condition) = (part()?, part()?);
        let parts = Loop { condition, step: head, body: enclosed(tokens, '{')? };
        self.simple_statement(start)?;
        if self.join_orbits(parts)? { Ok(Flow::Next) } else { self.run_loop(parts) }
    }

    /// Reads what follows `while`.
    pub(crate) fn while_loop(&mut self, tokens: &mut Tokens<'a>) -> Parsed<Flow<'a>> {
        let condition = enclosed(tokens, '(')?;
        self.run_loop(Loop { condition, step: tokens.take(0), body: enclosed(tokens, '{')? })
    }

    fn run_loop(&mut self, parts: Loop<'a>) -> Parsed<Flow<'a>> {
        self.leavable(Exit::Loop, |reader| {
            while reader.possible_exit.is_none() {
                match reader.holds(parts.condition)? {
                    Some(false) => return Ok(Flow::Next),
                    Some(true) if reader.steps < STEPS / 2 => {}
                    _ => break,
                }
                match reader.iteration(parts)? {
                    Flow::Next | Flow::Continue => {}
                    flow if reader.possible_exit.is_some() => reader.may_leave(&flow),
                    Flow::Break => return Ok(Flow::Next),
                    flow => return Ok(flow),
                }
            }
            reader.in_doubt(parts.condition.span(), |reader| {
                loop {
                    let n_forgotten = reader.scope.n_forgotten();
                    reader.holds(parts.condition)?;
                    let flow = reader.iteration(parts)?;
                    reader.may_leave(&flow);
                    if reader.scope.n_forgotten() == n_forgotten {
                        return Ok(Flow::Next);
                    }
                }
            })
        })
    }

    /// Runs the body of a loop once. Unlike that of C, Singular's `continue` skips the step.
    fn iteration(&mut self, parts: Loop<'a>) -> Parsed<Flow<'a>> {
        match self.block(parts.body)? {
            Flow::Next => {
                self.count_steps(parts.step.rest.len(), parts.step.span())?;
                self.simple_statement(parts.step)
            }
            flow => Ok(flow),
        }
    }

    fn in_doubt<T>(
        &mut self,
        condition: Span,
        run: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        let outer = self.scope.doubt.take();
        let reason =
            outer.as_ref().map_or_else(|| Rc::new(undecided(condition)), |d| d.reason.clone());
        self.scope.doubt = Some(Doubt { reason, frames: self.scope.frames.len() });
        let result = run(self);
        if self.possible_exit.is_none() {
            self.scope.doubt = outer;
        }
        result
    }

    /// Notes how a block in doubt has ended. A `quit` is taken not to happen, since otherwise the
    /// script would state no problem.
    fn may_leave(&mut self, flow: &Flow) {
        self.possible_exit = self.possible_exit.max(match flow {
            Flow::Next | Flow::Quit => None,
            Flow::Break | Flow::Continue => Some(Exit::Loop),
            Flow::Return(_) => Some(Exit::Procedure),
        });
    }

    /// Runs a loop or a procedure, at whose end it no longer matters whether it was left early.
    pub(crate) fn leavable<T>(
        &mut self,
        exit: Exit,
        run: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        let (doubt, outer) = (self.scope.doubt.clone(), self.possible_exit.take());
        let result = run(self);
        if self.possible_exit <= Some(exit) {
            (self.scope.doubt, self.possible_exit) = (doubt, outer);
        }
        result
    }
}
