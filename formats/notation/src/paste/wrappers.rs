//! Assignments and calls around a value.

use crate::{Kind, Token, Tokens};

/// The patterns of the names of the integers and of the rational numbers.
pub(super) const RATIONAL_RINGS: [&str; 6] =
    ["ZZ", "QQ", "Integers ( )", "IntegerRing ( )", "Rationals ( )", "RationalField ( )"];

/// The name and the value in `Q = ...`, `Q := ...`, `Degrees => ...` or `ideal J = ...`.
pub(super) fn assignment<'a>(mut tokens: Tokens<'a>) -> Option<(&'a Token<'a>, Tokens<'a>)> {
    let name = tokens.next_of(Kind::Word)?;
    if name.text == "ideal" {
        tokens.next_of(Kind::Word);
    }
    tokens.eat_pattern("=")?;
    tokens.next_if(|arrow| arrow.is('>') && !arrow.spaced);
    Some((name, tokens))
}

pub(super) fn without_assignment(tokens: Tokens<'_>) -> Tokens<'_> {
    assignment(tokens).map_or(tokens, |(_, value)| value)
}

/// The name of a call such as `f(x)`, `R.f(x)`, `f[x]` or `f x`, if `is_known` accepts it, and
/// all that follows the name.
pub(super) fn call<'a>(
    mut tokens: Tokens<'a>,
    is_known: impl Fn(&Token) -> bool,
) -> Option<(&'a str, Tokens<'a>)> {
    if tokens.peek()?.kind == Kind::Word {
        tokens.eat_pattern("? .");
    }
    Some((tokens.next_if(is_known)?.text, tokens))
}

/// What follows the name of a call, without round brackets that enclose all of it.
pub(super) fn arguments(tokens: Tokens<'_>) -> Tokens<'_> {
    tokens.enclosed().filter(|_| tokens.starts_with("(")).unwrap_or(tokens)
}
