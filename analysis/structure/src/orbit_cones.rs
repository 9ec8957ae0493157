//! All orbit cones, of which the traversal keeps only those that it needs.

use gitfan_core::algebra::Face;
use gitfan_core::geometry::Cone;
use gitfan_core::{AFaces, Result, Solver};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::complete_fan::too_large;

/// The most a-faces whose cones are listed. One with its rays and facets takes several kilobytes.
const MOST_AFACES: usize = 500_000;
/// Faces whose cones are computed together.
const BATCH: usize = 1024;

/// The cone over the degrees of an a-face.
#[derive(Clone, Debug)]
pub struct OrbitCone {
    /// The cone.
    pub cone: Cone,
    /// The a-faces that give it, sorted.
    pub afaces: Vec<Face>,
}

/// The distinct orbit cones, ordered by their first a-faces.
///
/// # Errors
/// If they might not fit in memory, the run is stopped or the kernel fails.
pub fn orbit_cones(solver: &Solver, afaces: &AFaces) -> Result<Vec<OrbitCone>> {
    if afaces.count() > MOST_AFACES.into() {
        return Err(too_large(&format!("there are {} a-faces", afaces.count()), MOST_AFACES));
    }
    let faces = Vec::from_iter(afaces.iter());
    let task = solver.monitor().task("computing orbit cones", Some(faces.len() as u64));
    let cone_over = |&face: &Face| task.advance(1).and_then(|()| solver.cone_over(face));
    let mut distinct: FxHashMap<Cone, Vec<Face>> = FxHashMap::default();
    for batch in faces.chunks(BATCH) {
        let cones: Vec<Cone> = batch.par_iter().map(cone_over).collect::<Result<_>>()?;
        cones
            .into_iter()
            .zip(batch)
            .for_each(|(cone, &face)| distinct.entry(cone).or_default().push(face));
    }
    let mut cones: Vec<_> =
        distinct.into_iter().map(|(cone, afaces)| OrbitCone { cone, afaces }).collect();
    cones.sort_unstable_by_key(|cone| cone.afaces[0]);
    Ok(cones)
}
