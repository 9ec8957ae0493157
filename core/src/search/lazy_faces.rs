//! What a lazy chamber strategy is told about the faces of a problem.

use std::sync::{Arc, Mutex, OnceLock};

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::choice::{self, Found};
use super::orbit_cones::maximal_family;
use crate::afaces::{Allowance, FaceFinder};
use crate::algebra::Face;
use crate::arithmetic::Vector;
use crate::backend::{Interrupt, Search};
use crate::support::SupportCone;
use crate::symmetry::LinearSymmetry;
use crate::{Result, Support, lock};

/// Answers the questions of a lazy strategy. They come from any thread of any process and in any
/// order, so no test is shared with a team.
pub(crate) struct LazyFaces {
    faces: Arc<FaceFinder>,
    search: Search,
    group: Vec<LinearSymmetry>,
    /// The a-faces of the maximal cones in halfspaces, once they are known.
    maximal: OnceLock<Vec<Face>>,
    /// The faces that the strategy has asked about.
    asked: Mutex<FxHashSet<Face>>,
}

impl LazyFaces {
    /// `group` must preserve the a-faces.
    pub(crate) fn new(faces: Arc<FaceFinder>, search: Search, group: Vec<LinearSymmetry>) -> Self {
        Self { faces, search, group, maximal: OnceLock::new(), asked: Mutex::default() }
    }

    /// The a-faces of the maximal cones on these hyperplanes and their images.
    fn maximal_faces(&self, hyperplanes: &[Vector]) -> Result<Vec<Face>> {
        let faces = &*self.faces;
        let effective = SupportCone::new(&faces.space, &Support::Effective, &[])?;
        let decide =
            |cores: &[Face]| cores.par_iter().map(|&core| faces.chain.decide(core)).collect();
        let family = maximal_family(faces, &effective, hyperplanes, &self.group, &decide)?;
        let mut maximal: Vec<Face> = family.cones.iter().map(|cone| cone.face).collect();
        maximal.sort_unstable();
        Ok(maximal)
    }

    /// See [`FaceService::candidates`](crate::backend::FaceService::candidates).
    pub(crate) fn candidates(&self, near: Option<&Vector>) -> Result<Vec<Face>> {
        let (frame, monitor) = (&self.faces.space.frame, &*self.faces.space.monitor);
        let pick = |face: Face| {
            let around = |weight: &Vector| frame.simplex_around(face, weight, monitor);
            let Some(simplex) = near.map_or(Ok(Some(Face::EMPTY)), around)? else {
                return Ok(None);
            };
            Ok(frame.basis_in(face, monitor)?.map(|basis| basis | simplex))
        };
        let list = |allowance: &Allowance| self.faces.spanning_faces(&pick, allowance);
        let maximal = match self.maximal.get() {
            Some(known) => known,
            None => match choice::run(&self.faces, self.search, &self.group, list)? {
                Found::Faces(listed) => return Ok(listed),
                Found::Hyperplanes(normals) => {
                    let maximal = self.maximal_faces(&normals)?;
                    self.maximal.get_or_init(|| maximal)
                }
            },
        };
        maximal
            .iter()
            .map(|&face| Ok(pick(face)?.map(|_| face)))
            .filter_map(Result::transpose)
            .collect()
    }

    /// Decides a face, and counts it once for the statistics.
    pub(crate) fn is_aface(&self, face: Face) -> Result<bool> {
        let monitor = &self.faces.space.monitor;
        monitor.check()?;
        monitor.counters().lazy_tests += u64::from(lock(&self.asked).insert(face));
        self.faces.chain.decide(self.faces.ideal.core(face))
    }
}
