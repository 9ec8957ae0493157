//! Ideals, given by generators.

use rustc_hash::FxHashSet;

use super::field::too_many_constants;
use super::{Face, Field, GeneralPolynomial, Monomial, Polynomial};
use crate::interrupt::{Interrupt, Uninterrupted};
use crate::{Error, Result, Subject};

/// An ideal in a polynomial ring with named variables, over Q or a larger [`Field`].
///
/// Its *relations* are its [equations](Ideal::equations), and after them its
/// [general polynomials](Ideal::general).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ideal {
    names: Vec<String>,
    field: Field,
    /// The equations over Q, with zero in the place of each other one.
    generators: Vec<Polynomial>,
    /// All equations, unless they are all over Q.
    equations: Option<Vec<Polynomial>>,
    /// For each equation, its monomials in the variables; none if it is over Q.
    irrational: Vec<Vec<Monomial>>,
    general: Vec<GeneralPolynomial>,
}

impl Ideal {
    /// The ideal with these generators in the ring over Q with these variables.
    ///
    /// # Errors
    /// If there are more than [`Face::CAPACITY`] variables, or a generator uses one without a name.
    pub fn new(names: Vec<String>, generators: Vec<Polynomial>) -> Result<Self> {
        Self::over(Field::default(), names, generators, &Uninterrupted)
    }

    /// The same over any field, whose constants may occur in the equations.
    ///
    /// # Errors
    /// Those of [`Ideal::new`], for which constants count as variables, and of
    /// [`Field::normal_form`].
    pub fn over(
        field: Field,
        names: Vec<String>,
        equations: Vec<Polynomial>,
        interrupt: &dyn Interrupt,
    ) -> Result<Self> {
        let (count, constants) = (names.len(), field.variables());
        if count + constants.len() > Face::CAPACITY {
            let message = match constants.is_empty() {
                true => format!("{count} variables are above the limit of {}", Face::CAPACITY),
                false => too_many_constants(),
            };
            return Err(Error::input(Subject::Variables, message));
        }
        let known = Face::full(count) | constants;
        if let Some(index) = equations.iter().position(|f| !f.variables().is_subset(known)) {
            let number = index + 1;
            let message =
                format!("generator {number} uses a variable beyond the {count} of the ring");
            return Err(Error::input(Subject::Generator(index), message));
        }
        let reduced = equations.into_iter().map(|f| field.normal_form(f, interrupt));
        let mut generators: Vec<Polynomial> = reduced.collect::<Result<_>>()?;
        let is_irrational = |f: &Polynomial| f.variables().meets(constants);
        let equations = generators.iter().any(is_irrational).then(|| generators.clone());
        let take = |f: &mut Polynomial| match is_irrational(f) {
            true => monomials_without(constants, &std::mem::take(f)),
            false => Vec::new(),
        };
        let irrational = generators.iter_mut().map(take).collect();
        Ok(Self { names, field, generators, equations, irrational, general: Vec::new() })
    }

    /// The ideal with a further generator.
    ///
    /// # Errors
    /// If it has another number of variables.
    pub fn with_general(mut self, polynomial: GeneralPolynomial) -> Result<Self> {
        let (own, count) = (polynomial.n_variables(), self.n_variables());
        if own != count {
            let message = format!("the grading has {own} columns for {count} variables");
            return Err(Error::input(Subject::Grading, message));
        }
        self.general.push(polynomial);
        Ok(self)
    }

    /// The names `T1` to `Tr`, which variables have unless the user names them.
    pub fn default_names(n_variables: usize) -> Vec<String> {
        (1..=n_variables).map(|number| format!("T{number}")).collect()
    }

    /// The number of variables of the ring.
    pub fn n_variables(&self) -> usize {
        self.names.len()
    }

    /// The names of the variables.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// Whether [`Ideal::generators`] generate the ideal. Backends are given no other ideals, unless
    /// they [ask for them](crate::backend::Backend::over_any_field).
    pub fn is_rational(&self) -> bool {
        self.equations.is_none() && self.general.is_empty()
    }

    /// The generators over Q as they were given, zero ones included. An equation with other
    /// coefficients is zero here: see [`Ideal::is_rational`].
    pub fn generators(&self) -> &[Polynomial] {
        &self.generators
    }

    /// All generators that are written out, in normal form. [`Field::show`] writes them.
    pub fn equations(&self) -> &[Polynomial] {
        self.equations.as_ref().unwrap_or(&self.generators)
    }

    /// The generators that are given by their degree alone.
    pub fn general(&self) -> &[GeneralPolynomial] {
        &self.general
    }

    /// For each relation, the distinct monomials in the variables whose coefficients are not zero.
    /// A general polynomial has its [spanning ones](GeneralPolynomial::spanning_monomials).
    pub fn monomials(&self) -> impl Iterator<Item = impl Iterator<Item = &Monomial> + Clone> {
        self.irrational_monomials().enumerate().map(|(index, irrational)| {
            let terms = self.generators.get(index).map_or(&[][..], Polynomial::terms);
            terms.iter().map(|term| &term.monomial).chain(irrational)
        })
    }

    /// The same, with no monomials for the relations over Q.
    pub(crate) fn irrational_monomials(&self) -> impl Iterator<Item = &[Monomial]> {
        let general = self.general.iter().map(GeneralPolynomial::spanning_monomials);
        self.irrational.iter().map(Vec::as_slice).chain(general)
    }

    /// Whether this is the zero ideal, whose GIT-fan is the GKZ fan.
    pub fn is_zero(&self) -> bool {
        self.monomials().flatten().next().is_none()
    }

    /// The variables of the terms that survive on `face`. The same equations survive on this
    /// core, so it is an a-face if and only if `face` is.
    pub fn core(&self, face: Face) -> Face {
        let terms = self.monomials().flatten().map(Monomial::support);
        terms.filter(|term| term.is_subset(face)).fold(Face::EMPTY, |core, term| core | term)
    }
}

/// The distinct monomials of a polynomial, once some variables are set to 1.
fn monomials_without(constants: Face, f: &Polynomial) -> Vec<Monomial> {
    let mut seen = FxHashSet::default();
    let monomials = f.terms().iter().map(|term| {
        Monomial::new(term.monomial.powers().iter().copied().filter(|p| !constants.contains(p.0)))
    });
    monomials.filter(|monomial| seen.insert(monomial.clone())).collect()
}
