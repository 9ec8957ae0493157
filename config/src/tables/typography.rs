//! Undoes what word processors, mail programs and web pages do to TOML.

use gitfan_notation::{is_invisible, is_minus};

use crate::Source;

/// The source with plain quotes, spaces and minus signs outside its strings, and without control
/// characters in comments or a Markdown fence. Valid TOML keeps its meaning, and lines their numbers.
pub(crate) fn straighten(source: Source) -> Source {
    let plain = |byte: u8| matches!(byte, b' '..=b'~' | b'\n' | b'\t') && byte != b'`';
    if source.text().bytes().all(plain) {
        return source;
    }
    let mut text = String::with_capacity(source.text().len());
    let mut rest = source.text();
    while let Some(first) = rest.chars().next() {
        let mut length = first.len_utf8();
        let line = || rest.find('\n').unwrap_or(rest.len());
        match first {
            '#' => {
                length = line();
                text.extend(rest[..length].chars().map(|c| if c.is_control() { ' ' } else { c }));
            }
            '`' if rest.starts_with("```") => length = line(),
            '"' | '“' | '”' | '„' => length = copy_string(rest, '"', &mut text),
            '\'' | '‘' | '’' => length = copy_string(rest, '\'', &mut text),
            '\n' | '\u{85}' | '\u{2028}' | '\u{2029}' => text.push('\n'),
            '\u{1a}' => {}
            c if is_invisible(c) => {}
            c if c.is_whitespace() => text.push(' '),
            c if is_minus(c) => text.push('-'),
            c => text.push(c),
        }
        rest = &rest[length..];
    }
    source.with_text(text)
}

/// Copies the string at the start of `rest` with `quote` as its delimiter, and gives its length.
pub(super) fn copy_string(rest: &str, quote: char, text: &mut String) -> usize {
    let curly = if quote == '"' { "“”„" } else { "‘’" };
    let is_quote = |c: char| c == quote || !rest.starts_with(quote) && curly.contains(c);
    let width = if rest.chars().take(3).filter(|&c| is_quote(c)).count() == 3 { 3 } else { 1 };
    let (mut run, mut escaped) = (0, false);
    text.extend(std::iter::repeat_n(quote, width));
    for (at, character) in rest.char_indices().skip(width) {
        let closes = !escaped && is_quote(character);
        if run >= width && !closes || width == 1 && (run == 1 || character == '\n') {
            return at;
        }
        text.push(if closes { quote } else { character });
        run = if closes { run + 1 } else { 0 };
        escaped = !escaped && character == '\\' && quote == '"';
    }
    rest.len()
}
