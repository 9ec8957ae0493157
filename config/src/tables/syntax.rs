//! Text that is no TOML, and what its writer probably meant.

use gitfan_notation::not_unicode;
use gitfan_source::{Fault, Span};

use super::typography::copy_string;

/// The start of the message for such a text.
pub(crate) const INVALID: &str = "invalid TOML";

pub(super) const BACKSLASH: &str =
    r"in double quotes a backslash is an escape; use single quotes, as in 'T_1 \cdot T_6'";

/// The keys whose values people write without the quotes that they need, with an example of each.
const QUOTED: [(&str, &str); 9] = [
    ("variables", "a, b, c"),
    ("ideal", "T1*T2 - T3^2, T1 - T4"),
    ("grading", "{{1, 1, 1}, {1, -1, 0}}"),
    ("degrees", "{{1, 1}, {1, -1}, {1, 0}}"),
    ("support", "moving"),
    ("generators", "(1 2), (1 2 3)"),
    ("time_limit", "2h"),
    ("checkpoint_every", "10min"),
    ("memory_limit", "8GB"),
];

pub(super) fn invalid(text: &str, error: &toml::de::Error) -> Fault {
    let span: Span = error.span().unwrap_or_default().into();
    let (before, rest) = text.split_at(text.floor_char_boundary(span.start));
    let line = before.rsplit('\n').next().unwrap_or_default();
    if rest.starts_with(char::REPLACEMENT_CHARACTER) {
        return not_unicode(span);
    }
    if error.message().contains("recurs") {
        return span.fault(format!("{INVALID}: it is nested deeper than the limit of 80 levels"));
    }
    let fault = span.fault(format!("{INVALID}: {}", error.message()));
    if rest.starts_with("//")
        || rest.starts_with("--")
        || rest.starts_with(['%', ';']) && line.trim().is_empty()
    {
        return fault.help("comments start with `#`");
    }
    match mistake(text, span, error.message()) {
        Some(Mistake::Unclosed(string)) => string
            .fault(format!("{INVALID}: this string is not closed on its line"))
            .help("close it, or put a text of several lines between ''' and '''"),
        Some(Mistake::Backslash) => fault.help(BACKSLASH),
        Some(Mistake::Unquoted(key, example)) => {
            fault.help(format!("put the value in quotes, as in {key} = \"{example}\""))
        }
        None => fault,
    }
}

enum Mistake {
    Unclosed(Span),
    Backslash,
    /// A row of [`QUOTED`].
    Unquoted(&'static str, &'static str),
}

/// Follows the text up to an error. The parser often blames a later place than the mistake.
fn mistake(text: &str, error: Span, message: &str) -> Option<Mistake> {
    let (mut at, mut line_start, mut depth) = (0, 0, 0_usize);
    // The key whose value is being read, and whether that has shown mathematics outside quotes.
    let (mut key, mut bare, mut braces) = (None, false, false);
    while at < error.end.max(error.start + 1) {
        let rest = &text[at..];
        let Some(first) = rest.chars().next() else { break };
        let mut length = first.len_utf8();
        match first {
            '#' => length = rest.find('\n').unwrap_or(rest.len()),
            // A prime after a letter belongs to a name.
            '"' | '\'' if !text[..at].ends_with(char::is_alphanumeric) => {
                length = copy_string(rest, first, &mut String::new());
                let string = &rest[..length];
                if !string.contains('\n') && !string[1..].ends_with(first) {
                    return Some(Mistake::Unclosed((at..at + length).into()));
                }
                if (at..at + length).contains(&error.start) {
                    let escapes = first == '"' && string.contains('\\');
                    return (escapes && !message.contains("multi-line"))
                        .then_some(Mistake::Backslash);
                }
            }
            '\n' if depth == 0 && at < error.start => (key, bare, line_start) = (None, false, at),
            '=' if depth == 0 && key.is_none() => {
                let value = rest[1..].trim_start();
                let table = value.strip_prefix('{').map(str::trim_start);
                key = Some(text[line_start..at].trim());
                braces = table.is_some();
                bare = table.is_some_and(|inside| {
                    !inside.starts_with(|c: char| c.is_alphabetic() || c == '"')
                }) || value.starts_with('(');
            }
            '[' | '{' => depth += 1,
            ']' | '}' => depth = depth.saturating_sub(1),
            _ => bare |= !braces && (first.is_alphabetic() || "*^:;".contains(first)),
        }
        at += length;
    }
    let &(key, example) = QUOTED.iter().find(|row| Some(row.0) == key)?;
    (bare || message.contains("must be quoted")).then_some(Mistake::Unquoted(key, example))
}
