//! The file to which a run appends the orbits that it finds.

use std::path::PathBuf;
use std::sync::Mutex;

use gitfan_core::{Orbit, Result, Sink, lock};

use super::parts::{JOURNAL, Part, PartWriter};

/// The [`Sink`] of a traversal with a checkpoint. Its file is created with the first orbit.
pub(crate) struct Journal {
    directory: PathBuf,
    pub(super) part: Part,
    writer: Mutex<Option<PartWriter>>,
}

impl Journal {
    pub(super) fn new(directory: PathBuf, part: Part) -> Self {
        Self { directory, part, writer: Mutex::default() }
    }

    /// Puts the orbits so far safely on the disk, and returns where they end if there are any.
    pub(super) fn sync(&self) -> Result<Option<Part>> {
        lock(&self.writer).as_mut().map(PartWriter::sync).transpose()
    }
}

impl Sink for Journal {
    fn accept(&self, orbits: Vec<Orbit>) -> Result<()> {
        let create = || PartWriter::create(&self.directory, JOURNAL, self.part);
        match &mut *lock(&self.writer) {
            Some(writer) => writer.push_orbits(&orbits),
            None if orbits.is_empty() => Ok(()),
            none => none.insert(create()?).push_orbits(&orbits),
        }
    }
}
