//! A pasted list of polynomials, and where one ends and the next begins.

use gitfan_core::algebra::Polynomial;
use gitfan_source::{Parsed, Span};

use crate::ideal_wrappers::{Unwrapped, unwrap};
use crate::prompts::without_prompts;
use crate::{Kind, Names, Ring, Token, Tokens, no_decimals};

/// Reads the generators in one text. If the text is one of several (`listed`), a line that starts
/// with a minus sign continues the generator.
pub fn read_generators(
    tokens: Tokens,
    listed: bool,
    ring: &mut Ring,
) -> Parsed<Vec<(Polynomial, Span)>> {
    let tokens = without_prompts(tokens);
    refuse_two_dimensional(tokens)?;
    let Unwrapped { tokens, by_lines } = unwrap(tokens, &ring.names)?;
    refuse_decimal_comma(tokens)?;
    tokens.interrupt.check()?;
    let mut parts = labelled(tokens, &ring.names);
    if parts.is_empty() {
        parts = tokens.items().collect();
        if let [only] = parts[..] {
            parts = lines(only, by_lines, listed)?;
        }
    }
    parts.into_iter().map(|part| Ok((ring.generator(part)?, part.span()))).collect()
}

/// Macaulay2 prints exponents and indices on lines of their own, above and below the polynomial.
fn refuse_two_dimensional(tokens: Tokens) -> Parsed<()> {
    let lines: Vec<&[Token]> = tokens.lines().collect();
    for (index, line) in lines.iter().enumerate() {
        let numbers = line.iter().all(|token| token.kind == Kind::Number);
        let continues = index > 0 && lines[index - 1].last().is_some_and(|t| !ends_operand(t));
        if lines.len() > 1 && numbers && !continues && (line.len() > 1 || line[0].text != "0") {
            return Err(Tokens { rest: line, ..tokens }
                .span()
                .fault("exponents or indices on a line of their own cannot be read")
                .help("in Macaulay2, paste the output of `toString I`"));
        }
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
        let inner = all.windows(3).filter(|w| ends_operand(&w[0]) && w[1].indent.is_none());
        inner.filter(|w| w[1].is('+') || w[1].is('-'))
    };
    let spaced_style = operators().next().is_some() && operators().all(|w| w[2].spaced);
    let (mut parts, mut start) = (Vec::new(), 0);
    for (index, token) in tokens.outer().skip(1) {
        if token.indent.is_none() || !ends_operand(&all[index - 1]) || token.closes() {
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
            !matches!(token.kind, Kind::Symbol('+' | '*' | '/' | '^' | '='))
        };
        if begins {
            parts.push(Tokens { rest: &all[start..index], ..tokens });
            start = index;
        }
    }
    parts.push(Tokens { rest: &all[start..], ..tokens });
    Ok(parts)
}

fn ends_operand(token: &Token) -> bool {
    matches!(token.kind, Kind::Number | Kind::Word | Kind::Superscript) || token.closes()
}
