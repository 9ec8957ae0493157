//! The procedures that a script defines.

use gitfan_notation::{Kind, Tokens};
use gitfan_source::{Parsed, Span};

use crate::control::{Exit, Flow, enclosed};
use crate::reader::Reader;
use crate::scope::Frame;
use crate::value::{Type, Value, unfollowed};

#[derive(Clone, Copy)]
pub(crate) struct Procedure<'a> {
    parameters: Tokens<'a>,
    body: Tokens<'a>,
}

impl<'a> Reader<'a> {
    /// Reads what follows `proc`.
    pub(crate) fn define(&mut self, tokens: &mut Tokens<'a>) -> Parsed<Flow<'a>> {
        let name = tokens.next_of(Kind::Word).ok_or_else(|| tokens.expected("a name"))?;
        let has_parameters = tokens.peek().is_some_and(|token| token.is('('));
        let parameters = if has_parameters { enclosed(tokens, '(')? } else { tokens.take(0) };
        tokens.next_of(Kind::Text);
        let procedure = Procedure { parameters, body: enclosed(tokens, '{')? };
        self.scope.declare(name.text, Type::Procedure, Value::Procedure(procedure), name.span);
        Ok(Flow::Next)
    }

    /// Runs a procedure. It sees its own names and the global ones, but not those of its caller.
    pub(crate) fn run(
        &mut self,
        procedure: Procedure<'a>,
        arguments: Vec<Value<'a>>,
        span: Span,
    ) -> Parsed<Value<'a>> {
        let ring = self.scope.ring.clone();
        self.scope.frames.push(Frame::default());
        let result = self.leavable(Exit::Procedure, |reader| {
            reader.bind_parameters(procedure.parameters, arguments, span)?;
            let flow = reader.nested(span, |reader| reader.block(procedure.body))?;
            let keeps_ring = match (&ring, &reader.scope.ring) {
                (Some(Ok(old)), Some(Ok(new))) => std::rc::Rc::ptr_eq(old, new),
                (_, new) => new.is_none(),
            };
            match flow {
                Flow::Return(value) if reader.possible_exit.is_none() && keeps_ring => Ok(value),
                Flow::Return(_) | Flow::Next => Ok(unfollowed(span).into()),
                _ => Err(span.fault("this procedure ends with `quit`, `break` or `continue`")),
            }
        });
        self.scope.frames.pop();
        self.scope.ring = ring;
        result
    }

    fn bind_parameters(
        &mut self,
        parameters: Tokens<'a>,
        arguments: Vec<Value<'a>>,
        span: Span,
    ) -> Parsed<()> {
        self.count_steps(parameters.rest.len(), span)?;
        // An unknown argument may stand for several, and the list `#` is not followed.
        let fits = parameters.items().count() == arguments.len()
            && !parameters.rest.iter().any(|token| token.is('#'));
        let mut arguments = arguments.into_iter().filter(|_| fits);
        for parameter in parameters.items() {
            let (kind, name) = match parameter.rest {
                [name] => (Type::Def, name),
                [kind, name] if kind.text != "alias" => {
                    (Type::named(kind.text).unwrap_or(Type::Unknown), name)
                }
                _ => return Err(parameter.span().fault("expected a type and a name")),
            };
            let argument = arguments.next().unwrap_or_else(|| unfollowed(span).into());
            let value = self.convert(kind, vec![(argument, span)], None, span).into();
            self.scope.declare(name.text, kind, Value::Int(0), name.span);
            self.scope.assign(name.text, value, name.span)?;
        }
        Ok(())
    }
}
