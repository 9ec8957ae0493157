//! Going on from a traversal that the first release began.
//!
//! Its nodes and its orbits refer to other cones and numbers than a fan has now. So that fan is
//! computed again and traversed to its end, and its orbits are renumbered when they are sorted.

use std::sync::Arc;

use super::OwnedFan;
use crate::checkpoint::{Checkpoint, Sorter, TraversalKey};
use crate::{Orbit, Result, Sink, Solver};

/// The fan of the first release, if the checkpoint has a state of it and none for `key`. The key is
/// then changed to that of this state.
pub(super) fn earlier_fan(
    solver: &Arc<Solver>,
    checkpoint: &Checkpoint,
    key: &mut TraversalKey<'_>,
) -> Result<Option<OwnedFan>> {
    let team = solver.team();
    if key.can_resume(checkpoint, team)? || !key.may_resume_version_1(checkpoint, team)? {
        return Ok(None);
    }
    let fan = OwnedFan::try_new(solver.clone(), |solver| solver.fan_of_version_1())?;
    let fingerprint = fan.borrow_dependent().fingerprint();
    let earlier = TraversalKey { fingerprint, is_version_1: true, ..*key };
    if !earlier.can_resume(checkpoint, team)? {
        return Ok(None);
    }
    *key = earlier;
    Ok(Some(fan))
}

/// Passes on each orbit of one fan as the same orbit of another.
pub(super) struct Renumbering {
    pub from: Arc<OwnedFan>,
    pub to: Arc<OwnedFan>,
    pub inner: Arc<Sorter>,
}

impl Sink for Renumbering {
    fn accept(&self, mut orbits: Vec<Orbit>) -> Result<()> {
        let (from, to) = (self.from.borrow_dependent(), self.to.borrow_dependent());
        for orbit in &mut orbits {
            orbit.representative = to.representative_of(from, &orbit.representative)?;
        }
        self.inner.accept(orbits)
    }
}
