//! An ideal with its assignment, its constructor and its brackets.

use gitfan_core::algebra::Polynomial;
use gitfan_source::{Parsed, Span};

use super::description::{Described, check_ring};
use super::wrappers::{assignment, call};
use crate::generators::{LeadingMinus, read_list, refuse_two_dimensional};
use crate::{Names, Ring, Token, Tokens, limits};

/// Reads the generators in one text, which may be one of several (`is_listed`).
pub fn read_generators(
    tokens: Tokens,
    is_listed: bool,
    ring: &mut Ring,
) -> Parsed<Vec<(Polynomial, Span)>> {
    let Described { mut value, size, by_lines } =
        Described::read(tokens, |word| ring.names.is_foreign(word))?;
    refuse_two_dimensional(value)?;
    for _ in 0..limits::WRAPPERS {
        value.interrupt.check()?;
        let Some(inner) = unwrap(value, &ring.names)? else { break };
        value = inner;
    }
    let minus = match (by_lines, is_listed) {
        (true, _) => LeadingMinus::Starts,
        (false, true) => LeadingMinus::Continues,
        (false, false) => LeadingMinus::ByLayout,
    };
    let mut generators = Vec::new();
    read_list(value, minus, ring, &mut generators)?;
    let count = generators.len();
    match size.filter(|size| size.width.is_none() && size.height != count.into()) {
        Some(size) => Err(size
            .span
            .fault(format!("there should be {} generators, but {count} follow", size.height))),
        None => Ok(generators),
    }
}

/// Removes one layer: `I =`, `ideal(..)`, `R, [..]`, `<R | ..>`, brackets, or Sage's `of Multivariate ...`.
fn unwrap<'a>(mut tokens: Tokens<'a>, names: &Names) -> Parsed<Option<Tokens<'a>>> {
    let is_constructor = |word: &Token| {
        let is_known =
            matches!(word.text, "ideal" | "Ideal" | "matrix") || word.text.ends_with("Elem");
        is_known && names.is_foreign(word)
    };
    if let Some((name, value)) = assignment(tokens).filter(|(name, _)| names.is_foreign(name)) {
        // Otherwise this is an equation, whose left side is a product such as `xy`.
        let is_ideal = is_constructor(name)
            || call(value, is_constructor).is_some()
            || list(value).is_some()
            || value.starts_with("<");
        return Ok(is_ideal.then_some(value));
    }
    if let Some((_, mut rest)) = call(tokens, is_constructor) {
        if rest.starts_with("<") || rest.peek().is_some_and(is_constructor) {
            return Ok(Some(rest));
        }
        let inside = rest.group().ok_or_else(|| rest.expected("generators in brackets"))?;
        while rest.next_if(|token| token.is_separator()).is_some() {}
        if rest.starts_with("of") {
            check_ring(rest)?
        } else {
            rest.finish("the end of the ideal")?
        }
        return Ok(Some(inside));
    }
    if tokens.starts_with("? , [") && names.is_foreign(&tokens.rest[0]) {
        tokens.take(2);
        return Ok(Some(tokens));
    }
    if tokens.eat_pattern("< ? |").is_some() || tokens.eat('<') {
        let inside = tokens.take(tokens.rest.iter().take_while(|token| !token.is('>')).count());
        tokens.expect('>')?;
        tokens.eat(';');
        return tokens.finish("the end of the ideal").map(|()| Some(inside));
    }
    Ok(list(tokens))
}

/// The inside of a list. Round brackets make one only if they hold several items.
fn list(tokens: Tokens<'_>) -> Option<Tokens<'_>> {
    tokens.enclosed().filter(|inside| !tokens.starts_with("(") || inside.items().nth(1).is_some())
}
