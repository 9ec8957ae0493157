//! JSON with integers of any length, and a last list that is too long to hold in memory.

use std::fmt::Display;
use std::io::{self, Write};

use gitfan::{Cone, Face, Int, Vector};
use serde_json::Value;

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

pub(crate) fn faces(list: &[Face]) -> Value {
    list.iter().copied().map(face).collect()
}

/// A list of vectors as JSON text, which is much faster than a tree of values.
pub(crate) fn matrix(list: &[Vector]) -> String {
    // The debug form of integer lists is JSON.
    let mut text = format!("{list:?}");
    text.retain(|character| character != ' ');
    text
}

/// The members `facets` and `rays`, which is all that differs between the chambers of a fan.
pub(crate) fn facets_and_rays(cone: &Cone) -> String {
    format!(r#""facets":{},"rays":{}"#, matrix(&cone.facets), matrix(&cone.rays))
}

/// The members that describe any cone.
pub(crate) fn cone(cone: &Cone) -> String {
    let (lineality, equations) = (matrix(&cone.lineality), matrix(&cone.equations));
    format!(
        r#""dim":{},{},"lineality":{lineality},"equations":{equations}"#,
        cone.dimension,
        facets_and_rays(cone)
    )
}

/// A result, which starts with the format's version: its text without the closing brace.
pub(crate) struct Object(String);

impl Object {
    pub(crate) fn new() -> Self {
        Self(format!(r#"{{"version":{VERSION}"#))
    }

    pub(crate) fn with(self, key: &str, value: impl Into<Value>) -> Self {
        self.with_json(key, value.into())
    }

    pub(crate) fn with_some(self, key: &str, value: Option<Value>) -> Self {
        value.into_iter().fold(self, |object, value| object.with(key, value))
    }

    /// Adds a value that is JSON text already.
    pub(crate) fn with_json(self, key: &str, json: impl Display) -> Self {
        self.with_members(&format!("{}:{json}", Value::from(key)))
    }

    /// Adds keys with their values, which are JSON text already.
    pub(crate) fn with_members(self, members: &str) -> Self {
        Self(self.0 + "," + members)
    }

    /// Writes the object on one line.
    pub(crate) fn write(self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "{}}}", self.0)
    }

    /// Writes the object with one more key, whose list the caller fills.
    pub(crate) fn open_list<'a>(self, key: &str, out: &'a mut dyn Write) -> io::Result<List<'a>> {
        out.write_all(self.with_json(key, "[").0.as_bytes())?;
        Ok(List { out, separator: "" })
    }
}

/// The last list of an object, with one item on each line.
pub(crate) struct List<'a> {
    out: &'a mut dyn Write,
    separator: &'static str,
}

impl List<'_> {
    pub(crate) fn push(&mut self, json: impl Display) -> io::Result<()> {
        write!(self.out, "{}\n{json}", std::mem::replace(&mut self.separator, ","))
    }

    pub(crate) fn close(self) -> io::Result<()> {
        writeln!(self.out, "\n]}}")
    }
}
