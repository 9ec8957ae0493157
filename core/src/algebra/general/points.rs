//! The monomials with one support that enlarge the affine span of the known ones.
//!
//! Their exponents are the positive points of a coset of a lattice. With the lattice in echelon
//! form they are chosen one after another, between bounds from linear programs. A branch is left as
//! soon as its whole affine space lies in the span.

use num_integer::Integer as _;

use super::{DegreeEquation, refusal, shifted};
use crate::Result;
use crate::algebra::{Face, Monomial, Variable};
use crate::arithmetic::{Echelon, Farkas, Int, Vector, dot, farkas, negated, unit};
use crate::geometry::hermite_basis;
use crate::interrupt::Interrupt;

/// A basis in echelon form, each vector with the place of its positive pivot.
type Lattice = Vec<(usize, Vector)>;

/// The search for the monomials of one degree.
pub(super) struct Points<'a> {
    pub equation: &'a DegreeEquation,
    /// A linear form that is positive on the degrees of the variables.
    pub height: &'a [Int],
    pub interrupt: &'a dyn Interrupt,
}

/// The search on one support. Points are exponents with a 1 appended, directions have a 0 there.
struct Walk<'a> {
    points: &'a Points<'a>,
    /// The free degree of each variable of the support.
    degrees: Vec<&'a [Int]>,
    /// The directions of degree zero.
    lattice: Lattice,
    span: Echelon,
    found: Vec<Vector>,
}

impl Points<'_> {
    /// Monomials with exactly this support that complete the span of the `known` ones on it. `rest`
    /// is the free part of the wanted degree, less the degree of the product of the support.
    pub(super) fn missing(
        &self,
        support: Face,
        rest: &[Int],
        known: &[Monomial],
    ) -> Result<Vec<Monomial>> {
        let degree = |x: Variable| self.equation.free(&self.equation.grading.degrees()[x.index()]);
        let degrees: Vec<&[Int]> = support.iter().map(degree).collect();
        if !farkas(&degrees, rest, self.interrupt)?.is_inside() {
            return Ok(Vec::new());
        }
        // Variables with a small bound on their exponent go first, which keeps the tree narrow.
        let room = |x| Ok((self.range(rest, degree(x), &degrees)?.1, x));
        let mut order: Vec<(Int, Variable)> = support.iter().map(room).collect::<Result<_>>()?;
        order.sort();
        let variables: Vec<Variable> = order.into_iter().map(|(_, x)| x).collect();
        let Some((start, lattice)) = self.solutions(&variables)? else { return Ok(Vec::new()) };

        let mut span = Echelon::new(variables.len() + 1);
        for monomial in known.iter().filter(|monomial| monomial.support().is_subset(support)) {
            let exponents = variables.iter().map(|&x| monomial.exponent(x).into());
            if span.insert(&Vec::from_iter(exponents.chain([Int::ONE])))
                && span.rank() > lattice.len()
            {
                return Ok(Vec::new());
            }
        }
        let degrees = variables.iter().map(|&x| degree(x)).collect();
        let mut walk = Walk { points: self, degrees, lattice, span, found: Vec::new() };
        walk.visit(0, start, rest)?;
        let monomial = |point: Vector| {
            let power = |(&x, e): (&Variable, &Int)| Some((x, u32::try_from(e.to_i64()?).ok()?));
            let powers: Option<Vec<_>> = variables.iter().zip(&point).map(power).collect();
            let message = "the general polynomial has an exponent beyond 32 bits";
            powers.map(Monomial::new).ok_or_else(|| refusal(message.to_owned()))
        };
        walk.found.into_iter().map(monomial).collect()
    }

    /// A point with integer exponents of the wanted degree, and the directions to all others.
    fn solutions(&self, variables: &[Variable]) -> Result<Option<(Vector, Lattice)>> {
        let DegreeEquation { grading, orders, degree } = self.equation;
        let (length, width) = (degree.len(), variables.len() + 1);
        let row = |(place, x): (usize, &Variable)| {
            [grading.degrees()[x.index()].clone(), unit(width, place)].concat()
        };
        let mut rows: Vec<Vector> = variables.iter().enumerate().map(row).collect();
        for (place, order) in (self.equation.rank()..).zip(orders) {
            rows.push(unit::<Int>(length + width, place).iter().map(|e| e * order).collect());
        }
        let mut point = [negated(degree), unit(width, width - 1)].concat();
        let mut lattice = Vec::new();
        for (pivot, row) in hermite_basis(&rows, self.interrupt)? {
            match pivot.checked_sub(length) {
                None => point = shifted(&point, &-(&point[pivot] / &row[pivot]), &row),
                Some(pivot) if row[length + pivot].sign().is_gt() => {
                    lattice.push((pivot, row[length..].to_vec()));
                }
                Some(pivot) => lattice.push((pivot, negated(&row[length..]))),
            }
        }
        let is_solved = point[..length].iter().all(Int::is_zero);
        Ok(is_solved.then(|| (point.split_off(length), lattice)))
    }

    /// The least and the largest natural number `e` with `rest - e * own` in the cone over
    /// `others`. If there is none, the first is the larger.
    fn range(&self, rest: &[Int], own: &[Int], others: &[&[Int]]) -> Result<(Int, Int)> {
        let mut low = Int::ZERO;
        let mut high = dot(self.height, rest).div_floor(&dot(self.height, own));
        let outside = |e: &Int| {
            Ok(match farkas(others, &shifted(rest, &-e, own), self.interrupt)? {
                Farkas::Inside(_) => None,
                Farkas::Outside(form) => Some(form),
            })
        };
        while low <= high {
            let at_low: Result<_> = outside(&low);
            let Some(form) = at_low?.map_or_else(|| outside(&high), |form| Ok(Some(form)))? else {
                break;
            };
            // The form demands that e * slope <= level.
            let (slope, level) = (dot(&form, own), dot(&form, rest));
            match slope.sign() {
                std::cmp::Ordering::Less => low = level.div_ceil(&slope),
                std::cmp::Ordering::Equal => high = -Int::ONE,
                std::cmp::Ordering::Greater => high = level.div_floor(&slope),
            }
        }
        Ok((low, high))
    }
}

impl Walk<'_> {
    /// Chooses the exponents from `place` on. `rest` is the degree that is still missing if all of
    /// them are 1.
    fn visit(&mut self, place: usize, point: Vector, rest: &[Int]) -> Result<()> {
        let Some(&own) = self.degrees.get(place) else {
            if self.span.insert(&point) {
                self.found.push(point);
            }
            return Ok(());
        };
        let (low, high) = self.points.range(rest, own, &self.degrees[place + 1..])?;
        let first = self.lattice.partition_point(|(pivot, _)| *pivot < place);
        let step = self.lattice.get(first).filter(|row| row.0 == place).map(|row| row.1.clone());
        let excess = |point: &Vector| &point[place] - &Int::ONE;
        let mut next = Some(match &step {
            Some(step) => shifted(&point, &(&low - &excess(&point)).div_ceil(&step[place]), step),
            None => point,
        });
        while let Some(point) = next.filter(|point| (&low..=&high).contains(&&excess(point))) {
            self.points.interrupt.check()?;
            let directions = self.lattice[first..].iter().map(|(_, row)| row);
            if directions.chain([&point]).all(|vector| self.span.contains(vector)) {
                break;
            }
            next = step.as_ref().map(|step| shifted(&point, &Int::ONE, step));
            let rest = shifted(rest, &-excess(&point), own);
            self.visit(place + 1, point, &rest)?;
        }
        Ok(())
    }
}
