//! A search for singular points of the total coordinate space above the points of a factorial model.
//!
//! The largest torus that preserves the equations also preserves the singular locus. In a projective
//! model that locus is empty or has a fixed point, and on the face of a fixed point this torus has
//! no larger rank than the grading. So few faces are left, and for most a pivot of the Jacobian
//! matrix settles a whole interval of them. The rest are questions for an a-face oracle.

mod general;
mod jacobian;

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

use gitfan_core::algebra::{Face, Ideal, Monomial, fine_degrees};
use gitfan_core::arithmetic::{Echelon, Vector};
use gitfan_core::backend::Interrupt;
use gitfan_core::{Result, lock};
use gitfan_equations::{Budget, Halt};
use gitfan_groebner::{Strata, has_no_modular_zero};

use general::BaseStrata;
pub(crate) use jacobian::Jacobian;

use crate::budget::within;
use crate::{Known, Model, Unknown};

/// The steps for the first turn of the search, and for each later method: some seconds.
const FIRST_TURN: u64 = 1 << 23;
const STEPS: u64 = 1 << 30;

/// All faces that contain the first and lie in the second.
type Interval = [Face; 2];

pub(crate) struct SingularLocus {
    ideal: Arc<Ideal>,
    strata: Strata,
    /// The rank of the Jacobian matrix of the written equations at a smooth point.
    rank: usize,
    /// The degrees under the largest torus, if the models are projective.
    fine: Option<Vec<Vector>>,
    base_strata: BaseStrata,
    /// The answers so far, since the models of a ring share most of their faces.
    known: Mutex<BTreeMap<Interval, Option<Face>>>,
}

impl SingularLocus {
    pub(crate) fn new(
        ideal: &Arc<Ideal>,
        strata: Strata,
        rank: usize,
        is_projective: bool,
        interrupt: &dyn Interrupt,
    ) -> Result<Self> {
        let fine = is_projective.then(|| fine_degrees(ideal, interrupt)).transpose()?;
        let (base_strata, known) = Default::default();
        Ok(Self { ideal: ideal.clone(), strata, rank, fine, base_strata, known })
    }

    /// A face with a singular point above a factorial model, if there is one. The search is quick on
    /// sparse equations, and the test modulo a prime on dense ones, so the search gets two turns.
    pub(crate) fn witness(&self, model: &Model) -> Result<Known<Option<Face>>> {
        match self.search_all(model, FIRST_TURN)? {
            Err(_) if self.is_empty_modulo_prime(model)? => Ok(Ok(None)),
            Err(_) => self.search_all(model, STEPS),
            decided => Ok(decided),
        }
    }

    /// Whether a complete intersection over Q has no singular point modulo a prime. Then it has none
    /// at all: the toric variety around it is proper over the integers, so each point has a reduction.
    fn is_empty_modulo_prime(&self, model: &Model) -> Result<bool> {
        let Self { ideal, rank, fine, .. } = self;
        if fine.is_none() || !ideal.is_rational() || ideal.generators().len() != *rank {
            return Ok(false);
        }
        let (charts, ring) = (model.fixed_points()?, model.ring);
        let task = ring.monitor().task("testing charts modulo a prime", Some(charts.len() as u64));
        let is_empty = within(STEPS, &task, |budget| {
            let jacobian = Jacobian::reduced(ideal, [Face::EMPTY, ring.variables], *rank, budget)?;
            let equations = jacobian.degeneracy_equations(budget)?;
            for chart in charts {
                task.advance(1)?;
                if !has_no_modular_zero(&equations, chart | model.contracted, budget)? {
                    return Ok(false);
                }
            }
            Ok(true)
        });
        Ok(is_empty? == Some(true))
    }

    /// Searches with so many steps for the faces above each minimal one.
    fn search_all(&self, model: &Model, steps: u64) -> Result<Known<Option<Face>>> {
        let (ring, minimal) = (model.ring, model.minimal_faces()?);
        let task = ring.monitor().task("searching singular points", Some(minimal.len() as u64));
        let (rank, in_relations) =
            (model.rank() + model.contracted.len(), self.ideal.core(ring.variables));
        for &face in minimal.iter().filter(|_| !in_relations.is_empty()) {
            task.advance(1)?;
            let Some(largest) = self.largest_fixed(face, rank, in_relations) else { continue };
            match within(steps, &task, |budget| self.search([face, largest], budget))? {
                Some(None) => {}
                Some(singular) => return Ok(Ok(singular)),
                None => {
                    let names = ring.names(face);
                    return Ok(Err(Unknown::because(format!(
                        "the Jacobian criterion was not decided where {names} are not zero"
                    ))));
                }
            }
        }
        Ok(Ok(None))
    }

    /// The largest face, made of a minimal one and `candidates`, that a fixed point can have. It is
    /// `None` if the largest torus moves the points of the minimal face in the model.
    fn largest_fixed(&self, face: Face, rank: usize, candidates: Face) -> Option<Face> {
        let Some(fine) = &self.fine else { return Some(face | candidates) };
        let span = Echelon::span(fine[0].len(), face.iter().map(|x| &fine[x.index()]));
        let within_span =
            || candidates.iter().filter(|x| span.contains(&fine[x.index()])).collect();
        (span.rank() == rank).then(|| face | within_span())
    }

    fn search(&self, interval: Interval, budget: &mut Budget) -> Result<Option<Face>, Halt> {
        if let Some(&answer) = lock(&self.known).get(&interval) {
            return Ok(answer);
        }
        let answer = self.search_anew(interval, budget)?;
        lock(&self.known).insert(interval, answer);
        Ok(answer)
    }

    fn search_anew(&self, interval: Interval, budget: &mut Budget) -> Result<Option<Face>, Halt> {
        let [nonzero, possible] = interval;
        budget.spend(1 << 10)?;
        // A relation with one term left has no zero on any of these faces.
        for monomials in self.ideal.monomials() {
            let mut terms =
                monomials.map(Monomial::support).filter(|term| term.is_subset(possible));
            if terms.next().is_some_and(|term| term.is_subset(nonzero)) && terms.next().is_none() {
                return Ok(None);
            }
        }
        let jacobian = Jacobian::reduced(&self.ideal, interval, self.rank, budget)?;
        let vanishing = general::vanishing_on(&self.ideal, nonzero);
        if jacobian.has_full_rank() && vanishing.is_empty() {
            return Ok(None);
        }
        if let Some(variable) = (possible - nonzero).first() {
            return match self.search([nonzero, possible.without(variable)], budget)? {
                None => self.search([nonzero.with(variable), possible], budget),
                singular => Ok(singular),
            };
        }
        let face = nonzero;
        if let Some(locus) = jacobian.degeneracy_locus(budget)?
            && locus.has_point(face, budget)?
        {
            return Ok(Some(face));
        }
        // By Bertini's theorem, general polynomials add no singular point where none of them vanishes.
        let is_singular = !vanishing.is_empty()
            && self.strata.has_point(face, budget)?
            && self.base_strata.is_singular(&self.ideal, face, &vanishing, budget)?;
        Ok(is_singular.then_some(face))
    }
}
