//! The line of a file that a diagnostic shows.

use std::ops::Range;

use miette::{MietteError, MietteSpanContents, SourceCode, SourceSpan, SpanContents};
use unicode_width::UnicodeWidthChar;

use crate::Span;

/// The characters of a line that are shown before, and at most from, the start of a fault.
const WINDOW: (usize, usize) = (40, 60);

/// The part of one line around a fault, which is short however long the line is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Excerpt {
    pub name: String,
    /// Counted from 0, like the column.
    pub line: usize,
    pub column: usize,
    pub shown: String,
    /// The bytes of `shown` that are underlined.
    pub marked: Range<usize>,
}

impl Excerpt {
    pub(crate) fn new(name: &str, text: &str, span: Span) -> Self {
        let start = text.floor_char_boundary(span.start.min(text.trim_end().len()));
        let (before, after) = text.split_at(start);
        let head = before.rsplit('\n').next().unwrap_or_default();
        let tail = after.split('\n').next().unwrap_or_default();
        let column = head.chars().count();

        let skipped = column.saturating_sub(WINDOW.0);
        let mut shown = if skipped > 0 { "...".to_owned() } else { String::new() };
        shown += &displayable(&head.chars().skip(skipped).collect::<String>());
        let offset = shown.len();
        let kept = tail.char_indices().nth(WINDOW.1).map_or(tail, |(cut, _)| &tail[..cut]);
        let (marked, rest) =
            kept.split_at(kept.floor_char_boundary(span.end.saturating_sub(start)));
        shown += &displayable(marked);
        let marked = offset..shown.len();
        shown += &displayable(rest);
        shown += if kept.len() < tail.len() { "..." } else { " " };
        Self { name: displayable(name), line: before.matches('\n').count(), column, shown, marked }
    }

    /// The columns of a terminal before the underline, and its length, which is at least 1.
    pub(crate) fn underline(&self) -> (usize, usize) {
        let width = |text: &str| text.chars().filter_map(UnicodeWidthChar::width).sum::<usize>();
        (width(&self.shown[..self.marked.start]), width(&self.shown[self.marked.clone()]).max(1))
    }
}

impl SourceCode for Excerpt {
    fn read_span<'a>(
        &'a self,
        _: &SourceSpan,
        _: usize,
        _: usize,
    ) -> Result<Box<dyn SpanContents<'a> + 'a>, MietteError> {
        let (name, data, all) = (self.name.clone(), self.shown.as_bytes(), 0..self.shown.len());
        Ok(Box::new(MietteSpanContents::new_named(
            name,
            data,
            all.into(),
            self.line,
            self.column,
            1,
        )))
    }
}

/// The text with escapes for the characters that would steer a terminal. Unlike
/// [`gitfan_core::printable`] it leaves tabs and Unicode spaces blank, as the author sees them.
pub(crate) fn displayable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '\t' => shown.push(' '),
            c if c.is_control() => shown.extend(c.escape_default()),
            '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
                shown.extend(character.escape_unicode());
            }
            c => shown.push(c),
        }
    }
    shown
}
