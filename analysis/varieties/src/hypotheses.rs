//! Searches for a proof that a ring is no Cox ring with pairwise non-associated prime variables.
//!
//! The hypothesis itself cannot be decided in reasonable time. These are its consequences that fail
//! in the rings which people bring by mistake.

use gitfan_core::algebra::{Face, Ideal, Monomial, Variable};
use gitfan_core::arithmetic::{Echelon, Int, Vector};
use gitfan_core::backend::Interrupt;
use gitfan_core::{Error, Result, Subject};
use gitfan_equations::{Budget, Halt};
use gitfan_groebner::Strata;

use crate::CoxRing;
use crate::budget::within;
use crate::singular::Jacobian;

/// The steps for each check on dimensions: some hundredths of a second.
const STEPS: u64 = 1 << 24;

pub(crate) fn no_cox_ring(subject: Subject, cause: &str) -> Error {
    Error::input(subject, format!("this is no Cox ring with prime variables: {cause}"))
}

/// The checks that need only the degrees and the a-faces.
pub(crate) fn check_variables(ring: &CoxRing) -> Result<()> {
    let task = ring.monitor().task("checking the variables", Some(ring.variables.len() as u64));
    let divisors = Vec::from_iter(ring.variables.iter().map(|x| ring.variables.without(x)));
    if splits(ring, ring.variables)? {
        return Err(no_cox_ring(Subject::Ideal, "its equation has several factors"));
    }
    for (&others, is_aface) in divisors.iter().zip(ring.quotients.are_afaces(&divisors)?) {
        task.advance(1)?;
        let name = ring.names(ring.variables - others);
        let subgroup = ring.classes.generated_by(others, &task)?;
        let (subject, cause) = if !ring.group.basis().all(|class| subgroup.contains(class)) {
            let cause = format!("the degree of {name} is no integer combination of the others");
            (Subject::Grading, cause)
        } else if !is_aface {
            (Subject::Ideal, format!("{name} vanishes nowhere, or only where another one does"))
        } else if splits(ring, others)? {
            (Subject::Ideal, format!("where {name} vanishes, the equation has several factors"))
        } else {
            continue;
        };
        return Err(no_cox_ring(subject, &cause));
    }
    Ok(())
}

/// Whether just one relation survives on a face, and is a polynomial of degree at least 2 in one
/// Laurent monomial of class zero. Its factors are then homogeneous.
fn splits(ring: &CoxRing, face: Face) -> Result<bool> {
    let survives = |monomial: &&Monomial| monomial.support().is_subset(face);
    let relations = ring.ideal().monomials().map(|all| all.filter(survives).peekable());
    let mut surviving = relations.filter_map(|mut terms| terms.peek().is_some().then_some(terms));
    let (Some(terms), None) = (surviving.next(), surviving.next()) else { return Ok(false) };
    let mut points = Vec::from_iter(terms.map(|monomial| ring.classes.exponents(monomial)));
    points.sort_unstable();
    let from_first =
        |point: &Vector| -> Vector { point.iter().zip(&points[0]).map(|(a, b)| a - b).collect() };
    let ratios = Vec::from_iter(points.iter().map(from_first));
    let span = Echelon::try_span(ring.variables.len(), &ratios, ring.monitor())?;
    let ([step], &[place]) = (span.rows(), span.pivots()) else { return Ok(false) };
    // The exponents lie on a line, `length` steps apart at most. The least multiple of the step that
    // has class zero is the exponent of the monomial.
    let length: Int = &ratios[ratios.len() - 1][place] / &step[place];
    let zero = ring.classes.generated_by(Face::EMPTY, ring.monitor())?;
    let group = ring.group.modulo(&zero, ring.monitor())?;
    Ok(group.order_of(&ring.classes.of_exponents(step)).is_some_and(|order| order < length))
}

/// The checks on the dimensions of strata, in a ring of a known dimension. `rank` is that of the
/// Jacobian matrix of the written equations at a smooth point.
pub(crate) fn check_dimensions(
    ring: &CoxRing,
    strata: &Strata,
    dimension: usize,
    rank: usize,
    interrupt: &dyn Interrupt,
) -> Result<()> {
    let check = Dimensions { ring, dimension, rank };
    let by_counting = |face, _: &mut Budget| Ok(krull_bound(ring.ideal(), face));
    let by_bases = |face, budget: &mut Budget| strata.dimension(face, budget);
    // Counting goes first, since one Groebner basis of dense equations can use up the budget.
    within(STEPS, interrupt, |budget| check.boundary(by_counting, budget))?;
    within(STEPS, interrupt, |budget| check.boundary(by_bases, budget))?;
    within(STEPS, interrupt, |budget| check.singularities(budget))?;
    Ok(())
}

/// A lower bound on the dimension of the zeros whose non-zero coordinates lie in a face: each relation
/// that survives takes away at most one. `None` if the origin is no zero, so that there may be none.
fn krull_bound(ideal: &Ideal, face: Face) -> Option<usize> {
    let has_origin = ideal.monomials().flatten().all(|monomial| !monomial.support().is_empty());
    let survives = |monomial: &Monomial| monomial.support().is_subset(face);
    let n_surviving = ideal.monomials().filter(|terms| terms.clone().any(survives)).count();
    has_origin.then(|| face.len().saturating_sub(n_surviving))
}

struct Dimensions<'a> {
    ring: &'a CoxRing<'a>,
    dimension: usize,
    rank: usize,
}

impl Dimensions<'_> {
    /// One variable must cut out a divisor, and two or more something smaller. `at_least` bounds
    /// from below the dimension of the zeros on a face.
    fn boundary(
        &self,
        at_least: impl Fn(Face, &mut Budget) -> Result<Option<usize>, Halt>,
        budget: &mut Budget,
    ) -> Result<(), Halt> {
        let Self { ring, dimension, .. } = *self;
        let n_terms = ring.ideal().monomials().flatten().count();
        let (mut level, codimension) = (vec![Face::EMPTY], ring.variables.len() - dimension);
        for size in 1..=codimension + 1 {
            let extensions = |zeros: Face| {
                let end = zeros.first().map_or(ring.variables.len(), Variable::index);
                Face::full(end).iter().map(move |x| zeros.with(x))
            };
            let mut next = Vec::new();
            for zeros in level.into_iter().flat_map(extensions) {
                budget.spend(256 + 8 * n_terms)?;
                let found = at_least(ring.variables - zeros, budget)?;
                if let Some(found) = found.filter(|found| found + size.min(2) > dimension) {
                    let (names, gap) = (ring.names(zeros), dimension.saturating_sub(found));
                    let place = if gap == 0 { "a whole component" } else { "a common divisor" };
                    let cause = format!("the zeros of {names} contain {place}");
                    return Err(no_cox_ring(Subject::Ideal, &cause).into());
                }
                next.push(zeros);
            }
            level = next;
        }
        Ok(())
    }

    /// A normal ring is regular in codimension 1.
    fn singularities(&self, budget: &mut Budget) -> Result<(), Halt> {
        let Self { ring, dimension, rank } = *self;
        let divisors = ring.variables.iter().map(|x| ring.variables.without(x));
        for face in divisors.chain([ring.variables]) {
            let jacobian = Jacobian::reduced(ring.ideal(), [face; 2], rank, budget)?;
            let Some(locus) = jacobian.degeneracy_locus(budget)? else { continue };
            if locus.dimension(face, budget)?.is_some_and(|found| found + 1 >= dimension) {
                let cause = "it is not normal, for its equations are singular along a divisor";
                return Err(no_cox_ring(Subject::Ideal, cause).into());
            }
        }
        Ok(())
    }
}
