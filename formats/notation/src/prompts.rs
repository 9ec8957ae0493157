//! Sessions of Singular, copied with their prompts: `>` before a statement, `.` inside one.

use crate::{Kind, Token, Tokens};

/// What a pasted session shows: the answer to `> J;` or `> print(Q);`, or its only declaration.
/// Any other text stays as it is.
pub(crate) fn without_prompts(mut tokens: Tokens<'_>) -> Tokens<'_> {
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
