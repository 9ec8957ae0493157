//! Checks a stored fan from the definitions.
//!
//! From the code that computes fans it takes the problem, its a-faces and integer arithmetic, and
//! nothing else: it has its own polyhedral code, works in the user's coordinates, uses every orbit
//! cone, and looks at every chamber by itself.
//!
//! The checks prove the result. A listed cone that no orbit cone cuts has the same orbit cones at
//! all its interior points, so it is a chamber if these and the support give all its facets. And
//! chambers that continue each other across all their inner walls cover the convex support.

mod counts;
mod fault;
mod hull;
mod orbit_cones;
mod orbits;
mod solid;
mod space;
mod stored;
mod walls;

use gitfan_core::arithmetic::Int;
use gitfan_core::backend::Interrupt;
use gitfan_core::{AFaces, Error, Monitor, Problem, Subject};
use rayon::prelude::*;

pub use fault::{Fault, FaultKind};
pub use stored::StoredFan;

use crate::fault::{Checked, Stop};
use crate::orbit_cones::OrbitCones;
use crate::solid::Solid;
use crate::space::Space;

/// The most chambers, and the most a-faces, that are checked. Each takes some kilobytes.
const CAPACITY: usize = 1 << 20;

/// What a successful check has covered.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Proof {
    /// The chambers.
    pub n_chambers: usize,
    /// The walls between two of them.
    pub n_edges: usize,
    /// The a-faces, each of whose cones was compared with each chamber.
    pub n_afaces: usize,
}

/// Decides whether `stored` is the GIT-fan of a problem with these a-faces.
///
/// # Errors
/// If the ideal contains a monomial, the check would not fit in memory, or the run is stopped.
pub fn verify(
    problem: &Problem,
    afaces: &AFaces,
    stored: &StoredFan,
    monitor: &Monitor,
) -> Result<Result<Proof, Fault>, Error> {
    match check(problem, afaces, stored, monitor) {
        Ok(proof) => Ok(Ok(proof)),
        Err(Stop::Fault(fault)) => Ok(Err(*fault)),
        Err(Stop::Error(error)) => Err(error),
    }
}

fn check(
    problem: &Problem,
    afaces: &AFaces,
    stored: &StoredFan,
    interrupt: &dyn Interrupt,
) -> Checked<Proof> {
    refuse_large("a-faces", &afaces.count())?;
    refuse_large("chambers", &stored.n_listed())?;
    let faces: Vec<_> = afaces.iter().collect();
    if faces.last().is_none_or(|face| face.len() < problem.ideal().n_variables()) {
        let message = "the ideal contains a monomial, so there is no fan to check";
        return Err(Error::input(Subject::Ideal, message).into());
    }
    let space = Space::new(problem, interrupt)?;
    space.check_summary(problem, &stored.summary)?;

    let listed = orbits::expand(stored, space.width)?;
    let solids = listed.into_par_iter().map(|listed| Solid::new(listed, &space, interrupt));
    // Collecting in order first makes the reported fault independent of the threads.
    let solids: Vec<Solid> = solids.collect::<Vec<_>>().into_iter().collect::<Checked<_>>()?;
    let cones = OrbitCones::new(&space, &faces, &solids, interrupt)?;
    let first_fault = solids.par_iter().find_map_first(|solid| cones.check(solid, interrupt).err());
    first_fault.map_or(Ok(()), Err)?;
    let n_edges = walls::pair_up(&solids, &space)?;
    counts::check(stored, &solids)?;
    Ok(Proof { n_chambers: solids.len(), n_edges, n_afaces: faces.len() })
}

fn refuse_large(what: &str, count: &Int) -> Result<(), Error> {
    if *count <= CAPACITY.into() {
        return Ok(());
    }
    let message = format!(
        "there are {count} {what}, but the check holds them all in memory and takes at most {CAPACITY}"
    );
    Err(Error::input(Subject::Call, message))
}
