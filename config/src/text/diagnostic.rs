//! Errors for people: the cause, the line, and a caret.

use std::fmt;

use miette::{
    GraphicalReportHandler, GraphicalTheme, LabeledSpan, MietteError, MietteSpanContents,
    SourceCode, SourceSpan, SpanContents,
};

use super::{Fault, Span};

/// The characters of a line that are shown before, and at most from, the start of a fault.
const WINDOW: (usize, usize) = (40, 60);

/// A fault in the input. It displays as its cause; [`Diagnostic::render`] adds the place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    message: String,
    help: Option<String>,
    excerpt: Option<Box<Excerpt>>,
}

impl Diagnostic {
    /// A fault that has no place in a file.
    pub fn new(message: impl AsRef<str>) -> Self {
        Self { message: printable(message.as_ref()), help: None, excerpt: None }
    }

    pub(crate) fn in_text(name: &str, text: &str, fault: Fault) -> Self {
        let excerpt = Some(Box::new(Excerpt::new(name, text, fault.span)));
        Self { help: fault.help.as_deref().map(printable), excerpt, ..Self::new(fault.message) }
    }

    /// The name of the source, and the line and the column counted from 1.
    pub fn place(&self) -> Option<(&str, usize, usize)> {
        self.excerpt.as_ref().map(|e| (e.name.as_str(), e.line + 1, e.column + 1))
    }

    /// The cause, the place with a caret, and advice. Lines are never wrapped, so that scripts
    /// can search them for a phrase.
    pub fn render(&self, colour: bool) -> String {
        let theme = if colour { GraphicalTheme::unicode() } else { GraphicalTheme::none() };
        let mut text = String::new();
        let handler = GraphicalReportHandler::new_themed(theme).with_wrap_lines(false);
        match handler.render_report(&mut text, self) {
            Ok(()) => text,
            Err(fmt::Error) => format!("{self}\n"),
        }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Diagnostic {}

impl miette::Diagnostic for Diagnostic {
    fn help(&self) -> Option<Box<dyn fmt::Display + '_>> {
        Some(Box::new(self.help.as_ref()?))
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        Some(self.excerpt.as_deref()?)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        Some(Box::new(std::iter::once(LabeledSpan::underline(self.excerpt.as_ref()?.marked))))
    }
}

/// The part of one line around a fault, which is short however long the line is.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Excerpt {
    name: String,
    line: usize,
    column: usize,
    shown: String,
    marked: SourceSpan,
}

impl Excerpt {
    fn new(name: &str, text: &str, span: Span) -> Self {
        let start = text.floor_char_boundary(span.start.min(text.trim_end().len()));
        let (before, after) = text.split_at(start);
        let head = before.rsplit('\n').next().unwrap_or_default();
        let tail = after.split('\n').next().unwrap_or_default();
        let column = head.chars().count();

        let skipped = column.saturating_sub(WINDOW.0);
        let mut shown = if skipped > 0 { "...".to_owned() } else { String::new() };
        shown += &printable(&head.chars().skip(skipped).collect::<String>());
        let offset = shown.len();
        let kept = tail.char_indices().nth(WINDOW.1).map_or(tail, |(cut, _)| &tail[..cut]);
        let (marked, rest) =
            kept.split_at(kept.floor_char_boundary(span.end.saturating_sub(start)));
        shown += &printable(marked);
        let marked = (offset..shown.len()).into();
        shown += &printable(rest);
        shown += if kept.len() < tail.len() { "..." } else { " " };
        Self { name: printable(name), line: before.matches('\n').count(), column, shown, marked }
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

/// The text with escapes for the characters that would steer a terminal.
fn printable(text: &str) -> String {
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
