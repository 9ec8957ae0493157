//! What is computed from all orbits of a complete fan.

use std::sync::Arc;

use gitfan_results::text::grouped;
use gitfan_structure::CompleteFan;
use gitfan_varieties::{CoxRing, Model};

use super::{Fan, FanOptions, Listing, OwnedFan};
use crate::backend::Interrupt;
use crate::checkpoint::SortedOrbits;
use crate::job::Session;
use crate::questions::class::RingData;
use crate::{
    ChamberModel, Graph, Int, Job, JobError, Orbit, Rational, Region, Result, Solver, Vector,
};

/// An f-vector takes minutes if the chambers have more faces than this, and is announced.
const MANY_FACES: u64 = 10_000_000_000;

#[derive(Default)]
pub(super) struct Structure {
    pub rays: Option<Vec<Vector>>,
    pub f_vector: Option<Vec<Int>>,
    pub graph: Option<Graph>,
    pub varieties: Option<Vec<ChamberModel>>,
    pub base_loci: Option<Vec<Region>>,
}

self_cell::self_cell!(
    /// A [`CoxRing`] together with the solver that it borrows.
    struct OwnedRing {
        owner: Arc<Solver>,
        #[covariant]
        dependent: CoxRing,
    }
);

/// What the varieties and the base loci need besides the fan.
#[derive(Clone)]
pub(super) struct CoxQuestions {
    ring: Arc<OwnedRing>,
    ample: Option<Vec<Rational>>,
}

impl CoxQuestions {
    /// `None` if neither varieties nor base loci are asked for. This comes before the traversal, so
    /// that a ring or a class is refused at once.
    pub(super) fn new(
        job: &Job,
        session: &mut Session<'_>,
        options: FanOptions,
    ) -> Result<Option<Self>, JobError> {
        if !options.varieties && !options.base_loci {
            return Ok(None);
        }
        let ample =
            job.ample.as_ref().map(|class| class.read(session.solver.problem())).transpose()?;
        let data = RingData::new(job, session);
        session.compute(move |solver| {
            let owned = Arc::new(OwnedRing::try_new(solver.clone(), |solver| data.ring(solver))?);
            let ring = owned.borrow_dependent();
            if options.varieties {
                ring.check_equations()?;
            }
            let ample = ample.map(|class| class.weight(ring)).transpose()?;
            ample.iter().try_for_each(|weight| Model::with_ample(ring, weight).map(drop))?;
            Ok(Some(Self { ring: owned, ample }))
        })
    }
}

impl Structure {
    /// Computes the parts that are asked for. The graph comes first, since it is the first to be
    /// refused for its size.
    pub(super) fn fill(
        &mut self,
        session: &mut Session<'_>,
        fan: &Fan,
        orbits: Arc<SortedOrbits>,
        cox: Option<CoxQuestions>,
    ) -> Result<(), JobError> {
        CompleteFan::admit(fan.n_orbits())?;
        let orbits = session.compute(|solver| {
            orbits.read().map(|orbit| solver.monitor().check().and(orbit)).collect()
        })?;
        let whole = Whole { fan: fan.fan.clone(), orbits };
        if fan.options.graph && fan.lists_chambers() {
            self.graph = Some(whole.compute(session, |fan| fan.chamber_graph())?);
        } else if fan.options.graph {
            self.graph = Some(whole.compute(session, |fan| fan.orbit_graph())?);
        }
        if fan.options.rays {
            self.rays = Some(whole.compute(session, |fan| fan.rays())?);
        }
        if let Some(CoxQuestions { ring, ample: Some(ample) }) = cox.clone() {
            let regions = move |fan: CompleteFan| ring.borrow_dependent().regions(fan, &ample);
            self.base_loci = Some(whole.compute(session, regions)?);
        }
        if let Some(CoxQuestions { ring, .. }) = cox.filter(|_| fan.options.varieties) {
            let by_orbit = fan.options.listing == Listing::Orbits;
            let models = move |fan: CompleteFan| ring.borrow_dependent().models(fan, by_orbit);
            self.varieties = Some(whole.compute(session, models)?);
        }
        if fan.options.f_vector {
            announce_f_vector(session, fan);
            self.f_vector = Some(whole.compute(session, |fan| fan.f_vector())?);
        }
        Ok(())
    }
}

/// What a [`CompleteFan`] borrows, in a form that can be sent to the job's threads.
#[derive(Clone)]
struct Whole {
    fan: Arc<OwnedFan>,
    orbits: Arc<[Orbit]>,
}

impl Whole {
    fn compute<T: Send + 'static>(
        &self,
        session: &mut Session<'_>,
        part: impl FnOnce(CompleteFan<'_>) -> Result<T> + Send + 'static,
    ) -> Result<T, JobError> {
        let Self { fan, orbits } = self.clone();
        session.compute(move |solver| {
            part(CompleteFan { solver, fan: fan.borrow_dependent(), orbits: &orbits })
        })
    }
}

fn announce_f_vector(session: &Session<'_>, fan: &Fan) {
    let dimension = fan.geometry().dimension() - fan.geometry().lineality().len();
    if fan.n_chambers() * &Int::from(2).pow(dimension as u32) > MANY_FACES.into() {
        let chambers = grouped(fan.n_chambers());
        session.note(&format!(
            "counting the faces of {chambers} chambers of dimension {dimension} may take minutes or far longer"
        ));
    }
}
