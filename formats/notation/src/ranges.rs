//! Lists of names with ranges: `T(1..10)`, `x(1..2)(1..3)`, `x_0..x_5`, `p_(1,1)..p_(2,3)`, `a..f`.

use std::ops::RangeInclusive;

use gitfan_source::{Parsed, Span};

use crate::{Kind, Names, Token, Tokens, limits, too_many_variables};

/// Declares the names of a list, separated by commas or spaces, in brackets or not.
pub(crate) fn read_names(tokens: Tokens, names: &mut Names) -> Parsed<()> {
    for mut item in tokens.enclosed().unwrap_or(tokens).items() {
        while !item.is_empty() {
            let start = item.span();
            for name in read_range(&mut item)? {
                names.declare(&name, start.to(item.last))?;
            }
        }
    }
    Ok(())
}

/// Reads one name or one range of names.
pub fn read_range(tokens: &mut Tokens) -> Parsed<Vec<String>> {
    let mut ahead = *tokens;
    if let Some((first, span)) = ahead.name() {
        if ahead.next_of(Kind::Range).is_some() {
            let (last, end) = ahead.name().ok_or_else(|| ahead.expected("the last name"))?;
            *tokens = ahead;
            return between(&first, &last, span.to(end));
        }
        // A name without a range keeps its spelling, with any leading zeros.
        if ahead.peek().and_then(Token::closer).is_none() {
            *tokens = ahead;
            return Ok(vec![first.into_owned()]);
        }
    }
    let word = tokens.next_of(Kind::Word).ok_or_else(|| tokens.expected("a name"))?;
    let mut names = vec![word.text.to_owned()];
    while let Some(open) = tokens.next_if(|token| token.closer().is_some()) {
        let mut before = open.text;
        loop {
            let first = index(tokens)?;
            let ranged = tokens.next_if(|token| token.kind == Kind::Range || token.is(':'));
            let last = if ranged.is_some() { index(tokens)? } else { first };
            names = extend(&names, before, first..=last, word.span.to(tokens.last))?;
            before = ",";
            if !tokens.eat(',') {
                break;
            }
        }
        let closer = Token::closer(open).unwrap_or_default();
        tokens.expect(closer)?;
        names.iter_mut().for_each(|name| name.push(closer));
    }
    Ok(names)
}

fn index(tokens: &mut Tokens) -> Parsed<i64> {
    tokens.integer()?.to_i64().ok_or_else(|| tokens.last.fault("this index is too large"))
}

/// Each name followed by `text` and each index in turn.
fn extend(
    names: &[String],
    text: &str,
    indices: RangeInclusive<i64>,
    span: Span,
) -> Parsed<Vec<String>> {
    if indices.is_empty() {
        return Err(span.fault("a range of variables must ascend"));
    }
    if names.iter().any(|name| name.chars().count() > limits::NAME_LENGTH) {
        return Err(span.fault("this name is longer than the limit"));
    }
    let all = names.iter().flat_map(|n| indices.clone().map(move |i| format!("{n}{text}{i}")));
    let all: Vec<String> = all.take(limits::VARIABLES + 1).collect();
    if all.len() > limits::VARIABLES { Err(too_many_variables(span)) } else { Ok(all) }
}

/// The names from `first` to `last`, which differ in their numbers or are single letters.
fn between(mut first: &str, mut last: &str, span: Span) -> Parsed<Vec<String>> {
    if let (&[a], &[z]) = (first.as_bytes(), last.as_bytes())
        && a <= z
        && (a..=z).all(|letter| letter.is_ascii_alphabetic())
    {
        return Ok((a..=z).map(|letter| char::from(letter).to_string()).collect());
    }
    let mut names = vec![String::new()];
    while let (Some((text, from, rest)), Some((same, to, more))) = (number(first), number(last))
        && text == same
    {
        names = extend(&names, text, from..=to, span)?;
        (first, last) = (rest, more);
    }
    if first != last {
        return Err(span
            .fault("the ends of a range must differ only in their numbers")
            .help("write ranges as `x_0..x_5`, `T(1..10)` or `a..f`"));
    }
    Ok(names.into_iter().map(|name| name + first).collect())
}

/// The text before the first number, the number, and the text after it. Leading zeros would be
/// lost in counting, so they make no number.
fn number(name: &str) -> Option<(&str, i64, &str)> {
    let (before, rest) = name.split_at(name.find(|c: char| c.is_ascii_digit())?);
    let after = rest.trim_start_matches(|c: char| c.is_ascii_digit());
    let digits = &rest[..rest.len() - after.len()];
    let value = digits.parse().ok().filter(|value: &i64| value.to_string() == digits)?;
    Some((before, value, after))
}
