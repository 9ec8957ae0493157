//! Scripts that are copied from a session of Singular, with its prompts and its answers.

use std::borrow::Cow;

use gitfan_core::backend::Interrupt;
use gitfan_notation::{Dialect, Kind, Token, lex};
use gitfan_source::{Parsed, Span};

/// The text with its prompts and Singular's answers blanked, so that positions stay the same.
pub(crate) fn typed<'a>(text: &'a str, interrupt: &dyn Interrupt) -> Parsed<Cow<'a, str>> {
    // In a script, a line may also start with the `>` of a comparison, but no declaration follows.
    if !text.lines().any(is_prompted_declaration) {
        return Ok(text.into());
    }
    let (mut kept, mut open) = (String::with_capacity(text.len()), false);
    for line in text.split('\n') {
        interrupt.check()?;
        let prompted = line.trim_start().strip_prefix(['>', '.']);
        let prompted = prompted.filter(|rest| !rest.starts_with('.'));
        let content = prompted.unwrap_or(line);
        let last = lex(content, Dialect::Singular).last();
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

fn is_prompted_declaration(line: &str) -> bool {
    let statement = line.trim_start().strip_prefix('>').unwrap_or_default();
    let mut tokens = lex(statement, Dialect::Singular);
    tokens.next().zip(tokens.next()).is_some_and(|(kind, name)| declares(&kind, &name))
}

fn declares(kind: &Token, name: &Token) -> bool {
    matches!(kind.text, "ring" | "ideal" | "intmat" | "bigintmat" | "LIB")
        && matches!(name.kind, Kind::Word | Kind::Text)
}
