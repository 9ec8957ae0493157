//! Farkas' lemma, decided by a fraction-free revised simplex method.

use super::{Integer, dot, make_primitive, unit};
use crate::Result;
use crate::interrupt::Interrupt;

/// Which side of Farkas' alternative holds for a target and some generators.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Farkas<Z> {
    /// The target is a positive combination of these linearly independent generators.
    Inside(Vec<usize>),
    /// This primitive linear form is non-negative on the generators and negative on the target.
    Outside(Vec<Z>),
}

impl<Z> Farkas<Z> {
    /// Whether the target lies in the cone.
    pub fn is_inside(&self) -> bool {
        matches!(self, Self::Inside(_))
    }
}

/// Decides whether `target` lies in the cone over `generators`, with a certificate either way.
///
/// # Errors
/// If the run is stopped.
pub fn farkas<Z: Integer, V: AsRef<[Z]>>(
    generators: &[V],
    target: &[Z],
    interrupt: &dyn Interrupt,
) -> Result<Farkas<Z>> {
    Ok(match covering_basis(generators, target, interrupt)? {
        Ok(basis) => {
            let used = basis.rows.iter().filter(|row| row.value().sign().is_gt());
            Farkas::Inside(used.filter_map(|row| row.generator).collect())
        }
        Err(form) => Farkas::Outside(form),
    })
}

/// Independent generators with `target` in their cone, or else a form as in [`Farkas::Outside`].
pub(crate) fn covering_basis<Z: Integer, V: AsRef<[Z]>>(
    generators: &[V],
    target: &[Z],
    interrupt: &dyn Interrupt,
) -> Result<Result<Basis<Z>, Vec<Z>>> {
    let mut basis = Basis::artificial(target);
    while !basis.is_feasible() {
        interrupt.check()?;
        let mut form = basis.price();
        let costs = generators.iter().map(|generator| dot(&form, generator.as_ref())).zip(0..);
        let Some((_, entering)) = costs.filter(|(cost, _)| cost.sign().is_lt()).min() else {
            make_primitive(&mut form);
            return Ok(Err(form));
        };
        basis.exchange(entering, generators[entering].as_ref());
    }
    Ok(Ok(basis))
}

/// A point at which all `normals` are positive, if the cone that they cut out has an interior.
///
/// # Errors
/// If the run is stopped.
pub fn interior_point<Z: Integer, V: AsRef<[Z]>>(
    dimension: usize,
    normals: &[V],
    interrupt: &dyn Interrupt,
) -> Result<Option<Vec<Z>>> {
    // Gordan: there is none if and only if 0 is a convex combination of the normals.
    let lift = |normal: &V| [normal.as_ref(), &[Z::from_i64(1)]].concat();
    let lifted: Vec<Vec<Z>> = normals.iter().map(lift).collect();
    Ok(match farkas(&lifted, &unit(dimension + 1, dimension), interrupt)? {
        Farkas::Inside(_) => None,
        Farkas::Outside(mut point) => {
            point.truncate(dimension);
            make_primitive(&mut point);
            Some(point)
        }
    })
}

/// A basis of phase one, which minimises the sum of one artificial variable per coordinate.
pub(crate) struct Basis<Z> {
    rows: Vec<Row<Z>>,
    /// The common denominator of all rows; dividing by it keeps the entries minors (Bareiss).
    determinant: Z,
}

struct Row<Z> {
    /// `None` while the artificial variable is basic.
    generator: Option<usize>,
    /// The value of the basic variable, then the row of the inverse basis matrix.
    entries: Vec<Z>,
}

impl<Z> Row<Z> {
    fn value(&self) -> &Z {
        &self.entries[0]
    }
}

impl<Z: Integer> Basis<Z> {
    fn artificial(target: &[Z]) -> Self {
        let row = |(axis, value): (usize, &Z)| {
            let sign = Z::from_i64(if value.sign().is_lt() { -1 } else { 1 });
            let mut entries = vec![Z::from_i64(0); target.len() + 1];
            entries[0] = value.times(&sign);
            entries[axis + 1] = sign;
            Row { generator: None, entries }
        };
        Self { rows: target.iter().enumerate().map(row).collect(), determinant: Z::from_i64(1) }
    }

    /// Whether the cone over the basic generators contains another vector too.
    pub(crate) fn covers(&self, vector: &[Z]) -> bool {
        self.rows.iter().all(|row| {
            let sign = dot(&row.entries[1..], vector).sign();
            sign.is_eq() || sign.is_gt() && row.generator.is_some()
        })
    }

    fn artificial_rows(&self) -> impl Iterator<Item = &Row<Z>> {
        self.rows.iter().filter(|row| row.generator.is_none())
    }

    fn is_feasible(&self) -> bool {
        self.artificial_rows().all(|row| row.value().sign().is_eq())
    }

    /// The linear form that gives each generator's reduced cost.
    fn price(&self) -> Vec<Z> {
        let (mut form, minus_one) = (vec![Z::from_i64(0); self.rows.len()], Z::from_i64(-1));
        for row in self.artificial_rows() {
            form.iter_mut().zip(&row.entries[1..]).for_each(|(f, e)| f.add_product(e, &minus_one));
        }
        form
    }

    /// The lexicographic ratio test keeps every row lexicographically positive, which the
    /// artificial rows are at first, and so rules out cycling.
    fn exchange(&mut self, entering: usize, generator: &[Z]) {
        let column: Vec<Z> = self.rows.iter().map(|r| dot(&r.entries[1..], generator)).collect();
        let by_ratio = |&i: &usize, &j: &usize| {
            let scaled = |row: usize, by: usize| {
                let factor = &column[by];
                self.rows[row].entries.iter().map(move |entry| entry.times(factor))
            };
            scaled(i, j).cmp(scaled(j, i))
        };
        let leaving = (0..column.len())
            .filter(|&i| column[i].sign().is_gt())
            .min_by(by_ratio)
            .expect("a negative reduced cost is minus a sum of entries of the column");
        let pivot_row = self.rows[leaving].entries.clone();
        for (_, (row, factor)) in
            self.rows.iter_mut().zip(&column).enumerate().filter(|(i, _)| *i != leaving)
        {
            if factor.sign().is_eq() && column[leaving] == self.determinant {
                continue;
            }
            let factor = factor.negated();
            for (entry, pivot_entry) in row.entries.iter_mut().zip(&pivot_row) {
                *entry = entry.times(&column[leaving]);
                entry.add_product(&factor, pivot_entry);
                if self.determinant.bits() > 1 {
                    entry.divide_exactly(&self.determinant);
                }
            }
        }
        self.rows[leaving].generator = Some(entering);
        self.determinant = column[leaving].clone();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arithmetic::{Echelon, Int, Vector, negated};
    use crate::interrupt::Uninterrupted;

    #[test]
    fn every_answer_carries_a_valid_certificate() {
        let mut random = fastrand::Rng::with_seed(1);
        let (mut inside, mut outside) = (0, 0);
        for _ in 0..3000 {
            let (dimension, count) = (random.usize(1..6), random.usize(0..12));
            let mut vector = || (0..dimension).map(|_| Int::from(random.i64(-2..=2))).collect();
            let target: Vector = vector();
            let generators: Vec<Vector> = (0..count).map(|_| vector()).collect();
            match farkas(&generators, &target, &Uninterrupted).unwrap() {
                Farkas::Outside(form) => {
                    assert!(dot(&form, &target).sign().is_lt());
                    assert!(generators.iter().all(|g| dot(&form, g).sign().is_ge()));
                    outside += 1;
                }
                Farkas::Inside(used) => {
                    let mut columns: Vec<_> = used.iter().map(|&i| generators[i].clone()).collect();
                    columns.push(negated(&target));
                    let row = |i: usize| columns.iter().map(|c| c[i].clone()).collect::<Vector>();
                    let relations = Echelon::span(columns.len(), (0..dimension).map(row)).kernel();
                    assert_eq!(relations.len(), 1);
                    assert!(relations[0].iter().all(|weight| weight.sign().is_gt()));
                    inside += 1;
                }
            }
        }
        assert!(inside > 500 && outside > 500);
    }
}
