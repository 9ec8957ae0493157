//! The kinds of statements.

use gitfan_notation::{Kind, Token, Tokens};
use gitfan_source::{Fault, Parsed, quote};

use crate::control::{Flow, enclosed};
use crate::reader::Reader;
use crate::value::{PASTE_THE_VALUE, Type, Value};

/// The words with which a script can change names that it does not spell out.
const MAY_CHANGE_ANYTHING: [&str; 9] = [
    "execute",
    "export",
    "exportto",
    "importfrom",
    "keepring",
    "getdump",
    "load",
    "parameter",
    "branchTo",
];

impl<'a> Reader<'a> {
    /// Reads one statement, with its semicolon or its blocks.
    pub(crate) fn statement(&mut self, tokens: &mut Tokens<'a>) -> Parsed<Flow<'a>> {
        tokens.interrupt.check()?;
        self.scope.frame().has_operands = false;
        tokens.eat_word("static");
        if tokens.eat_word("if") {
            return self.branch(tokens);
        } else if tokens.eat_word("for") {
            return self.for_loop(tokens);
        } else if tokens.eat_word("while") {
            return self.while_loop(tokens);
        } else if tokens.eat_word("proc") {
            return self.define(tokens);
        }
        match tokens.rest {
            [open, ..] if open.is('{') => self.block(enclosed(tokens, '{')?),
            [word, open, ..] if word.text == "example" && open.is('{') => {
                tokens.take(1);
                enclosed(tokens, '{').map(|_| Flow::Next)
            }
            [word, ..] if matches!(word.text, "quit" | "exit" | "$") => Ok(Flow::Quit),
            _ => self.simple_statement(up_to_semicolon(tokens)?),
        }
    }

    /// Reads all of `tokens` as a statement without blocks.
    pub(crate) fn simple_statement(&mut self, mut tokens: Tokens<'a>) -> Parsed<Flow<'a>> {
        let whole = tokens;
        let Some(first) = tokens.next_if(|_| true) else { return Ok(Flow::Next) };
        let changes_anything =
            |token: &&Token| MAY_CHANGE_ANYTHING.contains(&token.text) || token.is('`');
        if let Some(token) =
            whole.rest.iter().find(changes_anything).or(first.is('<').then_some(first))
        {
            return Err(may_change_anything(token));
        }
        let names_follow = tokens.peek().is_some_and(|next| {
            next.kind == Kind::Word && !matches!(next.text, "div" | "mod" | "and" | "or")
        });
        match first.text {
            "break" => return tokens.finish("`;`").map(|()| Flow::Break),
            "continue" => return tokens.finish("`;`").map(|()| Flow::Continue),
            "return" if tokens.is_empty() => return Ok(Flow::Return(Value::Several(Vec::new()))),
            "return" => return self.value_of(tokens).map(Flow::Return),
            "LIB" => self.load(tokens)?,
            "ring" | "qring" => self.declare_ring(first, tokens)?,
            "setring" => self.set_ring(tokens)?,
            "minpoly" if tokens.eat('=') => self.set_minimal_polynomial(tokens)?,
            "kill" => self.kill(tokens)?,
            "help" | "type" | "listvar" => drop(self.value_of(tokens)?),
            "else" => return Err(first.span.fault("this `else` follows no `if`")),
            word if first.kind == Kind::Word && names_follow && word != "not" => {
                self.declaration(first, tokens)?;
            }
            _ if self.assignment(whole)? => {}
            _ => drop(self.value_of(whole)?),
        }
        Ok(Flow::Next)
    }

    fn set_ring(&mut self, tokens: Tokens<'a>) -> Parsed<()> {
        let span = tokens.span();
        let ring = match self.value_of(tokens)? {
            Value::Ring(ring) => Ok(ring),
            other => Err(other.unusable(span)),
        };
        let forgotten = self.scope.return_to(ring, span);
        self.count_steps(forgotten, span)
    }

    fn kill(&mut self, tokens: Tokens<'a>) -> Parsed<()> {
        for (name, span) in self.name_list(tokens.unbracketed())? {
            self.scope.kill(&name, span);
        }
        Ok(())
    }
}

/// Reads a statement and its semicolon, and gives the statement.
fn up_to_semicolon<'a>(tokens: &mut Tokens<'a>) -> Parsed<Tokens<'a>> {
    let end = tokens.outer().find(|(_, token)| token.is(';'));
    let statement = tokens.take(end.map_or(tokens.rest.len(), |end| end.0));
    let declares = |pair: &&[Token]| {
        (pair[0].text == "ring" || Type::named(pair[0].text).is_some())
            && pair[1].kind == Kind::Word
    };
    if let Some(pair) = statement.rest.windows(2).skip(1).find(declares) {
        return Err(pair[0].span.fault("expected `;` before this declaration"));
    }
    match statement.outer().last() {
        _ if tokens.eat(';') => Ok(statement),
        Some((_, last)) if last.kind == Kind::Unclosed => {
            Err(last.span.fault("this comment or string is never closed"))
        }
        Some((_, open)) if open.closer().is_some() => {
            Err(open.span.fault("this bracket is never closed"))
        }
        // A script that was cut short would otherwise state a smaller problem.
        _ => Err(tokens.last.fault("expected `;` after this")),
    }
}

/// The fault for something whose effect gitfan cannot bound.
pub(crate) fn may_change_anything(token: &Token) -> Fault {
    let word = quote(token.text);
    let message =
        format!("gitfan does not follow what is computed by {word}, which may change anything");
    token
        .span
        .fault(message)
        .help(format!("remove it; if it makes a part of the problem, {PASTE_THE_VALUE}"))
}
