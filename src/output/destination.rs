//! Standard output, or a file that appears whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use tempfile::NamedTempFile;

use crate::failure::{Failure, Outcome};

const BUFFER: usize = 1 << 16;

#[derive(Args)]
pub(crate) struct OutputArgs {
    /// Write the result to this file, which is replaced only when the result is whole
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
}

/// Where a result will go. It is checked before the work, so that none is done in vain.
pub(crate) enum Destination {
    Stdout,
    /// A file that is written beside its place and then renamed.
    File(PathBuf),
    /// A device or a pipe, which renaming would destroy.
    Stream(File),
}

impl OutputArgs {
    /// Refuses an output that would replace one of the files that the command reads.
    pub(crate) fn sparing<'a>(
        &self,
        inputs: impl IntoIterator<Item = &'a PathBuf>,
    ) -> Outcome<&Self> {
        let resolved = |path: &PathBuf| {
            path.canonicalize().ok().filter(|found| *path != *"-" && found.is_file())
        };
        let output = self.output.as_ref().and_then(resolved);
        match inputs.into_iter().find(|input| output.is_some() && resolved(input) == output) {
            Some(input) => Err(Failure::call(format!(
                "the output is the input file {}, which would be lost",
                input.display()
            ))),
            None => Ok(self),
        }
    }

    pub(crate) fn destination(&self) -> Outcome<Destination> {
        let Some(path) = self.output.as_deref().filter(|&path| path != "-") else {
            return Ok(Destination::Stdout);
        };
        let open = || match fs::metadata(path) {
            Ok(found) if !found.is_file() => {
                File::options().write(true).open(path).map(Destination::Stream)
            }
            _ => {
                let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
                draft_for(&target).map(|_| Destination::File(target))
            }
        };
        open().map_err(|error| {
            Failure::call(format!("cannot write to {}: {}", path.display(), error.kind()))
        })
    }
}

impl Destination {
    pub(crate) fn write(self, result: impl FnOnce(&mut dyn Write) -> Outcome) -> Outcome {
        let buffered = |sink: &mut dyn Write| {
            let mut out = BufWriter::with_capacity(BUFFER, sink);
            result(&mut out)?;
            Outcome::Ok(out.flush()?)
        };
        match self {
            Self::Stdout => buffered(&mut io::stdout().lock()),
            Self::Stream(mut stream) => buffered(&mut stream),
            Self::File(target) => {
                let mut draft = draft_for(&target)?;
                buffered(&mut draft)?;
                draft.as_file().sync_all()?;
                draft.persist(&target).map_err(|failure| failure.error)?;
                Ok(())
            }
        }
    }
}

/// An empty file beside `target`, with its permissions or else those of any new file.
fn draft_for(target: &Path) -> io::Result<NamedTempFile> {
    let directory = target.parent().filter(|parent| *parent != "").unwrap_or(Path::new("."));
    let draft = tempfile::Builder::new()
        .prefix(".gitfan-")
        .make_in(directory, crate::run::signals::create_draft)?;
    if let Ok(existing) = fs::metadata(target) {
        draft.as_file().set_permissions(existing.permissions())?;
    }
    Ok(draft)
}
