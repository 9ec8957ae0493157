//! The effective cone, the moving cone and the orbit cones.

use gitfan_core::arithmetic::negated;
use gitfan_results::text::grouped;
use gitfan_structure::orbit_cones;

use crate::job::Session;
use crate::{Cone, Job, JobError, OrbitCone, Outcome, Result, Vector};

/// The orbit cones of more a-faces are computed only on request.
const FEW_AFACES: u32 = 5_000;
/// The rays of a moving cone that may have more are computed only on request.
const FEW_RAYS: f64 = 1e9;

/// Which cones [`Job::cones`] computes. If none is chosen it computes all, less the parts that
/// would be very long; a note names those.
#[derive(Clone, Copy, Debug, Default)]
pub struct ConesOptions {
    effective: bool,
    moving: bool,
    orbit_cones: bool,
    omits_rays: bool,
}

impl ConesOptions {
    /// Chooses the cone over all degrees.
    #[must_use]
    pub fn effective(self, effective: bool) -> Self {
        Self { effective, ..self }
    }

    /// Chooses the intersection of the cones over all degrees but one.
    #[must_use]
    pub fn moving(self, moving: bool) -> Self {
        Self { moving, ..self }
    }

    /// Chooses the distinct cones over the degrees of the a-faces.
    #[must_use]
    pub fn orbit_cones(self, orbit_cones: bool) -> Self {
        Self { orbit_cones, ..self }
    }

    /// Leaves out the rays of the moving cone, which can be far more than its facets.
    #[must_use]
    pub fn omit_moving_rays(self, omits_rays: bool) -> Self {
        Self { omits_rays, ..self }
    }

    fn chooses_none(self) -> bool {
        !(self.effective || self.moving || self.orbit_cones)
    }
}

/// The answer of [`Job::cones`]. A partial one has the cones that were finished.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Cones {
    /// The cone over all degrees.
    pub effective: Option<Cone>,
    /// The intersection of the cones over all degrees but one.
    pub moving: Option<MovingCone>,
    /// The distinct orbit cones, ordered by their first a-faces.
    pub orbit_cones: Option<Vec<OrbitCone>>,
}

/// The moving cone, with or without its rays.
#[derive(Clone, Debug)]
pub enum MovingCone {
    /// Both descriptions.
    Whole(Cone),
    /// The inequalities and equations alone.
    WithoutRays {
        /// Its dimension.
        dimension: usize,
        /// The inward normals of its facets.
        facets: Vec<Vector>,
        /// A basis of the linear forms that vanish on it.
        equations: Vec<Vector>,
    },
}

impl Job {
    /// The effective cone, the moving cone and the orbit cones. The support plays no part.
    ///
    /// # Errors
    /// If the input is at fault, the orbit cones would not fit in memory, or a backend fails.
    pub fn cones(&self, options: ConesOptions) -> Result<Outcome<Cones>, JobError> {
        self.ask(|session| {
            session.require_grading()?;
            session.require_one_rank()?;
            session.note_unused_chamber_limit();
            let mut cones = Cones::default();
            let filled = cones.fill(session, options);
            session.unless_stopped(filled)?;
            Ok(cones)
        })
    }
}

impl Cones {
    fn fill(&mut self, session: &mut Session<'_>, options: ConesOptions) -> Result<(), JobError> {
        let all = options.chooses_none();
        if all || options.effective {
            self.effective = Some(session.compute(|solver| solver.effective_cone())?);
        }
        if all || options.moving {
            self.moving = Some(moving_cone(session, options)?);
        }
        if all || options.orbit_cones {
            let afaces = session.compute(|solver| solver.afaces())?;
            if all && afaces.count() > FEW_AFACES.into() {
                let count = grouped(afaces.count());
                session.note(&format!(
                    "the orbit cones of the {count} a-faces are left out; --orbit-cones asks for them"
                ));
            } else {
                self.orbit_cones =
                    Some(session.compute(move |solver| orbit_cones(solver, &afaces))?);
            }
        }
        Ok(())
    }
}

fn moving_cone(session: &mut Session<'_>, options: ConesOptions) -> Result<MovingCone, JobError> {
    let facets = session.compute(|solver| solver.moving_inequalities())?;
    let rows = session.solver.problem().grading().n_rows();
    let mut omits_rays = options.omits_rays;
    if !omits_rays && most_rays(facets.len(), rows) > FEW_RAYS {
        omits_rays = options.chooses_none();
        session.note(if omits_rays {
            "the rays of the moving cone are left out, as they may be very many; --moving asks for them"
        } else {
            "the rays of this moving cone may take very long; --no-rays gives its facets alone"
        });
    }
    session.compute(move |solver| {
        if !omits_rays {
            return solver.moving_cone().map(MovingCone::Whole);
        }
        let is_thin = facets.iter().any(|form| facets.binary_search(&negated(form)).is_ok());
        let (facets, equations) = if is_thin {
            solver.moving_cone().map(|cone| (cone.facets, cone.equations))?
        } else {
            (facets, solver.effective_cone()?.equations)
        };
        Ok(MovingCone::WithoutRays { dimension: rows - equations.len(), facets, equations })
    })
}

/// The order of magnitude of the upper bound theorem's number of rays.
fn most_rays(facets: usize, dimension: usize) -> f64 {
    let half = dimension / 2;
    (0..half).map(|i| facets.saturating_sub(half + i) as f64 / (i + 1) as f64).product()
}
