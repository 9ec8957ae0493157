//! A graded ring that is taken to be a Cox ring.

use std::sync::OnceLock;

use gitfan_core::algebra::{Face, Ideal};
use gitfan_core::arithmetic::{Echelon, Int, Rational, Vector, clear_denominators, show};
use gitfan_core::geometry::{CyclicFactor, Degrees};
use gitfan_core::{Error, Monitor, Quotients, Result, Solver, Subject};

use crate::classes::Classes;
use crate::groups::Lattice;
use crate::total_space::TotalSpace;
use crate::{Known, hypotheses};

/// A normal domain whose variables are pairwise non-associated primes, and in which each homogeneous
/// element is a product of homogeneous primes. It holds what all its models share.
pub struct CoxRing<'a> {
    pub(crate) solver: &'a Solver,
    pub(crate) quotients: Quotients<'a>,
    pub(crate) classes: Classes,
    /// The lattice of all vectors that represent an element of the class group.
    pub(crate) group: Lattice,
    pub(crate) degrees: Degrees,
    /// The rank of the grading.
    pub(crate) rank: usize,
    pub(crate) variables: Face,
    given_anticanonical: Option<Vector>,
    total_space: OnceLock<TotalSpace>,
}

impl<'a> CoxRing<'a> {
    /// The ring of a solver. The `coordinate` of a torsion factor lists the variables' degrees in that
    /// factor. `anticanonical` is the class -K, if the user knows it.
    ///
    /// # Errors
    /// If the ring is seen to be no such ring, the given class is none, the run is stopped or a
    /// backend fails.
    pub fn new(
        solver: &'a Solver,
        torsion: &[CyclicFactor],
        anticanonical: Option<Vector>,
    ) -> Result<Self> {
        let grading = solver.problem().grading();
        let (classes, variables) =
            (Classes::new(grading, torsion), Face::full(grading.degrees().len()));
        let ring = Self {
            solver,
            quotients: Quotients::of(solver)?,
            group: classes.generated_by(variables, &**solver.monitor())?,
            classes,
            degrees: Degrees::new(grading.degrees().to_vec()),
            rank: Echelon::try_span(grading.n_rows(), grading.degrees(), &**solver.monitor())?
                .rank(),
            variables,
            given_anticanonical: anticanonical,
            total_space: OnceLock::new(),
        };
        hypotheses::check_variables(&ring)?;
        ring.given_anticanonical.iter().try_for_each(|class| ring.check_class(class))?;
        Ok(ring)
    }

    /// Makes those checks now that need the dimension, and that [`CoxRing::new`] leaves until later.
    ///
    /// # Errors
    /// As for [`CoxRing::new`].
    pub fn check_equations(&self) -> Result<()> {
        self.anticanonical_class().map(drop)
    }

    /// The anticanonical class without its torsion.
    ///
    /// # Errors
    /// If it is not known, and as for [`CoxRing::new`].
    pub fn anticanonical_weight(&self) -> Result<Vec<Rational>> {
        let class = self.anticanonical_class()?.map_err(|reason| refusal(reason.to_string()))?;
        Ok(class.into_iter().take(self.n_rows()).map(Rational::from).collect())
    }

    /// By adjunction for a complete intersection, or else as it was given.
    pub(crate) fn anticanonical_class(&self) -> Result<Known<Vector>> {
        let given = self.given_anticanonical.clone().map(|class| self.classes.reduced(class));
        match (self.total_space()?.anticanonical_class(self), given) {
            (Ok(own), Some(given)) if own != given => Err(refusal(format!(
                "the anticanonical class is {}, by adjunction, and not {}",
                show(&own),
                show(&given)
            ))),
            (Err(_), Some(given)) => Ok(Ok(given)),
            (own, _) => Ok(own),
        }
    }

    /// What needs the equations themselves, and not only the a-faces. It is computed on first use.
    pub(crate) fn total_space(&self) -> Result<&TotalSpace> {
        if let Some(space) = self.total_space.get() {
            return Ok(space);
        }
        let space = TotalSpace::new(self)?;
        Ok(self.total_space.get_or_init(|| space))
    }

    /// A rational weight as an integer vector and its denominator. `role` names it in an error.
    pub(crate) fn integral(&self, role: &str, weight: &[Rational]) -> Result<(Vector, Int)> {
        let refuse = |cause: &str| Err(refusal(format!("the {role} {} {cause}", show(weight))));
        let (length, rows) = (weight.len(), self.n_rows());
        if length != rows {
            return refuse(&format!("has {length} entries, but the grading has {rows} rows"));
        }
        // A further entry 1 becomes the denominator.
        let mut vector = clear_denominators(weight.iter().chain([&Rational::from(Int::ONE)]));
        let scale = vector.remove(rows);
        match self.degrees.spans(self.variables, &vector) {
            true => Ok((vector, scale)),
            false => refuse("is not in the span of the degrees"),
        }
    }

    fn check_class(&self, class: &[Int]) -> Result<()> {
        let (length, width) = (class.len(), self.classes.width());
        let cause = if length != width {
            format!("has {length} entries, but a class with its torsion has {width}")
        } else if !self.group.contains(class) {
            "is not in the group that the degrees generate".to_owned()
        } else {
            return Ok(());
        };
        Err(refusal(format!("the anticanonical class {} {cause}", show(class))))
    }

    /// The names of some variables, with commas between them.
    pub(crate) fn names(&self, face: Face) -> String {
        Vec::from_iter(face.iter().map(|x| &*self.ideal().names()[x.index()])).join(", ")
    }

    pub(crate) fn n_rows(&self) -> usize {
        self.solver.problem().grading().n_rows()
    }

    pub(crate) fn ideal(&self) -> &Ideal {
        self.solver.problem().ideal()
    }

    pub(crate) fn monitor(&self) -> &Monitor {
        self.solver.monitor()
    }
}

/// The error for a weight or a class that cannot be used.
pub(crate) fn refusal(message: impl Into<String>) -> Error {
    Error::input(Subject::Call, message)
}
