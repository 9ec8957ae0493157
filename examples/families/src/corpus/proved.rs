//! A face with its verdict, and the ways to write one down.

use std::sync::Arc;

use gitfan_core::algebra::{Face, Ideal, Polynomial, Term, Variable};
use gitfan_core::arithmetic::Int;
use gitfan_core::{Error, Result};

use crate::example;

/// A face of an ideal, with its verdict and the proof.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ProvedFace {
    /// A name that no other face of the corpus has.
    pub name: String,
    /// The ideal. It need not be homogeneous.
    pub ideal: Arc<Ideal>,
    /// The face.
    pub face: Face,
    /// Whether it is an a-face.
    pub is_aface: bool,
    /// Why.
    pub reason: &'static str,
}

/// Whether a face is an a-face, and why.
#[derive(Clone, Copy)]
pub(super) enum Proof {
    Yes(&'static str),
    No(&'static str),
}

impl ProvedFace {
    /// The face of the variables for which `nonzero` gives true.
    pub(super) fn new(
        name: impl Into<String>,
        ideal: Arc<Ideal>,
        nonzero: impl IntoIterator<Item = bool>,
        proof: Proof,
    ) -> Self {
        let variables = nonzero.into_iter().enumerate().filter(|&(_, nonzero)| nonzero);
        let face = variables.map(|(index, _)| Variable::new(index)).collect();
        let (Proof::Yes(reason) | Proof::No(reason)) = proof;
        Self { name: name.into(), ideal, face, is_aface: matches!(proof, Proof::Yes(_)), reason }
    }

    /// The face of all variables of a new ideal.
    pub(super) fn whole(
        name: String,
        n_variables: usize,
        generators: Vec<Polynomial>,
        proof: Proof,
    ) -> Result<Self> {
        Ok(Self::new(name, ideal(n_variables, generators)?, vec![true; n_variables], proof))
    }

    /// The face of a point, which is checked to be a zero of the ideal.
    pub(super) fn planted(
        name: String,
        ideal: Arc<Ideal>,
        point: &[Int],
        reason: &'static str,
    ) -> Result<Self> {
        let vanishes =
            |f: &Polynomial| f.terms().iter().map(|term| value(term, point)).sum::<Int>().is_zero();
        if !ideal.generators().iter().all(vanishes) {
            return Err(Error::Failed(format!("the point planted for `{name}` is no zero")));
        }
        Ok(Self::new(name, ideal, point.iter().map(|x| !x.is_zero()), Proof::Yes(reason)))
    }
}

fn value(term: &Term, point: &[Int]) -> Int {
    let factors = term.monomial.powers().iter().flat_map(|&(variable, exponent)| {
        std::iter::repeat_n(&point[variable.index()], exponent as usize)
    });
    factors.fold(term.coefficient.clone(), |product, factor| product * factor)
}

pub(super) fn ideal(n_variables: usize, generators: Vec<Polynomial>) -> Result<Arc<Ideal>> {
    Ok(Arc::new(Ideal::new(Ideal::default_names(n_variables), generators)?))
}

pub(super) fn ideal_of_example(name: &str) -> Result<Arc<Ideal>> {
    Ok(Arc::clone(example(name)?.problem.ideal()))
}
