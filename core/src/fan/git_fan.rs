//! A fan that is ready to be traversed.

use std::cmp::Ordering;
use std::hash::Hash;
use std::sync::{Mutex, PoisonError};

use super::crossing::Crossings;
use super::graph::{ChamberGraph, Identifier, push_guide};
use super::report::Collector;
use super::{Orbit, OrbitCones, Sink, SupportCone, Tally, lazy};
use crate::algebra::Variable;
use crate::arithmetic::{Echelon, Int, Vector, negated};
use crate::backend::{Frontier, Interrupt, Node, Slope, guide};
use crate::geometry::{Cone, Halfspace, Perturbed};
use crate::symmetry::{Canonicaliser, FanGroup, Permutation, orbit};
use crate::{Error, Result, Solver, Stage, Symmetry, bits};

/// A maximal cone of one [`GitFan`], as the numbers of its facets.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Chamber(Vec<Halfspace>);

impl Chamber {
    /// The chamber with these facets, which are those of a chamber that the same fan reported.
    pub fn new(facets: impl IntoIterator<Item = Halfspace>) -> Self {
        let mut facets = Vec::from_iter(facets);
        facets.sort_unstable();
        Self(facets)
    }

    /// The facets in ascending order. [`GitFan::normal`] gives their coordinates.
    pub fn facets(&self) -> &[Halfspace] {
        &self.0
    }
}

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
    pub(super) solver: &'a Solver,
    pub(super) cones: OrbitCones,
    pub(super) crossings: Crossings,
    pub(super) group: FanGroup,
    pub(super) group_order: Int,
    pub(super) canonicaliser: Option<Canonicaliser>,
    /// The slope of an edge that leaves each halfspace.
    pub(super) slopes: Vec<Slope>,
    pub(super) on_halfspaces: Vec<Permutation>,
    /// A point in the interior of the support that is generic among those that the group fixes.
    /// The fan is the normal fan of a polyhedron, on whose vertices this point is the height.
    pub(super) target: Perturbed,
}

impl<'a> GitFan<'a> {
    pub(crate) fn new(solver: &'a Solver) -> Result<Self> {
        let (frame, monitor) = (&solver.frame, &solver.monitor);
        let of_ideal = solver.verified_group()?;
        let (support, cones, symmetries) = monitor.during(Stage::OrbitCones, || {
            let support = SupportCone::new(solver)?;
            // Detected generators that move a given support are left out. The stabiliser of the
            // support may be larger, and is found with the symmetries of the fan.
            let keeping_support = |all: Vec<Permutation>| -> Vec<Permutation> {
                let pairs = solver.normal_maps(&all).into_iter().zip(all);
                pairs.filter(|(map, _)| support.is_preserved_by(map)).map(|(_, g)| g).collect()
            };
            let symmetries = keeping_support(of_ideal.generators().cloned().collect());
            let cones = OrbitCones::new(
                solver,
                &support,
                &keeping_support(of_ideal.proven.clone()),
                &symmetries,
            )?;
            Ok((support, cones, symmetries))
        })?;
        let mut stats = monitor.counters();
        stats.orbit_cones = cones.cones.len() as u64;
        stats.hyperplanes = cones.arrangement.hyperplanes().len() as u64;
        drop(stats);

        let (group, canonicaliser) = monitor.during(Stage::Symmetry, || {
            let detect = *solver.problem.symmetry() == Symmetry::Detect;
            let group = FanGroup::new(frame, &cones, symmetries.iter(), detect);
            let canonicaliser = group.canonicaliser(&cones);
            (group, canonicaliser)
        });
        let mut target = Perturbed(vec![group.average(&support.inside)]);
        let fixed = Echelon::span(frame.dimension(), group.fixed_space(frame.dimension()));
        target.0.extend(fixed.rows().iter().zip(0..).map(|(axis, bit)| {
            if solver.strategy.seed.rotate_right(bit) & 1 == 0 {
                axis.clone()
            } else {
                negated(axis)
            }
        }));
        let mut slopes = vec![Slope::Level; 64 * cones.arrangement.words()];
        for halfspace in cones.arrangement.halfspaces() {
            slopes[halfspace.index()] = match target.sign(cones.arrangement.normal(halfspace)) {
                Ordering::Less => Slope::Down,
                Ordering::Equal => Slope::Level,
                Ordering::Greater => Slope::Up,
            };
        }
        Ok(Self {
            solver,
            crossings: Crossings::new(&cones),
            group_order: group.order(),
            on_halfspaces: group.halfspace_generators(&cones),
            cones,
            group,
            canonicaliser,
            slopes,
            target,
        })
    }

    /// The dimension of the chambers, which is the rank of the grading.
    pub fn dimension(&self) -> usize {
        self.solver.frame.dimension()
    }

    /// The order of the symmetry group, as a group of linear maps of the weights.
    pub fn group_order(&self) -> &Int {
        &self.group_order
    }

    /// Generators of the symmetry group. Each names, for each variable in turn, the first variable
    /// whose degree is the image of its degree; so it is a permutation if no degree is repeated.
    pub fn group_generators(&self) -> Vec<Vec<Variable>> {
        self.group.on_variables(self.solver.frame.degrees())
    }

    /// The echelon basis of the largest linear subspace in each chamber.
    pub fn lineality(&self) -> Vec<Vector> {
        let frame = &self.solver.frame;
        let lines = Echelon::span(self.dimension(), self.cones.arrangement.hyperplanes()).kernel();
        Echelon::span(frame.user_dimension(), lines.iter().map(|l| frame.point_to_user(l)))
            .rows()
            .to_vec()
    }

    /// The echelon basis of the linear forms that vanish on all degrees.
    pub fn equations(&self) -> Vec<Vector> {
        let frame = &self.solver.frame;
        Echelon::span(frame.user_dimension(), frame.equations()).rows().to_vec()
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
        Ok(self.orbits()?.iter().flat_map(|orbit| self.members(&orbit.representative)).collect())
    }

    /// The orbit of a chamber, sorted.
    pub fn members(&self, chamber: &Chamber) -> Vec<Chamber> {
        let mut members =
            orbit(chamber.clone(), &self.on_halfspaces, |c, g| Chamber(g.facets(&c.0)));
        members.sort_unstable();
        members
    }

    /// The primitive inward normal of a facet.
    pub fn normal(&self, facet: Halfspace) -> Vector {
        self.solver.frame.normal_to_user(self.cones.arrangement.normal(facet))
    }

    /// The facets and rays of a chamber.
    ///
    /// # Errors
    /// If the run is stopped or the kernel fails.
    pub fn cone(&self, chamber: &Chamber) -> Result<Cone> {
        let normals = chamber.0.iter().map(|&facet| self.cones.arrangement.normal(facet).clone());
        self.solver.solid_cone(normals.collect())
    }

    /// The state before the first chamber.
    pub fn start(&self) -> Progress {
        let cones = self.locate(&self.target.clone().generic());
        let collector = self.collector(Tally::default(), None);
        let mut identifier = Identifier::new(self, &collector);
        identifier.enter(&cones).expect("the set has only cones of this fan");
        let key = identifier.key(&cones);
        let mut data = cones;
        match self.solver.rule() {
            Some(_) => data = lazy::encode(&self.target),
            None => push_guide(&mut data, &guide(&self.target.0[0])),
        }
        let mut progress = Progress::default();
        progress.frontier.open.push(Node { key, data: &data });
        progress
    }

    /// Traverses until the fan is complete or `pause` asks to stop. Another call goes on from there,
    /// also in another process whose fan has the same [`GitFan::fingerprint`]. In a
    /// [team](Solver::team), each member adds its own part to the tally and the sink.
    ///
    /// # Errors
    /// If a backend or the sink fails.
    pub fn advance(
        &self,
        progress: Progress,
        sink: Option<&dyn Sink>,
        pause: &dyn Interrupt,
    ) -> Result<Progress> {
        let (solver, threads) = (self.solver, rayon::current_num_threads());
        let graph = ChamberGraph { fan: self, collector: self.collector(progress.tally, sink) };
        let traverse = || solver.traversal.traverse(&graph, progress.frontier, threads, pause);
        let frontier = solver.monitor.during(Stage::Traversal, traverse)?;
        solver.monitor.counters().big_integer_fallbacks = solver.kernel.big_integer_fallbacks();
        Ok(Progress {
            frontier,
            tally: graph.collector.tally.into_inner().unwrap_or_else(PoisonError::into_inner),
        })
    }

    /// A hash of all that the nodes of a [`Progress`] and the numbers in a [`Chamber`] depend on.
    pub fn fingerprint(&self) -> u128 {
        let mut hasher = xxhash_rust::xxh3::Xxh3::new();
        let normals: Vec<String> =
            self.cones.arrangement.hyperplanes().map(|n| format!("{n:?}")).collect();
        (normals, &self.cones.support, &self.cones.cones, &self.on_halfspaces).hash(&mut hasher);
        (self.solver.rule().is_some(), &self.slopes).hash(&mut hasher);
        // The first node stands for the way in which nodes and their keys are written.
        self.start().frontier.open.iter().for_each(|node| (node.key, node.data).hash(&mut hasher));
        hasher.digest128()
    }

    fn complete(&self, sink: Option<&dyn Sink>) -> Result<Tally> {
        if self.solver.team().size() > 1 {
            let message = "one of several processes sees only a part of the fan";
            return Err(Error::input(crate::Subject::Call, message));
        }
        let progress = self.advance(self.start(), sink, &*self.solver.monitor)?;
        if progress.is_complete() { Ok(progress.tally) } else { Err(Error::Stopped) }
    }

    fn collector<'b>(&'b self, tally: Tally, sink: Option<&'b dyn Sink>) -> Collector<'b> {
        Collector { tally: Mutex::new(tally), sink, monitor: &self.solver.monitor }
    }

    /// The inequalities of the cones that contain a generic point, in working coordinates.
    pub(crate) fn inequalities_at(&self, point: &Perturbed) -> Vec<Vector> {
        let mut halfspaces = Vec::new();
        self.crossings.inequalities(&self.locate(point), &mut halfspaces);
        bits::members(&halfspaces)
            .map(|i| self.cones.arrangement.normal(Halfspace::at(i)).clone())
            .collect()
    }

    /// The set of the cones that contain a generic point.
    pub(super) fn locate(&self, point: &Perturbed) -> Vec<u64> {
        self.crossings.locate(&self.cones.arrangement.violated(|normal| point.sign(normal)))
    }
}
