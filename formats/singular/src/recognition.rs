//! Telling a script from other text.

use gitfan_notation::{Dialect, Kind, Token, lex};

/// Whether the text holds a declaration of Singular, at the start of a statement or after a prompt.
pub fn has_declaration(text: &str) -> bool {
    let mut tokens = lex(text, Dialect::Singular).peekable();
    let mut after_semicolon = false;
    while let Some(first) = tokens.next() {
        let starts = first.indent.is_some() || after_semicolon;
        if starts && tokens.peek().is_some_and(|name| declares(&first, name)) {
            return true;
        }
        after_semicolon = first.is(';');
    }
    text.lines().any(is_prompted_declaration)
}

pub(crate) fn is_prompted_declaration(line: &str) -> bool {
    let statement = line.trim_start().strip_prefix('>').unwrap_or_default();
    let mut tokens = lex(statement, Dialect::Singular);
    tokens.next().zip(tokens.next()).is_some_and(|(kind, name)| declares(&kind, &name))
}

fn declares(kind: &Token, name: &Token) -> bool {
    matches!(kind.text, "ring" | "ideal" | "intmat" | "bigintmat" | "LIB")
        && matches!(name.kind, Kind::Word | Kind::Text)
}
