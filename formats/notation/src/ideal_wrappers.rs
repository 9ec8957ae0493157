//! What computer algebra systems print around the generators of an ideal.

use gitfan_source::Parsed;

use crate::{Kind, Names, Token, Tokens, limits, no_characteristic};

/// A list of generators without its wrapping.
pub(crate) struct Unwrapped<'a> {
    pub(crate) tokens: Tokens<'a>,
    /// Whether a heading promised one generator on each line.
    pub(crate) by_lines: bool,
}

pub(crate) fn unwrap<'a>(mut tokens: Tokens<'a>, names: &Names) -> Parsed<Unwrapped<'a>> {
    let by_lines = skip_heading(&mut tokens, names)?;
    for _ in 0..limits::NESTING / 20 {
        tokens.interrupt.check()?;
        match inside(tokens, names)? {
            Some(inner) => tokens = inner,
            None => break,
        }
    }
    Ok(Unwrapped { tokens, by_lines })
}

/// Skips the lines that Oscar and Magma print first, and tells whether they were Oscar's.
fn skip_heading(tokens: &mut Tokens, names: &Names) -> Parsed<bool> {
    let starts = |words: &[&str]| {
        tokens.rest.len() >= words.len() && tokens.rest.iter().zip(words).all(|(t, w)| t.text == *w)
    };
    let vector = matches!(tokens.rest, [n, _, element, ..] if n.kind == Kind::Number
        && element.text == "element" && !names.has_stem("element"));
    if starts(&["Ideal", "generated", "by"]) {
        tokens.take(3);
        return Ok(true);
    }
    if vector && let Some(colon) = tokens.rest.iter().position(|token| token.is(':')) {
        check_field(tokens.take(colon + 1))?;
        return Ok(true);
    }
    if starts(&["Ideal", "of"])
        && let Some(basis) = tokens.rest.windows(2).position(|w| w[0].is(':') && w[1].is('['))
    {
        check_field(tokens.take(basis + 1))?;
    }
    Ok(false)
}

/// Removes one layer: `I = `, `ideal(..)`, `ideal<R | ..>`, `R, [..]` or plain brackets.
fn inside<'a>(mut tokens: Tokens<'a>, names: &Names) -> Parsed<Option<Tokens<'a>>> {
    let foreign = |token: &Token| names.is_foreign(token);
    let constructor = |token: &Token| {
        foreign(token)
            && (matches!(token.text, "ideal" | "Ideal" | "matrix") || token.text.ends_with("Elem"))
    };
    let list = |token: &Token| token.is('[') || token.is('{');
    let skipped = match tokens.rest {
        [kind, name, is, ..] if constructor(kind) && name.kind == Kind::Word && is.is('=') => 3,
        [name, is, next, ..]
            if foreign(name) && is.is('=') && (constructor(next) || list(next)) =>
        {
            2
        }
        [name, is, _, dot, next, ..]
            if foreign(name) && is.is('=') && dot.is('.') && constructor(next) =>
        {
            2
        }
        [ring, dot, next, ..] if foreign(ring) && dot.is('.') && constructor(next) => 2,
        [ring, comma, next, ..] if foreign(ring) && comma.is(',') && next.is('[') => 2,
        [kind, open, _, bar, ..] if constructor(kind) && open.is('<') && bar.is('|') => {
            tokens.take(4);
            let end = tokens.rest.iter().position(|token| token.is('>'));
            let inner = tokens.take(end.unwrap_or(tokens.rest.len()));
            tokens.expect('>')?;
            return check_tail(tokens).map(|()| Some(inner));
        }
        [kind, ..] if constructor(kind) => {
            tokens.take(1);
            let inner = tokens.group().ok_or_else(|| tokens.expected("generators in brackets"))?;
            return check_tail(tokens).map(|()| Some(inner));
        }
        _ => {
            let listed = tokens.peek().is_some_and(list);
            let inner = tokens.group().filter(|inner| listed || inner.items().nth(1).is_some());
            return Ok(inner.filter(|_| tokens.items().next().is_none()));
        }
    };
    tokens.take(skipped);
    Ok(Some(tokens))
}

/// Accepts what follows an ideal: Sage's `of Multivariate ...`, Macaulay2's `o3 : Ideal of R`.
fn check_tail(mut tokens: Tokens) -> Parsed<()> {
    while tokens.next_if(|token| token.is_separator()).is_some() {}
    match tokens.rest {
        [of, ..] if of.text == "of" => check_field(tokens),
        [_, colon, ideal, ..] if colon.is(':') && ideal.text == "Ideal" => check_field(tokens),
        _ => tokens.finish("the end of the ideal"),
    }
}

/// Refuses the description of a ring that is no polynomial ring over the rational numbers.
pub(crate) fn check_field(description: Tokens) -> Parsed<()> {
    for (index, token) in description.rest.iter().enumerate() {
        let next = description.rest.get(index + 1);
        let word = token.text.to_lowercase();
        let finite = ["fq", "fp", "zzmod"].iter().any(|prefix| word.starts_with(prefix));
        match word.as_str() {
            "finite" | "gf" | "modulo" => return Err(no_characteristic(token.span)),
            "zz" if next.is_some_and(|next| next.is('/')) => {
                return Err(no_characteristic(token.span));
            }
            _ if finite && word.ends_with("elem") => return Err(no_characteristic(token.span)),
            "ideal" if next.is_some_and(|next| next.is('(')) => {
                return Err(token.span.fault("here begins a second ideal; paste only one"));
            }
            "quotient" | "laurent" => {
                let fault = token.span.fault("only ideals of a polynomial ring are supported");
                return Err(fault.help("paste the preimage of the ideal in the polynomial ring"));
            }
            _ => {}
        }
    }
    Ok(())
}
