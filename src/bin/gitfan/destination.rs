//! Standard output, or a file that appears whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use tempfile::NamedTempFile;

use crate::failure::{Failure, Result, note};

/// A chain of more symbolic links is taken for a loop, as Linux does.
const MOST_LINKS: usize = 40;

#[derive(Args)]
pub(crate) struct OutputArgs {
    /// Write the result to this file; one that exists is replaced only by a complete result
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
}

/// Where a result will go. It is checked before the work, so that none is done in vain.
pub(crate) enum Destination {
    Stdout,
    /// A file that is written beside its place and then renamed. The path has no links.
    File(PathBuf),
    /// A device, a pipe, or a file that the caller has opened, which renaming would destroy.
    Stream(File),
}

impl OutputArgs {
    /// The ending of the file, in lower case.
    pub(crate) fn ending(&self) -> Option<String> {
        Some(self.output.as_ref()?.extension()?.to_str()?.to_ascii_lowercase())
    }

    /// Refuses a file that cannot be written, or that would replace one of the `inputs`.
    pub(crate) fn destination(&self, inputs: &[PathBuf]) -> Result<Destination> {
        let Some(path) = self.output.as_deref().filter(|&path| path != "-") else {
            return Ok(Destination::Stdout);
        };
        spare(inputs, path)?;
        let destination = Destination::open(path).map_err(|error| cannot_write(path, &error))?;
        destination.spare(inputs)?;
        Ok(destination)
    }
}

impl Destination {
    fn open(path: &Path) -> io::Result<Self> {
        if let Some(stream) = standard_stream(path) {
            return Ok(Self::Stream(stream));
        }
        let target = follow_links(path)?;
        let found = fs::symlink_metadata(&target);
        if !found.as_ref().is_ok_and(|found| !found.is_file()) {
            require_writable(&target)?;
            return draft_for(&target).map(|_| Self::File(target));
        }
        // The link of a descriptor has the permissions with which that was opened.
        if found?.permissions().readonly() {
            return Err(read_only());
        }
        File::options().append(true).open(path).map(Self::Stream)
    }

    /// Refuses to replace one of the `inputs`, the files that the command reads.
    pub(crate) fn spare(&self, inputs: &[PathBuf]) -> Result {
        let Self::File(target) = self else { return Ok(()) };
        spare(inputs, target).and_then(|()| spare(inputs, &partial_of(target)))
    }

    /// Whether the result may appear on the screen, where a progress line would garble it. The reader
    /// of a pipe may print it there.
    pub(crate) fn shares_terminal(&self) -> bool {
        let is_file = |file: &File| file.metadata().is_ok_and(|found| found.is_file());
        match self {
            Self::File(_) => false,
            Self::Stream(stream) => !is_file(stream),
            Self::Stdout => io::stdout().is_terminal() || !Path::new("/dev/stdout").is_file(),
        }
    }

    pub(crate) fn write(self, result: impl FnOnce(&mut dyn Write) -> Result) -> Result {
        self.write_maybe_partial(|out| result(out).map(|()| false))
    }

    /// `result` tells whether what it has written is partial. That goes beside a file that exists,
    /// which may hold a complete result.
    pub(crate) fn write_maybe_partial(
        self,
        result: impl FnOnce(&mut dyn Write) -> Result<bool>,
    ) -> Result {
        let buffered = |sink: &mut dyn Write| -> Result<bool> {
            let mut out = BufWriter::new(sink);
            let is_partial = result(&mut out)?;
            out.flush()?;
            Ok(is_partial)
        };
        let mut target = match self {
            Self::Stdout => return buffered(&mut io::stdout()).map(drop),
            Self::Stream(mut stream) => return buffered(&mut stream).map(drop),
            Self::File(target) => target,
        };
        let mut draft = draft_for(&target)?;
        if buffered(&mut draft)? && target.exists() {
            let beside = partial_of(&target);
            let (kept, name) = (target.display(), beside.display());
            note(&format!("{kept} stays as it is; the partial result goes to {name}"));
            let writable =
                follow_links(&beside).and_then(|path| require_writable(&path).map(|()| path));
            target = writable.map_err(|error| cannot_write(&beside, &error))?;
        }
        draft.as_file().sync_all()?;
        draft.persist(&target).map_err(|failure| failure.error)?;
        Ok(())
    }
}

fn cannot_write(path: &Path, error: &io::Error) -> Failure {
    Failure::call(format!("cannot write to {}: {error}", path.display()))
}

fn read_only() -> io::Error {
    io::Error::new(io::ErrorKind::PermissionDenied, "it is read-only")
}

/// Standard output or standard error, if that is the file at `path`.
#[cfg(unix)]
fn standard_stream(path: &Path) -> Option<File> {
    use std::os::fd::AsFd;
    use std::os::unix::fs::MetadataExt;

    let identity = |found: io::Result<fs::Metadata>| found.ok().map(|m| (m.dev(), m.ino()));
    let wanted = identity(fs::metadata(path))?;
    let streams =
        [io::stdout().as_fd().try_clone_to_owned(), io::stderr().as_fd().try_clone_to_owned()];
    streams
        .into_iter()
        .flatten()
        .map(File::from)
        .find(|file| identity(file.metadata()) == Some(wanted))
}

#[cfg(not(unix))]
fn standard_stream(_: &Path) -> Option<File> {
    None
}

/// The path that symbolic links lead to, which need not exist. The links in `/proc`, which stand for
/// open descriptors, are not followed.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..=MOST_LINKS {
        let names_directory = path.to_string_lossy().ends_with(std::path::is_separator);
        let name =
            path.file_name().filter(|_| !names_directory).ok_or(io::ErrorKind::IsADirectory)?;
        let directory = directory_of(&path).canonicalize()?;
        let place = directory.join(name);
        match fs::read_link(&place) {
            Ok(next) if !directory.starts_with("/proc") => path = directory.join(next),
            _ => return Ok(place),
        }
    }
    Err(io::Error::other("its symbolic links form a loop"))
}

/// Renaming asks only the directory for permission, so the file that it would replace is asked here.
fn require_writable(target: &Path) -> io::Result<()> {
    match fs::symlink_metadata(target) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(()),
        Ok(found) if !found.is_file() => Err(io::Error::other("it is no regular file")),
        Ok(found) if found.permissions().readonly() => Err(read_only()),
        _ => File::options().append(true).open(target).map(drop),
    }
}

fn spare(inputs: &[PathBuf], output: &Path) -> Result {
    let Some(output) = output.canonicalize().ok().filter(|path| path.is_file()) else {
        return Ok(());
    };
    let mut files = inputs.iter().filter(|&input| *input != *"-");
    match files.find(|input| input.canonicalize().is_ok_and(|input| input == output)) {
        Some(input) => Err(Failure::call(format!(
            "the output is the input file {}, which would be lost",
            input.display()
        ))),
        None => Ok(()),
    }
}

fn partial_of(target: &Path) -> PathBuf {
    target.with_added_extension("partial")
}

fn directory_of(path: &Path) -> &Path {
    path.parent().filter(|parent| *parent != "").unwrap_or(Path::new("."))
}

/// An empty file beside `target`, with its permissions or else those of any new file.
fn draft_for(target: &Path) -> io::Result<NamedTempFile> {
    let draft = tempfile::Builder::new()
        .prefix(".gitfan-")
        .make_in(directory_of(target), crate::signals::create_draft)?;
    if let Ok(existing) = fs::metadata(target) {
        draft.as_file().set_permissions(existing.permissions())?;
    }
    Ok(draft)
}
