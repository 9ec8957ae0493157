//! Removing variables and equations by steps that keep a system's solvability.
//!
//! If `a` or `b` vanishes nowhere on the solutions, then `a * x + b = 0` has a solution `x != 0`
//! exactly where neither vanishes. So `x` is replaced by `-b / a`, and both become units.
//!
//! Some variables may be parameters with general values. No step solves for those, and a non-zero
//! polynomial in them alone counts as a constant.

mod entry;
mod pivot;

use gitfan_core::algebra::{Face, Variable};
use gitfan_core::arithmetic::Integer;
use gitfan_equations::{Budget, Halt, Laurent, System};

use entry::{Entry, variables_of};
use pivot::Pivot;

/// No substitution is made that might let all polynomials together have more exponents than this.
const MAX_EXPONENTS: u64 = 1 << 23;

/// A system that is solvable if and only if `system` is, or `None` if it is shown not to be.
pub(crate) fn eliminate<Z: Integer>(
    system: System<Z>,
    parameters: Face,
    budget: &mut Budget,
) -> Result<Option<System<Z>>, Halt> {
    Ok(eliminate_counting(system, parameters, budget)?.map(|(rest, _)| rest))
}

/// The same, with the number of equations that were solved. The solutions of the result, in which
/// their variables are free, have so many dimensions more than those of `system`.
pub(crate) fn eliminate_counting<Z: Integer>(
    system: System<Z>,
    parameters: Face,
    budget: &mut Budget,
) -> Result<Option<(System<Z>, usize)>, Halt> {
    let entries = |list: Vec<Laurent<Z>>| list.into_iter().map(Entry::new).collect::<Vec<_>>();
    let equations = entries(system.equations);
    let mut state = Elimination {
        width: system.width,
        parameters,
        is_contradictory: equations.iter().any(|f| f.variables.is_subset(parameters)),
        equations,
        units: entries(system.units),
        n_solved: 0,
    };
    while !state.is_contradictory && !state.equations.is_empty() && state.advance(budget)? {}
    let polynomials = |list: Vec<Entry<Z>>| list.into_iter().map(|e| e.polynomial).collect();
    let (equations, units) = (polynomials(state.equations), polynomials(state.units));
    let rest = System { width: state.width, equations, units };
    Ok((!state.is_contradictory).then_some((rest, state.n_solved)))
}

struct Elimination<Z> {
    width: usize,
    parameters: Face,
    equations: Vec<Entry<Z>>,
    units: Vec<Entry<Z>>,
    is_contradictory: bool,
    n_solved: usize,
}

impl<Z: Integer> Elimination<Z> {
    /// Takes the cheapest step that applies, and tells whether there was one.
    fn advance(&mut self, budget: &mut Budget) -> Result<bool, Halt> {
        Ok(self.substitute(Self::laurent_pivots, budget)?
            || self.cancel_units(budget)?
            || self.drop_free_variable()
            || self.substitute(Self::unit_pivots, budget)?)
    }

    fn add_equation(&mut self, equation: Entry<Z>) {
        if equation.n_terms() > 0 {
            self.is_contradictory |= equation.variables.is_subset(self.parameters);
            self.equations.push(equation);
        }
    }

    fn add_unit(&mut self, unit: Laurent<Z>) {
        self.is_contradictory |= unit.n_terms() == 0;
        if unit.n_terms() > 1 && self.units.iter().all(|known| known.polynomial != unit) {
            self.units.push(Entry::new(unit));
        }
    }

    /// The variables `x` for which `equation` gives `x` or `1 / x` as a Laurent polynomial.
    fn laurent_pivots(&self, equation: &Entry<Z>) -> Face {
        equation.solvable
    }

    /// The other variables `x` for which `equation` is `a * x + b` with `a` or `b` a product of units.
    fn unit_pivots(&self, equation: &Entry<Z>) -> Face {
        let is_unit = |(_, side): (i64, Laurent<Z>)| {
            let side = Entry::new(side.normalized());
            let rest = side.without_factors(self.units.iter()).unwrap_or(side);
            rest.variables.is_subset(self.parameters)
        };
        let candidates = (equation.linear - equation.solvable - self.parameters).iter();
        candidates.filter(|&x| equation.coefficients_in(x).into_iter().any(is_unit)).collect()
    }

    /// Solves one equation for one of its `pivots`, and tells whether there was any.
    ///
    /// The variables of the units serve as coordinates of the solutions. Equations that bring in
    /// the fewest others go first, so that everything stays a short expression in few of them.
    fn substitute(
        &mut self,
        pivots: fn(&Self, &Entry<Z>) -> Face,
        budget: &mut Budget,
    ) -> Result<bool, Halt> {
        let coordinates = variables_of(&self.units) | self.parameters;
        let n_terms: usize = self.equations.iter().chain(&self.units).map(|f| f.n_terms()).sum();
        let Some(room) = (MAX_EXPONENTS / self.width as u64).checked_sub(n_terms as u64) else {
            return Ok(false);
        };
        let mut order: Vec<usize> = (0..self.equations.len()).collect();
        order.sort_by_cached_key(|&index| {
            let f = &self.equations[index];
            (f.n_terms() > 2, (f.variables - coordinates).len(), f.n_terms())
        });
        for index in order {
            let equation = &self.equations[index];
            budget.spend(self.width * (equation.n_terms() + self.equations.len()))?;
            let candidates = pivots(self, equation) - self.parameters;
            let best = [candidates - coordinates, candidates & coordinates]
                .into_iter()
                .find_map(|variables| self.cheapest_pivot(index, variables, room));
            if let Some(pivot) = best {
                self.equations.swap_remove(index);
                self.n_solved += 1;
                self.apply(pivot, budget)?;
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The pivot in an equation that writes the fewest terms, if there is `room` for them.
    fn cheapest_pivot(&self, index: usize, variables: Face, room: u64) -> Option<Pivot<Z>> {
        let others = self.equations.iter().chain(&self.units).enumerate();
        let with_cost = |x: Variable| {
            let pivot = Pivot::new(&self.equations[index], x);
            let targets = others.clone().filter(|&(i, f)| i != index && f.variables.contains(x));
            let cost =
                pivot.cost(targets.map(|(_, f)| &f.polynomial)).filter(|&cost| cost <= room)?;
            Some(((pivot.denominator.n_terms(), cost), pivot))
        };
        variables.iter().filter_map(with_cost).min_by_key(|&(cost, _)| cost).map(|best| best.1)
    }

    fn apply(&mut self, pivot: Pivot<Z>, budget: &mut Budget) -> Result<(), Halt> {
        let take = |list: &mut Vec<Entry<Z>>| -> Vec<_> {
            list.extract_if(.., |f| f.variables.contains(pivot.variable)).collect()
        };
        for unit in take(&mut self.units) {
            self.add_unit(pivot.substitute(&unit));
        }
        for equation in take(&mut self.equations) {
            let result = pivot.substitute(&equation);
            budget.spend(self.width * (equation.n_terms() + result.n_terms()))?;
            self.add_equation(Entry::new(result));
        }
        self.add_unit(pivot.numerator.normalized());
        self.add_unit(pivot.denominator.normalized());
        Ok(())
    }

    /// Divides units and equations by units and drops repeats. Tells whether an equation changed.
    fn cancel_units(&mut self, budget: &mut Budget) -> Result<bool, Halt> {
        self.units.sort_by_cached_key(|unit| unit.degree());
        for unit in std::mem::take(&mut self.units) {
            budget.spend(self.width * self.units.len() * unit.n_terms())?;
            self.add_unit(unit.without_factors(self.units.iter()).unwrap_or(unit).polynomial);
        }
        let mut changed = false;
        for equation in std::mem::take(&mut self.equations) {
            budget.spend(self.width * self.units.len() * equation.n_terms())?;
            let rest = equation.without_factors(self.units.iter());
            changed |= rest.is_some();
            self.add_equation(rest.unwrap_or(equation));
        }
        self.equations.sort_by(|f, g| f.polynomial.cmp(g));
        self.equations.dedup_by(|f, g| f.polynomial == g.polynomial);
        Ok(changed)
    }

    /// Drops a condition that a suitable value of one variable meets, whatever the others are.
    fn drop_free_variable(&mut self) -> bool {
        let n_single_terms = |f: &Entry<Z>, x| {
            f.coefficients_in(x).iter().filter(|(_, part)| part.n_terms() == 1).count()
        };
        // With a non-zero coefficient in a variable of no equation, a unit has finitely many zeros.
        let bound = variables_of(&self.equations) | self.parameters;
        self.units.retain(|f| (f.variables - bound).iter().all(|x| n_single_terms(f, x) == 0));
        // With two non-zero coefficients in a variable of its own, an equation has a non-zero root.
        let (mut seen, mut shared) = (Face::EMPTY, variables_of(&self.units) | self.parameters);
        for equation in &self.equations {
            shared = shared | seen & equation.variables;
            seen = seen | equation.variables;
        }
        let n_before = self.equations.len();
        self.equations.retain(|f| (f.variables - shared).iter().all(|x| n_single_terms(f, x) < 2));
        self.n_solved += n_before - self.equations.len();
        self.equations.len() < n_before
    }
}
