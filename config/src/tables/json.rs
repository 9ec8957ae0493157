//! Problems in JSON. An object of JSON is an inline table of TOML once its colons are equals
//! signs, so both languages share one reader, and a fault keeps its place.

use gitfan_source::{Fault, Parsed, Span};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::keys;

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
            ('\\', Some(lost)) => match characters.next() {
                Some('/') => {
                    table.push('/');
                    *lost += 1;
                }
                escaped => table.extend(['\\'].into_iter().chain(escaped)),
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

/// Parses an [`inline_table`] into the tables of a problem file. The keys of `[problem]` may stand
/// at its top level. The value of the key `name` is set apart.
pub(super) fn parse(table: &str) -> Parsed<(DeTable<'_>, Option<String>)> {
    let (value, errors) = DeValue::parse_recoverable(table.trim_end());
    let invalid = |error: &toml::de::Error| -> Fault {
        let span: Span = error.span().unwrap_or_default().into();
        match table.get(span.start..span.end) {
            Some("null") => span.fault("a key cannot be null; leave it out"),
            _ => span.fault(format!(
                "invalid JSON: {}",
                error.message().replace("inline table", "object").replace("`=`", "`:`")
            )),
        }
    };
    if let Some(error) = errors.first() {
        return Err(invalid(error));
    }
    let span = value.span();
    let DeValue::Table(mut top) = value.into_inner() else {
        return Err(Span::from(span).fault("expected a JSON object"));
    };
    let name = top.remove("name").map(|name| match name.get_ref().as_str() {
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

/// The value of the key `name`, if the text is a JSON object that has it.
pub fn name_in_json(text: &str) -> Option<String> {
    (is_json(text) && text.contains("\"name\"")).then(|| parse(&inline_table(text)).ok()?.1)?
}
