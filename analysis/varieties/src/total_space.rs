//! The total coordinate space, which is the zero set of the ideal.

use gitfan_core::Result;
use gitfan_core::algebra::Monomial;
use gitfan_core::arithmetic::{Int, Vector, interior_point, negated, sum};
use gitfan_groebner::Strata;

use crate::budget::within;
use crate::singular::SingularLocus;
use crate::{CoxRing, Known, Unknown, hypotheses};

/// The steps for the dimension: some seconds.
const STEPS: u64 = 1 << 31;

pub(crate) struct TotalSpace {
    pub dimension: Known<usize>,
    /// The classes of the relations, if they are proved to form a complete intersection.
    pub relations: Known<Vec<Vector>>,
    /// Whether only constants have degree zero, so that the models are projective.
    pub is_cone: bool,
    pub singular_locus: Known<SingularLocus>,
}

impl TotalSpace {
    pub(crate) fn new(ring: &CoxRing) -> Result<Self> {
        let (ideal, task) =
            (ring.solver.problem().ideal(), ring.monitor().task("finding the dimension", None));
        let is_cone = interior_point(ring.n_rows(), ring.degrees.all(), &task)?.is_some();
        let strata = Strata::of(ideal);
        let found = within(STEPS, &task, |budget| strata.dimension(ring.variables, budget))?;
        let Some(dimension) = found.flatten() else {
            let reason =
                Unknown::because("the dimension of the ring was not decided within its budget");
            let (dimension, relations) = (Err(reason.clone()), Err(reason.clone()));
            return Ok(Self { dimension, relations, is_cone, singular_locus: Err(reason) });
        };
        let codimension = ring.variables.len() - dimension;
        let rank = codimension - ideal.general().len();
        if codimension > 0 {
            hypotheses::check_dimensions(ring, &strata, dimension, rank, &task)?;
        }
        let class =
            |monomial: &Monomial| ring.classes.of_exponents(&ring.classes.exponents(monomial));
        let firsts = Vec::from_iter(ideal.monomials().filter_map(|mut monomials| monomials.next()));
        let relations = match firsts.len() {
            count if count == codimension => Ok(firsts.into_iter().map(class).collect()),
            count => Err(Unknown::because(format!(
                "the {count} relations cut out codimension {codimension}, so they are no complete intersection"
            ))),
        };
        let singular_locus = Ok(SingularLocus::new(ideal, strata, rank, is_cone, &task)?);
        Ok(Self { dimension: Ok(dimension), relations, is_cone, singular_locus })
    }

    /// The classes of the variables less those of the relations.
    pub(crate) fn anticanonical_class(&self, ring: &CoxRing) -> Known<Vector> {
        let relations = self.relations.as_ref().map_err(|reason| {
            Unknown::because(format!("the anticanonical class was not given, and {reason}"))
        })?;
        let variables = ring.classes.of_exponents(&vec![Int::ONE; ring.variables.len()]);
        let terms = relations.iter().map(|class| negated(class)).chain([variables]);
        Ok(ring.classes.reduced(sum(ring.classes.width(), terms)))
    }
}
