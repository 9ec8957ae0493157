//! Writing JSON with integers of any length, keys in the order given, and a last list that is too
//! long to hold in memory.
//!
//! `serde_json` does the first two only with features that change its behaviour for every crate in
//! a build, so it is used for strings and floats alone.

use std::fmt::{self, Display};
use std::io::{self, Write};

use gitfan_core::algebra::Face;
use gitfan_core::arithmetic::{Int, Vector};
use gitfan_core::geometry::Cone;
use serde_json::Value;

/// The version of all JSON results. Keys may be added without raising it.
const VERSION: u64 = 1;

/// A JSON value, which displays without spaces. Collecting values gives a list.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Json {
    /// `null`.
    Null,
    /// A string, not yet quoted.
    String(String),
    /// Any other value, as JSON text.
    Raw(String),
}

impl Json {
    fn push_to(self, text: &mut String) {
        match self {
            Self::Raw(json) => text.push_str(&json),
            other => text.push_str(&other.to_string()),
        }
    }
}

impl Display for Json {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Null => f.write_str("null"),
            Self::String(text) => Value::from(text.as_str()).fmt(f),
            Self::Raw(json) => f.write_str(json),
        }
    }
}

macro_rules! from_display {
    ($($type:ty),*) => {$(
        impl From<$type> for Json {
            fn from(value: $type) -> Self {
                Self::Raw(value.to_string())
            }
        }
    )*};
}

from_display!(bool, u64, usize, Int, &Int, Object);

impl From<f64> for Json {
    fn from(value: f64) -> Self {
        serde_json::Number::from_f64(value).map_or(Self::Null, |n| Self::Raw(n.to_string()))
    }
}

impl From<&str> for Json {
    fn from(text: &str) -> Self {
        Self::String(text.to_owned())
    }
}

impl From<String> for Json {
    fn from(text: String) -> Self {
        Self::String(text)
    }
}

/// The variables, counted from 1.
impl From<Face> for Json {
    fn from(face: Face) -> Self {
        face.iter().map(|variable| variable.index() + 1).collect()
    }
}

impl<T: Into<Self>> From<Option<T>> for Json {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Null, Into::into)
    }
}

impl<T: Into<Self>> FromIterator<T> for Json {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut text = String::new();
        push_list(&mut text, items, |text, item| item.into().push_to(text));
        Self::Raw(text)
    }
}

/// A list of vectors.
pub fn matrix(list: &[Vector]) -> Json {
    let mut text = String::with_capacity(list.iter().map(|vector| 4 * vector.len() + 3).sum());
    push_list(&mut text, list, |text, vector| {
        // Most of a long result is written here, and `fmt` takes several times as long as `itoa`.
        push_list(text, vector, |text, entry| match entry.to_i64() {
            Some(small) => text.push_str(itoa::Buffer::new().format(small)),
            None => text.push_str(&entry.to_string()),
        });
    });
    Json::Raw(text)
}

fn push_list<T>(
    text: &mut String,
    items: impl IntoIterator<Item = T>,
    push_item: impl Fn(&mut String, T),
) {
    text.push('[');
    for (position, item) in items.into_iter().enumerate() {
        if position > 0 {
            text.push(',');
        }
        push_item(text, item);
    }
    text.push(']');
}

/// A list of faces.
pub fn faces(list: &[Face]) -> Json {
    list.iter().copied().collect()
}

/// A JSON object, held as the text between its braces.
#[derive(Clone, Debug, Default)]
pub struct Object(String);

impl Object {
    /// The start of a result, which is the version of the format.
    pub fn result() -> Self {
        Self::default().with("version", VERSION)
    }

    /// Adds a member. The key is written as it is, so it must need no escapes.
    #[must_use]
    pub fn with(mut self, key: &str, value: impl Into<Json>) -> Self {
        debug_assert!(!key.contains(|c: char| c.is_control() || c == '"' || c == '\\'));
        self.0.extend([if self.0.is_empty() { "\"" } else { ",\"" }, key, "\":"]);
        value.into().push_to(&mut self.0);
        self
    }

    /// Adds a member if there is a value.
    #[must_use]
    pub fn with_some(self, key: &str, value: Option<impl Into<Json>>) -> Self {
        value.into_iter().fold(self, |object, value| object.with(key, value))
    }

    /// Adds several members.
    #[must_use]
    pub fn with_all<'a>(
        self,
        members: impl IntoIterator<Item = (&'a str, impl Into<Json>)>,
    ) -> Self {
        members.into_iter().fold(self, |object, (key, value)| object.with(key, value))
    }

    /// Adds the members that describe a cone.
    #[must_use]
    pub fn with_cone(self, cone: &Cone) -> Self {
        self.with("dim", cone.dimension)
            .with("facets", matrix(&cone.facets))
            .with("rays", matrix(&cone.rays))
            .with("lineality", matrix(&cone.lineality))
            .with("equations", matrix(&cone.equations))
    }

    /// Writes the object with one more key, whose list the caller fills.
    ///
    /// # Errors
    /// Those of `out`.
    pub fn open_list(self, key: &str, out: &mut dyn Write) -> io::Result<List> {
        write!(out, "{{{}", self.with(key, Json::Raw("[".to_owned())).0)?;
        Ok(List { separator: "" })
    }
}

impl Display for Object {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{{{}}}", self.0)
    }
}

/// The long list of an object, with one item on each line.
pub struct List {
    separator: &'static str,
}

impl List {
    /// Writes an item, which is JSON text.
    ///
    /// # Errors
    /// Those of `out`.
    pub fn push(&mut self, json: &str, out: &mut dyn Write) -> io::Result<()> {
        write!(out, "{}\n{json}", std::mem::replace(&mut self.separator, ","))
    }

    /// Ends the list, and after the members of `rest` its object.
    ///
    /// # Errors
    /// Those of `out`.
    pub fn close(self, rest: &Object, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "\n]{}{}}}", if rest.0.is_empty() { "" } else { "," }, rest.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_keep_their_order_integers_their_digits_and_text_stays_text() {
        let object = Object::result()
            .with("z", Int::from(10).pow(20))
            .with("a", Json::from_iter([Some("\"\n\\"), None]))
            .with("t", 0.5);
        let expected = r#"{"version":1,"z":100000000000000000000,"a":["\"\n\\",null],"t":0.5}"#;
        assert_eq!(object.to_string(), expected);
    }
}
