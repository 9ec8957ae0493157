//! TOML values that know their key and their place, so that a fault can name both.

use gitfan_core::arithmetic::Int;
use gitfan_core::backend::Interrupt;
use gitfan_core::nearest;
use gitfan_notation::{
    Dialect, Tokens, integer, limits, no_decimals, not_unicode, tokenise, tokenise_ideal,
};
use gitfan_source::{Fault, Parsed, Span, quote};
use num_traits::Num;
use toml::de::{DeTable, DeValue};

use super::syntax::{BACKSLASH, invalid};
use super::{json, keys, refuse_oversized};

/// The version of the file format.
const VERSION: u64 = 1;

/// A table of a TOML text.
#[derive(Clone, Copy)]
pub(crate) struct Table<'a> {
    entries: &'a DeTable<'a>,
    pub(crate) span: Span,
    text: &'a str,
    pub(crate) interrupt: &'a dyn Interrupt,
}

impl<'a> Table<'a> {
    /// Parses a document, checks its version, and hands its top level to `read`.
    pub(crate) fn read<T>(
        text: &str,
        interrupt: &dyn Interrupt,
        read: impl FnOnce(Table) -> Parsed<T>,
    ) -> Parsed<T> {
        let document = DeTable::parse(text).map_err(|error| invalid(text, &error))?;
        Table { entries: document.get_ref(), span: Span::default(), text, interrupt }
            .versioned()
            .and_then(read)
    }

    /// The same for a problem in JSON.
    pub(crate) fn read_json<T>(
        text: &str,
        interrupt: &dyn Interrupt,
        read: impl FnOnce(Table) -> Parsed<T>,
    ) -> Parsed<T> {
        let text = &json::inline_table(text);
        refuse_oversized(text, interrupt)?;
        let (entries, _) = &json::parse(text)?;
        Table { entries, span: Span::default(), text, interrupt }.versioned().and_then(read)
    }

    fn versioned(self) -> Parsed<Self> {
        if let Some(node) = self.get("version") {
            let version = node.count(1..=u64::MAX)?;
            if version > VERSION {
                let message =
                    format!("this file has version {version}, but gitfan reads only {VERSION}");
                return Err(node.span.fault(message).help("install a newer gitfan"));
            }
        }
        Ok(self)
    }

    pub(crate) fn get(self, key: &str) -> Option<Node<'a>> {
        self.nodes().find(|node| node.key == key)
    }

    /// The value of a key, as `read` takes it.
    pub(crate) fn optional<T>(
        self,
        key: &str,
        read: impl FnOnce(Node<'a>) -> Parsed<T>,
    ) -> Parsed<Option<T>> {
        self.get(key).map(read).transpose()
    }

    pub(crate) fn required(self, key: &str) -> Parsed<Node<'a>> {
        self.get(key).ok_or_else(|| self.span.fault(format!("this table needs the key `{key}`")))
    }

    /// The [items](Node::items) under a key; none if it is absent.
    pub(crate) fn items(self, key: &str) -> impl Iterator<Item = Node<'a>> + use<'a> {
        self.get(key).into_iter().flat_map(Node::items)
    }

    pub(crate) fn nodes(self) -> impl Iterator<Item = Node<'a>> {
        self.entries.iter().map(move |(key, value)| Node {
            key: key.get_ref(),
            key_span: key.span().into(),
            value: value.get_ref(),
            span: value.span().into(),
            text: self.text,
            interrupt: self.interrupt,
        })
    }

    /// Refuses every key but the `known` ones.
    pub(crate) fn allow(self, known: &[&str]) -> Parsed<Self> {
        let unknown = self.nodes().filter(|node| !known.contains(&node.key));
        let Some(node) = unknown.min_by_key(|node| node.key_span.start) else { return Ok(self) };
        let help = match (keys::table_of(node.key), nearest(node.key, known.iter().copied())) {
            (Some(home), _) => format!("it belongs under the heading [{home}]"),
            (None, Some(meant)) => format!("did you mean `{meant}`?"),
            (None, None) => format!("the keys here are {}", known.join(", ")),
        };
        Err(node.key_span.fault(format!("unknown key {}", quote(node.key))).help(help))
    }
}

/// A value of a TOML text. The items of an array have the key of the array.
#[derive(Clone, Copy)]
pub(crate) struct Node<'a> {
    pub(crate) key: &'a str,
    pub(crate) key_span: Span,
    pub(crate) value: &'a DeValue<'a>,
    pub(crate) span: Span,
    text: &'a str,
    pub(crate) interrupt: &'a dyn Interrupt,
}

impl<'a> Node<'a> {
    /// The fault that this value is not what is `wanted`.
    pub(crate) fn expected(self, wanted: &str) -> Fault {
        let found = match self.value {
            DeValue::Array(_) => "an array".to_owned(),
            DeValue::Table(_) => "a table".to_owned(),
            _ => quote(self.written()),
        };
        self.span.fault(format!("expected {wanted} in {}, found {found}", quote(self.key)))
    }

    /// The value as it stands in the file.
    pub(crate) fn written(self) -> &'a str {
        self.text.get(self.span.start..self.span.end).unwrap_or_default()
    }

    pub(crate) fn table(self) -> Parsed<Table<'a>> {
        let entries = self.value.as_table().ok_or_else(|| self.expected("a table"))?;
        Ok(Table { entries, span: self.span, text: self.text, interrupt: self.interrupt })
    }

    /// The items of an array; any other value is the only item.
    pub(crate) fn items(self) -> impl ExactSizeIterator<Item = Self> + Clone {
        let array = self.value.as_array();
        (0..array.map_or(1, |array| array.len())).map(move |index| match array {
            Some(array) => {
                Self { value: array[index].get_ref(), span: array[index].span().into(), ..self }
            }
            None => self,
        })
    }

    pub(crate) fn flag(self) -> Parsed<bool> {
        self.value.as_bool().ok_or_else(|| self.expected("true or false"))
    }

    pub(crate) fn string(self) -> Parsed<&'a str> {
        self.interrupt.check()?;
        match self.value.as_str() {
            Some(text) if text.contains(char::REPLACEMENT_CHARACTER) => Err(not_unicode(self.span)),
            text => text.ok_or_else(|| self.expected("a string")),
        }
    }

    /// Hands the tokens of a string to `read`.
    pub(crate) fn tokens<T>(self, read: impl FnOnce(Tokens) -> Parsed<T>) -> Parsed<T> {
        let string = self.value.as_str().ok_or_else(|| self.expected("a string"))?;
        // A string with escapes differs from its text in the file, so its faults mark all of it.
        let offset = self.written().rfind(string).map(|offset| self.span.start + offset);
        let locate =
            |span: Span| offset.map_or(self.span, |at| (at + span.start..at + span.end).into());
        // In double quotes, `\times` is valid TOML for a tab and `imes`.
        let mangled = self.written().contains(r"\times") && !string.contains(r"\times");
        if mangled {
            return Err(self.span.fault(r"the `\t` of `\times` is read as a tab").help(BACKSLASH));
        }
        let tokens = match self.key {
            "ideal" => tokenise_ideal(string, locate, self.interrupt)?,
            _ => tokenise(string, Dialect::Pasted, locate, self.interrupt)?,
        };
        read(Tokens::new(&tokens, self.span, self.interrupt))
    }

    /// An integer of any size, bare or in a string.
    pub(crate) fn integer(self) -> Parsed<Int> {
        self.interrupt.check()?;
        match self.value {
            DeValue::Integer(value) if value.as_str().len() <= limits::DIGITS => {
                let small = i64::from_str_radix(value.as_str(), value.radix()).map(Int::from);
                small
                    .or_else(|_| Int::from_str_radix(value.as_str(), value.radix()))
                    .map_err(|_| self.expected("an integer"))
            }
            DeValue::Integer(_) => {
                Err(self
                    .expected(&format!("an integer within the limit of {} digits", limits::DIGITS)))
            }
            DeValue::String(_) => self.tokens(integer),
            DeValue::Float(_) => Err(no_decimals(self.span)),
            _ => Err(self.expected("an integer")),
        }
    }

    pub(crate) fn count(self, range: std::ops::RangeInclusive<u64>) -> Parsed<u64> {
        let value = self.integer().ok().and_then(|value| value.to_string().parse().ok());
        value.filter(|value| range.contains(value)).ok_or_else(|| {
            self.expected(&format!("an integer from {} to {}", range.start(), range.end()))
        })
    }
}
