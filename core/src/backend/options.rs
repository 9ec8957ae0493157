//! The options that a backend declares and a user sets.

use std::collections::BTreeMap;
use std::fmt;

use crate::arithmetic::Int;
use crate::{Error, Result, Subject, nearest};

/// The value of one option.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OptionValue {
    /// On or off.
    Flag(bool),
    /// An integer of any size.
    Integer(Int),
    /// Any text.
    Text(String),
}

impl OptionValue {
    fn type_name(&self) -> &'static str {
        match self {
            Self::Flag(_) => "true or false",
            Self::Integer(_) => "an integer",
            Self::Text(_) => "a string",
        }
    }
}

impl From<bool> for OptionValue {
    fn from(value: bool) -> Self {
        Self::Flag(value)
    }
}

impl From<i64> for OptionValue {
    fn from(value: i64) -> Self {
        Self::Integer(value.into())
    }
}

impl From<&str> for OptionValue {
    fn from(value: &str) -> Self {
        Self::Text(value.to_owned())
    }
}

impl fmt::Display for OptionValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Flag(value) => value.fmt(f),
            Self::Integer(value) => value.fmt(f),
            Self::Text(value) => write!(f, "{value:?}"),
        }
    }
}

/// One option that a backend accepts.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OptionSpec {
    /// The key under which it is set.
    pub name: String,
    /// The value when it is not set. A set value has the same type.
    pub default: OptionValue,
    /// One line on what it does.
    pub summary: String,
}

/// A value for every option that a backend declares.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Options {
    backend: String,
    values: BTreeMap<String, OptionValue>,
}

impl Options {
    pub(super) fn resolve(
        backend: &str,
        specs: &[OptionSpec],
        settings: &BTreeMap<String, OptionValue>,
    ) -> Result<Self> {
        let values = specs.iter().map(|spec| (spec.name.clone(), spec.default.clone())).collect();
        let mut options = Self { backend: backend.to_owned(), values };
        for (name, value) in settings {
            let value = match (options.get(name)?, value) {
                // Integers beyond 64 bits are written as strings.
                (OptionValue::Integer(_), OptionValue::Text(text)) => {
                    text.parse().ok().map(OptionValue::Integer)
                }
                (default, _) => (default.type_name() == value.type_name()).then(|| value.clone()),
            };
            let wanted = options.get(name)?.type_name();
            let value = value.ok_or_else(|| options.refuse(name, wanted))?;
            options.values.insert(name.clone(), value);
        }
        Ok(options)
    }

    /// Every option with its value.
    pub fn values(&self) -> &BTreeMap<String, OptionValue> {
        &self.values
    }

    /// The value of a flag.
    ///
    /// # Errors
    /// If the backend declares no such flag.
    pub fn flag(&self, name: &str) -> Result<bool> {
        match self.get(name)? {
            OptionValue::Flag(value) => Ok(*value),
            _ => Err(self.refuse(name, "true or false")),
        }
    }

    /// The value of an integer option.
    ///
    /// # Errors
    /// If the backend declares no such integer.
    pub fn integer(&self, name: &str) -> Result<&Int> {
        match self.get(name)? {
            OptionValue::Integer(value) => Ok(value),
            _ => Err(self.refuse(name, "an integer")),
        }
    }

    /// The value of an integer option that counts something.
    ///
    /// # Errors
    /// If the backend declares no such integer, or its value is outside `range`.
    pub fn count(&self, name: &str, range: std::ops::RangeInclusive<usize>) -> Result<usize> {
        let value = self.integer(name)?.to_i64().and_then(|value| usize::try_from(value).ok());
        value.filter(|value| range.contains(value)).ok_or_else(|| {
            self.refuse(name, &format!("an integer from {} to {}", range.start(), range.end()))
        })
    }

    /// The value of a text option.
    ///
    /// # Errors
    /// If the backend declares no such text.
    pub fn text(&self, name: &str) -> Result<&str> {
        match self.get(name)? {
            OptionValue::Text(value) => Ok(value),
            _ => Err(self.refuse(name, "a string")),
        }
    }

    /// The error for an option whose value is not what is `wanted`.
    pub fn refuse(&self, name: &str, wanted: &str) -> Error {
        self.error(name, format!("option `{name}` of `{}` must be {wanted}", self.backend))
    }

    fn get(&self, name: &str) -> Result<&OptionValue> {
        self.values.get(name).ok_or_else(|| {
            let known: Vec<&str> = self.values.keys().map(String::as_str).collect();
            let hint = match nearest(name, known.iter().copied()) {
                Some(meant) => format!("did you mean `{meant}`?"),
                None if known.is_empty() => "it takes none".to_owned(),
                None => format!("it takes {}", known.join(", ")),
            };
            self.error(name, format!("`{}` has no option `{name}`; {hint}", self.backend))
        })
    }

    fn error(&self, name: &str, message: String) -> Error {
        let (backend, option) = (self.backend.clone(), name.to_owned());
        Error::input(Subject::BackendOption { backend, option }, message)
    }
}
