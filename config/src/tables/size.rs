//! The limit on the tokens of a problem in TOML or JSON.
//!
//! The parser takes about a hundred bytes for a token that may be one byte of text, and a kilobyte
//! for a table. So they are counted before it runs.

use gitfan_core::backend::Interrupt;
use gitfan_notation::{limits, too_many_tokens};
use gitfan_source::{Parsed, Span};
use toml_parser::lexer::TokenKind;

/// What a token counts for if it can make a table.
const TABLE: usize = 20;

pub(crate) fn refuse_oversized(text: &str, interrupt: &dyn Interrupt) -> Parsed<()> {
    if text.len() <= limits::TOML_TOKENS / TABLE {
        return Ok(());
    }
    let mut count = 0;
    for token in toml_parser::Source::new(text).lex() {
        interrupt.check()?;
        count += match token.kind() {
            TokenKind::Equals | TokenKind::Dot | TokenKind::LeftCurlyBracket => TABLE,
            _ => 1,
        };
        if count > limits::TOML_TOKENS {
            let span = Span::from(token.span().start()..token.span().end());
            return Err(too_many_tokens(span, limits::TOML_TOKENS));
        }
    }
    Ok(())
}
