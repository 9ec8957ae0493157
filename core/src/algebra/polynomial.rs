//! Polynomials over Q up to a constant factor, which is all that a zero set depends on.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::{Face, Variable};
use crate::arithmetic::{Int, Rational, clear_denominators, make_primitive};

/// A product of powers of variables.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Monomial {
    powers: Vec<(Variable, u32)>,
    support: Face,
}

impl Monomial {
    /// The product of the given powers, in any order.
    ///
    /// # Panics
    /// If the exponents of one variable add up to more than `u32::MAX`.
    pub fn new(powers: impl IntoIterator<Item = (Variable, u32)>) -> Self {
        let mut exponents = BTreeMap::new();
        for (variable, exponent) in powers.into_iter().filter(|&(_, exponent)| exponent > 0) {
            let total: &mut u32 = exponents.entry(variable).or_default();
            *total = total.checked_add(exponent).expect("exponents fit 32 bits");
        }
        Self {
            support: exponents.keys().copied().collect(),
            powers: exponents.into_iter().collect(),
        }
    }

    /// The variables that occur, in ascending order, with their exponents.
    pub fn powers(&self) -> &[(Variable, u32)] {
        &self.powers
    }

    /// The variables that occur. The monomial survives on the faces that contain them.
    pub fn support(&self) -> Face {
        self.support
    }

    /// The exponent of a variable.
    pub fn exponent(&self, variable: Variable) -> u32 {
        self.powers.iter().find(|power| power.0 == variable).map_or(0, |power| power.1)
    }

    /// The monomial with each variable replaced by its image.
    pub(crate) fn renamed(&self, image: impl Fn(Variable) -> Variable) -> Self {
        Self::new(self.powers.iter().map(|&(variable, exponent)| (image(variable), exponent)))
    }

    /// The monomial as text, such as `x*y^2`, with the given names of the variables.
    pub fn show(&self, names: &[String]) -> String {
        let power = |&(variable, exponent): &(Variable, u32)| match exponent {
            1 => names[variable.index()].clone(),
            _ => format!("{}^{exponent}", names[variable.index()]),
        };
        match self.powers.as_slice() {
            [] => "1".to_owned(),
            powers => powers.iter().map(power).collect::<Vec<_>>().join("*"),
        }
    }
}

/// A non-zero multiple of a monomial.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Term {
    /// The factor.
    pub coefficient: Int,
    /// The power product.
    pub monomial: Monomial,
}

/// A polynomial with coprime integer coefficients. Its terms keep the order they were given in.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Polynomial {
    terms: Vec<Term>,
}

impl Polynomial {
    /// The sum of the terms, scaled by a positive rational number to coprime integers.
    pub fn new<C: Into<Rational>>(terms: impl IntoIterator<Item = (C, Monomial)>) -> Self {
        let mut places = FxHashMap::default();
        let mut sums: Vec<(Rational, Monomial)> = Vec::new();
        for (coefficient, monomial) in terms {
            let place = *places.entry(monomial.clone()).or_insert(sums.len());
            match sums.get_mut(place) {
                Some((sum, _)) => *sum = &*sum + coefficient.into(),
                None => sums.push((coefficient.into(), monomial)),
            }
        }
        sums.retain(|(sum, _)| !sum.numer().is_zero());
        let mut scaled = clear_denominators(sums.iter().map(|(sum, _)| sum));
        make_primitive(&mut scaled);
        let term = |(coefficient, (_, monomial))| Term { coefficient, monomial };
        Self { terms: scaled.into_iter().zip(sums).map(term).collect() }
    }

    /// The terms, with distinct monomials; none for the zero polynomial.
    pub fn terms(&self) -> &[Term] {
        &self.terms
    }

    /// The terms that survive when the variables outside `face` are set to zero.
    pub fn terms_on(&self, face: Face) -> impl Iterator<Item = &Term> + Clone {
        self.terms.iter().filter(move |term| term.monomial.support.is_subset(face))
    }

    /// The variables that occur.
    pub fn variables(&self) -> Face {
        self.terms.iter().fold(Face::EMPTY, |all, term| all | term.monomial.support)
    }

    /// The polynomial with each variable replaced by its image.
    pub(super) fn renamed(&self, image: impl Fn(Variable) -> Variable) -> Self {
        Self::new(self.terms.iter().map(|t| (t.coefficient.clone(), t.monomial.renamed(&image))))
    }

    /// The polynomial as text, such as `x*y - 2*z^2`, with the given names of the variables.
    pub fn show(&self, names: &[String]) -> String {
        let mut text = String::new();
        for Term { coefficient, monomial } in &self.terms {
            text += match (text.is_empty(), coefficient.sign().is_lt()) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            text += &match coefficient.abs() {
                size if size == Int::ONE => monomial.show(names),
                size if monomial.powers.is_empty() => size.to_string(),
                size => format!("{size}*{}", monomial.show(names)),
            };
        }
        if text.is_empty() { "0".to_owned() } else { text }
    }
}
