//! A checkpoint's directory, and the a-face verdicts in it.

use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};

use gitfan_core::algebra::Face;
use gitfan_core::backend::Team;
use gitfan_core::{Problem, Result, Solver};

use crate::messages::from_leader;
use crate::records::{self, Series, refusal};
use crate::{Note, identity};

/// A directory that belongs to one problem, and to this run for as long as the value lives.
pub struct Checkpoint {
    pub(crate) directory: PathBuf,
    pub(crate) problem: u128,
    /// The system lifts the lock when the process ends, however it does.
    lock: Option<File>,
}

impl Checkpoint {
    /// Opens the directory, or creates it.
    ///
    /// # Errors
    /// If it cannot be written, is in use, or is the checkpoint of another problem or a later gitfan.
    pub fn open(directory: &Path, problem: &Problem, team: &dyn Team) -> Result<Self> {
        let mut checkpoint =
            Self { directory: directory.to_owned(), problem: identity(problem), lock: None };
        from_leader(team, || {
            checkpoint.lock = Some(lock(directory)?);
            checkpoint.claim().map(|()| true)
        })?;
        Ok(checkpoint)
    }

    /// The directory.
    pub fn directory(&self) -> &Path {
        &self.directory
    }

    fn series(&self, stem: &'static str) -> Series {
        Series { directory: self.directory.clone(), stem, owner: self.problem }
    }

    /// Any intact record tells whose directory this is.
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

pub(crate) fn unusable(cause: &str, directory: &Path) -> gitfan_core::Error {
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

/// The faces that a checkpoint knows to be a-faces or none.
pub struct Verdicts {
    series: Series,
    /// The newest generation that is intact, and how many verdicts it has.
    intact: Option<u64>,
    count: usize,
}

impl Verdicts {
    /// Hands the saved verdicts to the solver. An audit takes only those that were audited.
    ///
    /// # Errors
    /// If they are of a later gitfan. Damaged ones are just found again.
    pub fn recall(checkpoint: &Checkpoint, solver: &Solver, note: Note<'_>) -> Result<Self> {
        let stem = if solver.strategy().audit { "audited-afaces" } else { "afaces" };
        let (series, mut intact) = (checkpoint.series(stem), None);
        let saved: Vec<(Face, bool)> = from_leader(solver.team(), || {
            for generation in series.generations() {
                match series.load(generation)? {
                    Ok(saved) => {
                        intact = Some(generation);
                        return Ok(saved);
                    }
                    Err(cause) => note(&format!("{cause}; its faces are tested again")),
                }
            }
            Ok(Vec::new())
        })?;
        let count = saved.len();
        solver.recall(saved);
        Ok(Self { series, intact, count })
    }

    /// The number of faces that are saved.
    pub fn count(&self) -> usize {
        self.count
    }

    /// Saves the solver's verdicts if it has new ones. In a team, the first member does it for all.
    ///
    /// # Errors
    /// If they cannot be written.
    pub fn save(&mut self, solver: &Solver) -> Result<()> {
        let verdicts = if solver.team().rank() == 0 { solver.verdicts() } else { Vec::new() };
        if verdicts.len() <= self.count {
            return Ok(());
        }
        let old = self.series.generations();
        let generation = old.first().map_or(1, |newest| newest + 1);
        self.series.save(generation, &verdicts)?;
        for stale in old.into_iter().filter(|&old| Some(old) != self.intact) {
            let _ = fs::remove_file(self.series.path(stale));
        }
        (self.intact, self.count) = (Some(generation), verdicts.len());
        Ok(())
    }
}
