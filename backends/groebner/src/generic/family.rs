//! Whether equations with parameters have a zero in the torus for general values of them.
//!
//! Elimination and a Groebner basis over the field of rational functions decide that. One value of
//! the parameters proves something in only two cases. At a zero where `s` equations have codimension
//! `s`, Krull's theorem leaves its component too large to lie over special values alone. And the
//! values with a projective zero are a closed set, so if one value has none, general ones have none.

use std::collections::BTreeMap;

use fastrand::Rng;
use gitfan_core::algebra::{Face, RationalModel, Variable};
use gitfan_core::arithmetic::{Echelon, Int, Vector, make_primitive};
use gitfan_core::{Error, Subject};
use gitfan_equations::{Budget, Halt, Laurent, Proof, Proved, System};

use super::coefficient::Parametric;
use crate::elimination::eliminate;
use crate::engine::Form;
use crate::modular::{has_liftable_zero, has_no_projective_zero};
use crate::reduction::units_as_variables;
use crate::saturation::{homogenized, saturate, width_of};

/// The steps for the first turn of each method.
pub(super) const FIRST_TURN: u64 = 1 << 18;

/// A system whose coordinates are parameters, then the variables of a face, then algebraic numbers.
pub(super) struct Family {
    pub(super) n_parameters: usize,
    pub(super) system: System<Int>,
    modular: bool,
}

impl Family {
    /// The equations of a model on a face of the original ideal.
    pub(super) fn on_face(model: &RationalModel, face: Face, modular: bool) -> Self {
        let all = face | model.constants;
        let order: Vec<Variable> =
            model.parameters.iter().chain((all - model.parameters).iter()).collect();
        let equations = model.ideal.generators().iter().map(|f| {
            let terms = f.terms_on(all).map(|term| {
                (term.coefficient.clone(), order.iter().map(|&x| term.monomial.exponent(x).into()))
            });
            Laurent::new(order.len(), terms).normalized()
        });
        let equations = equations.filter(|f| f.n_terms() > 0).collect();
        let system = System { width: order.len(), equations, units: Vec::new() };
        Self { n_parameters: model.parameters.len(), system, modular }
    }

    /// The family in which a Laurent monomial in the variables of the face equals a new parameter.
    pub(super) fn with_general_value(&self, exponents: &[Int]) -> Result<Self, Halt> {
        let (width, n_parameters) = (self.system.width + 1, self.n_parameters + 1);
        if width > Face::CAPACITY {
            let limit = Face::CAPACITY;
            let message = format!(
                "the variables, parameters, algebraic numbers and general polynomials are above \
                 the limit of {limit}"
            );
            return Err(Error::input(Subject::Variables, message).into());
        }
        let widened = |f: &Laurent<Int>| {
            Laurent::new(width, f.terms().map(|(c, e)| (c.clone(), [&[0], e].concat())))
        };
        let (mut monomial, mut parameter) = (vec![0; width], vec![0; width]);
        for (entry, exponent) in monomial[n_parameters..].iter_mut().zip(exponents) {
            *entry = exponent.to_i64().expect("it is at most a difference of two exponents");
        }
        parameter[0] = 1;
        let binomial = Laurent::new(width, [(Int::ONE, monomial), (-Int::ONE, parameter)]);
        let equations = self.system.equations.iter().map(widened).chain([binomial.normalized()]);
        let system = System { width, equations: equations.collect(), units: Vec::new() };
        Ok(Self { n_parameters, system, modular: self.modular })
    }

    /// Whether a general member has a zero. The system takes turns with and without elimination.
    pub(super) fn has_zero(&self, budget: &mut Budget) -> Result<Proved, Halt> {
        let parameters = Face::full(self.n_parameters);
        let (mut systems, mut steps) = (vec![self.system.clone()], FIRST_TURN);
        loop {
            if systems.len() == 1 {
                match budget.within(steps, |b| eliminate(self.system.clone(), parameters, b))? {
                    Some(None) => return Ok(Proof::Elimination.of(false)),
                    Some(Some(rest)) if rest.equations.is_empty() => {
                        return Ok(Proof::Elimination.of(true));
                    }
                    Some(Some(mut rest)) => {
                        rest.units.retain(|unit| !unit.support().is_subset(parameters));
                        systems.insert(0, units_as_variables(&rest));
                    }
                    None => {}
                }
            }
            let forms = systems.iter().map(|system| self.forms(system, budget));
            let forms: Vec<Vec<Form<Parametric>>> = forms.collect::<Result<_, _>>()?;
            for forms in forms.iter().filter(|_| self.modular) {
                let shortcut = |b: &mut Budget| self.decide_at_a_value(forms, steps, b);
                if let Some(has_zero) = budget.within(steps, shortcut)?.flatten() {
                    return Ok(Proof::Modular.of(has_zero));
                }
            }
            for forms in &forms {
                if let Some(basis) =
                    budget.within(steps, |b| saturate(width_of(forms), forms, b))?
                {
                    return Ok(Proof::GroebnerBasis.of(basis.is_some()));
                }
            }
            steps = steps.saturating_mul(4);
        }
    }

    /// The answer, if one value of the parameters proves it.
    fn decide_at_a_value(
        &self,
        forms: &[Form<Parametric>],
        seed: u64,
        budget: &mut Budget,
    ) -> Result<Option<bool>, Halt> {
        let mut random = Rng::with_seed(seed);
        // Small values keep the coefficients short, and each turn draws new ones.
        let values: Vector =
            (0..self.n_parameters).map(|_| random.i64(2..1 << 12).into()).collect();
        let (width, mut special) = (width_of(forms), Vec::<Form<Int>>::new());
        for form in forms {
            let coefficients = form.iter().map(|(c, _)| c.at(&values, budget));
            let mut coefficients: Vector = coefficients.collect::<Result<_, _>>()?;
            if coefficients.iter().any(Int::is_zero) {
                return Ok(None);
            }
            make_primitive(&mut coefficients);
            special.push(
                coefficients.into_iter().zip(form.iter().map(|term| term.1.clone())).collect(),
            );
        }
        let affine = |form: &Form<Int>| {
            let terms =
                form.iter().map(|(c, e)| (c.clone(), e[1..].iter().map(|e| e.cast_signed())));
            Laurent::new(width - 1, terms)
        };
        if has_liftable_zero(width - 1, &Vec::from_iter(special.iter().map(affine)), budget)? {
            return Ok(Some(true));
        }
        Ok(has_no_projective_zero(width, &special, budget)?.then_some(false))
    }

    /// The equations made homogeneous, after as many variables are set to 1 as the subtorus that
    /// preserves them allows.
    pub(super) fn forms(
        &self,
        system: &System<Int>,
        budget: &mut Budget,
    ) -> Result<Vec<Form<Parametric>>, Halt> {
        let (first, width) = (self.n_parameters, system.width);
        let mut ratios = Echelon::new(width - first);
        for f in &system.equations {
            for (_, exponents) in f.terms() {
                budget.spend(width * width)?;
                let gap = |x: usize| Int::from(exponents[x] - f.monomial(0)[x]);
                ratios.insert(&Vec::from_iter((first..width).map(gap)));
            }
        }
        let form = |f: &Laurent<Int>| -> Form<Parametric> {
            let mut parts = BTreeMap::<Vec<i64>, Vec<_>>::new();
            for (coefficient, exponents) in f.terms() {
                let monomial = ratios.pivots().iter().map(|x| exponents[first + x]).collect();
                let term = (coefficient.clone(), exponents[..first].iter().copied());
                parts.entry(monomial).or_default().push(term);
            }
            let term = |(monomial, part)| (Parametric::of(Laurent::new(first, part)), monomial);
            homogenized(parts.into_iter().map(term).collect())
        };
        Ok(system.equations.iter().map(form).collect())
    }
}
