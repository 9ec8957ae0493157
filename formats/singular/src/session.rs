//! Scripts that are copied from a session of Singular, with its prompts and its answers.

use std::borrow::Cow;

use gitfan_core::backend::Interrupt;
use gitfan_notation::{Dialect, lex};
use gitfan_source::{Parsed, Span};

use crate::recognition::is_prompted_declaration;

/// The text with its prompts and Singular's answers blanked, so that positions stay the same.
pub(crate) fn without_answers<'a>(
    text: &'a str,
    interrupt: &dyn Interrupt,
) -> Parsed<Cow<'a, str>> {
    // In a script, a line may also start with the `>` of a comparison, but no declaration follows.
    if !text.lines().any(is_prompted_declaration) {
        return Ok(text.into());
    }
    // `open` says that the statement of the last line goes on.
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
