//! The variables of a ring, as systems declare and display it.

use gitfan_source::Parsed;

use super::description::{Described, check_ring};
use super::wrappers::{RATIONAL_RINGS, without_assignment};
use crate::ranges::read_names;
use crate::{Kind, Names, Tokens};

/// Declares the names of a list, or of a ring.
pub fn read_ring_names(tokens: Tokens, names: &mut Names) -> Parsed<()> {
    let tokens = Described::read(tokens, |_| true)?.value;
    // Sage and Oscar display `Multivariate Polynomial Ring in x, y over Rational Field`.
    if let Some((_, rest)) =
        tokens.splits("ring in # variables").chain(tokens.splits("Ring in")).next()
        && let Some((list, _)) = rest.splits("over").next()
    {
        return check_ring(tokens).and_then(|()| read_names(list, names));
    }
    // Magma and Sage declare `S<x, y> := PolynomialRing(...)` and `S.<x, y> = ...`.
    if let Some((_, rest)) = tokens.splits("<").next().filter(|(ring, _)| ring.rest.len() <= 2)
        && let Some((list, definition)) = rest.splits("> =").next()
    {
        read_names(list, names)?;
        return check_definition(definition, names.written().len());
    }
    // Macaulay2 declares `S = QQ[x, y]`.
    let mut tokens = without_assignment(tokens);
    if tokens.starts_with("ZZ /") || tokens.starts_with("GF (") {
        check_ring(tokens)?;
    }
    if !tokens.starts_with("QQ [ ?") || tokens.rest[2].kind != Kind::Word {
        return read_names(tokens, names);
    }
    tokens.take(1);
    let list = tokens.group().ok_or_else(|| tokens.expected("variables in brackets"))?;
    if let Some((_, option)) = list.splits("=").next() {
        let fault = option.last.fault("the options of a ring are not read");
        return Err(
            fault.help("keep only the names here, and give the degrees in the key `degrees`")
        );
    }
    tokens.eat(';');
    tokens.finish("the end of the ring").and_then(|()| read_names(list, names))
}

/// Accepts `QQ[]`, `PolynomialRing(QQ)` and `PolynomialRing(Rationals(), 3)` with so many variables.
fn check_definition(tokens: Tokens, count: usize) -> Parsed<()> {
    check_ring(tokens)?;
    let calls = RATIONAL_RINGS.iter().flat_map(|ring| {
        [format!("PolynomialRing ( {ring} )"), format!("PolynomialRing ( {ring} , {count} )")]
    });
    let mut accepted = calls.chain(["QQ [ ]".to_owned()]);
    if accepted.any(|pattern| tokens.matches(&pattern) || tokens.matches(&(pattern + " ;"))) {
        return Ok(());
    }
    let message = format!("expected a plain polynomial ring over Q in these {count} variables");
    let help =
        "keep only the names here; the keys `degrees`, `parameters` and `algebraic` take the rest";
    Err(tokens.span().fault(message).help(help))
}
