//! Standard output, or a file that appears whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use tempfile::NamedTempFile;

use crate::failure::{Failure, Outcome, note};

const BUFFER: usize = 1 << 16;

#[derive(Args)]
pub(crate) struct OutputArgs {
    /// Write the result to this file; one that exists is replaced only by a complete result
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
    /// The ending of the file, in lower case.
    pub(crate) fn ending(&self) -> Option<String> {
        Some(self.output.as_ref()?.extension()?.to_str()?.to_ascii_lowercase())
    }

    /// Refuses a file that would replace one of the `inputs`, the files that the command reads.
    pub(crate) fn destination(&self, inputs: &[PathBuf]) -> Outcome<Destination> {
        let Some(path) = self.output.as_deref().filter(|&path| path != "-") else {
            return Ok(Destination::Stdout);
        };
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        spare(inputs, &[&target, &partial_of(&target)])?;
        let open = || match fs::metadata(path) {
            Ok(found) if !found.is_file() => {
                File::options().write(true).open(path).map(Destination::Stream)
            }
            _ => draft_for(&target).map(|_| Destination::File(target)),
        };
        open()
            .map_err(|error| Failure::call(format!("cannot write to {}: {error}", path.display())))
    }
}

impl Destination {
    /// The place for a result that may be partial. That goes beside a file that exists, which may
    /// hold a complete one.
    pub(crate) fn for_result(self, is_complete: bool) -> Self {
        match self {
            Self::File(target) if !is_complete && target.exists() => {
                let beside = partial_of(&target);
                let (target, name) = (target.display(), beside.display());
                note(&format!("note: {target} stays as it is; the partial result goes to {name}"));
                Self::File(beside)
            }
            other => other,
        }
    }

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

fn spare(inputs: &[PathBuf], outputs: &[&Path]) -> Outcome {
    let is_output = |found: PathBuf| found.is_file() && outputs.contains(&found.as_path());
    let mut files = inputs.iter().filter(|&input| *input != *"-");
    match files.find(|input| input.canonicalize().is_ok_and(is_output)) {
        Some(input) => Err(Failure::call(format!(
            "the output is the input file {}, which would be lost",
            input.display()
        ))),
        None => Ok(()),
    }
}

fn partial_of(target: &Path) -> PathBuf {
    let mut name = target.as_os_str().to_owned();
    name.push(".partial");
    name.into()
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
