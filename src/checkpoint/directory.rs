//! A checkpoint's directory.

use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use gitfan_core::backend::Team;
use gitfan_core::{Problem, Result};

use super::identity;
use super::messages::from_leader;
use super::records::{self, Series, refusal};

/// A directory that belongs to one problem, and to this run for as long as a clone of the value lives.
#[derive(Clone)]
pub(crate) struct Checkpoint {
    pub(crate) directory: PathBuf,
    pub(super) problem: u128,
    /// The system lifts the lock when the process ends, however it does.
    lock: Option<Arc<File>>,
}

impl Checkpoint {
    /// Opens the directory, or creates it.
    /// It fails if it cannot be written, is in use, or is the checkpoint of another problem or a later gitfan.
    pub(crate) fn open(directory: &Path, problem: &Problem, team: &dyn Team) -> Result<Self> {
        let mut checkpoint =
            Self { directory: directory.to_owned(), problem: identity(problem), lock: None };
        from_leader(team, || {
            checkpoint.lock = Some(lock(directory)?.into());
            checkpoint.claim().map(|()| true)
        })?;
        Ok(checkpoint)
    }

    pub(super) fn series(&self, stem: &'static str) -> Series {
        Series { directory: self.directory.clone(), stem, owner: self.problem }
    }

    /// Checks that the directory is that of this problem, whose hash every record carries. An empty
    /// directory gets its first record.
    fn claim(&self) -> Result<()> {
        let mut fault = None;
        for (stem, generation) in records::files(&self.directory) {
            match records::read(&self.directory.join(records::file_name(&stem, generation)))? {
                Ok((owner, _)) if owner == self.problem => return Ok(()),
                Ok(_) => {
                    return Err(refusal(format!(
                        "{} is the checkpoint of another problem: the ideal, the grading, the \
                         support or the symmetry differs; choose another directory",
                        self.directory.display()
                    )));
                }
                Err(cause) => fault = Some(cause),
            }
        }
        match fault {
            Some(cause) => Err(unusable(&cause, &self.directory)),
            None => self.series("problem").save(1, &true),
        }
    }
}

pub(super) fn unusable(cause: &str, directory: &Path) -> gitfan_core::Error {
    let directory = directory.display();
    refusal(format!("{cause}, and no intact state is left; remove {directory} to start anew"))
}

fn lock(directory: &Path) -> Result<File> {
    let name = directory.display();
    let cannot = |error| refusal(format!("cannot use {name} for a checkpoint: {error}"));
    if directory.as_os_str().is_empty() || directory.is_file() {
        return Err(cannot(std::io::ErrorKind::NotADirectory.into()));
    }
    fs::create_dir_all(directory).map_err(cannot)?;
    let file = File::options().append(true).create(true).open(directory.join("gitfan.lock"));
    let file = file.map_err(cannot)?;
    match file.try_lock() {
        Ok(()) => Ok(file),
        Err(TryLockError::WouldBlock) => {
            Err(refusal(format!("the checkpoint {name} is in use by another process")))
        }
        Err(TryLockError::Error(error)) => {
            Err(refusal(format!("cannot lock the checkpoint {name}: {error}")))
        }
    }
}
