//! Errors inside the readers, which know positions but no file.

use gitfan_core::Error;

/// A range of bytes in the text of a source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    /// The first byte.
    pub start: usize,
    /// The byte after the last.
    pub end: usize,
}

impl Span {
    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Self) -> Self {
        Self { start: self.start, end: last.end }
    }

    /// A fault at this place.
    pub fn fault(self, message: impl Into<String>) -> Fault {
        Fault { span: self, message: message.into(), help: None }
    }

    /// An error of the mathematics, as a fault at this place.
    pub fn locate(self, error: Error) -> Fault {
        self.fault(error.to_string())
    }
}

impl From<std::ops::Range<usize>> for Span {
    fn from(range: std::ops::Range<usize>) -> Self {
        Self { start: range.start, end: range.end }
    }
}

/// What is wrong, where, and what to do about it.
#[derive(Clone, Debug)]
pub struct Fault {
    /// The text to underline.
    pub span: Span,
    /// The cause.
    pub message: String,
    /// Advice on how to mend it.
    pub help: Option<String>,
}

impl Fault {
    /// The same fault with this advice.
    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }
}

/// For an error that has no place in the text, such as a request to stop.
impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Span::default().fault(error.to_string())
    }
}

/// The result of a reader.
pub type Parsed<T> = Result<T, Fault>;

/// The user's text in backticks, cut to a length that fits a message.
pub fn quote(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((cut, _)) => format!("`{}...`", &text[..cut]),
        None => format!("`{text}`"),
    }
}
