//! Laurent polynomials with integer coefficients.

use std::collections::BTreeMap;

use gitfan_core::algebra::{Face, Polynomial, Variable};
use gitfan_core::arithmetic::{Integer, make_primitive};

/// A change of coordinates that would need an exponent above this is not made. The rest of a
/// machine word is room for sums over all variables.
pub const MAX_EXPONENT: i64 = 1 << 48;

/// A Laurent polynomial in a fixed number of variables, with its terms in descending
/// lexicographic order.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Laurent<Z> {
    width: usize,
    coefficients: Vec<Z>,
    exponents: Vec<i64>,
}

impl<Z: Integer> Laurent<Z> {
    /// The sum of some terms, each a coefficient and `width` exponents.
    pub fn new<E: IntoIterator<Item = i64>>(
        width: usize,
        terms: impl IntoIterator<Item = (Z, E)>,
    ) -> Self {
        let mut unsorted = Self::zero(width);
        terms
            .into_iter()
            .for_each(|(coefficient, exponents)| unsorted.push(coefficient, exponents));
        unsorted.sorted()
    }

    /// The terms of `polynomial` that survive on `face`, in the variables of `face`.
    pub fn restriction(polynomial: &Polynomial, face: Face) -> Self {
        let terms = polynomial.terms_on(face).map(|term| {
            let mut powers = term.monomial.powers().iter().peekable();
            let exponent = move |x| powers.next_if(|p| p.0 == x).map_or(0, |p| i64::from(p.1));
            (Z::from_int(&term.coefficient), face.iter().map(exponent))
        });
        Self::new(face.len(), terms)
    }

    fn zero(width: usize) -> Self {
        Self { width, coefficients: Vec::new(), exponents: Vec::new() }
    }

    fn push(&mut self, coefficient: Z, exponents: impl IntoIterator<Item = i64>) {
        self.coefficients.push(coefficient);
        self.exponents.extend(exponents);
    }

    fn sorted(self) -> Self {
        let mut order: Vec<usize> = (0..self.n_terms()).collect();
        order.sort_by(|&i, &j| self.monomial(j).cmp(self.monomial(i)));
        let (mut sum, one) = (Self::zero(self.width), Z::from_i64(1));
        sum.exponents.reserve(self.exponents.len());
        for like in order.chunk_by(|&i, &j| self.monomial(i) == self.monomial(j)) {
            let mut total = self.coefficients[like[0]].clone();
            like[1..].iter().for_each(|&i| total.add_product(&self.coefficients[i], &one));
            if total.sign().is_ne() {
                sum.push(total, self.monomial(like[0]).iter().copied());
            }
        }
        sum
    }

    /// The number of terms, which is 0 for the zero polynomial.
    pub fn n_terms(&self) -> usize {
        self.coefficients.len()
    }

    /// The exponents of the term at a position.
    #[inline]
    pub fn monomial(&self, position: usize) -> &[i64] {
        &self.exponents[position * self.width..][..self.width]
    }

    /// The coefficients with their exponents.
    pub fn terms(&self) -> impl Iterator<Item = (&Z, &[i64])> + Clone {
        self.coefficients.iter().enumerate().map(|(i, coefficient)| (coefficient, self.monomial(i)))
    }

    /// The variables that occur.
    pub fn support(&self) -> Face {
        let occurs = |&x: &usize| self.terms().any(|(_, exponents)| exponents[x] != 0);
        (0..self.width).filter(occurs).map(Variable::new).collect()
    }

    /// The largest sum of the exponents of a term.
    pub fn degree(&self) -> i64 {
        self.terms().map(|(_, exponents)| exponents.iter().sum()).max().unwrap_or(0)
    }

    /// The largest exponent of one variable.
    pub fn degree_in(&self, variable: Variable) -> i64 {
        self.terms().map(|(_, exponents)| exponents[variable.index()]).max().unwrap_or(0)
    }

    /// The number of bits of the largest coefficient.
    pub fn bits(&self) -> u64 {
        self.coefficients.iter().map(Z::bits).max().unwrap_or(0)
    }

    /// The one multiple by a term that is a polynomial, is divisible by no variable and no prime,
    /// and starts with a positive coefficient. It has the same zeros in the torus.
    #[must_use]
    pub fn normalized(mut self) -> Self {
        let Some(first) = self.coefficients.first() else { return self };
        if first.sign().is_lt() {
            self.coefficients.iter_mut().for_each(|c| *c = c.negated());
        }
        make_primitive(&mut self.coefficients);
        let mut least = self.monomial(0).to_vec();
        for (_, exponents) in self.terms() {
            least.iter_mut().zip(exponents).for_each(|(least, &e)| *least = e.min(*least));
        }
        if least.iter().any(|&e| e != 0) {
            for exponents in self.exponents.chunks_mut(self.width) {
                exponents.iter_mut().zip(&least).for_each(|(e, least)| *e -= least);
            }
        }
        self
    }

    /// The non-zero coefficients as a polynomial in `variable`, by ascending exponent.
    pub fn coefficients_in(&self, variable: Variable) -> Vec<(i64, Self)> {
        let mut parts = BTreeMap::new();
        for (coefficient, exponents) in self.terms() {
            let exponent = exponents[variable.index()];
            let part = parts.entry(exponent).or_insert_with(|| Self::zero(self.width));
            let start = part.exponents.len();
            part.push(coefficient.clone(), exponents.iter().copied());
            part.exponents[start + variable.index()] = 0;
        }
        parts.into_iter().collect()
    }

    /// The negative.
    #[must_use]
    pub fn negated(&self) -> Self {
        Self { coefficients: self.coefficients.iter().map(Z::negated).collect(), ..self.clone() }
    }

    /// The sum of the products of some pairs.
    pub fn sum_of_products<'a>(
        width: usize,
        pairs: impl IntoIterator<Item = (&'a Self, &'a Self)>,
    ) -> Self {
        let mut unsorted = Self::zero(width);
        for (f, g) in pairs {
            unsorted.exponents.reserve(f.n_terms() * g.exponents.len());
            for ((a, u), (b, v)) in f.terms().flat_map(|s| g.terms().map(move |t| (s, t))) {
                unsorted.push(a.times(b), u.iter().zip(v).map(|(u, v)| u + v));
            }
        }
        unsorted.sorted()
    }

    /// The product.
    #[must_use]
    pub fn times(&self, other: &Self) -> Self {
        Self::sum_of_products(self.width, [(self, other)])
    }

    /// The power with a non-negative exponent.
    #[must_use]
    pub fn power(&self, exponent: i64) -> Self {
        match exponent {
            0 => Self::new(self.width, [(Z::from_i64(1), vec![0; self.width])]),
            1 => self.clone(),
            _ => {
                let root = self.power(exponent / 2);
                let square = root.times(&root);
                if exponent % 2 == 0 { square } else { square.times(self) }
            }
        }
    }

    /// The quotient of two non-zero normalized polynomials, if the division leaves no remainder
    /// and the quotient has at most `max_terms` terms.
    pub fn divided_by(&self, divisor: &Self, max_terms: usize) -> Option<Self> {
        let last = |f: &Self| f.n_terms() - 1;
        if !divides(divisor.monomial(0), self.monomial(0))
            || !divides(divisor.monomial(last(divisor)), self.monomial(last(self)))
        {
            return None;
        }
        let mut rest: BTreeMap<Vec<i64>, Z> =
            self.terms().map(|(c, exponents)| (exponents.to_vec(), c.clone())).collect();
        let (lead, mut quotient) = (&divisor.coefficients[0], Self::zero(self.width));
        while let Some((mut shift, mut factor)) = rest.pop_last() {
            if factor.sign().is_eq() {
                continue;
            }
            // By Gauss's lemma a quotient by a primitive polynomial has integer coefficients.
            let is_multiple = divides(divisor.monomial(0), &shift) && factor.gcd(lead) == *lead;
            if !is_multiple || quotient.n_terms() == max_terms {
                return None;
            }
            factor.divide_exactly(lead);
            shift.iter_mut().zip(divisor.monomial(0)).for_each(|(e, d)| *e -= d);
            for (coefficient, exponents) in divisor.terms().skip(1) {
                let product = exponents.iter().zip(&shift).map(|(e, s)| e + s).collect();
                let entry = rest.entry(product).or_insert_with(|| Z::from_i64(0));
                entry.add_product(&factor.negated(), coefficient);
            }
            quotient.push(factor, shift);
        }
        Some(quotient)
    }
}

fn divides(divisor: &[i64], multiple: &[i64]) -> bool {
    divisor.iter().zip(multiple).all(|(d, m)| d <= m)
}
