//! Ideals, given by generators.

use super::{Face, Polynomial};
use crate::{Error, Result, Subject};

/// An ideal in a polynomial ring over Q with named variables.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ideal {
    names: Vec<String>,
    generators: Vec<Polynomial>,
}

impl Ideal {
    /// The ideal with these generators in the ring with these variables.
    ///
    /// # Errors
    /// If there are more than [`Face::CAPACITY`] variables, or a generator uses one without a name.
    pub fn new(names: Vec<String>, generators: Vec<Polynomial>) -> Result<Self> {
        if names.len() > Face::CAPACITY {
            let message =
                format!("{} variables are above the limit of {}", names.len(), Face::CAPACITY);
            return Err(Error::input(Subject::Variables, message));
        }
        let all = Face::full(names.len());
        match generators.iter().position(|f| f.terms_on(all).count() < f.terms().len()) {
            None => Ok(Self { names, generators }),
            Some(index) => Err(Error::input(
                Subject::Generator(index),
                format!(
                    "generator {} uses a variable beyond the {} of the ring",
                    index + 1,
                    names.len()
                ),
            )),
        }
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

    /// The generators as they were given, zero ones included.
    pub fn generators(&self) -> &[Polynomial] {
        &self.generators
    }

    /// Whether this is the zero ideal, whose GIT-fan is the GKZ fan.
    pub fn is_zero(&self) -> bool {
        self.generators.iter().all(|generator| generator.terms().is_empty())
    }

    /// The variables of the terms that survive on `face`. The same equations survive on this
    /// core, so it is an a-face if and only if `face` is.
    pub fn core(&self, face: Face) -> Face {
        let surviving = self.generators.iter().flat_map(|generator| generator.terms_on(face));
        surviving.fold(Face::EMPTY, |core, term| core | term.monomial.support())
    }
}
