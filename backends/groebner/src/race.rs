//! The oracle `groebner`: several methods take turns of growing length, until one decides the face.
//!
//! No method is the best on all faces, and a wrong choice can cost orders of magnitude. Taking turns
//! costs a small factor. A method pays for its memory in steps, so the whole system of a large face
//! is written down only after the methods that need few of its equations have had as much time.

use gitfan_core::algebra::{Face, Ideal};
use gitfan_core::arithmetic::Integer;
use gitfan_core::backend::Verdict;
use gitfan_equations::{Budget, Halt, Proof, Proved, System, binomial_case, linear_case};
use gitfan_witness::Search;

use crate::radical::has_zero;
use crate::reduction::reduce;

/// The steps for the first turn of each method; most faces need far fewer.
const FIRST_TURN: u64 = 1 << 17;
/// The attempts at a point that are made together, before the equations at which they
/// failed are tested as subsystems.
const ATTEMPTS: usize = 2;
/// How many of the smallest undecided subsystems go on to the next turn.
const KEPT_SUBSYSTEMS: usize = 2;

/// Decides a face.
pub(crate) fn race<Z: Integer>(
    ideal: &Ideal,
    face: Face,
    modular: bool,
    budget: &mut Budget,
) -> Result<Proved, Halt> {
    let lengths = ideal.generators().iter().map(|f| f.terms_on(face).take(2).count());
    if lengths.clone().any(|length| length == 1) {
        return Ok(Proof::OneTerm.of(false));
    }
    if let verdict @ (Verdict::Yes | Verdict::No) = linear_case(ideal, face, budget)? {
        return Ok(Proof::Linear.of(verdict == Verdict::Yes));
    }
    let surviving = lengths.enumerate().filter(|&(_, length)| length > 0).map(|(index, _)| index);
    let mut race = Race::<Z> {
        question: Question { ideal, face, modular },
        whole: Subsystem::new(surviving.collect()),
        has_tried_binomials: false,
        search: None,
        subsystems: Vec::new(),
    };
    let mut steps = FIRST_TURN;
    loop {
        for method in [Race::binomials, Race::points, Race::subsystems, Race::whole] {
            if let Some(proved) = method(&mut race, steps, budget)? {
                return Ok(proved);
            }
        }
        steps = steps.saturating_mul(4);
    }
}

#[derive(Clone, Copy)]
struct Question<'a> {
    ideal: &'a Ideal,
    face: Face,
    modular: bool,
}

/// What the methods keep from one turn to the next.
struct Race<'a, Z> {
    question: Question<'a>,
    whole: Subsystem<Z>,
    has_tried_binomials: bool,
    search: Option<Search<'a>>,
    /// Small subsystems that are not decided yet.
    subsystems: Vec<Subsystem<Z>>,
}

impl<Z: Integer> Race<'_, Z> {
    fn binomials(&mut self, steps: u64, budget: &mut Budget) -> Result<Option<Proved>, Halt> {
        let Question { ideal, face, .. } = self.question;
        if self.has_tried_binomials {
            return Ok(None);
        }
        let verdict = budget.within(steps, |budget| binomial_case(ideal, face, budget))?;
        self.has_tried_binomials = verdict.is_some();
        let decided = verdict.filter(|&verdict| verdict != Verdict::Unknown);
        Ok(decided.map(|verdict| Proof::Binomials.of(verdict == Verdict::Yes)))
    }

    fn whole(&mut self, steps: u64, budget: &mut Budget) -> Result<Option<Proved>, Halt> {
        self.whole.take_turn(self.question, steps, budget)
    }

    /// Searches for a point, and keeps the equations at which that fails as subsystems.
    fn points(&mut self, steps: u64, budget: &mut Budget) -> Result<Option<Proved>, Halt> {
        let Question { ideal, face, .. } = self.question;
        let search = match &mut self.search {
            Some(search) => search,
            // The filter `witness` has had the seed 0.
            empty => empty.insert(Search::new(ideal, face, 1, budget)?),
        };
        // Further attempts are ever less likely to help, so their number grows only as a square
        // root, and they get an eighth of a turn beyond the first.
        let n_runs = (steps / FIRST_TURN).isqrt();
        let found = budget.within(steps / 8 + search.steps_per_attempt(), |budget| {
            for _ in 0..n_runs {
                if let Some(proof) = search.run(ATTEMPTS, budget)? {
                    return Ok(Some(proof.of(true)));
                }
                self.subsystems.extend(search.suspects().map(Subsystem::new));
            }
            Ok(None)
        })?;
        Ok(found.flatten())
    }

    /// Tests small subsystems for a contradiction, the smallest first.
    fn subsystems(&mut self, steps: u64, budget: &mut Budget) -> Result<Option<Proved>, Halt> {
        let mut parts = std::mem::take(&mut self.subsystems);
        // With more than half of the equations, one is hardly easier than the whole system.
        parts.retain(|part| 2 * part.generators.len() <= self.whole.generators.len());
        parts.sort_by_cached_key(|part| (part.generators.len(), part.generators.clone()));
        parts.dedup_by(|later, earlier| later.generators == earlier.generators);
        for mut part in parts {
            let has_room = self.subsystems.len() < KEPT_SUBSYSTEMS;
            let steps = if has_room { steps } else { FIRST_TURN };
            match part.take_turn(self.question, steps, budget)? {
                Some(Proved { is_aface: false, .. }) => {
                    return Ok(Some(Proof::Subsystem.of(false)));
                }
                None if has_room => self.subsystems.push(part),
                _ => {}
            }
        }
        Ok(None)
    }
}

/// The question whether some of the equations have a zero in the torus.
struct Subsystem<Z> {
    generators: Vec<usize>,
    /// The system after elimination, once that has ended.
    reduced: Option<System<Z>>,
}

impl<Z: Integer> Subsystem<Z> {
    fn new(generators: Vec<usize>) -> Self {
        Self { generators, reduced: None }
    }

    /// Elimination trades variables for degree, and either side of that trade can be the harder
    /// one. So the system gets `steps` with it, and as many without it.
    fn take_turn(
        &mut self,
        question: Question,
        steps: u64,
        budget: &mut Budget,
    ) -> Result<Option<Proved>, Halt> {
        let Question { ideal, face, modular } = question;
        let polynomials = self.generators.iter().map(|&index| &ideal.generators()[index]);
        let original = |budget: &mut Budget| System::<Z>::of(polynomials.clone(), face, budget);
        if self.reduced.is_none() {
            match budget.within(steps, |budget| reduce(original(budget)?, budget))? {
                Some(None) => return Ok(Some(Proof::Elimination.of(false))),
                // Non-zero polynomials do not cover a torus, and one with two terms has a zero.
                Some(Some(rest))
                    if rest.equations.is_empty() || rest.polynomials().count() == 1 =>
                {
                    return Ok(Some(Proof::Elimination.of(true)));
                }
                reduced => self.reduced = reduced.flatten(),
            }
        }
        if let Some(reduced) = &self.reduced
            && let Some(proved) =
                budget.within(steps, |budget| has_zero(reduced, modular, budget))?
        {
            return Ok(Some(proved));
        }
        let without_elimination = |budget: &mut Budget| {
            let slice = original(budget)?.slice(budget)?;
            let is_other =
                self.reduced.as_ref().is_none_or(|reduced| !reduced.has_the_equations_of(&slice));
            is_other.then(|| has_zero(&slice, modular, budget)).transpose()
        };
        Ok(budget.within(steps, without_elimination)?.flatten())
    }
}
