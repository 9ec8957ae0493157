//! Attempts at a point of one face.

use fastrand::Rng;
use gitfan_core::algebra::{Face, Ideal};
use gitfan_equations::{Budget, Halt, Proof};

use crate::equations::{EquationId, Equations};
use crate::exact::{has_algebraic_point, has_rational_point};
use crate::plan::{Plan, Step};
use crate::planner::Planner;

/// Enough to evaluate a term at coordinates of a few thousand bits.
const STEPS_PER_TERM: u64 = 1 << 13;

/// A search for a point whose non-zero coordinates are those of a face.
pub struct Search<'a> {
    equations: Equations<'a>,
    random: Rng,
    planner: Planner,
    /// The plans that failed, each with the equations at which it did.
    failures: Vec<(Plan, Vec<EquationId>)>,
}

impl<'a> Search<'a> {
    /// Prepares the search. Another `seed` gives other attempts.
    ///
    /// # Errors
    /// From the budget.
    pub fn new(ideal: &'a Ideal, face: Face, seed: u64, budget: &mut Budget) -> Result<Self, Halt> {
        let equations = Equations::new(ideal, face, budget)?;
        let planner = Planner::new(&equations);
        Ok(Self { equations, random: Rng::with_seed(seed), planner, failures: Vec::new() })
    }

    /// The limit on the steps for making one plan, and again for following it. Most take far fewer.
    pub fn steps_per_attempt(&self) -> u64 {
        STEPS_PER_TERM * self.equations.n_terms() as u64
    }

    /// Makes more attempts, and returns the proof if one finds a point.
    ///
    /// # Errors
    /// From the budget.
    pub fn run(&mut self, attempts: usize, budget: &mut Budget) -> Result<Option<Proof>, Halt> {
        let steps = self.steps_per_attempt();
        let (equations, random) = (&self.equations, &mut self.random);
        self.failures.clear();
        if (0..equations.list.len()).any(|id| equations.terms(id).len() == 1) {
            return Ok(None);
        }
        for _ in 0..attempts {
            let planned =
                budget.within(steps, |budget| self.planner.plan(equations, random, budget))?;
            let Some(plan) = planned else { continue };
            let obstacles = plan.obstacles();
            let follow = |budget: &mut Budget| has_rational_point(&plan, equations, random, budget);
            if obstacles.is_empty() && budget.within(steps, follow)? == Some(true) {
                return Ok(Some(Proof::RationalPoint));
            }
            self.failures.push((plan, obstacles));
        }
        // Number fields cost more, so they come last.
        for (plan, obstacles) in &mut self.failures {
            let Some(condition) = plan.condition.filter(|_| plan.dead_end.is_none()) else {
                continue;
            };
            let follow = |budget: &mut Budget| {
                has_algebraic_point(plan, condition, equations, obstacles, random, budget)
            };
            if budget.within(steps, follow)? == Some(true) {
                return Ok(Some(Proof::AlgebraicPoint));
            }
        }
        Ok(None)
    }

    /// For the attempts of the last run, sets of generators that made them fail: some that did not
    /// hold, and those that gave the values in them. They may well have no common zero on the face.
    pub fn suspects(&self) -> impl Iterator<Item = Vec<usize>> {
        let goals = self
            .failures
            .iter()
            .flat_map(|(plan, obstacles)| [(plan, &plan.contradiction), (plan, obstacles)]);
        goals.filter(|(_, goal)| !goal.is_empty()).map(|(plan, goal)| {
            let steps = plan.steps_towards(goal, &self.equations);
            let ids = steps.iter().flat_map(Step::equations).chain(goal);
            let mut generators = Vec::from_iter(ids.map(|&id| self.equations.list[id].generator));
            generators.sort_unstable();
            generators.dedup();
            generators
        })
    }
}
