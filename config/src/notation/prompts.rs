//! Sessions of Singular, copied with their prompts: `>` before a statement, `.` inside one.

use std::borrow::Cow;

use super::{Dialect, Kind, Token, Tokens, tokenise};
use crate::text::{Parsed, Span};

/// What a pasted session shows: the answer to `> J;` or `> print(Q);`, or its only declaration.
/// Any other text stays as it is.
pub(super) fn shown(mut tokens: Tokens<'_>) -> Tokens<'_> {
    if !tokens.peek().is_some_and(|first| first.is('>')) {
        return tokens;
    }
    if tokens.rest.last().is_some_and(|last| last.is('>') && last.indent.is_some()) {
        tokens = tokens.take(tokens.rest.len() - 1);
    }
    let typed: Vec<&[Token]> =
        tokens.lines().take_while(|line| line[0].is('>') || line[0].is('.')).collect();
    let length = typed.iter().map(|line| line.len()).sum();
    let asks = match typed.last() {
        Some([_, name, end]) => name.kind == Kind::Word && end.is(';'),
        Some([_, call, .., end]) => call.text == "print" && end.is(';'),
        _ => false,
    };
    if asks && length < tokens.rest.len() {
        tokens.take(length);
    } else if matches!(typed[..], [[_, kind, ..]] if matches!(kind.text, "ideal" | "intmat")) {
        tokens.take(1);
    }
    tokens
}

/// The text with its prompts and Singular's answers blanked, so that positions stay the same.
pub(crate) fn typed(text: &str) -> Parsed<Cow<'_, str>> {
    // In a script, a line may also start with the `>` of a comparison, but no declaration follows.
    if !text.lines().any(is_prompted_declaration) {
        return Ok(text.into());
    }
    let (mut kept, mut open) = (String::with_capacity(text.len()), false);
    for line in text.split('\n') {
        let prompted = line.trim_start().strip_prefix(['>', '.']);
        let prompted = prompted.filter(|rest| !rest.starts_with('.'));
        let content = prompted.unwrap_or(line);
        let last = tokenise(content, Dialect::Singular, |span| span).pop();
        let input = if prompted.is_some() || open {
            open = last.map_or(open, |last| !last.is(';') && !last.is('}'));
            content
        } else if last.is_some_and(|last| last.is(';')) {
            return Err(Span::from(kept.len()..kept.len() + line.len())
                .fault("this line is ambiguous: it has no prompt, but ends like a statement")
                .help("start every statement with `> `, or none"));
        } else {
            ""
        };
        kept.extend(std::iter::repeat_n(' ', line.len() - input.len()));
        kept += input;
        kept.push('\n');
    }
    Ok(kept.into())
}

/// Whether the text holds a declaration of Singular, at the start of a statement or after a prompt.
pub(crate) fn has_declaration(text: &str) -> bool {
    let tokens = tokenise(text, Dialect::Singular, |span| span);
    let starts = |index: usize| tokens[index].indent.is_some() || tokens[index - 1].is(';');
    (0..tokens.len()).any(|index| declares(&tokens[index..]) && starts(index))
        || text.lines().any(is_prompted_declaration)
}

fn is_prompted_declaration(line: &str) -> bool {
    let statement = line.trim_start().strip_prefix('>');
    statement.is_some_and(|rest| declares(&tokenise(rest, Dialect::Singular, |span| span)))
}

fn declares(tokens: &[Token]) -> bool {
    matches!(tokens, [kind, name, ..] if matches!(name.kind, Kind::Word | Kind::Text)
        && matches!(kind.text, "ring" | "ideal" | "intmat" | "bigintmat" | "LIB"))
}
