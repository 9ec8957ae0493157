//! Finds a [`Plan`] by trying it modulo a prime.
//!
//! Random residues behave like indeterminates: nothing vanishes by accident, and no number grows.
//! The planner solves for a variable whenever it can, and otherwise guesses the one that brings the
//! most equations closest to giving another. It proves nothing, so an unlucky prime does no harm.

use fastrand::Rng;
use gitfan_core::algebra::{Face, Variable};
use gitfan_equations::{Budget, Halt, Residue};

use crate::equations::{EquationId, Equations};
use crate::linearization::Linearization;
use crate::plan::{Plan, Step};

/// This many plans in a row solve one equation at a time, which is ten times cheaper and mostly
/// enough. Then as many look for linear combinations before each guess, and so on in turn.
const PLANS_PER_KIND: usize = 2;

/// Makes one plan after another for the same equations, and learns from those that fail.
pub(crate) struct Planner {
    n_plans: usize,
    /// For each variable, how often it was the last guess before an obstacle.
    blame: Vec<u32>,
}

impl Planner {
    pub(crate) fn new(equations: &Equations) -> Self {
        Self { n_plans: 0, blame: vec![0; equations.width()] }
    }

    /// A plan for all variables, or one that stops at a dead end.
    pub(crate) fn plan(
        &mut self,
        equations: &Equations,
        random: &mut Rng,
        budget: &mut Budget,
    ) -> Result<Plan, Halt> {
        let number = self.n_plans;
        self.n_plans += 1;
        let mut linearization =
            (number / PLANS_PER_KIND % 2 == 1).then(|| Linearization::new(equations, random));
        let mut plan =
            Attempt::new(equations, &self.blame).run(linearization.as_mut(), random, budget)?;
        plan.number = number;
        plan.contradiction = linearization.map(|linear| linear.contradiction).unwrap_or_default();
        if let Some(first) = plan.obstacles().first() {
            let steps = plan.steps_towards(&[*first], equations);
            if let Some(variable) = steps.iter().rev().find_map(Step::guess) {
                self.blame[variable.index()] += 1;
            }
        }
        Ok(plan)
    }
}

/// A plan in the making, and its point modulo the prime.
struct Attempt<'a> {
    equations: &'a Equations<'a>,
    blame: &'a [u32],
    values: Vec<Residue>,
    unknown: Face,
    /// For each equation, how many of its variables are unknown.
    n_unknown: Vec<u16>,
    /// Equations that have come down to one unknown variable, or to none.
    ready: Vec<EquationId>,
    plan: Plan,
}

impl<'a> Attempt<'a> {
    fn new(equations: &'a Equations, blame: &'a [u32]) -> Self {
        let n_unknown = Vec::from_iter(equations.list.iter().map(|f| f.variables.len() as u16));
        Self {
            equations,
            blame,
            values: vec![Residue::ONE; equations.width()],
            unknown: equations.variables,
            ready: (0..n_unknown.len()).filter(|&id| n_unknown[id] <= 1).collect(),
            n_unknown,
            plan: Plan { steps: Vec::with_capacity(equations.variables.len()), ..Plan::default() },
        }
    }

    fn run(
        mut self,
        mut linearization: Option<&mut Linearization>,
        random: &mut Rng,
        budget: &mut Budget,
    ) -> Result<Plan, Halt> {
        loop {
            self.propagate(budget)?;
            if self.unknown.is_empty() || self.plan.dead_end.is_some() {
                return Ok(self.plan);
            }
            if let Some(linear) = &mut linearization
                && let Some((block, values)) = linear.solve(&self.values, self.unknown, budget)?
            {
                block.solved.iter().zip(values).for_each(|(x, value)| self.assign(x, value));
                self.plan.steps.push(Step::Block(Box::new(block)));
            } else {
                budget.spend(self.n_unknown.len() + self.values.len())?;
                let variable = self.choose(random);
                self.plan.steps.push(Step::Guess(variable));
                self.assign(variable, Residue::new(random.u64(1..Residue::PRIME)));
            }
        }
    }

    fn assign(&mut self, variable: Variable, value: Residue) {
        self.values[variable.index()] = value;
        self.unknown = self.unknown.without(variable);
        for &id in self.equations.with(variable) {
            self.n_unknown[id] -= 1;
            if self.n_unknown[id] <= 1 {
                self.ready.push(id);
            }
        }
    }

    /// The equations with the fewest unknown variables vote for those. If one has unknown variables
    /// of higher degree, it votes for these alone, since they cannot be solved for.
    fn choose(&self, random: &mut Rng) -> Variable {
        let fewest = self.n_unknown.iter().copied().filter(|&n| n > 1).min();
        let mut votes = [0_u32; Face::CAPACITY];
        for (equation, &n) in self.equations.list.iter().zip(&self.n_unknown) {
            if Some(n) == fewest {
                let hard = equation.nonlinear & self.unknown;
                let voted = if hard.is_empty() { equation.variables & self.unknown } else { hard };
                voted.iter().for_each(|x| votes[x.index()] += 1);
            }
        }
        // A random factor up to 2 makes the attempts differ, and each blame halves the votes.
        let score = |x: &Variable| {
            let score = u64::from(votes[x.index()]) * random.u64(1 << 30..1 << 31);
            score.unbounded_shr(self.blame[x.index()])
        };
        self.unknown.iter().max_by_key(score).expect("a variable is unknown")
    }

    /// Works through the equations that are ready, oldest first, which keeps derivations short.
    fn propagate(&mut self, budget: &mut Budget) -> Result<(), Halt> {
        let (mut next, mut parts) = (0, Vec::new());
        while let Some(&id) = self.ready.get(next)
            && self.plan.dead_end.is_none()
        {
            next += 1;
            budget.spend(4 * self.equations.terms(id).len())?;
            match (self.equations.list[id].variables & self.unknown).first() {
                Some(variable) => self.solve(id, variable, &mut parts),
                None => self.check(id),
            }
        }
        self.ready.clear();
        Ok(())
    }

    /// Notes an equation without unknown variables as the condition, if it is the first to fail.
    fn check(&mut self, id: EquationId) {
        // An equation becomes ready with one unknown and again with none. Its count, which is of no
        // more use, marks it so that it is evaluated only once.
        const CHECKED: u16 = 1;
        if self.n_unknown[id] != CHECKED && self.plan.condition.is_none() {
            self.n_unknown[id] = CHECKED;
            let terms = self.equations.terms(id);
            let values = terms.map(|term| term.residue(&self.values, Face::EMPTY));
            if values.fold(Residue::ZERO, |sum, value| sum + value) != Residue::ZERO {
                self.plan.condition = Some(id);
            }
        }
    }

    /// Solves an equation for its last unknown variable, if it can. `parts` is room for the
    /// coefficients of the powers of that variable.
    fn solve(&mut self, id: EquationId, variable: Variable, parts: &mut Vec<(u32, Residue)>) {
        parts.clear();
        for term in self.equations.terms(id) {
            let exponent = term.exponent(variable);
            let value = term.residue(&self.values, self.unknown);
            match parts.binary_search_by_key(&exponent, |part| part.0) {
                Ok(place) => parts[place].1 = parts[place].1 + value,
                Err(place) => parts.insert(place, (exponent, value)),
            }
        }
        parts.retain(|part| part.1 != Residue::ZERO);
        match parts[..] {
            [] => {}
            [_] => self.plan.dead_end = Some(id),
            _ if self.equations.with(variable).len() == 1 => {
                self.plan.steps.push(Step::Root(id, variable));
                self.unknown = self.unknown.without(variable);
            }
            [(low, constant), (high, slope)] if high - low == 1 => {
                self.plan.steps.push(Step::Solve(id, variable));
                self.assign(variable, -constant * slope.inverse());
            }
            _ => {}
        }
    }
}
