//! The named text of a file.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use crate::decoding::{decode, normalise};
use crate::{Diagnostic, Fault};

/// The text of a file, and the name by which messages refer to it.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    text: String,
    path: Option<PathBuf>,
}

impl Source {
    /// The size of the largest file that is read.
    pub const MAX_BYTES: usize = 16 << 20;

    /// A text that comes from no file. Paths in it are relative to the working directory.
    pub fn new(name: impl Into<String>, text: impl AsRef<str>) -> Self {
        Self { name: name.into(), text: normalise(text.as_ref()), path: None }
    }

    /// Reads a file, or standard input if the path is `-`. It may be in UTF-8, UTF-16 or UTF-32,
    /// and its comments in any code page.
    ///
    /// # Errors
    /// If it cannot be read, is larger than 16 MiB, or is not text.
    pub fn read(path: &Path) -> Result<Self, Diagnostic> {
        if path == Path::new("-") {
            return Self::from_reader("<stdin>", io::stdin().lock());
        }
        let name = path.display().to_string();
        let file = File::open(path).map_err(|error| unreadable(&name, error))?;
        Ok(Self { path: Some(path.to_owned()), ..Self::from_reader(&name, file)? })
    }

    /// Reads and decodes a stream as [`Source::read`] does a file.
    ///
    /// # Errors
    /// If it cannot be read, is longer than 16 MiB, or is not text.
    pub fn from_reader(name: &str, reader: impl Read) -> Result<Self, Diagnostic> {
        let mut bytes = Vec::new();
        let mut bounded = reader.take(Self::MAX_BYTES as u64 + 1);
        bounded.read_to_end(&mut bytes).map_err(|error| unreadable(name, error))?;
        if bytes.len() > Self::MAX_BYTES {
            let limit = Self::MAX_BYTES >> 20;
            return Err(unreadable(name, format!("it is larger than the limit of {limit} MiB")));
        }
        Ok(Self::new(name, decode(&bytes).map_err(|cause| unreadable(name, cause))?))
    }

    /// The name in messages.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The decoded text, with line feeds as line ends.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The directory to which paths in the text are relative.
    pub fn directory(&self) -> &Path {
        self.path().and_then(Path::parent).unwrap_or(Path::new(""))
    }

    /// The file that the text comes from.
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// The same file with a corrected text, whose lines must keep their numbers.
    pub fn with_text(self, text: String) -> Self {
        Self { text, ..self }
    }

    /// The message for a fault in this text.
    pub fn diagnose(&self, fault: Fault) -> Diagnostic {
        Diagnostic::in_text(&self.name, &self.text, fault)
    }
}

fn unreadable(name: &str, cause: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::new(format!("cannot read {name}: {cause}"))
}
