//! Whether general polynomials have a common zero on the stratum of the other equations.
//!
//! They have one on a component Y exactly if, for every `j` of them, the ratios of their monomials
//! map Y onto something of dimension at least `j` (Bernstein and Khovanskii for a torus, Bertini in
//! general). By Rado's theorem that means: one ratio `x^u` of each can be picked so that all are
//! algebraically independent on Y. And so it is for some Y exactly if the equations `x^u = s`, each
//! with a new parameter `s`, have a zero on the stratum.

use std::collections::BTreeSet;

use gitfan_core::algebra::{Face, Ideal, Monomial};
use gitfan_core::arithmetic::{Echelon, Int, Vector, make_primitive};
use gitfan_equations::{Budget, Halt};

use super::Family;
use super::transversal::has_independent_transversal;

/// The general polynomials that survive on a face. No generator may keep exactly one term there.
pub(super) struct GeneralPolynomials {
    /// The variables of all surviving terms, which are the coordinates of the exponents.
    pub(super) variables: Face,
    /// For each polynomial, a basis of the exponents of its ratios.
    spaces: Vec<Vec<Vector>>,
    /// The span of those of all other equations.
    others: Echelon,
}

impl GeneralPolynomials {
    pub(super) fn on_face(ideal: &Ideal, face: Face, budget: &mut Budget) -> Result<Self, Halt> {
        let variables = ideal.core(face);
        let (mut spaces, mut others) = (Vec::new(), Echelon::new(variables.len()));
        let n_general = ideal.general().len();
        for (index, monomials) in ideal.monomials().enumerate().filter(|_| n_general > 0) {
            let mut own = Echelon::new(variables.len());
            let is_general = index >= ideal.equations().len();
            // Without other equations, no more dimensions matter than there are polynomials.
            let enough = if is_general && others.rank() == 0 { n_general } else { usize::MAX };
            let span = if is_general { &mut own } else { &mut others };
            let mut basis = Vec::new();
            for ratio in ratios(monomials, variables) {
                budget.spend(variables.len() * (span.rank() + 1))?;
                basis.extend(span.insert(&ratio).then_some(ratio));
                if basis.len() == enough {
                    break;
                }
            }
            spaces.extend((is_general && !basis.is_empty()).then_some(basis));
        }
        Ok(Self { variables, spaces, others })
    }

    pub(super) fn len(&self) -> usize {
        self.spaces.len()
    }

    pub(super) fn is_empty(&self) -> bool {
        self.spaces.is_empty()
    }

    /// Whether they have a zero in the torus.
    pub(super) fn have_a_zero(&self, budget: &mut Budget) -> Result<bool, Halt> {
        has_independent_transversal(&self.spaces, &Echelon::new(self.variables.len()), budget)
    }

    /// Whether they have a zero on every orbit of the subtorus that preserves the other equations.
    pub(super) fn meet_every_orbit(&self, budget: &mut Budget) -> Result<bool, Halt> {
        has_independent_transversal(&self.spaces, &self.others, budget)
    }

    /// Whether all have one space of ratios, which holds those of the other equations. They then meet
    /// exactly the components that are large enough.
    pub(super) fn have_one_common_span(&self) -> bool {
        let span = |vectors: &[Vector]| Echelon::span(self.variables.len(), vectors);
        let Some(first) = self.spaces.first().map(|basis| span(basis)) else { return true };
        self.others.rows().iter().all(|ratio| first.contains(ratio))
            && self.spaces.iter().all(|basis| span(basis) == first)
    }

    /// Whether they have a zero on the stratum, which must not be empty.
    pub(super) fn meet(&self, stratum: &Family, budget: &mut Budget) -> Result<bool, Halt> {
        self.extend(stratum, &Echelon::new(self.variables.len()), &mut BTreeSet::new(), budget)
    }

    /// Picks ratios for the polynomials that have none yet. `slice` has a zero, and is the stratum
    /// with an equation for each ratio so far. Only the span of these matters, so none is tried twice.
    fn extend(
        &self,
        slice: &Family,
        picked: &Echelon,
        tried: &mut BTreeSet<Vec<Vector>>,
        budget: &mut Budget,
    ) -> Result<bool, Halt> {
        let Some(basis) = self.spaces.get(picked.rank()) else { return Ok(true) };
        let fixed =
            Echelon::span(self.variables.len(), self.others.rows().iter().chain(picked.rows()));
        // A ratio that varies along a subtorus which preserves the slice needs no test.
        let (bound, free): (Vec<&Vector>, Vec<&Vector>) =
            basis.iter().partition(|u| fixed.contains(u));
        for &ratio in free.iter().chain(&bound) {
            budget.spend(self.variables.len().pow(2))?;
            let mut wider = picked.clone();
            if !wider.insert(ratio) || !tried.insert(wider.rows().to_vec()) {
                continue;
            }
            let smaller = slice.with_general_value(ratio)?;
            if (free.contains(&ratio) || smaller.has_zero(budget)?.is_aface)
                && self.extend(&smaller, &wider, tried, budget)?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// The primitive directions from the first monomial on a face to the others.
fn ratios<'a>(
    monomials: impl Iterator<Item = &'a Monomial>,
    face: Face,
) -> impl Iterator<Item = Vector> {
    let mut surviving = monomials.filter(move |monomial| monomial.support().is_subset(face));
    let first = surviving.next();
    surviving.filter_map(move |monomial| {
        let base = first?;
        let gap = |x| Int::from(i64::from(monomial.exponent(x)) - i64::from(base.exponent(x)));
        let mut ratio: Vector = face.iter().map(gap).collect();
        make_primitive(&mut ratio);
        Some(ratio)
    })
}
