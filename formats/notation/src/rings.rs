//! The variables of a ring, as systems declare and display it.

use gitfan_source::Parsed;

use crate::paste::{arguments, assigned, call, check_field, enclosed, is_rational, shown, starts};
use crate::{Kind, Names, Tokens, read_names};

/// Declares the names of a list, or of a ring.
pub fn read_ring_names(tokens: Tokens, names: &mut Names) -> Parsed<()> {
    let mut tokens = shown(tokens, |_| true)?.tokens;
    let position = |pattern| {
        (0..tokens.rest.len()).find_map(|at| Some((at, starts(&tokens.rest[at..], pattern)?)))
    };
    // Sage and Oscar display `Multivariate Polynomial Ring in x, y over Rational Field`.
    if let Some((start, length)) = ["ring in # variables", "Ring in"].into_iter().find_map(position)
        && let Some((end, _)) = position("over").filter(|&(end, _)| end > start + length)
    {
        check_field(tokens)?;
        tokens.take(start + length);
        return read_names(tokens.take(end - start - length), names);
    }
    // Magma and Sage declare `S<x, y> := PolynomialRing(...)` and `S.<x, y> = ...`.
    if let Some((start, _)) = position("<").filter(|&(start, _)| start <= 2)
        && let Some((end, _)) = position(">").filter(|&(end, _)| end > start)
    {
        tokens.take(start + 1);
        read_names(tokens.take(end - start - 1), names)?;
        tokens.expect('>').and_then(|()| tokens.expect('='))?;
        return check_polynomial_ring(tokens, names.written().len());
    }
    let mut tokens = assigned(tokens).map_or(tokens, |(_, value)| value);
    if ["ZZ /", "GF ("].iter().any(|field| starts(tokens.rest, field).is_some()) {
        check_field(tokens)?;
    }
    if starts(tokens.rest, "QQ [").is_none()
        || tokens.rest.get(2).is_none_or(|name| name.kind != Kind::Word)
    {
        return read_names(tokens, names);
    }
    tokens.take(1);
    let inside = tokens.group().ok_or_else(|| tokens.expected("variables in brackets"))?;
    if let Some(option) = inside.rest.windows(2).find(|pair| pair[1].is('=')) {
        let fault = option[0].span.fault("the options of a ring are not read");
        return Err(
            fault.help("keep only the names here, and give the degrees in the key `degrees`")
        );
    }
    tokens.eat(';');
    tokens.finish("the end of the ring").and_then(|()| read_names(inside, names))
}

/// Accepts `QQ[]`, `PolynomialRing(QQ)` and `PolynomialRing(Rationals(), 3)` with so many variables.
fn check_polynomial_ring(tokens: Tokens, count: usize) -> Parsed<()> {
    check_field(tokens)?;
    let given = match call(tokens, |name| matches!(name.text, "PolynomialRing" | "QQ")) {
        Some(("QQ", list)) if enclosed(list).is_some_and(|inside| inside.is_empty()) => {
            return Ok(());
        }
        Some(("PolynomialRing", rest)) => Vec::from_iter(arguments(rest).items().take(3)),
        _ => Vec::new(),
    };
    match given[..] {
        [field] if is_rational(field.rest) => Ok(()),
        [field, Tokens { rest: [rank], .. }] if is_rational(field.rest) && rank.text == count.to_string() => Ok(()),
        _ => Err(tokens
            .span()
            .fault(format!("expected a plain polynomial ring over Q in these {count} variables"))
            .help("keep only the names here; the keys `degrees`, `parameters` and `algebraic` take the rest")),
    }
}
