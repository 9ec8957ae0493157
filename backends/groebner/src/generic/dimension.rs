//! The dimension of a stratum.
//!
//! Each equation that elimination solves takes away one dimension. What is left has the dimension
//! of the leading monomials of its Groebner basis. A general polynomial that survives has no base
//! point on the torus, and so takes away one more.

use std::sync::Arc;

use gitfan_core::algebra::{Face, Ideal};
use gitfan_core::arithmetic::Int;
use gitfan_equations::{Budget, Coefficient, Halt, Prover, System};

use super::family::FIRST_TURN;
use super::{Family, GeneralPolynomials, Generic};
use crate::elimination::eliminate_counting;
use crate::engine::Form;
use crate::oracle::{Method, Oracle};
use crate::reduction::units_as_variables;
use crate::saturation::{form, saturate, width_of};

/// The *stratum* of a face is the set of the zeros of an ideal whose non-zero coordinates are that face.
pub struct Strata(Generic<Oracle<Int>>);

impl Strata {
    /// The strata of an ideal with any coefficients.
    pub fn of(ideal: &Arc<Ideal>) -> Self {
        Self(Generic::new(ideal, true, |ideal| Oracle::new(ideal, Method::Race, true)))
    }

    /// Whether a stratum has a point.
    ///
    /// # Errors
    /// From the budget.
    pub fn has_point(&self, face: Face, budget: &mut Budget) -> Result<bool, Halt> {
        Ok(self.0.prove(face, budget)?.is_some_and(|proved| proved.is_aface))
    }

    /// The largest dimension of a component of a stratum; `None` if it is empty.
    ///
    /// # Errors
    /// From the budget. It also counts as used up if general polynomials might miss the largest
    /// component of the other equations.
    pub fn dimension(&self, face: Face, budget: &mut Budget) -> Result<Option<usize>, Halt> {
        if !self.has_point(face, budget)? {
            return Ok(None);
        }
        let Generic { ideal, model, .. } = &self.0;
        let general = GeneralPolynomials::on_face(ideal, face, budget)?;
        let n_terms: usize = ideal.equations().iter().map(|f| f.terms().len()).sum();
        budget.spend(n_terms * face.len())?;
        let family = Family::on_face(model, face, true);
        let codimension = family.codimension(budget)?;
        // All components of a complete intersection have one dimension.
        let is_unmixed = codimension == family.system.equations.len();
        if !(is_unmixed || general.have_one_common_span() || general.meet_every_orbit(budget)?) {
            return Err(Halt::Exhausted);
        }
        Ok(Some(family.system.width - family.n_parameters - codimension - general.len()))
    }
}

impl Family {
    /// The codimension of the zeros of a general member, which must have some. It takes turns with
    /// and without elimination.
    fn codimension(&self, budget: &mut Budget) -> Result<usize, Halt> {
        let parameters = Face::full(self.n_parameters);
        let (mut reduced, mut steps) = (None, FIRST_TURN);
        loop {
            if reduced.is_none() {
                let eliminate =
                    |b: &mut Budget| eliminate_counting(self.system.clone(), parameters, b);
                reduced = budget.within(steps, eliminate)?.flatten();
            }
            let systems = reduced.iter().map(|(rest, n_solved)| (rest, *n_solved));
            for (system, n_solved) in systems.chain([(&self.system, 0)]) {
                if let Some(rest) = budget.within(steps, |b| self.codimension_of(system, b))? {
                    return Ok(n_solved + rest);
                }
            }
            steps = steps.saturating_mul(4);
        }
    }

    /// The same for a system in the coordinates of the family, by a Groebner basis.
    fn codimension_of(&self, system: &System<Int>, budget: &mut Budget) -> Result<usize, Halt> {
        if system.equations.len() <= 1 {
            return Ok(system.equations.len());
        }
        let mut system = system.clone();
        system.units.retain(|unit| !unit.support().is_subset(Face::full(self.n_parameters)));
        let wider = units_as_variables(&system);
        let total = match self.n_parameters {
            0 => codimension_in_torus(
                &Vec::from_iter(wider.slice(budget)?.equations.iter().map(form)),
                budget,
            ),
            _ => codimension_in_torus(&self.forms(&wider, budget)?, budget),
        }?;
        Ok(total - system.units.len())
    }
}

/// The codimension of the zeros of some forms in the torus, where they must have some.
fn codimension_in_torus<C: Coefficient>(
    forms: &[Form<C>],
    budget: &mut Budget,
) -> Result<usize, Halt> {
    let basis = saturate(width_of(forms), forms, budget)?.expect("the forms have a zero");
    let support = |lead: &Vec<u64>| Vec::from_iter((0..lead.len()).filter(|&x| lead[x] > 0));
    smallest_hitting_set(basis.leads.iter().map(support).collect(), usize::MAX, budget)
}

/// The fewest variables that meet each of some sets, or `bound` if it takes that many.
fn smallest_hitting_set(
    mut sets: Vec<Vec<usize>>,
    mut bound: usize,
    budget: &mut Budget,
) -> Result<usize, Halt> {
    budget.spend(16 * sets.len())?;
    let Some(smallest) = sets.iter().min_by_key(|set| set.len()).cloned() else { return Ok(0) };
    for variable in smallest {
        if bound <= 1 {
            break;
        }
        let open = sets.iter().filter(|set| !set.contains(&variable)).cloned().collect();
        bound = 1 + smallest_hitting_set(open, bound - 1, budget)?;
        // The later choices do without this variable.
        sets.iter_mut().for_each(|set| set.retain(|&other| other != variable));
    }
    Ok(bound)
}
