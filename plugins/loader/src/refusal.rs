//! The error for a file that cannot be loaded.

use std::io;
use std::path::Path;

use gitfan_core::{Error, Subject};

/// The error for a file that is no usable plugin, which is a fault of the input.
pub(crate) fn refusal(path: &Path, cause: impl std::fmt::Display) -> Error {
    Error::input(Subject::Call, format!("cannot load the plugin {}: {cause}", path.display()))
}

pub(crate) fn describe(error: &io::Error) -> String {
    match error.kind() {
        io::ErrorKind::NotFound => "it does not exist".to_owned(),
        io::ErrorKind::NotADirectory => "it is not a directory".to_owned(),
        _ => error.to_string(),
    }
}
