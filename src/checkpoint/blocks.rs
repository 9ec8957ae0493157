//! Long series of items in a file that only grows.
//!
//! A block is its length and its checksum in eight bytes each, then whole items. Each checksum is
//! seeded with the one before, so the last one covers the whole file.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};

use xxhash_rust::xxh3::xxh3_64_with_seed;

use super::Stored;

const BLOCK: usize = 1 << 16;
const HEAD: usize = 16;

/// The end of a block, or the start of the file.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Mark {
    pub offset: u64,
    pub checksum: u64,
}

pub(super) struct Writer {
    pub file: File,
    block: Vec<u8>,
    written: Mark,
}

impl Writer {
    pub(super) fn new(file: File) -> Self {
        Self { file, block: vec![0; HEAD], written: Mark::default() }
    }

    /// Adds the item that `put` appends.
    pub(super) fn push(&mut self, put: impl FnOnce(&mut Vec<u8>)) -> io::Result<()> {
        put(&mut self.block);
        if self.block.len() < BLOCK { Ok(()) } else { self.mark().map(drop) }
    }

    /// Writes all items so far.
    pub(super) fn mark(&mut self) -> io::Result<Mark> {
        let (head, items) = self.block.split_at_mut(HEAD);
        if !items.is_empty() {
            let checksum = xxh3_64_with_seed(items, self.written.checksum);
            head[..8].copy_from_slice(&(items.len() as u64).to_le_bytes());
            head[8..].copy_from_slice(&checksum.to_le_bytes());
            self.file.write_all(&self.block)?;
            self.written = Mark { offset: self.written.offset + self.block.len() as u64, checksum };
            self.block.truncate(HEAD);
        }
        Ok(self.written)
    }
}

/// The items between two marks. Several readers can take turns with one file.
pub(super) struct Reader {
    read: Mark,
    end: Mark,
    block: Vec<u8>,
    position: usize,
}

pub(super) fn damage() -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, "it is damaged")
}

impl Reader {
    pub(super) fn new(start: Mark, end: Mark) -> Self {
        Self { read: start, end, block: Vec::new(), position: 0 }
    }

    pub(super) fn next<T: Stored>(&mut self, file: &File) -> io::Result<Option<T>> {
        self.next_with(file, T::take)
    }

    /// The next item, as `take` splits it off.
    pub(super) fn next_with<T>(
        &mut self,
        file: &File,
        take: impl FnOnce(&mut &[u8]) -> Option<T>,
    ) -> io::Result<Option<T>> {
        if self.position == self.block.len() {
            if self.read == self.end {
                return Ok(None);
            }
            self.load(file).map_err(|error| match error.kind() {
                io::ErrorKind::UnexpectedEof => damage(),
                _ => error,
            })?;
        }
        let mut rest = &self.block[self.position..];
        let item = take(&mut rest).ok_or_else(damage)?;
        self.position = self.block.len() - rest.len();
        Ok(Some(item))
    }

    fn load(&mut self, mut file: &File) -> io::Result<()> {
        let mut head = [[0; 8]; 2];
        file.seek(SeekFrom::Start(self.read.offset))?;
        file.read_exact(head.as_flattened_mut())?;
        let [length, checksum] = head.map(u64::from_le_bytes);
        let offset = length.saturating_add(self.read.offset + HEAD as u64);
        if offset > self.end.offset {
            return Err(damage());
        }
        self.block.resize(length as usize, 0);
        file.read_exact(&mut self.block)?;
        if xxh3_64_with_seed(&self.block, self.read.checksum) != checksum {
            return Err(damage());
        }
        (self.read, self.position) = (Mark { offset, checksum }, 0);
        Ok(())
    }
}
