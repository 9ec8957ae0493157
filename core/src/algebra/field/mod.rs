//! Fields of coefficients: Q with parameters and algebraic numbers adjoined.
//!
//! A polynomial over such a field is stored as one over Q, in which the adjoined *constants* are
//! further variables. They take the last places that a [`Face`] has, so that they are the same in
//! every ring over the field. In the normal form each algebraic number has exponents below its
//! degree, and then a coefficient is zero only if it has no terms.

mod irreducible;
mod modular;
mod tower;

use std::collections::BTreeMap;

use num_traits::Zero;

use super::{Face, Monomial, Polynomial, Term, Variable};
use crate::arithmetic::Rational;
use crate::interrupt::Interrupt;
use crate::{Error, Result, Subject};

/// The work that one normal form may take, in products of machine words.
const REDUCTION_BUDGET: u64 = 20_000_000;

/// A polynomial that is not scaled to integers.
type Terms = Vec<(Rational, Monomial)>;

/// A field of characteristic 0, by default Q.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Field {
    constants: Vec<Constant>,
}

/// A parameter or an algebraic number.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Constant {
    /// Its name.
    pub name: String,
    /// The variable that stands for it in polynomials.
    pub variable: Variable,
    /// For an algebraic number, its irreducible polynomial over the constants before it.
    pub minimal_polynomial: Option<Polynomial>,
}

impl Constant {
    /// The degree over the constants before it; `None` for a parameter.
    pub fn degree(&self) -> Option<u32> {
        let terms = self.minimal_polynomial.iter().flat_map(Polynomial::terms);
        terms.map(|term| term.monomial.exponent(self.variable)).max()
    }
}

impl Field {
    /// The field of rational functions in one more parameter.
    ///
    /// # Errors
    /// If the name is taken, or there would be no room for a variable.
    pub fn with_parameter(mut self, name: &str) -> Result<Self> {
        if self.constants.iter().any(|constant| constant.name == name) {
            return Err(refusal(format!("`{name}` is declared twice")));
        }
        let place = Face::CAPACITY - 1 - self.constants.len();
        if place == 0 {
            return Err(refusal(too_many_constants()));
        }
        let (name, variable) = (name.to_owned(), Variable::new(place));
        self.constants.push(Constant { name, variable, minimal_polynomial: None });
        Ok(self)
    }

    /// The field with a root of `polynomial`, which is one over this field in the first variable.
    ///
    /// # Errors
    /// Those of [`Field::with_parameter`]; unless the polynomial is proved to be irreducible and
    /// has a rational leading coefficient; or if `interrupt` asks to stop.
    pub fn with_root(
        self,
        name: &str,
        polynomial: &Polynomial,
        interrupt: &dyn Interrupt,
    ) -> Result<Self> {
        let (unknown, last) = (Variable::new(0), self.constants.len());
        let polynomial = self.normal_form(polynomial.clone(), interrupt)?;
        let exponent = |term: &Term| term.monomial.exponent(unknown);
        let degree = polynomial.terms().iter().map(exponent).max().unwrap_or(0);
        if degree == 0 || !polynomial.variables().is_subset(self.variables().with(unknown)) {
            return Err(refusal(format!("this is no irreducible polynomial in `{name}`")));
        }
        let mut leading = polynomial.terms().iter().filter(|term| exponent(term) == degree);
        if leading.any(|term| term.monomial.powers().len() > 1) {
            return Err(refusal(format!(
                "the leading coefficient of the polynomial of `{name}` must be rational; \
                 adjoin `{name}` times that coefficient instead"
            )));
        }
        let mut field = self.with_parameter(name)?;
        let root = field.constants[last].variable;
        field.constants[last].minimal_polynomial =
            Some(polynomial.renamed(|x| if x == unknown { root } else { x }));
        tower::check(&field, name, interrupt)?;
        Ok(field)
    }

    /// The constants, in the order in which they were adjoined.
    pub fn constants(&self) -> &[Constant] {
        &self.constants
    }

    /// The variables that stand for the constants.
    pub fn variables(&self) -> Face {
        self.constants.iter().map(|constant| constant.variable).collect()
    }

    /// A polynomial over the field as text, with the given names of the variables.
    pub fn show(&self, polynomial: &Polynomial, names: &[String]) -> String {
        if !polynomial.variables().meets(self.variables()) {
            return polynomial.show(names);
        }
        let mut names = names.to_vec();
        names.resize(Face::CAPACITY - self.constants.len(), String::new());
        names.extend(self.constants.iter().rev().map(|constant| constant.name.clone()));
        polynomial.show(&names)
    }

    /// The polynomial in which no algebraic number has an exponent as high as its degree.
    ///
    /// # Errors
    /// If that is too much work, or `interrupt` asks to stop.
    pub fn normal_form(&self, f: Polynomial, interrupt: &dyn Interrupt) -> Result<Polynomial> {
        let is_too_high = |constant: &Constant| {
            let mut exponents = f.terms().iter().map(|t| t.monomial.exponent(constant.variable));
            constant.degree().is_some_and(|degree| exponents.any(|exponent| exponent >= degree))
        };
        if !self.constants.iter().any(is_too_high) {
            return Ok(f);
        }
        let terms = f.terms().iter().map(|t| (t.coefficient.clone().into(), t.monomial.clone()));
        Ok(Polynomial::new(self.reduce(terms.collect(), interrupt)?))
    }

    /// Divides by the minimal polynomials. Each may raise the exponents of the constants before it.
    fn reduce(&self, mut terms: Terms, interrupt: &dyn Interrupt) -> Result<Terms> {
        let mut work = 0;
        for constant in self.constants.iter().rev() {
            let Some((divisor, degree)) =
                constant.minimal_polynomial.as_ref().zip(constant.degree())
            else {
                continue;
            };
            let root = constant.variable;
            let (lead, tail): (Vec<&Term>, Vec<&Term>) =
                divisor.terms().iter().partition(|term| term.monomial.exponent(root) == degree);
            let mut sum = BTreeMap::<(u32, Monomial), Rational>::new();
            let add = |sum: &mut BTreeMap<_, Rational>, value: Rational, monomial: Monomial| {
                let entry = sum.entry((monomial.exponent(root), monomial)).or_insert(Zero::zero());
                *entry = &*entry + value;
            };
            terms.into_iter().for_each(|(value, monomial)| add(&mut sum, value, monomial));
            while let Some(highest) = sum.last_entry().filter(|entry| entry.key().0 >= degree) {
                let ((_, monomial), value) = highest.remove_entry();
                let lower = |&(x, e): &(Variable, u32)| (x, if x == root { e - degree } else { e });
                for term in &tail {
                    interrupt.check()?;
                    let factor = Rational::new(-&term.coefficient, lead[0].coefficient.clone());
                    let value = &value * factor;
                    // Multiplying takes the square of the length in words, and some overhead.
                    work += (4 + (value.numer().bits() + value.denom().bits()) / 64).pow(2);
                    let (own, other) = (monomial.powers(), term.monomial.powers());
                    // Exponents below 2^31 can be added without overflow.
                    if work > REDUCTION_BUDGET || own.iter().chain(other).any(|p| p.1 >= 1 << 31) {
                        let name = &constant.name;
                        return Err(refusal(format!(
                            "the powers of `{name}` are too high to reduce"
                        )));
                    }
                    let product = Monomial::new(own.iter().map(lower).chain(other.iter().copied()));
                    add(&mut sum, value, product);
                }
            }
            let non_zero = sum.into_iter().filter(|(_, value)| !value.is_zero());
            terms = non_zero.map(|((_, monomial), value)| (value, monomial)).collect();
        }
        terms.sort_by(|one, other| one.1.cmp(&other.1));
        Ok(terms)
    }
}

pub(super) fn too_many_constants() -> String {
    let limit = Face::CAPACITY;
    format!("the variables, parameters and algebraic numbers are above the limit of {limit}")
}

fn refusal(message: String) -> Error {
    Error::input(Subject::Ideal, message)
}
