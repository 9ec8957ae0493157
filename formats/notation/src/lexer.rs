//! From text to tokens. Every text has tokens; the readers refuse those that they cannot use.

use gitfan_core::backend::{Interrupt, Uninterrupted};
use gitfan_source::{Parsed, Span};

use crate::{Kind, Token, Tokens, latex};

/// The rules that differ between a text pasted from any system and a Singular script.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// Text from a paper, or from any computer algebra system.
    Pasted,
    /// The language of Singular.
    Singular,
}

pub(crate) const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
pub(crate) const SUBSCRIPTS: std::ops::RangeInclusive<char> = '₀'..='₉';

/// Whether typesetting may have put this character in the place of a minus sign.
pub fn is_minus(character: char) -> bool {
    matches!(character, '-' | '−' | '\u{2010}'..='\u{2013}' | '\u{fe63}' | '\u{ff0d}')
}

/// Whether this is one of the characters without width that copying from a page brings along.
pub fn is_invisible(character: char) -> bool {
    matches!(character, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}')
}

/// The tokens of `text`. `locate` turns a span of `text` into one of the source.
///
/// # Errors
/// If `interrupt` asks to stop.
pub fn tokenise<'a>(
    text: &'a str,
    dialect: Dialect,
    locate: impl Fn(Span) -> Span,
    interrupt: &dyn Interrupt,
) -> Parsed<Vec<Token<'a>>> {
    let located = |token: Token<'a>| {
        interrupt.check()?;
        Ok(Token { span: locate(token.span), ..token })
    };
    lex(text, dialect).map(located).collect()
}

/// The tokens of `text` one by one, with their spans in `text`.
pub fn lex(text: &str, dialect: Dialect) -> impl Iterator<Item = Token<'_>> {
    let (mut start, mut line_start, mut after_separator) = (0, Some(0), false);
    std::iter::from_fn(move || {
        let previous_end = start;
        loop {
            let rest = &text[start..];
            let first = rest.chars().next()?;
            let between_items = line_start.is_some() || after_separator;
            if first.is_whitespace() || is_invisible(first) {
                start += first.len_utf8();
                line_start = if first == '\n' { Some(start) } else { line_start };
            } else if let Some(length) = comment(rest, dialect, between_items) {
                start += length;
            } else {
                let (kind, length) = token(rest, first, dialect);
                let indent =
                    line_start.take().map(|line| (start - line).try_into().unwrap_or(u16::MAX));
                let (span, spaced) = ((start..start + length).into(), start > previous_end);
                let token = Token { kind, text: &rest[..length], span, spaced, indent };
                (start, after_separator) = (start + length, token.is_separator());
                return Some(token);
            }
        }
    })
}

/// The length of the comment or layout that `rest` starts with. In pasted text, `//` and `--` are also
/// operators, so they open a comment only where no operand precedes.
fn comment(rest: &str, dialect: Dialect, between_items: bool) -> Option<usize> {
    if let Some(inside) = rest.strip_prefix("/*") {
        return inside.find("*/").map(|length| length + 4);
    }
    if dialect == Dialect::Pasted {
        // Sage puts `....:` before each further line of an input.
        let layout = latex::layout(rest).or(rest.starts_with("....:").then_some(5));
        if layout.is_some() {
            return layout;
        }
    }
    let opens = rest.starts_with('#') && dialect == Dialect::Pasted
        || (rest.starts_with("# ") || rest.starts_with("#!")) && between_items
        || rest.starts_with("//") && (between_items || dialect == Dialect::Singular)
        || rest.starts_with("```") && between_items
        || rest.starts_with("-- ") && between_items && dialect == Dialect::Pasted;
    opens.then(|| rest.find('\n').unwrap_or(rest.len()))
}

fn token(rest: &str, first: char, dialect: Dialect) -> (Kind, usize) {
    let run = |belongs: fn(char) -> bool| rest.find(|c| !belongs(c)).unwrap_or(rest.len());
    match (first, rest.as_bytes().get(1)) {
        ('0'..='9', _) => (Kind::Number, number_length(rest)),
        ('*', Some(b'*')) => (Kind::Symbol('^'), 2),
        ('/', Some(b'*')) => (Kind::Unclosed, rest.len()),
        ('/', Some(b'/')) => (Kind::Symbol('/'), 2),
        ('=' | ':', Some(b'=')) if dialect == Dialect::Pasted => (Kind::Symbol('='), 2),
        ('.', Some(b'.')) => (Kind::Range, 2),
        ('"', _) if dialect == Dialect::Singular => string(rest),
        ('·' | '×' | '⋅' | '∗', _) => (Kind::Symbol('*'), first.len_utf8()),
        ('⟨' | '〈', _) => (Kind::Symbol('['), first.len_utf8()),
        ('⟩' | '〉', _) => (Kind::Symbol(']'), first.len_utf8()),
        ('\\', _) if dialect == Dialect::Pasted => latex::symbol(rest).unwrap_or_else(|| {
            (Kind::Word, rest[1..].find(|c| !in_word(c)).map_or(rest.len(), |end| end + 1))
        }),
        _ if first.is_alphabetic() || matches!(first, '_' | '@') => (Kind::Word, run(in_word)),
        _ if is_minus(first) => (Kind::Symbol('-'), first.len_utf8()),
        _ if !first.is_ascii() && SUPERSCRIPTS.contains(first) => {
            (Kind::Superscript, run(|c| SUPERSCRIPTS.contains(c)))
        }
        _ => (Kind::Symbol(first), first.len_utf8()),
    }
}

fn in_word(c: char) -> bool {
    c.is_alphabetic()
        || matches!(c, '0'..='9' | '_' | '@' | '\'' | '\u{300}'..='\u{36f}')
        || SUBSCRIPTS.contains(&c)
}

/// Magma breaks a long number with a backslash at the end of the line.
fn number_length(text: &str) -> usize {
    let mut rest = text;
    loop {
        rest = rest.trim_start_matches(|c: char| c.is_ascii_digit());
        match rest.strip_prefix("\\\n").map(|next| next.trim_start_matches(' ')) {
            Some(next) if next.starts_with(|c: char| c.is_ascii_digit()) => rest = next,
            _ => return text.len() - rest.len(),
        }
    }
}

fn string(rest: &str) -> (Kind, usize) {
    let mut bytes = rest.bytes().enumerate().skip(1);
    while let Some((position, byte)) = bytes.next() {
        match byte {
            b'"' => return (Kind::Text, position + 1),
            b'\\' => drop(bytes.next()),
            _ => {}
        }
    }
    (Kind::Unclosed, rest.len())
}

/// The spelling of a name without its spaces, if all of `text` is one name.
pub(crate) fn single_name(text: &str) -> Option<String> {
    let tokens = Vec::from_iter(lex(text, Dialect::Pasted));
    let mut tokens = Tokens::new(&tokens, Span::default(), &Uninterrupted);
    let spelling = tokens.name()?.0.into_owned();
    (tokens.is_empty() && !text.contains(['#', '/'])).then_some(spelling)
}
