//! A bare list of polynomials, and where one ends and the next begins.

use gitfan_core::algebra::Polynomial;
use gitfan_source::{Parsed, Span};

use crate::folding::unfold;
use crate::{Kind, Names, Ring, Token, Tokens, no_decimals};

/// What a minus sign at the start of a line does, in a list without commas.
#[derive(Clone, Copy)]
pub(crate) enum LeadingMinus {
    /// It starts a generator.
    Starts,
    /// It continues the generator.
    Continues,
    /// The indentation and the spaces around the signs must tell.
    ByLayout,
}

/// Adds the polynomials of a bare list to `generators`.
pub(crate) fn read_list(
    tokens: Tokens,
    minus: LeadingMinus,
    ring: &mut Ring,
    generators: &mut Vec<(Polynomial, Span)>,
) -> Parsed<()> {
    refuse_decimal_comma(tokens)?;
    tokens.interrupt.check()?;
    let mut parts = labelled(tokens, &ring.names);
    if parts.is_empty() {
        parts = tokens.items().collect();
        if let [only] = parts[..] {
            parts = split_lines(only, minus)?;
        }
    }
    for part in parts {
        match part.rest {
            [folded] if folded.kind == Kind::Generators => {
                let rest = &unfold(folded, part.interrupt)?;
                let inner = Tokens::new(rest, part.last, part.interrupt);
                refuse_two_dimensional(inner)?;
                read_list(inner, minus, ring, generators)?;
            }
            _ => generators.push((ring.generator(part)?, part.span())),
        }
    }
    Ok(())
}

/// Macaulay2 prints exponents and indices on lines of their own, above and below the polynomial.
pub(crate) fn refuse_two_dimensional(tokens: Tokens) -> Parsed<()> {
    let mut continues = false;
    for line in tokens.lines() {
        let is_numbers = line.rest.iter().all(|token| token.kind == Kind::Number);
        if is_numbers && !continues && !line.matches("0") && line.rest.len() < tokens.rest.len() {
            let fault =
                line.span().fault("exponents or indices on a line of their own cannot be read");
            return Err(fault.help("in Macaulay2, paste the output of `toString I`"));
        }
        continues = line.rest.last().is_some_and(|last| !last.ends_operand());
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
    let is_label = |word: &&Token| word.kind == Kind::Word && !names.has_stem(word.text);
    let Some(name) = tokens.peek().filter(is_label) else { return Vec::new() };
    let (label, mut parts) = (format!("{} [ # ] =", name.text), Vec::new());
    while tokens.eat_pattern(&label).is_some() {
        let generator = tokens.splits(&label).next().map_or(tokens, |(before, _)| before);
        parts.extend(tokens.take(generator.rest.len()).items());
    }
    parts
}

/// Splits a text without commas at the line ends that are not inside a generator.
fn split_lines(tokens: Tokens<'_>, minus: LeadingMinus) -> Parsed<Vec<Tokens<'_>>> {
    let all = tokens.rest;
    let operators = || {
        let inner = all.windows(3).filter(|w| w[0].ends_operand() && w[1].indent.is_none());
        inner.filter(|w| w[1].is('+') || w[1].is('-'))
    };
    // If the signs within lines have a space after them, one without belongs to a first term.
    let has_spaced_signs = operators().next().is_some() && operators().all(|w| w[2].spaced);
    let (mut parts, mut start) = (Vec::new(), 0);
    for (index, token) in tokens.outer().skip(1) {
        if token.indent.is_none() || !all[index - 1].ends_operand() || token.closes() {
            continue;
        }
        let is_glued = all.get(index + 1).is_some_and(|next| !next.spaced);
        let is_deeper = token.indent > all[start].indent.or(Some(0));
        let begins = match (token.kind, minus) {
            (Kind::Terms | Kind::Symbol('+' | '*' | '/' | '^' | '='), _) => false,
            (Kind::Symbol('-'), LeadingMinus::Continues) => false,
            (Kind::Symbol('-'), LeadingMinus::ByLayout) if is_deeper && !is_glued => false,
            (Kind::Symbol('-'), LeadingMinus::ByLayout)
                if is_deeper || !is_glued || !has_spaced_signs =>
            {
                let message = "this line is ambiguous: it may start a generator or continue one";
                let help =
                    "separate the generators by commas, or end the line before with the sign";
                return Err(token.span.fault(message).help(help));
            }
            _ => true,
        };
        if begins {
            parts.push(Tokens { rest: &all[start..index], ..tokens });
            start = index;
        }
    }
    parts.push(Tokens { rest: &all[start..], ..tokens });
    Ok(parts)
}
