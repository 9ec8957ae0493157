//! The large files of a traversal. Each is written by one member: its frontier at one time, or its
//! journal of the orbits that it has reported since it started.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use gitfan_core::backend::{Frontier, Key, Node};
use gitfan_core::{Orbit, Result};

use super::Stored;
use super::blocks::{Mark, Reader, Writer};
use super::records::{cannot_read, cannot_write, file_name};

pub(super) const FRONTIER: &str = "frontier";
pub(super) const JOURNAL: &str = "orbits";

/// The bytes of a file that belong to a state. A journal may be longer, since it grows after the
/// state is saved.
#[derive(Clone, Copy, Default)]
pub(super) struct Part {
    pub generation: u64,
    pub rank: u64,
    pub end: Mark,
}

impl Stored for Part {
    fn put(&self, out: &mut Vec<u8>) {
        ((self.generation, self.rank), (self.end.offset, self.end.checksum)).put(out);
    }

    fn take(input: &mut &[u8]) -> Option<Self> {
        let ((generation, rank), (offset, checksum)) = Stored::take(input)?;
        Some(Self { generation, rank, end: Mark { offset, checksum } })
    }
}

impl Part {
    pub(super) fn name(&self, kind: &str) -> String {
        file_name(&format!("{kind}-{}", self.rank), self.generation)
    }

    fn read(
        &self,
        path: &Path,
        items: impl FnOnce(&mut Reader, &File) -> io::Result<()>,
    ) -> Result<(), String> {
        let mut reader = Reader::new(Mark::default(), self.end);
        let read = File::open(path).and_then(|file| items(&mut reader, &file));
        read.map_err(|error| cannot_read(path, &error))
    }

    /// Appends to `frontier`. An item is a key, then 0 if that is closed, or else one more than the
    /// length of the node's data, and the data.
    pub(super) fn read_frontier(
        &self,
        directory: &Path,
        frontier: &mut Frontier,
    ) -> Result<(), String> {
        let mut data = Vec::new();
        let mut take = |input: &mut &[u8]| {
            let key = Key(u128::take(input)?);
            let Some(length) = u64::take(input)?.checked_sub(1) else {
                frontier.closed.push(key);
                return Some(());
            };
            let bytes = input.split_off(..length.checked_mul(8)?.try_into().ok()?)?;
            data.clear();
            data.extend(bytes.as_chunks().0.iter().copied().map(u64::from_le_bytes));
            frontier.open.push(Node { key, data: &data });
            Some(())
        };
        self.read(&directory.join(self.name(FRONTIER)), |reader, file| {
            while reader.next_with(file, &mut take)?.is_some() {}
            Ok(())
        })
    }

    /// Hands each orbit of a journal to `accept`, until that returns false.
    pub(super) fn read_journal(
        &self,
        directory: &Path,
        mut accept: impl FnMut(Orbit) -> bool,
    ) -> Result<(), String> {
        self.read(&directory.join(self.name(JOURNAL)), |reader, file| {
            while reader.next(file)?.is_some_and(&mut accept) {}
            Ok(())
        })
    }

    /// Checks a journal without decoding it.
    pub(super) fn verify_journal(&self, directory: &Path) -> Result<(), String> {
        self.read(&directory.join(self.name(JOURNAL)), |reader, file| {
            while reader.next_with(file, |block| block.split_off(0..).map(drop))?.is_some() {}
            Ok(())
        })
    }
}

/// A part that is being written.
pub(super) struct PartWriter {
    path: PathBuf,
    writer: Writer,
    part: Part,
}

impl PartWriter {
    pub(super) fn create(directory: &Path, kind: &str, part: Part) -> Result<Self> {
        let path = directory.join(part.name(kind));
        let file = File::create_new(&path).map_err(|error| cannot_write(&path, &error))?;
        Ok(Self { path, writer: Writer::new(file), part })
    }

    fn push(&mut self, put: impl FnOnce(&mut Vec<u8>)) -> Result<()> {
        self.writer.push(put).map_err(|error| cannot_write(&self.path, &error))
    }

    pub(super) fn push_orbits(&mut self, orbits: &[Orbit]) -> Result<()> {
        orbits.iter().try_for_each(|orbit| self.push(|out| orbit.put(out)))
    }

    /// Writes a whole frontier. If that fails, the file is removed.
    pub(super) fn write_frontier(mut self, frontier: &Frontier) -> Result<Part> {
        let mut write = || {
            for Node { key, data } in frontier.open.iter() {
                self.push(|out| {
                    (key.0, data.len() as u64 + 1).put(out);
                    data.iter().for_each(|word| out.extend_from_slice(&word.to_le_bytes()));
                })?;
            }
            frontier.closed.iter().try_for_each(|key| self.push(|out| (key.0, 0_u64).put(out)))?;
            self.sync()
        };
        write().inspect_err(|_| drop(std::fs::remove_file(&self.path)))
    }

    /// Puts all that is pushed safely on the disk.
    pub(super) fn sync(&mut self) -> Result<Part> {
        let end = self.writer.mark().and_then(|end| self.writer.file.sync_all().map(|()| end));
        Ok(Part { end: end.map_err(|error| cannot_write(&self.path, &error))?, ..self.part })
    }
}
