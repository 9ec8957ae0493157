//! The a-face verdicts in a checkpoint.

use std::fs;

use gitfan_core::algebra::Face;
use gitfan_core::{Result, Solver};

use super::messages::from_leader;
use super::records::Series;
use super::{Checkpoint, Note};

/// The faces that a checkpoint knows to be a-faces or none.
pub(crate) struct Verdicts {
    series: Series,
    /// The newest generation that is intact, and how many verdicts it has.
    intact: Option<u64>,
    count: usize,
}

impl Verdicts {
    /// Hands the saved verdicts to the solver. An audit takes only those that were audited.
    /// It fails if they are of a later gitfan. Damaged ones are just found again.
    pub(crate) fn recall(checkpoint: &Checkpoint, solver: &Solver, note: Note<'_>) -> Result<Self> {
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
    pub(crate) fn count(&self) -> usize {
        self.count
    }

    /// Saves the solver's verdicts if it has new ones. In a team, the first member does it for all.
    /// It fails if they cannot be written.
    pub(crate) fn save(&mut self, solver: &Solver) -> Result<()> {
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
