//! The Jacobian matrix of the written equations where some variables are zero.
//!
//! An entry with one term in variables that are not zero vanishes nowhere, and so can serve as a
//! pivot. The rank drops where the minors of what Gaussian elimination leaves are zero.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use gitfan_core::algebra::{Face, Ideal, Monomial, Polynomial, Variable};
use gitfan_core::arithmetic::Int;
use gitfan_equations::{Budget, Halt, Laurent};
use gitfan_groebner::Strata;

use super::Interval;

/// The entries other than zero, by the variable of their column.
type Row = BTreeMap<Variable, Laurent<Int>>;
/// The minors of some rows that are not zero, by their columns.
type Minors = BTreeMap<Face, Laurent<Int>>;

pub(crate) struct Jacobian<'a> {
    ideal: &'a Ideal,
    /// The variables and constants in which the entries are written, in this order.
    coordinates: Face,
    /// The places of those that are not zero.
    units: Face,
    /// The rows in which no pivot is left, and the rank that they must have at a smooth point.
    rows: Vec<Row>,
    missing_rank: usize,
}

impl<'a> Jacobian<'a> {
    /// The matrix on the strata of an interval, after at most `rank` pivots.
    pub(crate) fn reduced(
        ideal: &'a Ideal,
        [nonzero, possible]: Interval,
        rank: usize,
        budget: &mut Budget,
    ) -> Result<Self, Halt> {
        let coordinates = possible | ideal.field().variables();
        let places =
            coordinates.iter().enumerate().filter(|&(_, x)| !(possible - nonzero).contains(x));
        let units = places.map(|(place, _)| Variable::new(place)).collect();
        let mut matrix = Self { ideal, coordinates, units, rows: Vec::new(), missing_rank: rank };
        let mut pivots: Vec<(Variable, Row)> = Vec::new();
        for equation in ideal.equations() {
            let mut pending = vec![matrix.gradient(equation, budget)?];
            while let Some(mut row) = pending.pop() {
                if matrix.has_full_rank() {
                    return Ok(matrix);
                }
                for (column, pivot) in &pivots {
                    row = matrix.cleared(row, *column, pivot, budget)?;
                }
                match row.iter().find(|(_, entry)| matrix.is_unit(entry)).map(|(&x, _)| x) {
                    Some(column) => {
                        pending.extend(matrix.rows.extract_if(.., |row| row.contains_key(&column)));
                        pivots.push((column, row));
                        matrix.missing_rank -= 1;
                    }
                    None => matrix.rows.extend((!row.is_empty()).then_some(row)),
                }
            }
        }
        Ok(matrix)
    }

    /// Whether the pivots alone give the rank.
    pub(crate) fn has_full_rank(&self) -> bool {
        self.missing_rank == 0
    }

    /// The zeros of the ideal at which the rank is too small; `None` if the pivots give the rank.
    /// Only its strata in the interval have a meaning.
    pub(crate) fn degeneracy_locus(&self, budget: &mut Budget) -> Result<Option<Strata>, Halt> {
        if self.has_full_rank() {
            return Ok(None);
        }
        let ideal = self.ideal;
        let (field, names) = (ideal.field().clone(), ideal.names().to_vec());
        let written =
            Ideal::over(field, names, self.degeneracy_equations(budget)?, budget.interrupt())?;
        let locus = ideal.general().iter().cloned().try_fold(written, Ideal::with_general)?;
        Ok(Some(Strata::of(&Arc::new(locus))))
    }

    /// The written equations that survive on the interval, and the minors.
    pub(super) fn degeneracy_equations(
        &self,
        budget: &mut Budget,
    ) -> Result<Vec<Polynomial>, Halt> {
        let width = self.coordinates.len();
        let rows = Vec::from_iter(BTreeSet::from_iter(&self.rows));
        let one = Minors::from([(Face::EMPTY, Laurent::new(width, [(Int::ONE, vec![0; width])]))]);
        let mut minors = BTreeSet::new();
        self.collect_minors(&one, &rows, self.missing_rank, &mut minors, budget)?;
        let survives = |f: &&Polynomial| f.terms_on(self.coordinates).next().is_some();
        let mut equations = Vec::from_iter(self.ideal.equations().iter().filter(survives).cloned());
        for minor in minors {
            equations.push(self.polynomial(&minor).ok_or(Halt::Exhausted)?);
        }
        Ok(equations)
    }

    fn gradient(&self, equation: &Polynomial, budget: &mut Budget) -> Result<Row, Halt> {
        budget.spend(4 * equation.terms().len())?;
        let mut columns = BTreeMap::<Variable, Vec<(Int, Vec<i64>)>>::new();
        let is_near = |support: Face| (support - self.coordinates).len() <= 1;
        for term in equation.terms().iter().filter(|term| is_near(term.monomial.support())) {
            let zeros = term.monomial.support() - self.coordinates;
            for &(x, exponent) in term.monomial.powers() {
                let survives = zeros.is_empty() || zeros.contains(x) && exponent == 1;
                if survives && x.index() < self.ideal.n_variables() {
                    budget.spend(16 * self.coordinates.len())?;
                    let lowered = |y| i64::from(term.monomial.exponent(y)) - i64::from(y == x);
                    let exponents = self.coordinates.iter().map(lowered).collect();
                    let coefficient = &term.coefficient * &exponent.into();
                    columns.entry(x).or_default().push((coefficient, exponents));
                }
            }
        }
        let entry = |(x, terms)| (x, Laurent::new(self.coordinates.len(), terms));
        Ok(columns.into_iter().map(entry).collect())
    }

    fn is_unit(&self, entry: &Laurent<Int>) -> bool {
        entry.n_terms() == 1 && entry.support().is_subset(self.units)
    }

    /// A row without its entry in the column of a pivot.
    fn cleared(
        &self,
        row: Row,
        column: Variable,
        pivot: &Row,
        budget: &mut Budget,
    ) -> Result<Row, Halt> {
        let Some(factor) = row.get(&column).map(Laurent::negated) else { return Ok(row) };
        let mut result = Row::new();
        for x in BTreeSet::from_iter(row.keys().chain(pivot.keys())) {
            let pairs = [row.get(x).zip(pivot.get(&column)), pivot.get(x).zip(Some(&factor))];
            let entry = self.sum_of_products(pairs.into_iter().flatten(), budget)?;
            result.extend((entry.n_terms() > 0).then_some((*x, entry)));
        }
        Ok(self.without_unit_factor(result))
    }

    /// A row divided by the largest unit that divides it, which keeps its entries from growing.
    fn without_unit_factor(&self, row: Row) -> Row {
        let (width, terms) = (self.coordinates.len(), || row.values().flat_map(Laurent::terms));
        let content = terms().fold(Int::ZERO, |content, (c, _)| content.gcd(c));
        let mut least = vec![0; width];
        for place in self.units.iter().map(Variable::index) {
            least[place] = terms().map(|(_, exponents)| exponents[place]).min().unwrap_or(0);
        }
        let divided = |entry: &Laurent<Int>| {
            let terms = entry.terms();
            Laurent::new(
                width,
                terms.map(|(c, e)| (c / &content, e.iter().zip(&least).map(|(e, l)| e - l))),
            )
        };
        row.iter().map(|(&x, entry)| (x, divided(entry))).collect()
    }

    /// Extends the `minors` of some rows by each choice of `size` of the further `rows`.
    fn collect_minors(
        &self,
        minors: &Minors,
        rows: &[&Row],
        size: usize,
        found: &mut BTreeSet<Laurent<Int>>,
        budget: &mut Budget,
    ) -> Result<(), Halt> {
        if size == 0 || minors.is_empty() {
            found.extend(minors.values().cloned());
            return Ok(());
        }
        for first in 0..(rows.len() + 1).saturating_sub(size) {
            let larger = self.expanded(minors, rows[first], budget)?;
            self.collect_minors(&larger, &rows[first + 1..], size - 1, found, budget)?;
        }
        Ok(())
    }

    /// The minors with one more row, by Laplace's expansion along it.
    fn expanded(&self, minors: &Minors, row: &Row, budget: &mut Budget) -> Result<Minors, Halt> {
        let mut products = BTreeMap::<Face, Vec<(&Laurent<Int>, Laurent<Int>)>>::new();
        for (columns, minor) in minors {
            for (&x, entry) in row.iter().filter(|(x, _)| !columns.contains(**x)) {
                budget.spend(64 * entry.n_terms() * self.coordinates.len())?;
                let is_even = columns.iter().filter(|&y| y > x).count() % 2 == 0;
                let signed = if is_even { entry.clone() } else { entry.negated() };
                products.entry(columns.with(x)).or_default().push((minor, signed));
            }
        }
        let mut larger = Minors::new();
        for (columns, pairs) in products {
            let minor = self.sum_of_products(pairs.iter().map(|(f, g)| (*f, g)), budget)?;
            larger.extend((minor.n_terms() > 0).then_some((columns, minor)));
        }
        Ok(larger)
    }

    /// The budget pays for the memory first. It also counts as used up where exponents grow too large.
    fn sum_of_products<'e>(
        &self,
        pairs: impl Iterator<Item = (&'e Laurent<Int>, &'e Laurent<Int>)> + Clone,
        budget: &mut Budget,
    ) -> Result<Laurent<Int>, Halt> {
        let width = self.coordinates.len();
        for (f, g) in pairs.clone() {
            let words = (f.bits() + g.bits()) as usize / 64;
            budget.spend(32 * f.n_terms() * g.n_terms() * (width + 4 + words * words))?;
            if f.degree() + g.degree() > i64::from(u32::MAX) {
                return Err(Halt::Exhausted);
            }
        }
        Ok(Laurent::sum_of_products(width, pairs))
    }

    /// An entry in the variables of the ring, unless an exponent is too large.
    fn polynomial(&self, entry: &Laurent<Int>) -> Option<Polynomial> {
        let term = |(coefficient, exponents): (&Int, &[i64])| {
            let powers = self.coordinates.iter().zip(exponents);
            let powers = powers.map(|(x, &e)| Some((x, u32::try_from(e).ok()?)));
            Some((coefficient.clone(), Monomial::new(powers.collect::<Option<Vec<_>>>()?)))
        };
        Some(Polynomial::new(entry.terms().map(term).collect::<Option<Vec<_>>>()?))
    }
}
