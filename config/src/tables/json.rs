//! Problems in JSON. An object of JSON is an inline table of TOML once its colons are equals
//! signs, so both languages share one reader, and a fault keeps its place.

use gitfan_core::backend::Uninterrupted;
use gitfan_source::{Fault, Parsed, Span};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::{keys, refuse_oversized};

/// Whether a text is meant as a JSON object.
pub(crate) fn is_json(text: &str) -> bool {
    text.trim_start().starts_with('{')
}

/// The text as an inline table of the same length.
pub(super) fn inline_table(json: &str) -> String {
    // The parser wants the brace first, so it changes places with any space before it.
    let (space, inside) = json.split_once('{').unwrap_or_default();
    let (mut table, mut characters) = (format!("{{{}", " ".repeat(space.len())), inside.chars());
    // Inside a string: the bytes by which it has become shorter.
    let mut string: Option<usize> = None;
    while let Some(character) = characters.next() {
        match (character, &mut string) {
            ('\\', Some(lost)) => match escape_unknown_to_toml(characters.as_str()) {
                Some((meant, length)) => {
                    table.push(meant);
                    characters.nth(length - 1);
                    *lost += 1 + length - meant.len_utf8();
                }
                None => table.extend(['\\'].into_iter().chain(characters.next())),
            },
            ('"', Some(lost)) => {
                table.extend(['"'].into_iter().chain(std::iter::repeat_n(' ', *lost)));
                string = None;
            }
            ('"', None) => {
                table.push('"');
                string = Some(0);
            }
            (':', None) => table.push('='),
            ('\n', None) => table.push(' '),
            _ => table.push(character),
        }
    }
    table
}

/// The character that the text after a backslash starts with, and its length there, if it is a
/// slash or a pair of surrogates.
fn escape_unknown_to_toml(text: &str) -> Option<(char, usize)> {
    if text.starts_with('/') {
        return Some(('/', 1));
    }
    let (high, low) = text.get(..11)?.strip_prefix('u')?.split_once("\\u")?;
    let units = [u16::from_str_radix(high, 16).ok()?, u16::from_str_radix(low, 16).ok()?];
    let meant = char::decode_utf16(units).next()?.ok()?;
    (meant.len_utf16() == 2).then_some((meant, 11))
}

/// Parses an [`inline_table`] into the tables of a problem file. The keys of `[problem]` may stand
/// at its top level. The value of the key `name` is set apart.
pub(super) fn parse(table: &str) -> Parsed<(DeTable<'_>, Option<String>)> {
    let (value, errors) = DeValue::parse_recoverable(table.trim_end());
    if let Some(error) = errors.first() {
        return Err(syntax_fault(table, error));
    }
    let span = value.span();
    let DeValue::Table(mut top) = value.into_inner() else {
        return Err(Span::from(span).fault("expected a JSON object"));
    };
    let name = top.remove("name");
    if let Some(name) =
        name.as_ref().filter(|name| table[name.span()].contains(char::REPLACEMENT_CHARACTER))
    {
        return Err(
            Span::from(name.span()).fault("this name is not UTF-8; save the file in that encoding")
        );
    }
    let name = name.map(|name| match name.get_ref().as_str() {
        Some(text) => text.to_owned(),
        None => table[name.span()].to_owned(),
    });
    if !top.contains_key("problem") {
        let is_outer = |key: &str| keys::TOP_LEVEL.contains(&key) || key == "plugins";
        let (outer, inner): (DeTable, DeTable) =
            top.into_iter().partition(|(key, _)| is_outer(key.get_ref()));
        top = outer;
        top.insert(
            Spanned::new(span.clone(), "problem".into()),
            Spanned::new(span, DeValue::Table(inner)),
        );
    }
    Ok((top, name))
}

/// An error of the TOML parser in the words of JSON.
fn syntax_fault(table: &str, error: &toml::de::Error) -> Fault {
    let span: Span = error.span().unwrap_or_default().into();
    if table.get(span.start..span.end) == Some("null") {
        return span.fault("a key cannot be null; leave it out");
    }
    let rest = table.get(span.start..).unwrap_or_default().trim_start();
    if error.message().starts_with("unexpected content") && is_json(rest) {
        let start = table.len() - rest.len();
        return Span::from(start..start + 1).fault("invalid JSON: a second object follows").help(
            "a list has one problem on each line, and needs `--batch` or a name that ends in `.jsonl`",
        );
    }
    let message = error.message().replace("inline table", "object").replace("`=`", "`:`");
    span.fault(format!("invalid JSON: {message}"))
}

/// The value of the key `name`, if the text is a JSON object that has it.
pub fn name_in_json(text: &str) -> Option<String> {
    let table = (is_json(text) && text.contains("\"name\"")).then(|| inline_table(text))?;
    refuse_oversized(&table, &Uninterrupted).ok()?;
    parse(&table).ok()?.1
}
