//! The loop over the degrees.

use gitfan_core::Error;
use gitfan_equations::{Budget, Coefficient, Halt};

use super::monomials::Monomials;
use super::packing::Packing;
use super::pairs::Pairs;
use super::step::{Element, step};

/// Unpacking a basis with more terms costs too much memory to do it in case it is needed.
const MAX_COPIED_TERMS: usize = 1 << 14;

/// A non-zero homogeneous polynomial: coefficients with their exponents, in any order.
pub(crate) type Form<C> = Vec<(C, Vec<u64>)>;

/// What the callers need of a Groebner basis of a proper ideal.
pub(crate) struct Basis<C> {
    /// The exponents of the minimal generators of the leading ideal.
    pub(crate) leads: Vec<Vec<u64>>,
    /// The elements with those leads, largest term first. They are left out if they have very many
    /// terms and no coefficient above one word, as nothing is then gained by working modulo a prime.
    pub(crate) elements: Option<Vec<Form<C>>>,
    /// Few generators of the ideal, from which to compute a basis for another order.
    pub(crate) generators: Vec<Form<C>>,
}

/// A Groebner basis of an ideal between that of `generators` and its saturation by the variables
/// that are `invertible`, or `None` if that ideal is the whole ring. No invertible variable
/// divides an element. `order` lists all variables from the least up.
pub(crate) fn basis<C: Coefficient>(
    generators: &[Form<C>],
    order: &[usize],
    invertible: impl Fn(usize) -> bool,
    budget: &mut Budget,
) -> Result<Option<Basis<C>>, Halt> {
    let mut degree = generators.iter().map(|f| f[0].1.iter().sum::<u64>()).max().unwrap_or(0);
    loop {
        let packing =
            Packing::for_degree(order.len(), degree.saturating_mul(2)).ok_or_else(|| {
                Halt::Error(Error::Failed("a Groebner basis needs a degree above 2^62".to_owned()))
            })?;
        let mut run = Run::new(packing, order, &invertible);
        generators.iter().for_each(|form| run.add_generator(form));
        match run.complete(budget)? {
            End::Complete => return Ok(Some(run.into_basis())),
            End::WholeRing => return Ok(None),
            End::Overflow(needed) => degree = needed,
        }
    }
}

enum End {
    Complete,
    WholeRing,
    /// The packing is too narrow for this degree.
    Overflow(u64),
}

/// A computation with one width of exponents.
struct Run<'o, C> {
    order: &'o [usize],
    /// The largest monomial in the invertible variables.
    invertible: Vec<u64>,
    table: Monomials,
    pairs: Pairs,
    elements: Vec<Element<C>>,
    /// Generators that have not been reduced yet.
    waiting: Vec<Element<C>>,
    /// Generators that did not reduce to zero.
    needed: Vec<Element<C>>,
}

impl<'o, C: Coefficient> Run<'o, C> {
    fn new(packing: Packing, order: &'o [usize], is_invertible: impl Fn(usize) -> bool) -> Self {
        let mut invertible = vec![0; packing.n_words()];
        let limit = |&x: &usize| if is_invertible(x) { packing.max_exponent() } else { 0 };
        packing.pack(order.iter().map(limit), &mut invertible);
        let (table, pairs) = (Monomials::new(packing), Pairs::default());
        Self { order, invertible, table, pairs, elements: vec![], waiting: vec![], needed: vec![] }
    }

    fn add_generator(&mut self, form: &Form<C>) {
        let mut words = vec![0; self.invertible.len()];
        let mut terms = Vec::with_capacity(form.len());
        for (coefficient, exponents) in form {
            self.table.packing.pack(self.order.iter().map(|&x| exponents[x]), &mut words);
            terms.push((self.table.intern(&words), coefficient.clone()));
        }
        terms.sort_unstable_by_key(|&(monomial, _)| self.table.words(monomial));
        let (monomials, mut coefficients): (_, Vec<C>) = terms.into_iter().unzip();
        C::normalize(&mut coefficients);
        self.waiting.push(Element { monomials, coefficients });
    }

    fn complete(&mut self, budget: &mut Budget) -> Result<End, Halt> {
        loop {
            let degree_of = |f: &Element<C>| self.table.degree(f.monomials[0]);
            let degrees = self.waiting.iter().map(degree_of).chain(self.pairs.least_degree());
            let degree = match degrees.min() {
                None => return Ok(End::Complete),
                Some(0) => return Ok(End::WholeRing),
                Some(d) if d > self.table.packing.max_exponent() => return Ok(End::Overflow(d)),
                Some(degree) => degree,
            };
            let due: Vec<_> = self.waiting.extract_if(.., |f| degree_of(f) == degree).collect();
            let progress =
                step(degree, &due, &self.elements, &mut self.pairs, &mut self.table, budget)?;
            self.needed
                .extend(due.into_iter().zip(progress.is_needed).filter(|f| f.1).map(|f| f.0));
            for mut element in progress.elements {
                if self.divide_out_variables(&mut element) {
                    self.waiting.push(element);
                } else {
                    self.pairs.add(element.monomials[0], &mut self.table, budget)?;
                    self.elements.push(element);
                }
            }
        }
    }

    /// Tells whether an invertible variable divided `element`.
    fn divide_out_variables(&mut self, element: &mut Element<C>) -> bool {
        let mut factor = self.invertible.clone();
        for &monomial in &element.monomials {
            let words = factor.iter_mut().zip(self.table.words(monomial));
            words.for_each(|(factor, &word)| *factor = self.table.packing.min(*factor, word));
            if factor.iter().all(|&word| word == 0) {
                return false;
            }
        }
        let (one, factor) = (self.table.intern(&vec![0; factor.len()]), self.table.intern(&factor));
        element.monomials.iter_mut().for_each(|m| *m = self.table.scale(*m, one, factor));
        true
    }

    fn into_basis(self) -> Basis<C> {
        let exponents = |monomial| {
            let mut exponents = vec![0; self.order.len()];
            let unpacked = self.table.packing.unpack(self.table.words(monomial));
            self.order.iter().zip(unpacked).for_each(|(&x, exponent)| exponents[x] = exponent);
            exponents
        };
        let form = |f: &Element<C>| {
            f.coefficients.iter().cloned().zip(f.monomials.iter().copied().map(exponents)).collect()
        };
        let minimal = || self.pairs.minimal_leads().map(|(element, _)| &self.elements[element]);
        let n_terms: usize = minimal().map(|f| f.monomials.len()).sum();
        let is_long = minimal().flat_map(|f| &f.coefficients).any(|c| c.size() > 1);
        Basis {
            elements: (is_long || n_terms <= MAX_COPIED_TERMS)
                .then(|| minimal().map(form).collect()),
            leads: self.pairs.minimal_leads().map(|(_, lead)| exponents(lead)).collect(),
            generators: self.needed.iter().map(form).collect(),
        }
    }
}
