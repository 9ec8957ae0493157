//! JSON with integers of any length, and a last list that is too long to hold in memory.

use std::io::{self, Write};

use gitfan::{Cone, Face, Int, Vector};
use serde_json::{Map, Value};

/// The version of all JSON results. Keys may be added without raising it.
pub(crate) const VERSION: u32 = 1;

pub(crate) fn integer(value: &Int) -> Value {
    value.to_i64().map_or_else(
        || Value::Number(value.to_string().parse().expect("digits are a number")),
        Value::from,
    )
}

pub(crate) fn vectors(list: &[Vector]) -> Value {
    list.iter().map(|vector| vector.iter().map(integer).collect::<Value>()).collect()
}

/// The variables, counted from 1.
pub(crate) fn face(face: Face) -> Value {
    face.iter().map(|variable| variable.index() + 1).collect()
}

/// The keys `facets` and `rays`, which is all that differs between the chambers of a fan.
pub(crate) fn facets_and_rays(cone: &Cone) -> String {
    // The debug form of integer lists is JSON, and much faster than a tree of values.
    let mut text = format!("\"facets\":{:?},\"rays\":{:?}", cone.facets, cone.rays);
    text.retain(|character| character != ' ');
    text
}

/// A result, which starts with the format's version.
pub(crate) struct Object(Map<String, Value>);

impl Object {
    pub(crate) fn new() -> Self {
        Self(Map::new()).with("version", VERSION)
    }

    pub(crate) fn with(mut self, key: &str, value: impl Into<Value>) -> Self {
        self.0.insert(key.to_owned(), value.into());
        self
    }

    pub(crate) fn with_some(self, key: &str, value: Option<Value>) -> Self {
        value.into_iter().fold(self, |object, value| object.with(key, value))
    }

    /// Writes the object on one line.
    pub(crate) fn write(self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "{}", Value::Object(self.0))
    }

    /// Writes the object with one more key, whose list the caller fills.
    pub(crate) fn open_list<'a>(self, key: &str, out: &'a mut dyn Write) -> io::Result<List<'a>> {
        let text = self.with(key, Value::Array(Vec::new()));
        let text = Value::Object(text.0).to_string();
        out.write_all(text.strip_suffix("]}").expect("the list is the last value").as_bytes())?;
        Ok(List { out, separator: "" })
    }
}

/// The last list of an object, with one item on each line.
pub(crate) struct List<'a> {
    out: &'a mut dyn Write,
    separator: &'static str,
}

impl List<'_> {
    pub(crate) fn push(&mut self, json: impl std::fmt::Display) -> io::Result<()> {
        write!(self.out, "{}\n{json}", std::mem::replace(&mut self.separator, ","))
    }

    pub(crate) fn close(self) -> io::Result<()> {
        writeln!(self.out, "\n]}}")
    }
}
