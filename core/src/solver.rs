//! A problem together with a strategy, which answers the questions about it.

use std::sync::{Arc, Mutex, OnceLock};

use rustc_hash::FxHashSet;

use crate::afaces::{AFaces, Block, Certify, Chain, Decision, FaceSearch, Scope};
use crate::algebra::Face;
use crate::arithmetic::Vector;
use crate::backend::{
    ChamberRule, ChamberStrategy, ConeKernel, FaceService, Generators, Strategy, Team, Traversal,
};
use crate::geometry::{Cone, Frame, Matrix};
use crate::monitor::lock;
use crate::symmetry::{IdealGroup, Permutation, normal_map};
use crate::{Error, GitFan, Monitor, Problem, Result, Stage, Subject};

/// Computes with one problem and one strategy, on the current `rayon` thread pool. It remembers
/// which faces are a-faces from one question to the next.
pub struct Solver {
    pub(crate) problem: Problem,
    pub(crate) strategy: Strategy,
    pub(crate) monitor: Arc<Monitor>,
    pub(crate) frame: Frame,
    pub(crate) search: FaceSearch,
    pub(crate) chain: Chain,
    pub(crate) kernel: Box<dyn ConeKernel>,
    pub(crate) traversal: Box<dyn Traversal>,
    chambers: ChamberStrategy,
    blocks: Vec<Block>,
    group: OnceLock<Result<IdealGroup>>,
    /// The faces that a lazy chamber strategy has asked about.
    asked: Mutex<FxHashSet<Face>>,
}

impl Solver {
    /// Builds the backends for a problem.
    ///
    /// # Errors
    /// If a backend refuses its options.
    pub fn new(problem: Problem, strategy: Strategy) -> Result<Self> {
        let (monitor, ideal) = (Arc::new(Monitor::default()), problem.ideal());
        let (frame, blocks) = (Frame::new(problem.grading()), Block::decompose(ideal));
        let traversal = strategy.traversal.traversal()?;
        Ok(Self {
            search: FaceSearch::new(ideal, &blocks, &frame),
            chain: Chain::new(ideal, &strategy, monitor.clone(), traversal.team())?,
            kernel: strategy.kernel.kernel()?,
            traversal,
            chambers: strategy.chambers.chambers()?,
            group: OnceLock::new(),
            asked: Mutex::default(),
            problem,
            strategy,
            monitor,
            frame,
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
        &self.monitor
    }

    /// The processes that share the a-face tests and the traversal. The traversal chooses them.
    pub fn team(&self) -> &dyn Team {
        &*self.chain.team
    }

    /// The fan, ready to be traversed.
    ///
    /// # Errors
    /// If the ideal contains a monomial, the chambers are not a fan, the support is not
    /// full-dimensional or a given symmetry is none; if the run is stopped or a backend fails.
    pub fn fan(&self) -> Result<GitFan<'_>> {
        self.refuse_monomials()?;
        GitFan::new(self)
    }

    /// All a-faces. The ideal may contain monomials.
    ///
    /// # Errors
    /// If a given symmetry is none, the run is stopped or a backend fails.
    pub fn afaces(&self) -> Result<AFaces> {
        let group = self.group()?;
        let mut cubes =
            self.monitor.during(Stage::Search, || self.search.cubes(Scope::All, &self.monitor))?;
        let cores: Vec<Face> = cubes.iter().map(|cube| cube.core).collect();
        let mut verdicts = self.chain.decide_all(&cores, &group.proven)?.into_iter();
        cubes.retain(|_| verdicts.next() == Some(true));
        let afaces = AFaces { cubes };
        let used = self.problem.ideal().core(self.frame.variables());
        self.monitor.during(Stage::Symmetry, || group.verify_claims(&afaces, used))?;
        Ok(afaces)
    }

    /// Asks the filters and the oracle about one face.
    ///
    /// # Errors
    /// If the face has a variable that the ring has not, the run is stopped or a backend fails.
    pub fn decide(&self, face: Face) -> Result<Decision> {
        self.check_face(face)?;
        self.monitor.during(Stage::AFaces, || self.chain.test(face))
    }

    /// The faces decided so far, sorted, each with whether it is an a-face. It may be called from
    /// another thread while the solver works.
    pub fn verdicts(&self) -> Vec<(Face, bool)> {
        let mut verdicts: Vec<_> = lock(self.chain.known()).iter().map(|(&f, &v)| (f, v)).collect();
        verdicts.sort_unstable();
        verdicts
    }

    /// Takes over the [`Solver::verdicts`] of a solver for the same ideal, unchecked.
    pub fn recall(&self, verdicts: impl IntoIterator<Item = (Face, bool)>) {
        lock(self.chain.known()).extend(verdicts);
    }

    pub(crate) fn check_face(&self, face: Face) -> Result<()> {
        if face.is_subset(self.frame.variables()) {
            return Ok(());
        }
        let message =
            format!("{face} is no face: there are {} variables", self.frame.degrees().len());
        Err(Error::input(Subject::Call, message))
    }

    pub(crate) fn refuse_monomials(&self) -> Result<()> {
        let ideal = self.problem.ideal();
        if let Some(position) = ideal.generators().iter().position(|f| f.terms().len() == 1) {
            let message = format!(
                "generator {} is a monomial, but the ideal must contain none",
                position + 1
            );
            return Err(Error::input(Subject::Generator(position), message));
        }
        if self.chain.decide_all(&[ideal.core(self.frame.variables())], &[])? == [true] {
            return Ok(());
        }
        let message = "the ideal contains a monomial: on each of its zeros some variable vanishes";
        Err(Error::input(Subject::Ideal, message))
    }

    /// The given or detected permutations, some of which may be mere claims.
    pub(crate) fn group(&self) -> Result<&IdealGroup> {
        let find = || {
            IdealGroup::new(
                self.problem.ideal(),
                &self.blocks,
                &self.frame,
                self.problem.symmetry(),
            )
        };
        self.group
            .get_or_init(|| self.monitor.during(Stage::Symmetry, find))
            .as_ref()
            .map_err(Error::clone)
    }

    pub(crate) fn verified_group(&self) -> Result<&IdealGroup> {
        let group = self.group()?;
        if !group.claimed.is_empty() {
            self.afaces()?;
        }
        Ok(group)
    }

    /// How symmetries of the variables act on normals.
    pub(crate) fn normal_maps(&self, symmetries: &[Permutation]) -> Vec<Matrix> {
        let map = |symmetry| normal_map(self.frame.dimension(), self.frame.degrees(), symmetry);
        symmetries.iter().map(|symmetry| map(symmetry).expect("a symmetry is linear")).collect()
    }

    /// The full-dimensional cone with exactly these facets.
    pub(crate) fn solid_cone(&self, facets: Vec<Vector>) -> Result<Cone> {
        let own = self.kernel.generators(self.frame.dimension(), &facets, &*self.monitor)?;
        Ok(Cone::new(&self.frame, &own, &Generators { rays: facets, lineality: Vec::new() }))
    }

    pub(crate) fn rule(&self) -> Option<&dyn ChamberRule> {
        match &self.chambers {
            ChamberStrategy::Precomputed => None,
            ChamberStrategy::Lazy(rule) => Some(&**rule),
        }
    }

    /// The faces that hold a certificate and may be minimal a-faces with this property, by size.
    pub(crate) fn faces_with(&self, certify: Certify<'_>) -> Result<Vec<Face>> {
        let mut faces = Vec::new();
        for cube in self.search.cubes(Scope::Certified(certify), &self.monitor)? {
            faces.extend(self.search.thin_faces(
                cube,
                cube.free,
                certify,
                &self.frame,
                &self.monitor,
            )?);
        }
        faces.sort_unstable();
        Ok(faces)
    }
}

impl FaceService for Solver {
    fn degrees(&self) -> &[Vector] {
        self.frame.degrees()
    }

    fn candidates(&self, near: Option<&Vector>) -> Result<Vec<Face>> {
        self.faces_with(&|face| {
            let carrier =
                near.map_or(Some(Face::EMPTY), |weight| self.frame.carrier_in(face, weight))?;
            Some(carrier | self.frame.basis_in(face)?)
        })
    }

    fn is_aface(&self, face: Face) -> Result<bool> {
        self.monitor.counters().lazy_tests += u64::from(lock(&self.asked).insert(face));
        self.chain.decide(self.problem.ideal().core(face))
    }

    fn dual(&self, vectors: &[Vector]) -> Result<Vec<Vector>> {
        Ok(self.kernel.generators(self.frame.dimension(), vectors, &*self.monitor)?.spanning())
    }

    fn count_intersection(&self) {
        self.monitor.counters().cones_intersected += 1;
    }
}
