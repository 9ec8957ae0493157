//! Checks a stored fan from the definitions.
//!
//! From the code that computes fans it takes the problem, its a-faces and integer arithmetic, and
//! nothing else: it has its own polyhedral code, works in the user's coordinates, uses every orbit
//! cone, and looks at every chamber by itself.
//!
//! The checks prove the result. A listed cone that no full-dimensional orbit cone cuts has the same ones at
//! all its interior points, so it is a chamber if these and the support give all its facets. And
//! if every inner wall is shared by two listed chambers, they cover the convex support.

mod counts;
mod fault;
mod full_cone;
mod hull;
mod intrusion;
mod orbit_cones;
mod orbits;
mod stored;
mod walls;
mod weight_space;

use gitfan_core::arithmetic::Int;
use gitfan_core::{AFaces, Error, Monitor, Problem, Subject};

pub use fault::{Fault, FaultKind};
pub use intrusion::Intrusion;
pub use stored::StoredFan;

use crate::fault::{Checked, Failure};
use crate::full_cone::describe_all;
use crate::orbit_cones::OrbitCones;
use crate::weight_space::WeightSpace;

/// The most chambers, and the most a-faces, that are checked. Each takes some kilobytes.
const CAPACITY: usize = 1 << 20;

/// What a successful check has covered.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Proof {
    /// The chambers.
    pub n_chambers: usize,
    /// The walls between two of them.
    pub n_edges: usize,
    /// The a-faces, each of whose cones was compared with each chamber.
    pub n_afaces: usize,
    /// If the GIT cones of lower dimension are not all faces of chambers, a witness of that.
    pub intrusion: Option<Intrusion>,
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
        Err(Failure::Fault(fault)) => Ok(Err(*fault)),
        Err(Failure::Error(error)) => Err(error),
    }
}

fn check(
    problem: &Problem,
    afaces: &AFaces,
    stored: &StoredFan,
    monitor: &Monitor,
) -> Checked<Proof> {
    refuse_large("a-faces", &afaces.count())?;
    refuse_large("chambers", &stored.n_listed())?;
    let faces: Vec<_> = afaces.iter().collect();
    if faces.last().is_none_or(|face| face.len() < problem.ideal().n_variables()) {
        let message = "the ideal contains a monomial, so there is no fan to check";
        return Err(Error::input(Subject::Ideal, message).into());
    }
    let space = WeightSpace::new(problem, monitor)?;
    space.check_summary(problem, &stored.summary)?;

    let listed = orbits::expand(stored, space.width, monitor)?;
    let chambers = describe_all(listed, &space, monitor)?;
    let cones = OrbitCones::new(&space, &faces, &chambers, monitor)?;
    cones.check_all(&chambers, monitor)?;
    let n_edges = walls::pair_up(&chambers, &space, monitor)?;
    counts::check(stored, &chambers, monitor)?;
    let intrusion = intrusion::find(&cones, &chambers, monitor)?;
    Ok(Proof { n_chambers: chambers.len(), n_edges, n_afaces: faces.len(), intrusion })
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
