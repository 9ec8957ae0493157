//! A look at the size of a problem in TOML or JSON, before it is parsed.

use gitfan_core::backend::Interrupt;
use gitfan_notation::{Dialect, Kind, Token, lex, limits};
use gitfan_source::Parsed;

use super::keys;

/// Refuses a matrix with far more entries than the limits allow, before the text is parsed as TOML.
/// That takes over a hundred bytes for each entry.
pub(crate) fn refuse_oversized(text: &str, interrupt: &dyn Interrupt) -> Parsed<()> {
    const ENTRIES: usize = 2 * limits::VARIABLES * limits::GRADING_ROWS;
    if text.len() < 2 * ENTRIES {
        return Ok(());
    }
    // The key before the last `=` that is a key of a problem file, and the numbers since then.
    let is_key = |word: &str| keys::table_of(word).is_some() || word == "inequalities";
    let (mut word, mut key, mut count) = (None, None, 0);
    for token in lex(text, Dialect::Pasted) {
        interrupt.check()?;
        match token.kind {
            Kind::Word => word = Some(token),
            Kind::Symbol('=') if word.is_some_and(|word| is_key(word.text)) => {
                (key, count) = (word, 0)
            }
            Kind::Number => count += 1,
            _ => {}
        }
        let is_matrix = |key: &Token| matches!(key.text, "grading" | "degrees" | "points");
        if let Some(key) = key.filter(|key| count > ENTRIES && is_matrix(key)) {
            let (rows, columns) = (limits::GRADING_ROWS, limits::VARIABLES);
            return Err(key
                .span
                .fault(format!("this matrix is larger than the limit of {rows} x {columns}")));
        }
    }
    Ok(())
}
