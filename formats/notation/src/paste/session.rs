//! The prompts of a copied session.

use gitfan_source::Parsed;

use crate::{Kind, Tokens};

const PROMPTS: [&str; 7] = ["> > >", ">", "sage :", "julia >", "gap >", "i# :", "In [ # ] :"];

fn eat_prompt<'a>(tokens: &mut Tokens<'a>) -> Option<Tokens<'a>> {
    PROMPTS.iter().find_map(|prompt| tokens.eat_pattern(prompt))
}

fn is_prompted(mut tokens: Tokens) -> bool {
    eat_prompt(&mut tokens).is_some()
}

/// What a session shows: the answer below its last input, or else that input. A text without
/// prompts stays as it is.
pub(super) fn without_prompts(tokens: Tokens<'_>) -> Parsed<Tokens<'_>> {
    let mut value = without_waiting_prompt(tokens);
    let mut unread = value;
    if eat_prompt(&mut value).is_none() {
        return Ok(value);
    }
    while is_prompted(unread) {
        if eat_input(&mut unread) && !unread.is_empty() && !is_prompted(unread) {
            value = unread;
        }
    }
    // A line `>` or `>;` closes Magma's `ideal<...>`.
    let is_input =
        |line: &Tokens| is_prompted(*line) && !line.matches(">") && !line.starts_with("> ;");
    match value.lines().skip(1).find(is_input) {
        Some(Tokens { rest: [first, ..], .. }) => Err(first
            .span
            .fault(format!("this `{}` begins a second input; paste only one", first.text))),
        _ => Ok(value),
    }
}

/// Removes a last line that holds only a prompt. A bare `>` is one only in a text that starts with a prompt.
fn without_waiting_prompt(mut tokens: Tokens<'_>) -> Tokens<'_> {
    let is_waiting = |line: &Tokens| {
        PROMPTS.iter().any(|prompt| line.matches(prompt))
            && (!line.matches(">") || is_prompted(tokens))
    };
    let length = tokens.lines().last().filter(is_waiting).map_or(0, |line| line.rest.len());
    tokens.take(tokens.rest.len() - length)
}

/// Reads a prompt and its input, and tells whether the text that follows can be its answer.
fn eat_input(tokens: &mut Tokens) -> bool {
    // Singular and Magma, which prompt with `>`, read up to a semicolon and do not echo an assignment.
    let is_statement = eat_prompt(&mut { *tokens }).is_some_and(|prompt| prompt.matches(">"));
    let all = tokens.rest;
    let end = tokens.outer().skip(1).find(|&(at, token)| {
        token.indent.is_some() && !token.closes() && (!is_statement || all[at - 1].is(';'))
    });
    let input = tokens.take(end.map_or(all.len(), |end| end.0)).rest;
    // Macaulay2's `I_*` is complete, although it ends in an operator.
    let is_unfinished = matches!(input, [.., before, last] if !before.text.ends_with('_')
        && matches!(last.kind, Kind::Symbol(',' | '+' | '-' | '*' | '=')));
    let is_silent = is_statement && input.iter().any(|token| token.is('='));
    !is_unfinished && !is_silent
}
