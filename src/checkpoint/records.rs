//! Small files that appear whole or not at all, in numbered generations.
//!
//! In every version of the format a record begins with [`MAGIC`] and the version, and ends with the
//! 128-bit XXH3 hash of all before. In version 1 the hash of its problem or traversal (its
//! *owner*) and its contents stand in between.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use gitfan_core::{Error, Result, Subject};
use xxhash_rust::xxh3::xxh3_128;

use super::Stored;

const MAGIC: &[u8] = b"gitfan checkpoint\n";
const VERSION: u64 = 1;
const EXTENSION: &str = ".ckpt";

/// An error for which the directory that the call names is at fault.
pub(super) fn refusal(message: String) -> Error {
    Error::input(Subject::Call, message)
}

pub(super) fn cannot_write(path: &Path, error: &io::Error) -> Error {
    let path = path.display();
    Error::Failed(format!("cannot write the checkpoint {path}: {error}; the last one stays valid"))
}

pub(super) fn cannot_read(path: &Path, error: &io::Error) -> String {
    format!("cannot read the checkpoint file {}: {error}", path.display())
}

/// The name of a file of one generation.
pub(super) fn file_name(stem: &str, generation: u64) -> String {
    format!("{stem}-{generation}{EXTENSION}")
}

/// The stems and generations of a checkpoint's files in a directory, the newest first.
pub(super) fn files(directory: &Path) -> Vec<(String, u64)> {
    let parse = |name: &str| {
        let (stem, generation) = name.strip_suffix(EXTENSION)?.rsplit_once('-')?;
        Some((stem.to_owned(), u64::from(generation.parse::<u32>().ok()?)))
    };
    let mut files: Vec<_> = names(directory).iter().filter_map(|name| parse(name)).collect();
    files.sort_by_key(|(_, generation)| std::cmp::Reverse(*generation));
    files
}

pub(super) fn names(directory: &Path) -> Vec<String> {
    let entries = fs::read_dir(directory).into_iter().flatten().flatten();
    entries.filter_map(|entry| entry.file_name().into_string().ok()).collect()
}

/// Flushes the entries of a directory to the disk, where the system can, so that they survive a
/// power cut.
pub(super) fn sync_names(directory: &Path) {
    let _ = File::open(directory).and_then(|directory| directory.sync_all());
}

/// The owner and the contents of a record, or why they cannot be read.
///
/// # Errors
/// If the record is of a later version.
pub(super) fn read(path: &Path) -> Result<Result<(u128, Vec<u8>), String>> {
    let bytes = match fs::read(path) {
        Ok(bytes) => bytes,
        Err(error) => return Ok(Err(cannot_read(path, &error))),
    };
    let intact =
        bytes.split_last_chunk().filter(|(body, sum)| xxh3_128(body).to_le_bytes() == **sum);
    let mut rest = intact.and_then(|(body, _)| body.strip_prefix(MAGIC)).unwrap_or_default();
    match (u64::take(&mut rest), u128::take(&mut rest)) {
        (Some(VERSION), Some(owner)) => Ok(Ok((owner, rest.to_vec()))),
        (Some(version @ 2..), _) => Err(refusal(format!(
            "{} has version {version} of the checkpoint format, which needs a later gitfan",
            path.display()
        ))),
        _ => Ok(Err(damaged(path))),
    }
}

fn damaged(path: &Path) -> String {
    cannot_read(path, &super::blocks::damage())
}

/// The generations of one record.
pub(super) struct Series {
    pub directory: PathBuf,
    pub stem: &'static str,
    /// A hash of all that the contents are valid for.
    pub owner: u128,
}

impl Series {
    pub(super) fn path(&self, generation: u64) -> PathBuf {
        self.directory.join(file_name(self.stem, generation))
    }

    /// The newest first.
    pub(super) fn generations(&self) -> Vec<u64> {
        let own = files(&self.directory).into_iter().filter(|(stem, _)| stem == self.stem);
        own.map(|(_, generation)| generation).collect()
    }

    /// The contents of one generation, or why they cannot be read.
    pub(super) fn load<T: Stored>(&self, generation: u64) -> Result<Result<T, String>> {
        let path = self.path(generation);
        Ok(read(&path)?.and_then(|(owner, bytes)| {
            T::take(&mut &bytes[..]).filter(|_| owner == self.owner).ok_or_else(|| damaged(&path))
        }))
    }

    pub(super) fn save(&self, generation: u64, contents: &impl Stored) -> Result<()> {
        let mut bytes = MAGIC.to_vec();
        (VERSION, self.owner).put(&mut bytes);
        contents.put(&mut bytes);
        xxh3_128(&bytes).put(&mut bytes);

        let (path, draft) = (self.path(generation), self.directory.join("gitfan.draft"));
        let write = || {
            let mut file = File::create(&draft)?;
            file.write_all(&bytes)?;
            file.sync_all()?;
            fs::rename(&draft, &path)
        };
        write().map_err(|error| {
            let _ = fs::remove_file(&draft);
            cannot_write(&path, &error)
        })?;
        sync_names(&self.directory);
        Ok(())
    }
}
