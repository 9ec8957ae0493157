//! Reads a file before the system's loader gets it, which would run the initialisers of any
//! library, and maps a truncated one without a check and then crashes.

use std::fs::{self, File};
use std::path::Path;

use gitfan_core::Result;
use object::{Architecture, FileKind, Object, ObjectKind, ObjectSegment, ReadCache};

use crate::library::HANDSHAKE;
use crate::refusal::{describe, refusal};

/// What a file holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Contents {
    Plugin,
    OtherLibrary,
    /// With the cause, for a user who has named this file.
    NoLibrary(&'static str),
}

pub(crate) fn inspect(path: &Path) -> Result<Contents> {
    let metadata = fs::metadata(path).map_err(|error| refusal(path, describe(&error)))?;
    // Opening a pipe would wait for a writer.
    if !metadata.is_file() {
        return Ok(Contents::NoLibrary(match metadata.is_dir() {
            true => "it is a directory, not a shared library",
            false => "it is no regular file, not a shared library",
        }));
    }
    let file = File::open(path).map_err(|error| refusal(path, describe(&error)))?;
    contents(&ReadCache::new(file), metadata.len()).map_err(|cause| refusal(path, cause))
}

fn contents(data: &ReadCache<File>, length: u64) -> Result<Contents, String> {
    const NO_LIBRARY: Contents = Contents::NoLibrary("it is not a shared library");
    let damaged = |cause: &dyn std::fmt::Display| format!("it is truncated or damaged ({cause})");
    if FileKind::parse(data).is_err() {
        return Ok(NO_LIBRARY);
    }
    let file = object::File::parse(data).map_err(|error| damaged(&error))?;
    if file.kind() != ObjectKind::Dynamic {
        return Ok(NO_LIBRARY);
    }
    let mut ranges = file.segments().map(|segment| segment.file_range());
    if ranges.any(|(start, size)| start.saturating_add(size) > length) {
        return Err(damaged(&"a segment lies beyond its end"));
    }
    let exports = file
        .exports()
        .and_then(Iterator::collect::<Result<Vec<_>, _>>)
        .map_err(|error| damaged(&error))?;
    // Mach-O puts an underscore before the names of C.
    let mut names = exports.iter().filter_map(|export| export.name().into_name());
    if !names.any(|name| name.strip_prefix(b"_").unwrap_or(name) == HANDSHAKE.as_bytes()) {
        return Ok(Contents::OtherLibrary);
    }
    match (file.architecture(), own_architecture()) {
        (found, Some(own)) if found != own => {
            Err(format!("it was built for the processor {found:?}, and this one is {own:?}"))
        }
        _ => Ok(Contents::Plugin),
    }
}

/// On other processors the system's loader refuses a foreign library in its own words.
fn own_architecture() -> Option<Architecture> {
    match std::env::consts::ARCH {
        "x86_64" => Some(Architecture::X86_64),
        "aarch64" => Some(Architecture::Aarch64),
        _ => None,
    }
}
