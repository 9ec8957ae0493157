//! The one-term rule: on an a-face, no polynomial of the ideal keeps exactly one term.
//!
//! It is applied as unit propagation is in a SAT solver. If all terms of a polynomial but one
//! vanish, that one must too. If two are left and one cannot vanish, neither can the other. A block
//! of few monomials is treated as a whole: linear algebra finds all polynomials in its span that
//! are left with one or two terms.

use std::sync::{PoisonError, RwLock};

use rustc_hash::FxHashMap;

use crate::algebra::{Block, Face, Ideal, Variable};
use crate::arithmetic::{Echelon, Int, Vector, make_primitive};
use crate::bits;
use crate::geometry::line_through;

/// The terms of a [`Span`] are numbered by the bits of a word.
const MAX_SPAN_TERMS: usize = u64::BITS as usize;

/// The faces between `nonzero` and `possible`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Branch {
    pub nonzero: Face,
    pub possible: Face,
}

/// The branch holds no a-face.
pub(super) struct Conflict;

impl Branch {
    /// The term with these variables must vanish.
    #[inline]
    fn kill(&mut self, term: Face) -> Result<(), Conflict> {
        let undecided = term - self.nonzero;
        let only = undecided.first().ok_or(Conflict)?;
        if undecided.without(only).is_empty() {
            self.possible = self.possible.without(only);
        }
        Ok(())
    }

    /// The term with these variables must not vanish.
    #[inline]
    fn keep(&mut self, term: Face) -> Result<(), Conflict> {
        self.nonzero = self.nonzero | term;
        if term.is_subset(self.possible) { Ok(()) } else { Err(Conflict) }
    }
}

/// The rule for all polynomials in the linear span of the generators.
pub(super) struct Rules {
    rules: Vec<Rule>,
    /// For each variable, the terms that it occurs in, each with its rule.
    occurrences: Vec<Vec<(Face, usize)>>,
    /// For each variable, the terms whose lowest variable it is, each with its rule. Constant terms
    /// come last.
    terms_from: Vec<Vec<(Face, usize)>>,
}

/// The rule for one polynomial, or for all in the span of a block.
struct Rule {
    /// The variables of each term.
    terms: Vec<Face>,
    /// `None` for a single polynomial.
    span: Option<Span>,
}

impl Rules {
    pub(super) fn new(ideal: &Ideal, blocks: &[Block]) -> Self {
        let single = |terms: Vec<Face>| Rule { terms, span: None };
        let mut rules = Vec::new();
        let mut has_large_span = false;
        for Block { monomials, span } in blocks {
            let terms = || monomials.iter().map(|monomial| monomial.support());
            if span.rank() > 1 && monomials.len() <= MAX_SPAN_TERMS {
                let span = Span { rows: span.rows().to_vec(), known: RwLock::default() };
                rules.push(Rule { terms: terms().collect(), span: Some(span) });
                continue;
            }
            has_large_span |= span.rank() > 1;
            rules.extend(span.rows().iter().map(|row| {
                single(terms().zip(row).filter(|(_, c)| !c.is_zero()).map(|(t, _)| t).collect())
            }));
        }
        // A larger span is covered by its basis only, which may be denser than the generators.
        for generator in ideal.generators().iter().filter(|_| has_large_span) {
            rules.push(single(generator.terms().iter().map(|t| t.monomial.support()).collect()));
        }
        // The other relations count one by one, since the spans here are taken over Q.
        for monomials in ideal.irrational_monomials().filter(|all| !all.is_empty()) {
            rules.push(single(monomials.iter().map(|monomial| monomial.support()).collect()));
        }
        let mut occurrences = vec![Vec::new(); ideal.n_variables()];
        let mut terms_from = vec![Vec::new(); ideal.n_variables() + 1];
        for (index, rule) in rules.iter().enumerate() {
            for &term in &rule.terms {
                terms_from[term.first().map_or(ideal.n_variables(), Variable::index)]
                    .push((term, index));
                term.iter().for_each(|variable| occurrences[variable.index()].push((term, index)));
            }
        }
        Self { rules, occurrences, terms_from }
    }

    /// The rules of which a term survives on a face, in their order.
    fn alive(&self, face: Face) -> impl Iterator<Item = &Rule> {
        let mut alive = vec![0; self.rules.len().div_ceil(64)];
        for first in face.iter().map(Variable::index).chain([self.occurrences.len()]) {
            let surviving = self.terms_from[first].iter().filter(|(term, _)| term.is_subset(face));
            surviving.for_each(|&(_, rule)| bits::insert(&mut alive, rule));
        }
        let words = alive.into_iter().enumerate();
        words.flat_map(move |(word, ones)| {
            bits::ones(ones).map(move |bit| &self.rules[64 * word + bit])
        })
    }

    /// `None` if the largest face of a branch passes the rule. Otherwise the undecided variable
    /// that occurs in the most terms which are left alone on that face.
    pub(super) fn branching_variable(&self, branch: Branch) -> Option<Variable> {
        let mut counts = [0_u32; Face::CAPACITY];
        for rule in self.alive(branch.possible) {
            let undecided =
                rule.lone_terms(branch.possible).flat_map(|term| (term - branch.nonzero).iter());
            undecided.for_each(|variable| counts[variable.index()] += 1);
        }
        let count = |variable: &Variable| counts[variable.index()];
        branch.possible.iter().filter(|variable| count(variable) > 0).max_by_key(count)
    }

    /// `None` if the smallest face of a branch passes the rule. Otherwise a few undecided
    /// variables, of which every face of the branch that passes has one.
    pub(super) fn repairs(&self, branch: Branch) -> Option<Face> {
        let Branch { nonzero, possible } = branch;
        let broken = self.alive(nonzero).filter(|rule| rule.lone_terms(nonzero).next().is_some());
        // A further term of the rule must survive, and with it its first undecided variable.
        let openings = |rule: &Rule| -> Face {
            let available = rule.terms.iter().filter(|term| term.is_subset(possible));
            available.filter_map(|&term| (term - nonzero).first()).collect()
        };
        broken.map(openings).min_by_key(|variables| variables.len())
    }

    /// The two halves of a branch in which a variable is zero and non-zero, with their
    /// consequences. A half without an a-face is left out.
    pub(super) fn split(&self, branch: Branch, variable: Variable) -> [Option<Branch>; 2] {
        let Branch { nonzero, possible } = branch;
        let without = Branch { nonzero, possible: possible.without(variable) };
        let with = Branch { nonzero: nonzero.with(variable), possible };
        [without, with].map(|half| self.propagate(half, possible - nonzero).ok())
    }

    /// The part of a branch in which a variable is non-zero, unless it holds no a-face.
    pub(super) fn keep(&self, branch: Branch, variable: Variable) -> Option<Branch> {
        let Branch { nonzero, possible } = branch;
        let with = Branch { nonzero: nonzero.with(variable), possible };
        possible.contains(variable).then(|| self.propagate(with, possible - nonzero).ok())?
    }

    /// What is left of a branch once `core` is known to be no a-face: its faces that lack a
    /// variable of `core`, split by the first that they lack. The largest parts come last.
    pub(super) fn below(&self, branch: Branch, core: Face) -> Vec<Branch> {
        let (mut parts, mut rest) = (Vec::new(), Some(branch));
        while let Some(branch) = rest {
            if !core.is_subset(branch.possible) {
                parts.push(branch);
                break;
            }
            let Some(variable) = (core - branch.nonzero).first() else { break };
            let [without, with] = self.split(branch, variable);
            parts.extend(without);
            rest = with;
        }
        parts.reverse();
        parts
    }

    /// The branch of all faces within `possible`, with what the rules imply for it.
    pub(super) fn root(&self, possible: Face) -> Result<Branch, Conflict> {
        let mut branch = Branch { nonzero: Face::EMPTY, possible };
        self.alive(possible).try_for_each(|rule| rule.apply(&mut branch))?;
        self.propagate(branch, possible)
    }

    /// Applies the rules until nothing more follows. `undecided` are the variables that were open
    /// when that was last done, and `branch` may have decided some of them since.
    pub(super) fn propagate(
        &self,
        mut branch: Branch,
        mut undecided: Face,
    ) -> Result<Branch, Conflict> {
        // A term that had vanished before has nothing new to tell.
        let before = branch.possible | undecided;
        while let Some(variable) = (undecided - (branch.possible - branch.nonzero)).first() {
            undecided = undecided.without(variable);
            let mut last = usize::MAX;
            for &(term, rule) in &self.occurrences[variable.index()] {
                if rule != last && term.is_subset(before) {
                    self.rules[rule].apply(&mut branch)?;
                    last = rule;
                }
            }
        }
        Ok(branch)
    }
}

impl Rule {
    /// The terms that are the only one to survive on a face in some polynomial of the rule.
    fn lone_terms(&self, face: Face) -> impl Iterator<Item = Face> {
        let mut surviving = self.terms.iter().copied().filter(|term| term.is_subset(face));
        let (only, lone) = match &self.span {
            None => (surviving.next().filter(|_| surviving.next().is_none()), 0),
            Some(span) => (None, span.consequences(self.terms_within(face), 0).0),
        };
        only.into_iter().chain(bits::ones(lone).map(|term| self.terms[term]))
    }

    /// The surviving terms of a span, as a bit set.
    #[inline]
    fn terms_within(&self, face: Face) -> u64 {
        self.terms.iter().rev().fold(0, |set, term| set << 1 | u64::from(term.is_subset(face)))
    }

    #[inline]
    fn apply(&self, branch: &mut Branch) -> Result<(), Conflict> {
        let Some(span) = &self.span else {
            let (possible, nonzero) = (branch.possible, branch.nonzero);
            let mut alive = self.terms.iter().filter(|term| term.is_subset(possible));
            return match (alive.next(), alive.next(), alive.next()) {
                (Some(&only), None, _) => branch.kill(only),
                (Some(&a), Some(&b), None) if a.is_subset(nonzero) || b.is_subset(nonzero) => {
                    branch.keep(a | b)
                }
                _ => Ok(()),
            };
        };
        let alive = self.terms_within(branch.possible);
        let is_sure = |&term: &usize| self.terms[term].is_subset(branch.nonzero);
        let sure = bits::ones(alive).filter(is_sure).fold(0, |set, term| set | 1 << term);
        let (vanishing, tied) = span.consequences(alive, sure);
        bits::ones(vanishing).try_for_each(|term| branch.kill(self.terms[term]))?;
        bits::ones(tied & !sure).try_for_each(|term| branch.keep(self.terms[term]))
    }
}

/// The linear span of some polynomials, on at most [`MAX_SPAN_TERMS`] terms.
struct Span {
    rows: Vec<Vector>,
    /// A cache, by the set of the surviving terms.
    known: RwLock<FxHashMap<u64, ShortRelations>>,
}

/// The polynomials of a span that are left with one or two terms.
struct ShortRelations {
    /// The terms that must vanish, since one of them is left with that term alone.
    vanishing: u64,
    /// Sets of terms that are proportional, and so vanish together.
    classes: Vec<u64>,
}

impl Span {
    /// Of the `alive` terms, those that must vanish, and those that cannot because they are
    /// proportional to one of the `sure` terms, which are known to be non-zero.
    fn consequences(&self, alive: u64, sure: u64) -> (u64, u64) {
        // Each term occurs in some polynomial, so one that survives alone must vanish.
        if alive.count_ones() < 2 {
            return (alive, 0);
        }
        let read = |relations: &ShortRelations| {
            let tied = relations.classes.iter().filter(|&class| class & sure != 0);
            (relations.vanishing, tied.fold(0, |all, class| all | class))
        };
        let known = self.known.read().unwrap_or_else(PoisonError::into_inner).get(&alive).map(read);
        known.unwrap_or_else(|| {
            let relations = self.short_relations(alive);
            let answer = read(&relations);
            self.known.write().unwrap_or_else(PoisonError::into_inner).insert(alive, relations);
            answer
        })
    }

    fn short_relations(&self, alive: u64) -> ShortRelations {
        let restrict = |row: &Vector| bits::ones(alive).map(|t| row[t].clone()).collect::<Vector>();
        let width = alive.count_ones() as usize;
        let solutions = Echelon::span(width, self.rows.iter().map(restrict)).kernel();
        let mut classes: FxHashMap<Vector, u64> = FxHashMap::default();
        for (column, term) in bits::ones(alive).enumerate() {
            let mut values: Vector = solutions.iter().map(|s| s[column].clone()).collect();
            make_primitive(&mut values);
            *classes.entry(line_through(values)).or_default() |= 1 << term;
        }
        let vanishing = classes.remove(&vec![Int::ZERO; solutions.len()]).unwrap_or(0);
        ShortRelations {
            vanishing,
            classes: classes.into_values().filter(|c| c.count_ones() > 1).collect(),
        }
    }
}
