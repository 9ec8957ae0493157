//! The search through the supports of the monomials of a degree, each after its subsets.
//!
//! If two divisors `u` and `v` of a monomial `m` have one degree, then `m` is the midpoint of
//! `m*u/v` and `m*v/u`, which survive wherever it does. So it is no vertex of the Newton polytope,
//! and adds to the span on no face. That rules out all supports but small ones.

use rustc_hash::FxHashSet;

use super::points::Points;
use super::{DegreeEquation, refusal, shifted};
use crate::Result;
use crate::algebra::{Face, Monomial};
use crate::arithmetic::{Int, Vector, farkas};
use crate::interrupt::Interrupt;

/// The most monomials that are kept.
const MAX_MONOMIALS: usize = 100_000;
/// The divisors of a support are exponentially many. Beyond this many degrees of them, only those
/// of single variables are added, which rules out fewer supports.
const MAX_DIVISORS: usize = 1 << 10;

/// Monomials of the degree that span what all do, on every face. The linear form `height` is
/// positive on the degrees of the variables.
pub(super) fn spanning_monomials(
    equation: &DegreeEquation,
    height: &[Int],
    interrupt: &dyn Interrupt,
) -> Result<Vec<Monomial>> {
    let mut search = Search { equation, height, interrupt, monomials: Vec::new() };
    let divisors = FxHashSet::from_iter([vec![Int::ZERO; equation.degree.len()]]);
    let all = Face::full(equation.grading.degrees().len());
    search.visit(Face::EMPTY, all, &equation.degree, &divisors)?;
    Ok(search.monomials)
}

struct Search<'a> {
    equation: &'a DegreeEquation,
    height: &'a [Int],
    interrupt: &'a dyn Interrupt,
    monomials: Vec<Monomial>,
}

impl Search<'_> {
    /// Visits `support` with any of the `open` variables. `rest` is the degree that its product
    /// lacks, and `divisors` are degrees of divisors of that product.
    fn visit(
        &mut self,
        support: Face,
        open: Face,
        rest: &[Int],
        divisors: &FxHashSet<Vector>,
    ) -> Result<()> {
        let equation = self.equation;
        let degree = |face| equation.grading.degrees_of(face);
        let mut usable = Vec::new();
        for (variable, own) in open.iter().zip(degree(open)) {
            self.interrupt.check()?;
            let times = |divisor: &Vector| equation.normalized(shifted(divisor, &Int::ONE, own));
            if !divisors.iter().any(|divisor| divisors.contains(&times(divisor))) {
                usable.push((variable, own));
            }
        }
        let reach = support | usable.iter().map(|&(variable, _)| variable).collect();
        let cone: Vec<&[Int]> = degree(reach).map(|q| equation.free(q)).collect();
        if !farkas(&cone, equation.free(rest), self.interrupt)?.is_inside() {
            return Ok(());
        }
        let points = Points { equation, height: self.height, interrupt: self.interrupt };
        let found = points.missing(support, equation.free(rest), &self.monomials)?;
        self.monomials.extend(found);
        if self.monomials.len() > MAX_MONOMIALS {
            return Err(refusal(format!(
                "the general polynomial needs more than the limit of {MAX_MONOMIALS} monomials to \
                 describe its Newton polytope"
            )));
        }
        // Each variable is combined with those before it, so subsets come first.
        let mut earlier = Face::EMPTY;
        for (variable, own) in usable {
            let mut more = divisors.clone();
            more.insert(equation.normalized(own.clone()));
            if divisors.len() < MAX_DIVISORS {
                more.extend(
                    divisors.iter().map(|d| equation.normalized(shifted(d, &Int::ONE, own))),
                );
            }
            self.visit(support.with(variable), earlier, &shifted(rest, &-Int::ONE, own), &more)?;
            earlier = earlier.with(variable);
        }
        Ok(())
    }
}
