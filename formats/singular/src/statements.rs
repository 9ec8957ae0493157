//! The statements of a script, in turn.

use gitfan_notation::{Dialect, Kind, Ring, Token, Tokens};
use gitfan_source::{Parsed, quote};

use crate::request::{Calls, Request};
use crate::ring::{no_parameters, read_ring};
use crate::scope::{Scope, Type, Value, computed};

/// The types and system variables whose assignments have no bearing on a problem.
const OTHER_TYPES: [&str; 10] =
    ["cone", "fan", "polytope", "string", "link", "echo", "printlevel", "short", "timer", "rtimer"];

/// Follows the declarations of a script, and gives the problem that it asks for.
pub(crate) fn interpret(mut tokens: Tokens) -> Parsed<Request> {
    let (mut scope, mut calls) = (Scope::default(), Calls::default());
    while let Some(first) = tokens.peek() {
        tokens.interrupt.check()?;
        let statement = next_statement(&mut tokens)?;
        let leaves_ring = first.text == "ring" && scope.ring.is_some() || first.text == "setring";
        if matches!(first.text, "quit" | "exit" | "$") || leaves_ring && calls.has_fan() {
            break;
        }
        if is_block(first) {
            forget_assigned(
                &mut scope,
                statement,
                matches!(first.text, "proc" | "static" | "example"),
            );
            continue;
        }
        // An `int` stands for its digits wherever it is not the name that is being set.
        let target = usize::from(Type::named(first.text).is_some());
        let substitute =
            |(index, token): (usize, &Token<'_>)| scope.digits(token).filter(|_| index > target);
        let digits: Vec<_> = statement.rest.iter().enumerate().map(substitute).collect();
        scope.repeat(digits.iter().flatten().map(|text| text.len()).sum(), statement.span())?;
        let plain: Vec<Token> = (statement.rest.iter().zip(&digits))
            .map(|(token, digits)| {
                digits.map_or(*token, |text| Token { kind: Kind::Number, text, ..*token })
            })
            .collect();
        let plain = Tokens { rest: &plain, ..statement };
        tokens.interrupt.check()?;
        calls.note(&mut scope, plain)?;
        execute(&mut scope, plain, statement, calls.has_fan())?;
    }
    calls.finish(&mut scope)
}

fn is_block(first: &Token) -> bool {
    matches!(first.text, "proc" | "static" | "example" | "for" | "while" | "if" | "else" | "{")
}

/// Reads up to the next semicolon, or to the end of a block.
fn next_statement<'a>(tokens: &mut Tokens<'a>) -> Parsed<Tokens<'a>> {
    let block = tokens.peek().is_some_and(is_block);
    let end = tokens.outer().find(|(_, token)| token.is(';') || block && token.is('}'));
    let statement = tokens.take(end.map_or(tokens.rest.len(), |end| end.0));
    tokens.next_if(|_| true);
    match statement.outer().last() {
        Some((_, last)) if last.kind == Kind::Unclosed => {
            Err(last.span.fault("this comment or string is never closed"))
        }
        Some((_, open)) if end.is_none() && open.closer().is_some() => {
            Err(open.span.fault("this bracket is never closed"))
        }
        // A script that was cut short would otherwise state a smaller problem.
        Some((_, last)) if end.is_none() && !matches!(last.text, "quit" | "exit" | "$") => {
            Err(last.span.fault("expected `;` after this"))
        }
        _ => Ok(statement),
    }
}

/// Carries out one statement. `written` is the same without the digits of `int`s put in, and
/// `has_fan` tells whether a call has asked for a fan already, so that later code cannot change it.
fn execute<'a>(
    scope: &mut Scope<'a>,
    mut tokens: Tokens,
    written: Tokens<'a>,
    has_fan: bool,
) -> Parsed<()> {
    let Some(first) = tokens.next_if(|_| true) else { return Ok(()) };
    refuse_inner_declaration(tokens)?;
    let assigns = first.kind == Kind::Word && tokens.outer().any(|(_, token)| token.is('='));
    match (first.text, Type::named(first.text), scope.kind(first)) {
        ("ring", ..) if scope.ring.is_some() => {
            return Err(first.span.fault("the script declares more than one ring"));
        }
        ("ring", ..) => {
            let name = tokens.next_of(Kind::Word).ok_or_else(|| tokens.expected("a name"))?;
            scope.ring = Some((
                Ring::new(read_ring(tokens)?, Dialect::Singular, written.interrupt),
                name.span,
            ));
        }
        ("qring", ..) if !has_fan => {
            let fault = first.span.fault("quotient rings are not supported");
            return Err(fault.help("declare the polynomial ring and the ideal"));
        }
        ("minpoly", ..) => return Err(no_parameters(first.span)),
        ("execute" | "<", ..) if !has_fan => return Err(computed(first.span)),
        ("kill", ..) => tokens.rest.iter().for_each(|name| drop(scope.bindings.remove(name.text))),
        (_, Some(kind), _) => {
            if let Some(name) = tokens.next_of(Kind::Word) {
                declare(scope, name, kind, tokens, written);
            }
        }
        (_, _, Some(kind)) if tokens.peek().is_some_and(|token| token.is('=')) => {
            declare(scope, first, kind, tokens, written);
        }
        (_, _, Some(Type::Ideal)) if append(scope, first, tokens) => {}
        // A misspelt `ideal` must not leave a problem with the zero ideal.
        (word, None, None) if assigns && !OTHER_TYPES.contains(&word) => {
            let name = tokens.next_of(Kind::Word).unwrap_or(first);
            let fault = first.span.fault(format!("{} is no type and is not declared", quote(word)));
            scope.bind(name, Type::Unknown, Err(fault));
        }
        _ => forget_assigned(scope, written, false),
    }
    Ok(())
}

/// A missing semicolon must not hide a declaration in a statement that is skipped.
fn refuse_inner_declaration(tokens: Tokens) -> Parsed<()> {
    let declares = |(at, kind): &(usize, &Token)| {
        (kind.text == "ring" || Type::named(kind.text).is_some())
            && tokens.rest.get(at + 1).is_some_and(|name| name.kind == Kind::Word)
    };
    match tokens.outer().find(declares) {
        Some((_, kind)) => Err(kind.span.fault("expected `;` before this declaration")),
        None => Ok(()),
    }
}

/// Binds a name to what follows it.
fn declare<'a>(
    scope: &mut Scope<'a>,
    name: &Token,
    kind: Type,
    mut tokens: Tokens,
    written: Tokens<'a>,
) {
    let size = tokens.group().zip(tokens.group());
    if tokens.peek().is_some_and(|token| token.is(',')) {
        // In `ideal I, J;` each name is declared; with values, Singular deals them out in turn.
        let assigns = tokens.rest.iter().any(|token| token.is('='));
        let others = tokens.rest.iter().take_while(|token| !token.is('='));
        for name in others.filter(|token| token.kind == Kind::Word).chain([name]) {
            let empty = kind == Type::Ideal && !assigns;
            scope.bind(
                name,
                kind,
                if empty { Ok(Value::Ideal(Vec::new())) } else { Err(computed(name.span)) },
            );
        }
        return;
    }
    let value = match kind {
        Type::Ideal if tokens.is_empty() => Ok(Value::Ideal(Vec::new())),
        _ => tokens.expect('=').and_then(|()| match (kind, size, written.rest) {
            (Type::Int, _, [.., last])
                if tokens.rest.len() == 1 && tokens.rest[0].kind == Kind::Number =>
            {
                Ok(Value::Int(scope.digits(last).unwrap_or(last.text)))
            }
            (Type::IntVec, ..) => scope.integers(tokens, 0).map(Value::IntVec),
            (Type::IntMat, Some((height, width)), _) => {
                scope.shaped(tokens, height, width).map(Value::IntMat)
            }
            (Type::IntMat, ..) => scope.matrix(tokens, 0).map(Value::IntMat),
            (Type::Poly, ..) => scope.polynomial(name, tokens),
            (Type::Ideal, ..) => scope.ideal(tokens, 0).map(Value::Ideal),
            (Type::Group, ..) => scope.group(tokens).map(Value::Group),
            (Type::Int | Type::Unknown, ..) => Err(computed(tokens.span())),
        }),
    };
    scope.bind(name, kind, value);
}

/// Carries out `J[3] = f` for an ideal with two generators, and tells whether this was such.
fn append(scope: &mut Scope, name: &Token, mut tokens: Tokens) -> bool {
    let Some([index]) = tokens.group().filter(|_| tokens.eat('=')).map(|index| index.rest) else {
        return false;
    };
    let added = scope.ideal(tokens, 0);
    let Some(binding) = scope.bindings.get_mut(name.text) else { return false };
    match (&mut binding.value, added) {
        (Ok(Value::Ideal(all)), Ok(added)) if index.text.parse() == Ok(all.len() + 1) => {
            all.extend(added)
        }
        (Ok(_), Ok(_)) => return false,
        (value @ Ok(_), Err(fault)) => *value = Err(fault),
        (Err(_), _) => {}
    }
    true
}

/// Marks as computed every name that the tokens may assign to, except the local names of a procedure.
fn forget_assigned(scope: &mut Scope, tokens: Tokens, procedure: bool) {
    let all = tokens.rest;
    // Walking backwards, `assigned` holds between an `=` and the start of its left-hand side.
    let (mut assigned, mut depth) = (false, 0_usize);
    for (index, token) in all.iter().enumerate().rev() {
        let (before, after) = (index.checked_sub(1).map(|i| &all[i]), all.get(index + 1));
        let twice = after.is_some_and(|after| after.kind == token.kind && !after.spaced);
        let compares =
            twice || before.is_some_and(|b| matches!(b.kind, Kind::Symbol('=' | '<' | '>' | '!')));
        match token.kind {
            Kind::Symbol('=') if !compares => (assigned, depth) = (true, 0),
            Kind::Symbol('+' | '-') if twice => (assigned, depth) = (true, 0),
            Kind::Symbol(';' | '{' | '}') => assigned = false,
            Kind::Symbol(']') => depth += 1,
            Kind::Symbol('[') => depth = depth.saturating_sub(1),
            Kind::Word if assigned && depth == 0 => {
                let declared = before.and_then(|kind| Type::named(kind.text));
                if let Some(kind) =
                    declared.or(scope.kind(token)).filter(|_| !procedure || declared.is_none())
                {
                    scope.bind(token, kind, Err(computed(token.span)));
                }
            }
            _ => {}
        }
    }
}
