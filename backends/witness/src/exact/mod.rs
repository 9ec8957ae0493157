//! Following a plan in exact arithmetic. Only this proves anything: it ends with a point whose
//! coordinates are not zero, and puts that point into every equation.

mod block;
mod extension;
mod point;
mod ring;
mod univariate;

use fastrand::Rng;
use gitfan_core::algebra::Variable;
use gitfan_equations::{Budget, Halt};

use crate::equations::{EquationId, Equations};
use crate::plan::{Plan, Step};
use extension::{NumberField, RationalFunctions};
use point::{Failure, Point};
use ring::{Fraction, Integers};
use univariate::Univariate;

/// How many values of one guess are tried before all guesses start again.
const VALUES_PER_GUESS: usize = 3;
/// How often the guesses start again from a wider range.
const RANGES: usize = 4;
/// How many of the last guesses before a condition are tried as its indeterminate.
const INDETERMINATES: usize = 4;
/// The steps to write a condition as a polynomial. One that takes more has a large degree, and then
/// hardly leads to a point.
const STEPS_PER_CONDITION: u64 = 1 << 17;

/// Whether a plan without a condition leads to a rational point.
///
/// The guesses start at 1 and -1, which suits the variables that a torus can scale and keeps the
/// numbers short. They grow only where a coordinate comes out as zero.
pub(crate) fn has_rational_point(
    plan: &Plan,
    equations: &Equations,
    random: &mut Rng,
    budget: &mut Budget,
) -> Result<bool, Halt> {
    let mut point = Point::new(Integers, equations, budget);
    'ranges: for range in 0..RANGES {
        // A stretch is a guess with all that is solved before the next one.
        for stretch in plan.steps.chunk_by(|_, next| next.guess().is_none()) {
            let mut ranges = range..range + VALUES_PER_GUESS;
            loop {
                let Some(range) = ranges.next() else { continue 'ranges };
                let guess = |_| Fraction::integer(small_integer(range, random).into());
                if succeeds(point.follow(stretch, guess))? {
                    break;
                }
            }
        }
        return succeeds(point.check(&plan.steps));
    }
    Ok(false)
}

/// Whether a plan with a condition leads to a point over a number field. If it does not, the
/// equations that stood in the way are added to `obstacles`.
///
/// One guess becomes an indeterminate t, and the condition a polynomial f in t. The plan then runs
/// with a root of f for that guess. The other guesses are integers, from a range that changes from
/// one plan to the next.
pub(crate) fn has_algebraic_point(
    plan: &Plan,
    condition: EquationId,
    equations: &Equations,
    obstacles: &mut Vec<EquationId>,
    random: &mut Rng,
    budget: &mut Budget,
) -> Result<bool, Halt> {
    let range = plan.number % (RANGES - 1);
    let integers = Vec::from_iter((0..equations.width()).map(|_| small_integer(range, random)));
    let guesses = |chosen: Variable, value: Fraction<Univariate>| {
        let integers = &integers;
        move |x: Variable| match x == chosen {
            true => value.clone(),
            false => Fraction::integer(integers[x.index()].into()),
        }
    };
    let steps = plan.steps_towards(&[condition], equations);
    for chosen in steps.iter().rev().filter_map(Step::guess).take(INDETERMINATES) {
        let polynomial = budget.within(STEPS_PER_CONDITION, |budget| {
            let mut curve = Point::new(RationalFunctions, equations, budget);
            let guess = guesses(chosen, Fraction::indeterminate());
            outcome(curve.follow(&steps, guess).and_then(|()| curve.condition(condition)))
        })?;
        let Some(polynomial) = polynomial else { break };
        let Some((field, root)) = polynomial.and_then(NumberField::with_root_of) else { continue };
        let mut point = Point::new(field, equations, budget);
        let followed = point.follow(&plan.steps, guesses(chosen, root));
        let found = succeeds(followed.and_then(|()| point.check(&plan.steps)))?;
        obstacles.extend(point.obstacles());
        return Ok(found);
    }
    Ok(false)
}

/// A random non-zero integer: 1 or -1 if `range` is 0, and up to two bits longer for each more.
fn small_integer(range: usize, random: &mut Rng) -> i64 {
    let size = if range == 0 { 1 } else { random.i64(2..4 << (2 * range)) };
    if random.bool() { size } else { -size }
}

fn outcome<T>(result: Result<T, Failure>) -> Result<Option<T>, Halt> {
    match result {
        Ok(value) => Ok(Some(value)),
        Err(Failure::NoPoint) => Ok(None),
        Err(Failure::Halt(halt)) => Err(halt),
    }
}

fn succeeds(result: Result<(), Failure>) -> Result<bool, Halt> {
    Ok(outcome(result)?.is_some())
}
