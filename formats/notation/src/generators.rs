//! A pasted list of polynomials, and where one ends and the next begins.

use gitfan_core::algebra::Polynomial;
use gitfan_source::{Parsed, Span};

use crate::folding::unfold;
use crate::paste::{Shown, Size, assigned, call, check_field, enclosed, shown};
use crate::{Kind, Names, Ring, Token, Tokens, limits, no_decimals};

/// Reads the generators in one text. If the text is one of several (`listed`), a line that starts
/// with a minus sign continues the generator.
pub fn read_generators(
    tokens: Tokens,
    listed: bool,
    ring: &mut Ring,
) -> Parsed<Vec<(Polynomial, Span)>> {
    let Shown { mut tokens, size, by_lines } = shown(tokens, |word| ring.names.is_foreign(word))?;
    refuse_two_dimensional(tokens)?;
    for _ in 0..limits::WRAPPERS {
        tokens.interrupt.check()?;
        let Some(inner) = unwrap(tokens, &ring.names)? else { break };
        tokens = inner;
    }
    let mut generators = Vec::new();
    read_list(tokens, by_lines, listed, ring, &mut generators)?;
    match size.filter(|size| size.width.is_none() && size.height != generators.len().into()) {
        Some(Size { height, span, .. }) => Err(span.fault(format!(
            "there should be {height} generators, but {} follow",
            generators.len()
        ))),
        None => Ok(generators),
    }
}

/// Adds the polynomials of a bare list to `generators`.
fn read_list(
    tokens: Tokens,
    by_lines: bool,
    listed: bool,
    ring: &mut Ring,
    generators: &mut Vec<(Polynomial, Span)>,
) -> Parsed<()> {
    refuse_decimal_comma(tokens)?;
    tokens.interrupt.check()?;
    let mut parts = labelled(tokens, &ring.names);
    if parts.is_empty() {
        parts = tokens.items().collect();
        if let [only] = parts[..] {
            parts = lines(only, by_lines, listed)?;
        }
    }
    for part in parts {
        match part.rest {
            [folded] if folded.kind == Kind::Generators => {
                let rest = &unfold(folded, part.interrupt)?;
                let inner = Tokens::new(rest, part.last, part.interrupt);
                refuse_two_dimensional(inner)?;
                read_list(inner, by_lines, listed, ring, generators)?;
            }
            _ => generators.push((ring.generator(part)?, part.span())),
        }
    }
    Ok(())
}

/// Removes one layer: `I =`, `ideal(..)`, `R, [..]`, `<R | ..>`, brackets, or Sage's `of Multivariate ...`.
fn unwrap<'a>(mut tokens: Tokens<'a>, names: &Names) -> Parsed<Option<Tokens<'a>>> {
    let is_constructor = |word: &Token| {
        let is_known =
            matches!(word.text, "ideal" | "Ideal" | "matrix") || word.text.ends_with("Elem");
        is_known && names.is_foreign(word)
    };
    // Round brackets make a list only if they hold several items, since `xy = (a + b)` is an equation.
    let list = |tokens: Tokens<'a>| {
        enclosed(tokens).filter(|inside| !tokens.rest[0].is('(') || inside.items().nth(1).is_some())
    };
    if let Some((name, value)) = assigned(tokens).filter(|(name, _)| names.is_foreign(name)) {
        let is_ideal = is_constructor(name)
            || call(value, is_constructor).is_some()
            || list(value).is_some()
            || value.peek().is_some_and(|open| open.is('<'));
        return Ok(is_ideal.then_some(value));
    }
    if let Some((_, mut argument)) = call(tokens, is_constructor) {
        if argument.peek().is_some_and(|next| next.is('<') || is_constructor(next)) {
            return Ok(Some(argument));
        }
        let inside = argument.group().ok_or_else(|| argument.expected("generators in brackets"))?;
        while argument.next_if(|token| token.is_separator()).is_some() {}
        let is_described = argument.peek().is_some_and(|word| word.text == "of");
        let tail = if is_described {
            check_field(argument)
        } else {
            argument.finish("the end of the ideal")
        };
        return tail.map(|()| Some(inside));
    }
    match tokens.rest {
        [ring, comma, next, ..] if names.is_foreign(ring) && comma.is(',') && next.is('[') => {
            tokens.take(2);
            Ok(Some(tokens))
        }
        [open, rest @ ..] if open.is('<') => {
            tokens.take(if rest.get(1).is_some_and(|bar| bar.is('|')) { 3 } else { 1 });
            let inside = tokens.take(tokens.rest.iter().take_while(|token| !token.is('>')).count());
            tokens.expect('>')?;
            tokens.eat(';');
            tokens.finish("the end of the ideal").map(|()| Some(inside))
        }
        _ => Ok(list(tokens)),
    }
}

/// Macaulay2 prints exponents and indices on lines of their own, above and below the polynomial.
fn refuse_two_dimensional(tokens: Tokens) -> Parsed<()> {
    let mut continues = false;
    for line in tokens.lines() {
        let numbers = line.iter().all(|token| token.kind == Kind::Number);
        if line.len() < tokens.rest.len()
            && numbers
            && !continues
            && (line.len() > 1 || line[0].text != "0")
        {
            return Err(Tokens { rest: line, ..tokens }
                .span()
                .fault("exponents or indices on a line of their own cannot be read")
                .help("in Macaulay2, paste the output of `toString I`"));
        }
        continues = line.last().is_some_and(|last| !last.ends_operand());
    }
    Ok(())
}

/// `0,5*x` with a decimal comma would otherwise be read as the two generators `0` and `5*x`.
fn refuse_decimal_comma(tokens: Tokens) -> Parsed<()> {
    for (at, _) in tokens.outer() {
        if let [zero, comma, digits, ..] = &tokens.rest[at..]
            && (zero.text == "0" && comma.is(',') && digits.kind == Kind::Number && !digits.spaced)
            && !tokens.rest[..at].last().is_some_and(|before| before.is('=') || before.is('^'))
        {
            return Err(no_decimals(zero.span.to(digits.span)));
        }
    }
    Ok(())
}

/// The generators of Singular's listing `J[1]=..`, `J[2]=..`; none if the text is no such listing.
fn labelled<'a>(mut tokens: Tokens<'a>, names: &Names) -> Vec<Tokens<'a>> {
    const LENGTH: usize = 5;
    let Some(name) = tokens.peek().filter(|t| t.kind == Kind::Word) else { return Vec::new() };
    let is_label = |window: &[Token]| {
        matches!(window, [word, open, number, close, is, ..] if word.text == name.text
            && open.is('[') && number.kind == Kind::Number && close.is(']') && is.is('='))
    };
    let mut parts = Vec::new();
    while is_label(tokens.rest) && !names.has_stem(name.text) {
        tokens.take(LENGTH);
        let end = tokens.rest.windows(LENGTH).position(is_label);
        parts.extend(tokens.take(end.unwrap_or(tokens.rest.len())).items());
    }
    parts
}

/// Splits a text without commas at the line ends that are not inside a generator.
fn lines(tokens: Tokens<'_>, by_lines: bool, listed: bool) -> Parsed<Vec<Tokens<'_>>> {
    let all = tokens.rest;
    let operators = || {
        let inner = all.windows(3).filter(|w| w[0].ends_operand() && w[1].indent.is_none());
        inner.filter(|w| w[1].is('+') || w[1].is('-'))
    };
    let spaced_style = operators().next().is_some() && operators().all(|w| w[2].spaced);
    let (mut parts, mut start) = (Vec::new(), 0);
    for (index, token) in tokens.outer().skip(1) {
        if token.indent.is_none() || !all[index - 1].ends_operand() || token.closes() {
            continue;
        }
        let begins = if token.is('-') {
            let glued = all.get(index + 1).is_some_and(|next| !next.spaced);
            let deeper = token.indent > all[start].indent.or(Some(0));
            if by_lines || spaced_style && glued && !deeper && !listed {
                true
            } else if listed || deeper && !glued {
                false
            } else {
                return Err(token
                    .span
                    .fault("this line is ambiguous: it may start a generator or continue one")
                    .help(
                        "separate the generators by commas, or end the line before with the sign",
                    ));
            }
        } else {
            !matches!(token.kind, Kind::Terms | Kind::Symbol('+' | '*' | '/' | '^' | '='))
        };
        if begins {
            parts.push(Tokens { rest: &all[start..index], ..tokens });
            start = index;
        }
    }
    parts.push(Tokens { rest: &all[start..], ..tokens });
    Ok(parts)
}
