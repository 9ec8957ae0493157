//! The state of reading a script, and the limits on its work.

use gitfan_notation::{Budget, Tokens, limits};
use gitfan_source::{Parsed, Span};

use crate::control::{Exit, Flow};
use crate::gitfan_lib::FAN_PROCEDURES;
use crate::request::{Calls, Request};
use crate::scope::Scope;
use crate::value::{PASTE_THE_VALUE, Type};

/// The tokens that loops and procedures may go through. After half of them, a loop is no longer
/// followed turn by turn, and what it assigns is unknown.
pub(crate) const STEPS: usize = 10_000_000;

pub(crate) struct Reader<'a> {
    pub(crate) scope: Scope<'a>,
    pub(crate) calls: Calls,
    pub(crate) budget: Budget<'a>,
    /// A `break` or a `return` that may have happened, so that the doubt lasts beyond its block.
    pub(crate) possible_exit: Option<Exit>,
    /// Whether a library is loaded whose procedures might assign to the script's names.
    pub(crate) has_foreign_library: bool,
    /// Whether our own library is loaded, whose procedures take further arguments.
    pub(crate) has_gitfanlink: bool,
    pub(crate) steps: usize,
    repeated: usize,
    depth: usize,
}

/// Follows a script, and gives the problem that it asks for.
pub(crate) fn interpret(mut tokens: Tokens) -> Parsed<Request> {
    let mut reader = Reader {
        scope: Scope::new(),
        calls: Calls::default(),
        budget: Budget::new(tokens.interrupt),
        possible_exit: None,
        has_foreign_library: false,
        has_gitfanlink: false,
        steps: 0,
        repeated: 0,
        depth: 0,
    };
    while !tokens.is_empty() {
        let rest = tokens;
        match reader.statement(&mut tokens) {
            Ok(Flow::Next) => {}
            Ok(Flow::Quit) => break,
            // What a script does with its fan cannot change the problem.
            Err(_) if reader.calls.has_fan() && !reader.may_ask_for_fan(rest) => break,
            Err(fault) => return Err(fault),
            Ok(_) => return Err(tokens.last.fault("there is no loop or procedure to leave here")),
        }
    }
    tokens.interrupt.check()?;
    reader.request()
}

impl Reader<'_> {
    /// Whether the tokens mention a procedure that asks for a fan, or one of the script's own.
    fn may_ask_for_fan(&self, tokens: Tokens) -> bool {
        let globals = &self.scope.frames[0].bindings;
        tokens.rest.iter().any(|token| {
            FAN_PROCEDURES.iter().any(|name| token.text.contains(name))
                || globals.get(token.text).is_some_and(|binding| binding.kind == Type::Procedure)
        })
    }

    /// Counts entries that the text does not write out.
    pub(crate) fn count_repeated(&mut self, count: usize, span: Span) -> Parsed<()> {
        let (total, limit) = (self.repeated.saturating_add(count), limits::REPEATED);
        if total > limit {
            let message = format!("the script repeats more entries than the limit of {limit}");
            return Err(span.fault(message));
        }
        self.repeated = total;
        Ok(())
    }

    /// Counts work that a loop or a procedure may repeat.
    pub(crate) fn count_steps(&mut self, count: usize, span: Span) -> Parsed<()> {
        self.steps += count + 1;
        if self.steps > STEPS {
            let message = format!("the script takes more steps than the limit of {STEPS}");
            return Err(span.fault(message).help(PASTE_THE_VALUE));
        }
        Ok(())
    }

    /// Reads what is inside a bracket, a block or a call.
    pub(crate) fn nested<T>(
        &mut self,
        span: Span,
        read: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        let limit = limits::NESTING;
        if self.depth > limit {
            let message = format!("brackets or calls are nested deeper than the limit of {limit}");
            return Err(span.fault(message));
        }
        self.depth += 1;
        let result = read(self);
        self.depth -= 1;
        result
    }
}
