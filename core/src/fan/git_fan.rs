//! A fan that is ready to be traversed.

use std::hash::Hash;
use std::sync::{Mutex, PoisonError};

use super::graph::ChamberGraph;
use super::method::{Method, MethodChoice};
use super::report::Collector;
use super::{Chamber, Orbit, Sink, Tally};
use crate::algebra::Variable;
use crate::arithmetic::{Echelon, Int, Vector};
use crate::backend::{
    Explorer, Frontier, Graph, Interrupt, Node, Strategy, Traversal, Uninterrupted,
};
use crate::geometry::{Cone, ConeTable, Halfspace, WeightSpace};
use crate::symmetry::{FanGroup, Permutation, orbit};
use crate::{Error, Grading, Result, Stage, Subject};

/// How far a traversal has come.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Progress {
    /// What is left to do.
    pub frontier: Frontier,
    /// What is done.
    pub tally: Tally,
}

impl Progress {
    /// Whether every chamber is found.
    pub fn is_complete(&self) -> bool {
        self.frontier.open.is_empty()
    }
}

/// The GIT-fan of a problem: proved to be a fan, with its symmetry known, and its chambers still
/// to be visited. All vectors are in the coordinates of the grading.
pub struct GitFan<'a> {
    pub(super) space: &'a WeightSpace,
    pub(super) grading: &'a Grading,
    pub(super) graph: ChamberGraph,
    backends: FanBackends<'a>,
    method: Method<'a>,
    lineality: Vec<Vector>,
}

/// The backends that visit the chambers.
#[derive(Clone, Copy)]
pub(crate) struct FanBackends<'a> {
    pub strategy: &'a Strategy,
    pub traversal: &'a dyn Traversal,
}

/// The graph of a fan during one traversal.
struct Exploration<'a> {
    fan: &'a GitFan<'a>,
    collector: Collector<'a>,
}

impl Graph for Exploration<'_> {
    fn explorer(&self) -> Result<Box<dyn Explorer + '_>> {
        let GitFan { space, graph, backends, method, .. } = self.fan;
        method.explorer(space, graph, backends.strategy, &self.collector)
    }
}

impl<'a> GitFan<'a> {
    /// The fan that some cones cut out. `inside` is a point in the interior of its support.
    pub(crate) fn new(
        space: &'a WeightSpace,
        grading: &'a Grading,
        cones: ConeTable,
        group: FanGroup,
        inside: &Vector,
        backends: FanBackends<'a>,
        choice: MethodChoice<'a>,
    ) -> Result<Self> {
        let (frame, monitor) = (&space.frame, &*space.monitor);
        let lines = Echelon::try_span(frame.dimension(), cones.arrangement.hyperplanes(), monitor)?
            .kernel();
        let lines = lines.iter().map(|line| frame.point_to_user(line));
        let lineality = Echelon::try_span(frame.user_dimension(), lines, monitor)?.rows().to_vec();
        let graph = ChamberGraph::new(cones, group, inside, backends.strategy.seed, monitor)?;
        let method = Method::new(space, &graph, choice)?;
        method.prepare(&graph, false, space)?;
        monitor.counters().chamber_method = Some(method.name());
        Ok(Self { space, grading, graph, backends, method, lineality })
    }

    /// The dimension of the chambers, which is the rank of the grading.
    pub fn dimension(&self) -> usize {
        self.space.frame.dimension()
    }

    /// The order of the symmetry group, as a group of linear maps of the weights.
    pub fn group_order(&self) -> &Int {
        &self.graph.group_order
    }

    /// Whether the detection of symmetries ended at its budget, so that the fan may have more.
    pub fn group_may_be_larger(&self) -> bool {
        self.graph.group.may_be_larger
    }

    /// Generators of the symmetry group. Each names, for each variable in turn, the first variable
    /// whose degree is the image of its degree; so it is a permutation if no degree is repeated.
    pub fn group_generators(&self) -> Vec<Vec<Variable>> {
        self.graph.group.on_variables(self.space.frame.degrees())
    }

    /// The echelon basis of the largest linear subspace in each chamber.
    pub fn lineality(&self) -> Vec<Vector> {
        self.lineality.clone()
    }

    /// The echelon basis of the linear forms that vanish on all degrees.
    pub fn equations(&self) -> Vec<Vector> {
        self.space.frame.equations().to_vec()
    }

    /// The hyperplanes on which the walls lie, in working coordinates.
    pub(crate) fn hyperplanes(&self) -> impl Iterator<Item = &Vector> {
        self.graph.cones.arrangement.hyperplanes()
    }

    /// Counts the chambers and their orbits.
    ///
    /// # Errors
    /// If the run is stopped or a backend fails.
    pub fn count(&self) -> Result<Tally> {
        self.complete(None)
    }

    /// Streams the orbits to a sink, and counts them.
    ///
    /// # Errors
    /// If the run is stopped, or a backend or the sink fails.
    pub fn stream(&self, sink: &dyn Sink) -> Result<Tally> {
        self.complete(Some(sink))
    }

    /// All orbits, sorted.
    ///
    /// # Errors
    /// If the run is stopped or a backend fails.
    pub fn orbits(&self) -> Result<Vec<Orbit>> {
        let orbits = Mutex::new(Vec::new());
        self.stream(&orbits)?;
        let mut orbits = orbits.into_inner().unwrap_or_else(PoisonError::into_inner);
        orbits.sort_unstable();
        Ok(orbits)
    }

    /// All chambers, orbit by orbit.
    ///
    /// # Errors
    /// If the run is stopped or a backend fails.
    pub fn chambers(&self) -> Result<Vec<Chamber>> {
        let mut chambers = Vec::new();
        for orbit in self.orbits()? {
            chambers.extend(self.try_members(&orbit.representative, &*self.space.monitor)?);
        }
        Ok(chambers)
    }

    /// The orbit of a chamber, sorted.
    pub fn members(&self, chamber: &Chamber) -> Vec<Chamber> {
        self.try_members(chamber, &Uninterrupted).expect("nothing asks to stop")
    }

    /// [`GitFan::members`] for an orbit that may be large.
    ///
    /// # Errors
    /// If `interrupt` asks to stop.
    pub fn try_members(
        &self,
        chamber: &Chamber,
        interrupt: &dyn Interrupt,
    ) -> Result<Vec<Chamber>> {
        let image = |chamber: &Chamber, g: &Permutation| Chamber::new(g.facets(chamber.facets()));
        let mut members = orbit(chamber.clone(), &self.graph.on_halfspaces, image, interrupt)?;
        members.sort_unstable();
        Ok(members)
    }

    /// The primitive inward normal of a facet.
    pub fn normal(&self, facet: Halfspace) -> Vector {
        self.space.frame.normal_to_user(self.graph.cones.arrangement.normal(facet))
    }

    /// The facets and rays of a chamber.
    ///
    /// # Errors
    /// If the run is stopped or the kernel fails.
    pub fn cone(&self, chamber: &Chamber) -> Result<Cone> {
        let normals = chamber
            .facets()
            .iter()
            .map(|&facet| self.graph.cones.arrangement.normal(facet).clone());
        self.space.cone_with_facets(normals.collect())
    }

    /// The state before the first chamber.
    pub fn start(&self) -> Progress {
        let (key, data) = self.method.first_node(&self.graph);
        let mut progress = Progress::default();
        progress.frontier.open.push(Node { key, data: &data });
        progress
    }

    /// Traverses until the fan is complete or `pause` asks to stop. Another call goes on from
    /// there, also in another process whose fan has the same [`GitFan::fingerprint`]. In a
    /// [team](crate::Solver::team), each member adds its own part to the tally and the sink.
    ///
    /// # Errors
    /// If a backend or the sink fails.
    pub fn advance(
        &self,
        progress: Progress,
        sink: Option<&dyn Sink>,
        pause: &dyn Interrupt,
    ) -> Result<Progress> {
        let (monitor, threads) = (&self.space.monitor, rayon::current_num_threads());
        let lists = sink.is_some_and(|sink| sink.needs_representatives());
        match monitor
            .during(Stage::Symmetry, || self.method.prepare(&self.graph, lists, self.space))
        {
            Err(Error::Stopped) if pause.check().is_err() => return Ok(progress),
            prepared => prepared?,
        }
        let fallbacks = self.space.kernel.big_integer_fallbacks();
        let graph = Exploration { fan: self, collector: self.collector(progress.tally, sink) };
        let traverse =
            || self.backends.traversal.traverse(&graph, progress.frontier, threads, pause);
        let frontier = monitor.during(Stage::Traversal, traverse)?;
        monitor.counters().big_integer_fallbacks +=
            self.space.kernel.big_integer_fallbacks().saturating_sub(fallbacks);
        Ok(Progress {
            frontier,
            tally: graph.collector.tally.into_inner().unwrap_or_else(PoisonError::into_inner),
        })
    }

    /// A hash of all that the nodes of a [`Progress`] and the numbers in a [`Chamber`] depend on.
    pub fn fingerprint(&self) -> u128 {
        let mut hasher = xxhash_rust::xxh3::Xxh3::new();
        let normals: Vec<String> =
            self.graph.cones.arrangement.hyperplanes().map(|n| format!("{n:?}")).collect();
        (normals, &self.graph.cones.support, &self.graph.cones.cones, &self.graph.on_halfspaces)
            .hash(&mut hasher);
        (matches!(self.method, Method::Lazy(..)), &self.graph.slopes).hash(&mut hasher);
        match &self.method {
            Method::Domain(domain) => domain.mirrors.hash(&mut hasher),
            Method::Flips(table) => table.bases.sets.hash(&mut hasher),
            Method::Table | Method::Lazy(..) => {}
        }
        // The first node stands for the way in which nodes and their keys are written.
        self.start().frontier.open.iter().for_each(|node| (node.key, node.data).hash(&mut hasher));
        hasher.digest128()
    }

    fn complete(&self, sink: Option<&dyn Sink>) -> Result<Tally> {
        if self.backends.traversal.team().size() > 1 {
            let message = "one of several processes sees only a part of the fan";
            return Err(Error::input(Subject::Call, message));
        }
        let progress = self.advance(self.start(), sink, &*self.space.monitor)?;
        if progress.is_complete() { Ok(progress.tally) } else { Err(Error::Stopped) }
    }

    fn collector<'b>(&'b self, tally: Tally, sink: Option<&'b dyn Sink>) -> Collector<'b> {
        Collector { tally: Mutex::new(tally), sink, monitor: &self.space.monitor }
    }
}
