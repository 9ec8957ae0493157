//! A problem together with a strategy, which answers the questions about it.

use std::sync::{Arc, OnceLock};

use crate::afaces::{AFaces, Chain, Decision, FaceFinder, FaceSearch};
use crate::algebra::{Block, Face};
use crate::arithmetic::{Rational, Vector};
use crate::backend::{
    ChamberRule, ChamberStrategy, FaceService, Interrupt, Search, Strategy, Team, Traversal,
};
use crate::fan::{FanBackends, MethodChoice};
use crate::geometry::{Cone, Directions, Frame, Perturbed, WeightSpace};
use crate::search::{LazyFaces, Numbering, OrbitCones, Purpose, orbit_cones};
use crate::support::SupportCone;
use crate::symmetry::{FanGroup, IdealGroup, LinearSymmetry, on_variables};
use crate::weights::{intersection, irredundant_inequalities, working_weight};
use crate::{
    Error, GitCone, GitFan, Monitor, Problem, Quotients, Result, Stage, Subject, Support, Symmetry,
    lock,
};

/// With at most so many directions of degrees, the search from the top makes so few tests that
/// detecting the symmetries of the ideal would cost more than it saves.
const FEW_DIRECTIONS: usize = 12;

/// Computes with one problem and one strategy, on the current `rayon` thread pool. It remembers
/// which faces are a-faces from one question to the next.
pub struct Solver {
    problem: Problem,
    strategy: Strategy,
    space: Arc<WeightSpace>,
    faces: Arc<FaceFinder>,
    traversal: Box<dyn Traversal>,
    chambers: ChamberStrategy,
    blocks: Vec<Block>,
    group: OnceLock<IdealGroup>,
    lazy_faces: OnceLock<LazyFaces>,
}

impl Solver {
    /// Builds the backends for a problem.
    ///
    /// # Errors
    /// If a backend refuses its options.
    pub fn new(problem: Problem, strategy: Strategy) -> Result<Self> {
        Self::with_monitor(problem, strategy, Arc::default())
    }

    /// [`Solver::new`] with a monitor of the caller's, which can watch and stop the preparation
    /// too.
    ///
    /// # Errors
    /// If a backend refuses its options, or the run is stopped.
    pub fn with_monitor(
        problem: Problem,
        strategy: Strategy,
        monitor: Arc<Monitor>,
    ) -> Result<Self> {
        let ideal = problem.ideal();
        let frame = Frame::new(problem.grading(), &monitor.task("reducing the grading", None))?;
        let task = monitor.task("preparing the equations", None);
        let blocks = Block::decompose(ideal.generators(), &task)?;
        let search = FaceSearch::new(ideal, &blocks, &frame, &task)?;
        let traversal = strategy.traversal.traversal()?;
        let chain = Chain::new(ideal, &strategy, monitor.clone(), traversal.team())?;
        let kernel = strategy.kernel.kernel()?;
        let space = Arc::new(WeightSpace {
            directions: Directions::new(&frame),
            frame,
            kernel,
            monitor: monitor.clone(),
        });
        Ok(Self {
            faces: Arc::new(FaceFinder {
                ideal: ideal.clone(),
                search,
                chain,
                space: space.clone(),
            }),
            chambers: strategy.chambers.chambers()?,
            group: OnceLock::new(),
            lazy_faces: OnceLock::new(),
            problem,
            strategy,
            space,
            traversal,
            blocks,
        })
    }

    /// The problem.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// The strategy.
    pub fn strategy(&self) -> &Strategy {
        &self.strategy
    }

    /// Shows the progress of the computations, and stops them.
    pub fn monitor(&self) -> &Arc<Monitor> {
        &self.space.monitor
    }

    /// The processes that share the a-face tests and the traversal. The traversal chooses them.
    pub fn team(&self) -> &dyn Team {
        &*self.faces.chain.team
    }

    /// The fan, ready to be traversed.
    ///
    /// # Errors
    /// If the ideal contains a monomial, the chambers are not a fan, the support is not
    /// full-dimensional or a given symmetry is none; if the run is stopped or a backend fails.
    pub fn fan(&self) -> Result<GitFan<'_>> {
        self.numbered_fan(Numbering::Canonical(self.strategy.search))
    }

    /// The fan with the cones and the numbers that checkpoints of version 1 refer to. Not a stable
    /// API.
    #[doc(hidden)]
    pub fn fan_of_version_1(&self) -> Result<GitFan<'_>> {
        self.numbered_fan(Numbering::Version1)
    }

    fn orbit_cones(
        &self,
        numbering: Numbering,
        purpose: Purpose,
    ) -> Result<(SupportCone, OrbitCones)> {
        let monitor = self.monitor();
        self.faces.refuse_monomials()?;
        let of_ideal = match numbering {
            Numbering::Canonical(_) => self.group_for_cones()?,
            Numbering::Version1 => self.group()?,
        };
        if of_ideal.unproven().next().is_some() {
            // Listing the a-faces checks those generators.
            self.faces.all(of_ideal)?;
        }
        let support = self.support_cone()?;
        let cones = monitor.during(Stage::OrbitCones, || {
            orbit_cones(&self.faces, &support, of_ideal, numbering, purpose)
        })?;
        monitor.counters().orbit_cones = cones.table.cones.len() as u64;
        monitor.counters().hyperplanes = cones.table.arrangement.hyperplanes().len() as u64;
        Ok((support, cones))
    }

    fn numbered_fan(&self, numbering: Numbering) -> Result<GitFan<'_>> {
        let (space, monitor) = (&*self.space, &**self.monitor());
        let (support, OrbitCones { table: cones, symmetries, bases }) =
            self.orbit_cones(numbering, Purpose::Fan)?;
        let backends = FanBackends { strategy: &self.strategy, traversal: &*self.traversal };
        let chambers = match numbering {
            Numbering::Version1 if self.rule().is_none() => &ChamberStrategy::Precomputed,
            _ => &self.chambers,
        };
        let choice = MethodChoice { chambers, faces: self, support: self.problem.support(), bases };
        monitor.during(Stage::Symmetry, || {
            let detect = *self.problem.symmetry() == Symmetry::Detect;
            let known = symmetries.iter().map(|symmetry| &symmetry.variables);
            let group = FanGroup::new(&space.frame, &cones, known, detect, monitor)?;
            GitFan::new(
                space,
                self.problem.grading(),
                cones,
                group,
                &support.inside,
                backends,
                choice,
            )
        })
    }

    /// All a-faces. The ideal may contain monomials.
    ///
    /// # Errors
    /// If a given symmetry is none, the run is stopped or a backend fails.
    pub fn afaces(&self) -> Result<AFaces> {
        self.faces.all(self.group()?)
    }

    /// Asks the filters and the oracle about one face.
    ///
    /// # Errors
    /// If the face has a variable that the ring has not, the run is stopped or a backend fails.
    pub fn decide(&self, face: Face) -> Result<Decision> {
        self.check_face(face)?;
        self.monitor().during(Stage::AFaces, || self.faces.chain.test(face))
    }

    /// The faces decided so far, sorted, each with whether it is an a-face. It may be called from
    /// another thread while the solver works.
    pub fn verdicts(&self) -> Vec<(Face, bool)> {
        let mut verdicts: Vec<_> =
            lock(self.faces.chain.known()).iter().map(|(&f, &v)| (f, v)).collect();
        verdicts.sort_unstable();
        verdicts
    }

    /// Takes over the [`Solver::verdicts`] of a solver for the same ideal, unchecked.
    pub fn recall(&self, verdicts: impl IntoIterator<Item = (Face, bool)>) {
        lock(self.faces.chain.known()).extend(verdicts);
    }

    /// The cone of any weight of the support, in the coordinates of the grading.
    ///
    /// # Errors
    /// If the weight has the wrong length or lies outside the support, the ideal contains a
    /// monomial, the run is stopped or a backend fails.
    pub fn git_cone(&self, weight: &[Rational]) -> Result<GitCone> {
        self.faces.refuse_monomials()?;
        let support = match self.problem.support() {
            Support::Effective => Vec::new(),
            support => self.support_inequalities(support)?,
        };
        let weight = working_weight(&self.space, weight, &support)?;
        let semistable = match self.strategy.search {
            Search::Exhaustive => {
                self.faces.semistable_from_list(&weight, &on_variables(&self.group()?.proven))?
            }
            _ => self.faces.semistable(&weight, &on_variables(&self.group_for_cones()?.proven))?,
        };
        self.monitor().during(Stage::OrbitCones, || GitCone::new(&self.space, semistable, support))
    }

    /// The maximal chamber at a weight, found by the chamber strategy alone; on a wall, one of
    /// those that meet there. A lazy strategy tests only the faces that this chamber needs.
    ///
    /// # Errors
    /// As for [`Solver::git_cone`], or if the support is not full-dimensional. The chambers need
    /// not form a fan.
    pub fn maximal_chamber(&self, weight: &[Rational]) -> Result<Cone> {
        self.faces.refuse_monomials()?;
        let support = self.support_cone()?;
        let weight = working_weight(&self.space, weight, &support.facets)?;
        let generic = Perturbed(vec![weight, support.inside.clone()]).generic();
        let normals = match self.rule() {
            Some(rule) => {
                self.monitor().during(Stage::Traversal, || rule.chamber(&generic, self))?
            }
            None => {
                let numbering = Numbering::Canonical(self.strategy.search);
                self.orbit_cones(numbering, Purpose::Chamber)?.1.table.inequalities_at(&generic)
            }
        };
        intersection(&self.space, normals.into_iter().chain(support.facets))
    }

    /// The cone over all degrees.
    ///
    /// # Errors
    /// If the run is stopped or the kernel fails.
    pub fn effective_cone(&self) -> Result<Cone> {
        self.space.cone_over(self.space.frame.variables())
    }

    /// The intersection, over the variables, of the cones over all other degrees.
    ///
    /// # Errors
    /// If the run is stopped or the kernel fails.
    pub fn moving_cone(&self) -> Result<Cone> {
        intersection(&self.space, self.support_inequalities(&Support::Moving)?)
    }

    /// Inequalities for the moving cone, sorted, without the cost of its rays. If it is
    /// full-dimensional they are its facets; otherwise each of its equations is there with both
    /// signs.
    ///
    /// # Errors
    /// If the run is stopped or the kernel fails.
    pub fn moving_inequalities(&self) -> Result<Vec<Vector>> {
        let all = self.support_inequalities(&Support::Moving)?;
        irredundant_inequalities(&self.space, all, &self.group_for_cones()?.proven)
    }

    /// The cone over the degrees of a face.
    ///
    /// # Errors
    /// If the face has a variable that the ring has not, the run is stopped or the kernel fails.
    pub fn cone_over(&self, face: Face) -> Result<Cone> {
        self.check_face(face)?;
        self.space.cone_over(face)
    }

    fn check_face(&self, face: Face) -> Result<()> {
        let variables = self.space.frame.variables();
        if face.is_subset(variables) {
            return Ok(());
        }
        let message = format!("{face} is no face: there are {} variables", variables.len());
        Err(Error::input(Subject::Call, message))
    }

    /// The given or detected symmetries of the ideal, found when they are first needed.
    fn group(&self) -> Result<&IdealGroup> {
        if let Some(group) = self.group.get() {
            return Ok(group);
        }
        let (problem, monitor) = (&self.problem, &**self.monitor());
        let find = || {
            IdealGroup::new(
                problem.ideal(),
                &self.blocks,
                &self.space.frame,
                problem.symmetry(),
                monitor,
            )
        };
        let group = monitor.during(Stage::Symmetry, find)?;
        Ok(self.group.get_or_init(|| group))
    }

    /// The symmetries of the ideal that are worth finding for its orbit cones. Those of the fan are
    /// detected from the cones in any case.
    fn group_for_cones(&self) -> Result<&IdealGroup> {
        static TRIVIAL: IdealGroup = IdealGroup { proven: Vec::new(), given: Vec::new() };
        let is_small =
            !self.problem.ideal().is_zero() && self.space.directions.all().len() <= FEW_DIRECTIONS;
        if is_small && *self.problem.symmetry() == Symmetry::Detect {
            Ok(&TRIVIAL)
        } else {
            self.group()
        }
    }

    /// The symmetries that save work on a support. Only the moving cone has any use for them.
    fn group_for(&self, support: &Support) -> Result<&[LinearSymmetry]> {
        Ok(if *support == Support::Moving { &self.group_for_cones()?.proven } else { &[] })
    }

    fn support_inequalities(&self, support: &Support) -> Result<Vec<Vector>> {
        let group = self.group_for(support)?;
        self.monitor()
            .during(Stage::OrbitCones, || SupportCone::inequalities(&self.space, support, group))
    }

    fn support_cone(&self) -> Result<SupportCone> {
        let support = self.problem.support();
        let group = self.group_for(support)?;
        let cone = self
            .monitor()
            .during(Stage::OrbitCones, || SupportCone::new(&self.space, support, group))?;
        if !cone.is_effective && matches!(self.problem.symmetry(), Symmetry::Generators(_)) {
            cone.check_invariance(
                &self.space,
                self.group()?.given.iter().map(|(generator, _)| generator),
            )?;
        }
        Ok(cone)
    }

    fn lazy_faces(&self) -> Result<&LazyFaces> {
        let group = &self.group_for_cones()?.proven;
        Ok(self.lazy_faces.get_or_init(|| {
            LazyFaces::new(self.faces.clone(), self.strategy.search, group.clone())
        }))
    }

    fn rule(&self) -> Option<&dyn ChamberRule> {
        match &self.chambers {
            ChamberStrategy::Lazy(rule) => Some(&**rule),
            _ => None,
        }
    }
}

impl<'a> Quotients<'a> {
    /// The searches of a solver. They share its memory of the tests.
    ///
    /// # Errors
    /// If the ideal contains a monomial, a given symmetry is none, or the run is stopped.
    pub fn of(solver: &'a Solver) -> Result<Self> {
        solver.faces.refuse_monomials()?;
        Ok(Self { faces: &solver.faces, group: on_variables(&solver.group_for_cones()?.proven) })
    }
}

impl FaceService for Solver {
    fn degrees(&self) -> &[Vector] {
        self.space.frame.degrees()
    }

    fn candidates(&self, near: Option<&Vector>) -> Result<Vec<Face>> {
        self.lazy_faces()?.candidates(near)
    }

    fn is_aface(&self, face: Face) -> Result<bool> {
        self.lazy_faces()?.is_aface(face)
    }

    fn dual(&self, vectors: &[Vector]) -> Result<Vec<Vector>> {
        self.space.monitor.check()?;
        Ok(self.space.dual(vectors)?.spanning())
    }

    fn count_intersection(&self) {
        self.space.monitor.counters().cones_intersected += 1;
    }
}
