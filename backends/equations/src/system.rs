//! Systems of equations on a torus, and dividing out the subtorus that preserves them.

use std::collections::BTreeSet;

use gitfan_core::algebra::{Face, Ideal, Polynomial};
use gitfan_core::arithmetic::{Int, Integer, Vector};

use crate::lattice::Lattice;
use crate::{Budget, Halt, Laurent, MAX_EXPONENT};

/// The steps that writing down, sorting and normalizing one exponent takes.
pub const STEPS_PER_EXPONENT: usize = 8;

/// The question whether some point of a torus is a zero of all `equations` and of no `unit`.
///
/// All polynomials are non-zero and [normalized](Laurent::normalized).
#[derive(Clone, Debug)]
pub struct System<Z> {
    /// The dimension of the torus.
    pub width: usize,
    /// What has to vanish.
    pub equations: Vec<Laurent<Z>>,
    /// What must not vanish.
    pub units: Vec<Laurent<Z>>,
}

impl<Z: Integer> System<Z> {
    /// The system that has a solution if and only if `face` is an a-face.
    ///
    /// # Errors
    /// From the budget.
    pub fn on_face(ideal: &Ideal, face: Face, budget: &mut Budget) -> Result<Self, Halt> {
        Self::of(ideal.generators().iter(), face, budget)
    }

    /// The equations that some polynomials give on a face, in the variables that occur in them.
    ///
    /// # Errors
    /// From the budget, which is charged before the equations take their memory.
    pub fn of<'a>(
        polynomials: impl Iterator<Item = &'a Polynomial> + Clone,
        face: Face,
        budget: &mut Budget,
    ) -> Result<Self, Halt> {
        let terms = polynomials.clone().flat_map(|f| f.terms_on(face));
        let (variables, n_terms) =
            terms.fold((Face::EMPTY, 0), |(all, n), term| (all | term.monomial.support(), n + 1));
        budget.spend(STEPS_PER_EXPONENT * n_terms * variables.len())?;
        let surviving = polynomials.filter(|f| f.terms_on(variables).next().is_some());
        let equation = |f| {
            budget.spend(variables.len()).map(|()| Laurent::restriction(f, variables).normalized())
        };
        let equations = surviving.map(equation).collect::<Result<_, _>>()?;
        Ok(Self { width: variables.len(), equations, units: Vec::new() })
    }

    /// The equations, then the units.
    pub fn polynomials(&self) -> impl Iterator<Item = &Laurent<Z>> {
        self.equations.iter().chain(&self.units)
    }

    /// Whether both systems have the same equations, in any order.
    pub fn has_the_equations_of(&self, other: &Self) -> bool {
        BTreeSet::from_iter(&self.equations) == BTreeSet::from_iter(&other.equations)
    }

    /// The sum of the degrees, a measure of how hard the system is.
    pub fn degree(&self) -> i128 {
        self.polynomials().map(|f| i128::from(f.degree())).sum()
    }

    /// The push-forward to the quotient by the largest subgroup for which the polynomials are
    /// homogeneous. Its coordinates are the Hermite basis of the lattice of exponent differences.
    /// `None` if that needs an exponent above [`MAX_EXPONENT`].
    ///
    /// # Errors
    /// From the budget.
    pub fn push_forward(&self, budget: &mut Budget) -> Result<Option<Self>, Halt> {
        let lattice = self.lattice(budget)?;
        let coordinates = |ratio| lattice.coordinates(ratio);
        Ok(self.in_coordinates(lattice.pivots().len(), coordinates))
    }

    /// The system with as many variables set to 1 as the subtorus that preserves it can move
    /// there. It has as few variables as the push-forward, and no degree grows.
    ///
    /// # Errors
    /// From the budget.
    pub fn slice(&self, budget: &mut Budget) -> Result<Self, Halt> {
        let kept = self.lattice(budget)?.pivots();
        let project = |f: &Laurent<Z>| {
            let terms = f.terms().map(|(c, e)| (c.clone(), kept.iter().map(|&x| e[x])));
            Laurent::new(kept.len(), terms).normalized()
        };
        Ok(Self {
            width: kept.len(),
            equations: self.equations.iter().map(project).collect(),
            units: self.units.iter().map(project).collect(),
        })
    }

    /// The system with a linear map applied to the exponent differences of each polynomial. The map
    /// must be injective on them. `None` if it gives an exponent above [`MAX_EXPONENT`].
    pub fn in_coordinates(&self, width: usize, map: impl Fn(Vector) -> Vector) -> Option<Self> {
        let small = |e: &Int| e.to_i64().filter(|e| e.unsigned_abs() <= MAX_EXPONENT as u64 / 2);
        let image = |f: &Laurent<Z>| {
            let terms = f.terms().zip(ratios(f)).map(|((coefficient, _), ratio)| {
                Some((coefficient.clone(), map(ratio).iter().map(small).collect::<Option<_>>()?))
            });
            Some(Laurent::new(width, terms.collect::<Option<Vec<(Z, Vec<i64>)>>>()?).normalized())
        };
        Some(Self {
            width,
            equations: self.equations.iter().map(image).collect::<Option<_>>()?,
            units: self.units.iter().map(image).collect::<Option<_>>()?,
        })
    }

    fn lattice(&self, budget: &mut Budget) -> Result<Lattice, Halt> {
        Lattice::span(self.width, self.polynomials().flat_map(|f| ratios(f).skip(1)), budget)
    }
}

/// The exponents of each term less those of the first.
fn ratios<Z: Integer>(f: &Laurent<Z>) -> impl Iterator<Item = Vector> {
    f.terms().map(|(_, e)| e.iter().zip(f.monomial(0)).map(|(e, base)| (e - base).into()).collect())
}
