//! The fan: its counts, its chambers, and on request its rays, f-vector, graph and varieties.

mod entries;
mod options;
mod sink;
mod structure;
mod traversal;
mod version_1;

use std::collections::BTreeMap;
use std::sync::Arc;

pub(crate) use entries::{Chunk, RemainingEntries};
pub use entries::{Entries, Entry};
pub use options::{FanOptions, Listing};

use crate::checkpoint::SortedOrbits;
use crate::job::{Context, Session};
use crate::{
    ChamberModel, GitFan, Graph, Int, Job, JobError, Outcome, Problem, Region, Solver, StopReason,
    Vector,
};
use structure::{CoxQuestions, Structure};
use traversal::{Counts, Traversal};

self_cell::self_cell!(
    /// A [`GitFan`] together with the solver that it borrows.
    struct OwnedFan {
        owner: Arc<Solver>,
        #[covariant]
        dependent: GitFan,
    }
);

/// The answer of [`Job::fan`]. In a partial one the counts and the list tell only what was found.
/// Clones are cheap, and share the list.
#[derive(Clone)]
pub struct Fan {
    fan: Arc<OwnedFan>,
    counts: Counts,
    /// `None` if nothing is listed.
    orbits: Option<Arc<SortedOrbits>>,
    structure: Arc<Structure>,
    pub(crate) options: FanOptions,
    context: Context,
}

impl Job {
    /// Computes the GIT-fan. There is no answer if it is stopped before the traversal.
    ///
    /// # Errors
    /// If the input is at fault, the chambers form no fan, a part of the answer would not fit in
    /// memory, or a backend or the checkpoint fails.
    pub fn fan(&self, options: FanOptions) -> Result<Outcome<Fan>, JobError> {
        self.ask(|session| {
            session.require_grading()?;
            if options.triangulations && !session.solver.problem().ideal().is_zero() {
                return Err(JobError::call(
                    "only the chambers of the zero ideal have triangulations",
                ));
            }
            if self.ample.is_some() && options.listing == Listing::Orbits {
                return Err(JobError::call(
                    "base loci belong to chambers, and not to their orbits",
                ));
            }
            let options = FanOptions { base_loci: self.ample.is_some(), ..options };
            let cox = CoxQuestions::new(self, session, options)?;
            let prepare = |solver: &Arc<Solver>| OwnedFan::try_new(solver.clone(), |s| s.fan());
            let fan = Arc::new(session.compute(prepare)?);
            session.supervisor.save_verdicts()?;
            let mut traversal = Traversal::open(session, fan, options.useful_orbits())?;
            let counts = traversal.run(session)?;
            let (structure, context) = (Arc::default(), session.supervisor.context.clone());
            let fan = traversal.answer.clone();
            let mut answer = Fan { fan, counts, orbits: None, structure, options, context };
            answer.add_details(session, traversal, cox)?;
            Ok(answer)
        })
    }
}

impl Fan {
    /// Adds the list and the structure, as far as the limits allow.
    fn add_details(
        &mut self,
        session: &mut Session<'_>,
        traversal: Traversal,
        cox: Option<CoxQuestions>,
    ) -> Result<(), JobError> {
        let options = self.options;
        let is_listed = match options.listing {
            Listing::Count => false,
            Listing::ChambersUpTo(limit) => self.counts.chambers <= limit.into(),
            Listing::Orbits | Listing::Chambers => true,
        };
        let wants_structure = options.wants_structure() && self.counts.is_complete;
        if options.wants_structure() && !wants_structure {
            session.note("a partial result has no rays, f-vector, graph, varieties or base loci");
        }
        let can_go_on =
            self.orbit_sizes().is_some() && session.stop != Some(StopReason::Interrupted);
        if !(can_go_on && (is_listed || wants_structure)) {
            return Ok(());
        }
        let sorted = traversal.sort(session);
        let Some(orbits) = session.unless_stopped(sorted)?.map(Arc::new) else { return Ok(()) };
        self.orbits = is_listed.then(|| orbits.clone());
        if wants_structure && session.supervisor.context.is_leader {
            let mut structure = Structure::default();
            let filled = structure.fill(session, self, orbits, cox);
            session.unless_stopped(filled)?;
            self.structure = Arc::new(structure);
        }
        // Listing would let the stage that was left behind go on.
        self.orbits.take_if(|_| session.supervisor.abandoned.is_set());
        Ok(())
    }

    /// The problem, with the support and the symmetry that were used.
    pub fn problem(&self) -> &Problem {
        self.fan.borrow_owner().problem()
    }

    /// The dimension, the lineality space, the symmetry group and the coordinates of chambers.
    pub fn geometry(&self) -> &GitFan<'_> {
        self.fan.borrow_dependent()
    }

    /// The number of maximal chambers.
    pub fn n_chambers(&self) -> &Int {
        &self.counts.chambers
    }

    /// The number of their orbits.
    pub fn n_orbits(&self) -> u64 {
        self.counts.orbits
    }

    /// For each size of an orbit, the number of orbits that have it. It is unknown after a
    /// traversal that did not pause when it was stopped.
    pub fn orbit_sizes(&self) -> Option<&BTreeMap<Int, u64>> {
        self.counts.sizes.as_ref()
    }

    /// Whether all chambers are counted. That can be so in a partial answer, if a later stage was stopped.
    pub fn is_count_complete(&self) -> bool {
        self.counts.is_complete
    }

    /// All chambers, orbit by orbit, unless none were kept. They are computed as they are read.
    pub fn chambers(&self) -> Option<Entries> {
        RemainingEntries::chambers(self).map(Entries::from)
    }

    /// One chamber of each orbit, unless none were kept.
    pub fn orbits(&self) -> Option<Entries> {
        RemainingEntries::orbits(self).map(Entries::from)
    }

    /// The rays of the whole fan, sorted, if they were asked for and finished.
    pub fn rays(&self) -> Option<&[Vector]> {
        self.structure.rays.as_deref()
    }

    /// Likewise the numbers of cones with 1, 2, ... dimensions more than the lineality space.
    pub fn f_vector(&self) -> Option<&[Int]> {
        self.structure.f_vector.as_deref()
    }

    /// Likewise the graph of the chambers if those are listed, or else of the orbits.
    pub fn graph(&self) -> Option<&Graph> {
        self.structure.graph.as_ref()
    }

    /// Likewise the models in the moving cone.
    pub fn varieties(&self) -> Option<&[ChamberModel]> {
        self.structure.varieties.as_deref()
    }

    /// For a job with an [ample class](Job::ample), the regions of one stable base locus.
    pub fn base_loci(&self) -> Option<&[Region]> {
        self.structure.base_loci.as_deref()
    }

    /// The number of chambers in the moving cone, if there is a graph.
    pub fn n_moving(&self) -> Option<Int> {
        let moving = self.graph()?.nodes.iter().filter(|node| node.contracted.is_empty());
        Some(moving.map(|node| node.size.clone()).sum())
    }

    /// Whether the list has every chamber, and not one of each orbit or none.
    pub(crate) fn lists_chambers(&self) -> bool {
        self.orbits.is_some() && self.options.listing != Listing::Orbits
    }
}
