//! The one-term rule: on an a-face, no polynomial of the ideal keeps exactly one term.

use std::sync::{PoisonError, RwLock};

use rustc_hash::FxHashMap;

use crate::algebra::{Block, Face, Ideal};
use crate::arithmetic::{Echelon, Int, Vector, make_primitive, negated};
use crate::bits;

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
    /// For each variable, the rules it occurs in.
    watchers: Vec<Vec<usize>>,
}

struct Rule {
    /// The variables of each term.
    terms: Vec<Face>,
    /// `None` for a single polynomial.
    space: Option<Space>,
}

impl Rules {
    pub(super) fn new(ideal: &Ideal, blocks: &[Block]) -> Self {
        let single = |terms: Vec<Face>| Rule { terms, space: None };
        let mut rules = Vec::new();
        let mut has_wide_space = false;
        for Block { monomials, span } in blocks {
            let terms = || monomials.iter().map(|monomial| monomial.support());
            if span.rank() > 1 && monomials.len() <= 64 {
                let space = Space { rows: span.rows().to_vec(), known: RwLock::default() };
                rules.push(Rule { terms: terms().collect(), space: Some(space) });
                continue;
            }
            has_wide_space |= span.rank() > 1;
            rules.extend(span.rows().iter().map(|row| {
                single(terms().zip(row).filter(|(_, c)| !c.is_zero()).map(|(t, _)| t).collect())
            }));
        }
        // A wide space is covered by its basis only, which may be denser than the generators.
        for generator in ideal.generators().iter().filter(|_| has_wide_space) {
            rules.push(single(generator.terms().iter().map(|t| t.monomial.support()).collect()));
        }
        let mut watchers = vec![Vec::new(); ideal.n_variables()];
        for (index, rule) in rules.iter().enumerate() {
            let variables = rule.terms.iter().fold(Face::EMPTY, |all, &term| all | term);
            variables.iter().for_each(|variable| watchers[variable.index()].push(index));
        }
        Self { rules, watchers }
    }

    /// The branch of all faces within `possible`, with what the rules imply for it.
    pub(super) fn root(&self, possible: Face) -> Result<Branch, Conflict> {
        let mut branch = Branch { nonzero: Face::EMPTY, possible };
        self.rules.iter().try_for_each(|rule| rule.apply(&mut branch))?;
        self.propagate(branch, possible)
    }

    /// Draws the consequences of having decided those of `undecided` that `branch` has decided.
    pub(super) fn propagate(
        &self,
        mut branch: Branch,
        mut undecided: Face,
    ) -> Result<Branch, Conflict> {
        while let Some(variable) = (undecided - (branch.possible - branch.nonzero)).first() {
            undecided = undecided.without(variable);
            for &rule in &self.watchers[variable.index()] {
                self.rules[rule].apply(&mut branch)?;
            }
        }
        Ok(branch)
    }
}

impl Rule {
    #[inline]
    fn apply(&self, branch: &mut Branch) -> Result<(), Conflict> {
        let Some(space) = &self.space else {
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
        let within = |face: Face| {
            self.terms.iter().rev().fold(0, |set, term| set << 1 | u64::from(term.is_subset(face)))
        };
        let (alive, sure) = (within(branch.possible), within(branch.nonzero));
        let (doomed, tied) = space.consequences(alive, sure);
        bits::ones(doomed).try_for_each(|term| branch.kill(self.terms[term]))?;
        bits::ones(tied & !sure).try_for_each(|term| branch.keep(self.terms[term]))
    }
}

/// A space of polynomials on at most 64 terms.
struct Space {
    rows: Vec<Vector>,
    /// For each set of surviving terms met so far.
    known: RwLock<FxHashMap<u64, ShortRelations>>,
}

/// The polynomials of a space that are left with one or two terms.
struct ShortRelations {
    /// The terms that one of them consists of.
    doomed: u64,
    /// Sets of terms that are proportional, and so vanish together.
    classes: Vec<u64>,
}

impl Space {
    /// The terms that must vanish, and those that cannot since the `sure` ones do not.
    fn consequences(&self, alive: u64, sure: u64) -> (u64, u64) {
        let read = |relations: &ShortRelations| {
            let tied = relations.classes.iter().filter(|&class| class & sure != 0);
            (relations.doomed, tied.fold(0, |all, class| all | class))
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
            *classes.entry(negated(&values).max(values)).or_default() |= 1 << term;
        }
        let doomed = classes.remove(&vec![Int::ZERO; solutions.len()]).unwrap_or(0);
        ShortRelations {
            doomed,
            classes: classes.into_values().filter(|c| c.count_ones() > 1).collect(),
        }
    }
}
