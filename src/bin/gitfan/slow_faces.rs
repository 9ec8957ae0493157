//! The flag `--slow-faces`.

use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::Args;
use gitfan::{FaceList, parse_duration};

use crate::destination::{Destination, OutputArgs};
use crate::failure::{Failure, Result, note};

#[derive(Args)]
pub(crate) struct SlowFacesArgs {
    /// Write the faces that were slow to decide to this file, as a list for `gitfan bench`
    #[arg(long, value_name = "FILE")]
    slow_faces: Option<PathBuf>,
    /// The time from which a face is slow
    #[arg(long, value_name = "SECONDS", value_parser = parse_duration, default_value = "0.1", requires = "slow_faces")]
    slow_after: Duration,
}

/// The place for the list, which is checked before the work.
pub(crate) struct SlowFaces {
    path: PathBuf,
    destination: Destination,
    at_least: Duration,
}

impl SlowFacesArgs {
    /// Refuses a file that is one of the `inputs`, or that one of the command's `outputs` goes to.
    pub(crate) fn open<'a>(
        &self,
        inputs: &[PathBuf],
        outputs: impl IntoIterator<Item = &'a OutputArgs>,
    ) -> Result<Option<SlowFaces>> {
        let Some(path) = self.slow_faces.clone() else { return Ok(None) };
        let place = |path: &Path| std::path::absolute(path).ok();
        let mut taken =
            outputs.into_iter().map(|other| other.output.as_deref().unwrap_or(Path::new("-")));
        if taken.any(|other| place(other) == place(&path)) {
            return Err(Failure::call("--slow-faces needs a file that no other output goes to"));
        }
        let destination = OutputArgs { output: Some(path.clone()) }.destination(inputs)?;
        Ok(Some(SlowFaces { path, destination, at_least: self.slow_after }))
    }
}

impl SlowFaces {
    /// Writes the list that `slower_than` gives, unless that would replace one of the `inputs`.
    pub(crate) fn write(
        self,
        inputs: &[PathBuf],
        slower_than: impl FnOnce(Duration) -> FaceList,
    ) -> Result {
        let list = slower_than(self.at_least);
        self.destination.spare(inputs)?;
        self.destination.write(|out| Ok(write!(out, "{list}")?))?;
        note(&format!("slow faces written to {}: {}", self.path.display(), list.faces.len()));
        Ok(())
    }
}
