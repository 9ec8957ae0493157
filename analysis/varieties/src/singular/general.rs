//! Singular points on a stratum on which some general polynomials vanish altogether.
//!
//! The others meet transversally along the stratum. So a point is singular exactly if the derivatives
//! of the vanishing ones across the stratum are linearly dependent. With the coefficients of that
//! dependence as further variables, all these conditions are general polynomials again.

use std::sync::{Arc, OnceLock};

use gitfan_core::algebra::{Face, GeneralDerivatives, Ideal, Variable};
use gitfan_equations::{Budget, Halt};
use gitfan_groebner::Strata;

/// The positions of the general polynomials of which no monomial survives on a face.
pub(super) fn vanishing_on(ideal: &Ideal, face: Face) -> Vec<usize> {
    let vanishes = |&position: &usize| {
        !ideal.general()[position].spanning_monomials().iter().any(|m| m.support().is_subset(face))
    };
    (0..ideal.general().len()).filter(vanishes).collect()
}

/// The derivatives of the general polynomials of one ideal, which are found on first use.
#[derive(Default)]
pub(super) struct BaseStrata(OnceLock<Option<GeneralDerivatives>>);

impl BaseStrata {
    /// Whether the stratum of a face has a singular point. Beside written equations that is not
    /// decided, and the budget counts as used up.
    pub(super) fn is_singular(
        &self,
        ideal: &Ideal,
        face: Face,
        vanishing: &[usize],
        budget: &mut Budget,
    ) -> Result<bool, Halt> {
        if ideal.equations().iter().any(|f| !f.terms().is_empty()) {
            return Err(Halt::Exhausted);
        }
        if self.0.get().is_none() {
            let _ = self.0.set(GeneralDerivatives::of(ideal.general(), budget.interrupt())?);
        }
        let Some(Some(GeneralDerivatives { polynomials, sums })) = self.0.get() else {
            return Err(Halt::Exhausted);
        };
        let n = ideal.n_variables();
        let across = (Face::full(n) - face).iter().filter_map(|x| sums[x.index()].as_ref());
        let mut conditions = Ideal::new(Ideal::default_names(n + polynomials.len()), Vec::new())?;
        for polynomial in polynomials.iter().chain(across) {
            budget.spend(64 * polynomial.spanning_monomials().len())?;
            conditions = conditions.with_general(polynomial.clone())?;
        }
        let (strata, mut faces) = (Strata::of(&Arc::new(conditions)), vec![face]);
        // The multipliers that are not zero run through the non-empty subsets of `vanishing`.
        for position in vanishing {
            for index in 0..faces.len() {
                let wider = faces[index].with(Variable::new(n + position));
                budget.spend(1 << 10)?;
                if strata.has_point(wider, budget)? {
                    return Ok(true);
                }
                faces.push(wider);
            }
        }
        Ok(false)
    }
}
