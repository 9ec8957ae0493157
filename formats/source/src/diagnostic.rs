//! Errors for people: the cause, the line, and a caret.

use std::fmt;

use miette::{LabeledSpan, SourceCode};

use crate::Fault;
use crate::excerpt::{Excerpt, displayable};

// The ANSI codes of the styles.
const RED: &str = "31";
const CYAN: &str = "36";
const DIM: &str = "2";
const LINK: &str = "36;1;4";
const BOLD_MAGENTA: &str = "35;1";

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
        Self { message: displayable(message.as_ref()), help: None, excerpt: None }
    }

    pub(crate) fn in_text(name: &str, text: &str, fault: Fault) -> Self {
        let excerpt = Some(Box::new(Excerpt::new(name, text, fault.span)));
        Self { help: fault.help.as_deref().map(displayable), excerpt, ..Self::new(fault.message) }
    }

    /// The name of the source, and the line and the column counted from 1.
    pub fn place(&self) -> Option<(&str, usize, usize)> {
        self.excerpt.as_ref().map(|e| (e.name.as_str(), e.line + 1, e.column + 1))
    }

    /// How to mend the fault, if there is advice.
    pub fn advice(&self) -> Option<&str> {
        self.help.as_deref()
    }

    /// The cause, the place with a caret, and advice. Lines are never wrapped, so that scripts
    /// can search them for a phrase.
    pub fn render(&self, colour: bool) -> String {
        let paint = |style: &str, text: &str| match colour {
            true => format!("\u{1b}[{style}m{text}\u{1b}[0m"),
            false => text.to_owned(),
        };
        let pick = |unicode, ascii| if colour { unicode } else { ascii };
        let heading = format!("  {} {}", paint(RED, pick("×", "x")), self.message);
        let mut lines = vec![heading];
        if let Some(excerpt) = &self.excerpt {
            let number = (excerpt.line + 1).to_string();
            let margin = " ".repeat(number.len() + 2);
            let place = format!("{}:{number}:{}", excerpt.name, excerpt.column + 1);
            let (indent, length) = excerpt.underline();
            let stroke =
                if excerpt.marked.is_empty() { pick("▲", "^") } else { pick("─", "^") };
            let underline = " ".repeat(indent) + &stroke.repeat(length);
            lines.extend([
                format!("{margin}{}[{}]", pick("╭─", ",-"), paint(LINK, &place)),
                format!(" {} {} {}", paint(DIM, &number), pick("│", "|"), excerpt.shown),
                format!("{margin}{} {}", pick("·", ":"), paint(BOLD_MAGENTA, &underline)),
                format!("{margin}{}", pick("╰────", "`----")),
            ]);
        }
        lines.extend(self.help.as_ref().map(|help| paint(CYAN, "  help: ") + help));
        lines.join("\n") + "\n"
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Diagnostic {}

/// For programs that report their errors with miette. [`Diagnostic::render`] does without its
/// renderer, which would bring some thirty crates for wrapping lines and probing terminals.
impl miette::Diagnostic for Diagnostic {
    fn help(&self) -> Option<Box<dyn fmt::Display + '_>> {
        Some(Box::new(self.help.as_ref()?))
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        Some(self.excerpt.as_deref()?)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        Some(Box::new(std::iter::once(LabeledSpan::underline(
            self.excerpt.as_ref()?.marked.clone(),
        ))))
    }
}
