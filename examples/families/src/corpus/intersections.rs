//! Systems of about as many random forms as variables, with all their terms or with few.

use fastrand::Rng;
use gitfan_core::Result;
use gitfan_core::algebra::{Monomial, Polynomial, Variable};
use gitfan_core::arithmetic::Int;

use super::proved::Proof::{No, Yes};
use super::proved::ProvedFace;
use crate::subsets::subsets;

pub(super) fn dense() -> Result<Vec<ProvedFace>> {
    let sizes = [(4, 2), (7, 2), (10, 2), (5, 4), (16, 2)];
    faces(&sizes.map(|(n_variables, degree)| Forms { n_variables, degree, n_terms: None }))
}

pub(super) fn sparse() -> Result<Vec<ProvedFace>> {
    let sizes = [(5, 3, 3), (8, 3, 4), (12, 3, 4), (24, 3, 5)];
    faces(&sizes.map(|(n_variables, degree, n)| Forms { n_variables, degree, n_terms: Some(n) }))
}

fn faces(sizes: &[Forms]) -> Result<Vec<ProvedFace>> {
    let of_size = |forms: &Forms| {
        let (n, rng) = (forms.n_variables, &mut Rng::with_seed(1));
        [
            forms.through_a_point(n - 1, rng),
            forms.through_a_point(n, rng),
            forms.without_zeros(rng),
            forms.with_certificate(rng),
        ]
    };
    sizes.iter().flat_map(of_size).collect()
}

/// The terms of a form: a coefficient, and variables that stand as often as their exponent says.
type Form = Vec<(i64, Vec<usize>)>;

#[derive(Clone, Copy)]
struct Forms {
    n_variables: usize,
    degree: usize,
    /// `None` for all.
    n_terms: Option<usize>,
}

impl Forms {
    fn name(self, kind: &str) -> String {
        let density = if self.n_terms.is_some() { "sparse" } else { "dense" };
        format!("{density}-{}-degree-{}-{kind}", self.n_variables, self.degree)
    }

    fn random(self, rng: &mut Rng) -> Form {
        // Subtracting 0, 1, 2, ... turns the subsets into the ascending lists with repetitions.
        let monomial =
            |subset: Vec<usize>| subset.iter().zip(0..).map(|(x, place)| x - place).collect();
        let mut subsets = subsets(self.n_variables + self.degree - 1, self.degree);
        if let Some(n_terms) = self.n_terms {
            let mut draw = || subsets.swap_remove(rng.u32(..subsets.len() as u32) as usize);
            subsets = (0..n_terms).map(|_| draw()).collect();
        }
        subsets.into_iter().map(|subset| (nonzero(9, rng), monomial(subset))).collect()
    }

    /// Forms whose last coefficients are chosen so that they vanish at a point without a zero entry.
    fn through_a_point(self, n_forms: usize, rng: &mut Rng) -> Result<ProvedFace> {
        let point: Vec<i64> = (0..self.n_variables).map(|_| nonzero(5, rng)).collect();
        let value = |variables: &[usize]| variables.iter().map(|&i| point[i]).product::<i64>();
        let adjusted = |mut form: Form| {
            let (_, last) = form.pop()?;
            let rest: i64 = form.iter().map(|(a, variables)| a * value(variables)).sum();
            form.iter_mut().for_each(|(a, _)| *a *= value(&last));
            form.push((-rest, last));
            (rest != 0).then_some(form)
        };
        let forms = std::iter::repeat_with(|| self.random(rng)).filter_map(adjusted).take(n_forms);
        let kind = if n_forms < self.n_variables { "complete" } else { "overdetermined" };
        let proof = Yes("the forms were made to vanish at an integer point");
        ProvedFace::whole(self.name(kind), self.n_variables, forms.map(collect).collect(), proof)
    }

    /// Forms that are the powers of the variables modulo 2.
    fn without_zeros(self, rng: &mut Rng) -> Result<ProvedFace> {
        let form = |i: usize| {
            let even = self.random(rng).into_iter().map(|(a, variables)| (2 * a, variables));
            collect(even.chain([(1, vec![i; self.degree])]).collect())
        };
        let proof = No("the forms have no projective zero modulo 2, and so none at all");
        let forms = (0..self.n_variables).map(form).collect();
        ProvedFace::whole(self.name("empty"), self.n_variables, forms, proof)
    }

    /// Forms with many projective zeros, none of them in the torus: the last is a monomial plus a
    /// combination of three others, with linear forms as factors.
    fn with_certificate(self, rng: &mut Rng) -> Result<ProvedFace> {
        let mut forms: Vec<Form> =
            (0..(self.n_variables - 2).max(3)).map(|_| self.random(rng)).collect();
        let mut last = vec![(1, (0..=self.degree).map(|i| i % self.n_variables).collect())];
        for form in &forms[..3] {
            for (a, factor) in (Self { degree: 1, ..self }).random(rng) {
                last.extend(
                    form.iter().map(|(b, variables)| (a * b, [&factor[..], variables].concat())),
                );
            }
        }
        forms.push(last);
        let proof = No("a combination of the forms, with linear factors, is a monomial");
        let forms = forms.into_iter().map(collect).collect();
        ProvedFace::whole(self.name("certificate"), self.n_variables, forms, proof)
    }
}

/// A random integer of absolute value 1 to `bound`.
pub(super) fn nonzero(bound: i64, rng: &mut Rng) -> i64 {
    rng.i64(1..=bound) * if rng.bool() { 1 } else { -1 }
}

fn collect(form: Form) -> Polynomial {
    let monomial =
        |variables: Vec<usize>| Monomial::new(variables.into_iter().map(|i| (Variable::new(i), 1)));
    Polynomial::new(form.into_iter().map(|(a, variables)| (Int::from(a), monomial(variables))))
}
