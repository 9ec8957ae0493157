//! An ideal over Q that stands in for one with other coefficients.

use std::sync::Arc;

use super::{Face, Ideal, Polynomial, Variable};

/// The equations of an ideal with its constants as further variables, and their minimal polynomials
/// as further generators. General polynomials are left out.
///
/// A face that is no a-face of the model is none of the ideal. The converse fails where a general
/// polynomial or a parameter survives, since the zero may exist only for special values. Algebraic
/// numbers do no harm: the roots of an irreducible polynomial are conjugate, and none is 0.
#[derive(Clone, Debug)]
pub struct RationalModel {
    /// The ideal over Q. Its first variables and generators are those of the original.
    pub ideal: Arc<Ideal>,
    /// The variables that stand for constants. Each face of the original is tested with them.
    pub constants: Face,
    /// Those of them that are parameters.
    pub parameters: Face,
    /// The variables of each term whose coefficient depends on a parameter.
    varying: Vec<Face>,
    /// The variables of the terms of the general polynomials.
    general: Vec<Face>,
}

impl RationalModel {
    /// The model of an ideal. One over Q is its own.
    pub fn of(original: &Arc<Ideal>) -> Self {
        if original.is_rational() {
            let (constants, parameters, varying, general) = Default::default();
            return Self { ideal: Arc::clone(original), constants, parameters, varying, general };
        }
        let n = original.n_variables();
        // The constants move from the last places of a face to those just after the variables.
        let place = |x: Variable| match x.index() {
            index if index < n => x,
            index => Variable::new(n + Face::CAPACITY - 1 - index),
        };
        let mut names = original.names().to_vec();
        let mut generators: Vec<_> =
            original.equations().iter().map(|f| f.renamed(place)).collect();
        let (mut constants, mut parameters, mut dependent) = Default::default();
        let mut minimal_polynomials = Vec::new();
        for constant in original.field().constants() {
            names.push(constant.name.clone());
            // A root of degree 1 occurs in no normal form, and may be 0.
            if constant.degree() == Some(1) {
                continue;
            }
            let own = place(constant.variable);
            let polynomial = constant.minimal_polynomial.as_ref().map(|f| f.renamed(place));
            constants = Face::with(constants, own);
            if polynomial.is_none() {
                parameters = Face::with(parameters, own);
            }
            if polynomial.as_ref().is_none_or(|f| f.variables().meets(dependent)) {
                dependent = Face::with(dependent, own);
            }
            minimal_polynomials.extend(polynomial);
        }
        let terms = generators.iter().flat_map(Polynomial::terms).map(|t| t.monomial.support());
        let varying = terms.filter(|term| term.meets(dependent)).map(|term| term - constants);
        let varying = varying.collect();
        let general = original.general().iter().flat_map(|f| f.spanning_monomials());
        let general = general.map(|monomial| monomial.support()).collect();
        generators.extend(minimal_polynomials);
        let ideal =
            Ideal::new(names, generators).expect("the constants have room beside the variables");
        Self { ideal: Arc::new(ideal), constants, parameters, varying, general }
    }

    /// Whether a coefficient that depends on a parameter survives on a face.
    pub fn varies_on(&self, face: Face) -> bool {
        self.varying.iter().any(|term| term.is_subset(face))
    }

    /// Whether the model is known to have the answer of the original on a face.
    pub fn is_exact_on(&self, face: Face) -> bool {
        !self.varies_on(face) && !self.general.iter().any(|term| term.is_subset(face))
    }

    /// Whether it is known to have it on all faces.
    pub fn is_exact(&self) -> bool {
        self.varying.is_empty() && self.general.is_empty()
    }
}
