//! Guessing and solving for a point with non-zero coordinates on a face.

use fastrand::Rng;
use gitfan_core::algebra::{Face, Term, Variable};
use gitfan_equations::{Budget, Halt};

use crate::fraction::Fraction;
use crate::relations::{RelationId, Relations, exponent, support};

/// A variable at which this many values fail is taken to depend on those that are known.
const VALUES_PER_VARIABLE: usize = 3;
/// An attempt ends when this many variables in a row turn out to be dependent.
const DEPENDENT_VARIABLES: usize = 3;

/// A partial point. Every generator whose variables are all known vanishes at it.
pub(crate) struct Search<'a> {
    relations: &'a Relations,
    face: Face,
    budget: Budget<'a>,
    random: Rng,
    /// For each relation, the variables of its surviving terms.
    supports: Vec<Face>,
    /// For each relation, how many of those are unknown.
    n_unknown: Vec<u16>,
    unknown: Face,
    values: Vec<Fraction>,
    /// The known variables, in the order in which they became known.
    trail: Vec<Variable>,
    /// Relations that have come down to one unknown variable.
    ready: Vec<RelationId>,
}

/// The values so far do not extend to a point, or only to one that is too long to write down.
struct DeadEnd;

impl<'a> Search<'a> {
    pub(crate) fn new(relations: &'a Relations, face: Face, budget: Budget<'a>) -> Self {
        let supports: Vec<Face> =
            relations.terms.iter().map(|terms| support(surviving(terms, face))).collect();
        Self {
            relations,
            face,
            budget,
            random: Rng::with_seed(0),
            n_unknown: supports.iter().map(|support| support.len() as u16).collect(),
            unknown: supports.iter().fold(Face::EMPTY, |all, &support| all | support),
            supports,
            values: vec![Fraction::integer(1.into()); relations.occurrences.len()],
            trail: Vec::new(),
            ready: Vec::new(),
        }
    }

    /// Whether one of the attempts finds a point.
    pub(crate) fn run(&mut self, attempts: usize) -> Result<bool, Halt> {
        let all = 0..self.supports.len();
        if all.clone().any(|id| self.terms(id).take(2).count() == 1) {
            return Ok(false);
        }
        self.ready.extend(all.filter(|&id| self.n_unknown[id] == 1));
        if self.propagate().is_err() {
            return Ok(false);
        }
        let forced = self.trail.len();
        for attempt in 0..attempts {
            if self.attempt(attempt)? {
                return Ok(true);
            }
            self.undo(forced);
        }
        Ok(false)
    }

    fn attempt(&mut self, attempt: usize) -> Result<bool, Halt> {
        let mut dependent = Face::EMPTY;
        while !self.unknown.is_empty() {
            self.budget.spend(self.supports.len())?;
            match self.choose(self.unknown - dependent) {
                Some(variable) if self.guess(variable, attempt) => dependent = Face::EMPTY,
                Some(variable) if dependent.len() + 1 < DEPENDENT_VARIABLES => {
                    dependent = dependent.with(variable);
                }
                _ => return Ok(false),
            }
        }
        Ok(true)
    }

    /// A variable of a relation that is closest to giving another one, and in it one of the
    /// highest degree, since only linear variables can be solved for.
    fn choose(&mut self, allowed: Face) -> Option<Variable> {
        let n_relations = self.supports.len();
        let start = self.random.usize(..n_relations);
        let (mut best, mut fewest) = (None, u16::MAX);
        for id in (start..n_relations).chain(0..start) {
            if (2..fewest).contains(&self.n_unknown[id]) && self.supports[id].meets(allowed) {
                (best, fewest) = (Some(id), self.n_unknown[id]);
            }
        }
        let Some(id) = best else { return allowed.first() };
        let terms = self.terms(id);
        (self.supports[id] & allowed).iter().max_by_key(|&x| {
            (terms.clone().map(|term| exponent(term, x)).max(), self.random.u32(..))
        })
    }

    /// The first attempt starts with 1, which suits every variable that the torus can scale and
    /// keeps the numbers short. Later ones draw from wider ranges, to avoid special points.
    fn guess(&mut self, variable: Variable, attempt: usize) -> bool {
        let known = self.trail.len();
        (0..VALUES_PER_VARIABLE).any(|round| {
            let value = match attempt + round {
                0 => 1,
                width => self.random.i64(2..4 << (2 * width).min(12)),
            };
            let value = Fraction::integer((if self.random.bool() { value } else { -value }).into());
            let outcome = self.assign(variable, value, None).and_then(|()| self.propagate());
            outcome.inspect_err(|_| self.undo(known)).is_ok()
        })
    }

    fn propagate(&mut self) -> Result<(), DeadEnd> {
        let mut next = 0;
        while let Some(&id) = self.ready.get(next) {
            next += 1;
            if self.n_unknown[id] == 1
                && let Some(variable) = (self.supports[id] & self.unknown).first()
            {
                self.solve(id, variable)?;
            }
        }
        self.ready.clear();
        Ok(())
    }

    fn solve(&mut self, id: RelationId, variable: Variable) -> Result<(), DeadEnd> {
        let mut parts: Vec<(u32, Fraction)> = Vec::with_capacity(2);
        for term in self.terms(id) {
            let (exponent, value) = (exponent(term, variable), self.value(term, Some(variable))?);
            match parts.binary_search_by_key(&exponent, |part| part.0) {
                Ok(place) => parts[place].1.add(&value),
                Err(place) => parts.insert(place, (exponent, value)),
            }
        }
        parts.retain(|(_, coefficient)| !coefficient.is_zero());
        match parts.as_slice() {
            [] => Ok(()),
            [_] => Err(DeadEnd),
            // A non-zero complex root exists, and no other generator asks for its value.
            _ if self.generators_with(variable).eq([id]) => {
                self.assign(variable, Fraction::integer(1.into()), Some(id))
            }
            [(low, constant), (high, slope)] if high - low == 1 => {
                self.assign(variable, Fraction::root(slope, constant).ok_or(DeadEnd)?, Some(id))
            }
            _ => Ok(()),
        }
    }

    /// Makes a variable known, and checks the generators that this completes, but for `solved`.
    fn assign(
        &mut self,
        variable: Variable,
        value: Fraction,
        solved: Option<RelationId>,
    ) -> Result<(), DeadEnd> {
        self.values[variable.index()] = value;
        self.unknown = self.unknown.without(variable);
        self.trail.push(variable);
        let mut outcome = Ok(());
        for &id in &self.relations.occurrences[variable.index()] {
            if self.supports[id].contains(variable) {
                self.n_unknown[id] -= 1;
                match self.n_unknown[id] {
                    0 if id < self.relations.n_generators && Some(id) != solved => {
                        outcome = outcome.and_then(|()| self.check(id));
                    }
                    1 => self.ready.push(id),
                    _ => {}
                }
            }
        }
        outcome
    }

    fn undo(&mut self, n_known: usize) {
        self.ready.clear();
        for variable in self.trail.drain(n_known..) {
            self.unknown = self.unknown.with(variable);
            for &id in &self.relations.occurrences[variable.index()] {
                self.n_unknown[id] += u16::from(self.supports[id].contains(variable));
            }
        }
    }

    fn check(&self, id: RelationId) -> Result<(), DeadEnd> {
        let mut sum = Fraction::integer(0.into());
        for term in self.terms(id) {
            sum.add(&self.value(term, None)?);
        }
        if sum.is_zero() { Ok(()) } else { Err(DeadEnd) }
    }

    /// The value of a term, with the power of the variable `except` left out.
    #[inline]
    fn value(&self, term: &Term, except: Option<Variable>) -> Result<Fraction, DeadEnd> {
        let mut value = Fraction::integer(term.coefficient.clone());
        for &(x, exponent) in term.monomial.powers().iter().filter(|p| Some(p.0) != except) {
            value.multiply(&self.values[x.index()], exponent).ok_or(DeadEnd)?;
        }
        Ok(value)
    }

    fn terms(&self, id: RelationId) -> impl Iterator<Item = &'a Term> + Clone + use<'a> {
        surviving(&self.relations.terms[id], self.face)
    }

    fn generators_with(&self, variable: Variable) -> impl Iterator<Item = RelationId> {
        let all = self.relations.occurrences[variable.index()].iter().copied();
        let generators = all.take_while(|&id| id < self.relations.n_generators);
        generators.filter(move |&id| self.supports[id].contains(variable))
    }
}

fn surviving(terms: &[Term], face: Face) -> impl Iterator<Item = &Term> + Clone {
    terms.iter().filter(move |term| term.monomial.support().is_subset(face))
}
