//! The equations of one face, laid out for evaluating them again and again.

use std::ops::Range;

use gitfan_core::algebra::{Face, Ideal, Term, Variable};
use gitfan_core::arithmetic::Int;
use gitfan_equations::{Budget, Halt, Residue};

/// The position of an equation among those of a face.
pub(crate) type EquationId = usize;

/// The surviving terms of a generator, divided by the largest monomial that divides them all.
pub(crate) struct Equation {
    /// The position of the generator in the ideal.
    pub(crate) generator: usize,
    pub(crate) variables: Face,
    /// The variables that have an exponent above 1.
    pub(crate) nonlinear: Face,
    terms: Range<usize>,
}

/// A term of an equation.
#[derive(Clone, Copy)]
pub(crate) struct Summand<'a> {
    pub(crate) coefficient: &'a Int,
    residue: Residue,
    pub(crate) powers: &'a [(Variable, u32)],
}

#[derive(Default)]
pub(crate) struct Equations<'a> {
    pub(crate) list: Vec<Equation>,
    /// The variables that occur.
    pub(crate) variables: Face,
    /// Each term has a coefficient, its residue modulo the prime, and some of the `powers`.
    terms: Vec<(&'a Int, Residue, Range<usize>)>,
    powers: Vec<(Variable, u32)>,
    /// The equations of the first variable, then those of the second, and so on.
    occurrences: Vec<EquationId>,
    /// Where each variable starts in `occurrences`, and where the last one ends.
    starts: Vec<usize>,
}

impl<'a> Equations<'a> {
    pub(crate) fn new(ideal: &'a Ideal, face: Face, budget: &mut Budget) -> Result<Self, Halt> {
        let n_generators = ideal.generators().len();
        let mut equations = Self {
            list: Vec::with_capacity(n_generators),
            terms: Vec::with_capacity(4 * n_generators),
            powers: Vec::with_capacity(8 * n_generators),
            ..Self::default()
        };
        let mut surviving = Vec::new();
        for (generator, polynomial) in ideal.generators().iter().enumerate() {
            budget.spend(polynomial.terms().len())?;
            surviving.clear();
            surviving.extend(polynomial.terms_on(face));
            if !surviving.is_empty() {
                equations.push(generator, &surviving);
            }
        }
        equations.list_occurrences(ideal.n_variables());
        Ok(equations)
    }

    fn push(&mut self, generator: usize, terms: &[&'a Term]) {
        let supports = terms.iter().map(|term| term.monomial.support());
        let common = supports.reduce(|all, support| all & support).unwrap_or(Face::EMPTY);
        let least = |x| terms.iter().map(|term| exponent(term.monomial.powers(), x)).min();
        let factor = Vec::from_iter(common.iter().map(|x| (x, least(x).unwrap_or(0))));
        let (first, mut variables, mut nonlinear) = (self.terms.len(), Face::EMPTY, Face::EMPTY);
        for term in terms {
            let start = self.powers.len();
            let divided =
                term.monomial.powers().iter().map(|&(x, e)| (x, e - exponent(&factor, x)));
            for (x, exponent) in divided.filter(|power| power.1 > 0) {
                self.powers.push((x, exponent));
                variables = variables.with(x);
                if exponent > 1 {
                    nonlinear = nonlinear.with(x);
                }
            }
            let coefficient = &term.coefficient;
            self.terms.push((coefficient, Residue::of(coefficient), start..self.powers.len()));
        }
        self.variables = self.variables | variables;
        self.list.push(Equation {
            generator,
            variables,
            nonlinear,
            terms: first..self.terms.len(),
        });
    }

    /// A counting sort: each entry of `starts` becomes the end of its variable, and then moves back.
    fn list_occurrences(&mut self, width: usize) {
        let mut starts = vec![0; width + 1];
        for equation in &self.list {
            equation.variables.iter().for_each(|x| starts[x.index()] += 1);
        }
        (1..=width).for_each(|x| starts[x] += starts[x - 1]);
        self.occurrences = vec![0; starts[width]];
        for (id, equation) in self.list.iter().enumerate().rev() {
            for x in equation.variables.iter() {
                starts[x.index()] -= 1;
                self.occurrences[starts[x.index()]] = id;
            }
        }
        self.starts = starts;
    }

    /// The number of variables of the ring.
    pub(crate) fn width(&self) -> usize {
        self.starts.len() - 1
    }

    /// The number of terms of all equations.
    pub(crate) fn n_terms(&self) -> usize {
        self.terms.len()
    }

    #[inline]
    pub(crate) fn terms(&self, id: EquationId) -> impl ExactSizeIterator<Item = Summand<'_>> {
        self.terms[self.list[id].terms.clone()].iter().map(|(coefficient, residue, powers)| {
            Summand { coefficient, residue: *residue, powers: &self.powers[powers.clone()] }
        })
    }

    /// The equations in which a variable occurs.
    #[inline]
    pub(crate) fn with(&self, variable: Variable) -> &[EquationId] {
        &self.occurrences[self.starts[variable.index()]..self.starts[variable.index() + 1]]
    }

    /// The variables of some equations.
    pub(crate) fn variables_of(&self, ids: &[EquationId]) -> Face {
        ids.iter().fold(Face::EMPTY, |all, &id| all | self.list[id].variables)
    }
}

impl Summand<'_> {
    #[inline]
    pub(crate) fn exponent(self, variable: Variable) -> u32 {
        exponent(self.powers, variable)
    }

    /// The value modulo the prime, with the powers of the `unknown` variables left out.
    #[inline]
    pub(crate) fn residue(self, values: &[Residue], unknown: Face) -> Residue {
        let known = self.powers.iter().filter(|power| !unknown.contains(power.0));
        known.fold(self.residue, |product, &(x, e)| product * values[x.index()].power(e.into()))
    }
}

#[inline]
fn exponent(powers: &[(Variable, u32)], variable: Variable) -> u32 {
    powers.iter().find(|power| power.0 == variable).map_or(0, |power| power.1)
}
