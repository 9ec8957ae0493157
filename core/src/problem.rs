//! What is to be computed: an ideal, a grading, a support and a symmetry group.

use std::sync::Arc;

use crate::algebra::{Face, Ideal, Monomial, Variable};
use crate::arithmetic::{Int, Vector, show};
use crate::interrupt::{Interrupt, Uninterrupted};
use crate::{Error, Result, Subject};

/// The degrees of the variables: the columns of a k x r integer matrix.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grading {
    n_rows: usize,
    degrees: Vec<Vector>,
}

impl Grading {
    /// The grading with these rows, each with one entry per variable.
    ///
    /// # Errors
    /// If the rows differ in length.
    pub fn from_rows(rows: &[Vector]) -> Result<Self> {
        let width = rows.first().map_or(0, Vec::len);
        if let Some(ragged) = rows.iter().position(|row| row.len() != width) {
            let (number, length) = (ragged + 1, rows[ragged].len());
            let message = format!("row {number} has {length} entries, but row 1 has {width}");
            return Err(Error::input(Subject::Grading, message));
        }
        let column = |i: usize| rows.iter().map(|row| row[i].clone()).collect();
        Ok(Self { n_rows: rows.len(), degrees: (0..width).map(column).collect() })
    }

    /// The grading without rows, for which every ideal is homogeneous.
    pub fn trivial(n_variables: usize) -> Self {
        Self { n_rows: 0, degrees: vec![Vec::new(); n_variables] }
    }

    /// The length of each degree.
    pub fn n_rows(&self) -> usize {
        self.n_rows
    }

    /// The rows of the matrix.
    pub fn rows(&self) -> Vec<Vector> {
        (0..self.n_rows).map(|i| self.degrees.iter().map(|q| q[i].clone()).collect()).collect()
    }

    /// The degree of each variable.
    pub fn degrees(&self) -> &[Vector] {
        &self.degrees
    }

    /// The degrees of the variables of a face.
    pub fn degrees_of(&self, face: Face) -> impl Iterator<Item = &Vector> + Clone {
        face.iter().map(|variable| &self.degrees[variable.index()])
    }

    /// The degree of a monomial.
    pub fn degree(&self, monomial: &Monomial) -> Vector {
        let powers = monomial.powers();
        let entry = |i: usize| {
            powers
                .iter()
                .map(|&(v, exponent)| Int::from(exponent) * &self.degrees[v.index()][i])
                .sum()
        };
        (0..self.n_rows).map(entry).collect()
    }
}

/// The cone of weights to decompose. Chambers are intersected with it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Support {
    /// The cone over all degrees.
    #[default]
    Effective,
    /// The intersection, over the variables, of the cones over all other degrees.
    Moving,
    /// The effective weights in the cone over these rays.
    Rays(Vec<Vector>),
    /// The effective weights on which these linear forms are non-negative.
    Inequalities(Vec<Vector>),
}

/// Which group of symmetries to use. It never changes the chambers, only how they form orbits.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Symmetry {
    /// Search for symmetries within a fixed budget of steps.
    #[default]
    Detect,
    /// Use none: every orbit is one chamber.
    Trivial,
    /// Use exactly the group with these generators, each the images of all variables in turn.
    Generators(Vec<Vec<Variable>>),
}

/// A homogeneous ideal with its grading, and the choices that define the answer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    ideal: Arc<Ideal>,
    grading: Grading,
    support: Support,
    symmetry: Symmetry,
}

impl Problem {
    /// The problem on the effective cone, with symmetry detection.
    ///
    /// # Errors
    /// If the grading has not one degree per variable, or a generator is not homogeneous.
    pub fn new(ideal: Ideal, grading: Grading) -> Result<Self> {
        Self::try_new(ideal, grading, &Uninterrupted)
    }

    /// [`Problem::new`] for an ideal that may have millions of terms.
    ///
    /// # Errors
    /// Those of [`Problem::new`], or if `interrupt` asks to stop.
    pub fn try_new(ideal: Ideal, grading: Grading, interrupt: &dyn Interrupt) -> Result<Self> {
        let (columns, variables) = (grading.degrees.len(), ideal.n_variables());
        if columns != variables {
            let message = format!("the grading has {columns} columns for {variables} variables");
            return Err(Error::input(Subject::Grading, message));
        }
        check_homogeneous(&ideal, &grading, interrupt)?;
        let (support, symmetry) = Default::default();
        Ok(Self { ideal: Arc::new(ideal), grading, support, symmetry })
    }

    /// The same problem on another support.
    ///
    /// # Errors
    /// If a ray or an inequality has not one entry per row of the grading.
    pub fn with_support(self, support: Support) -> Result<Self> {
        let wanted = self.grading.n_rows;
        if let Support::Rays(vectors) | Support::Inequalities(vectors) = &support
            && let Some(vector) = vectors.iter().find(|vector| vector.len() != wanted)
        {
            let (vector, length) = (show(vector), vector.len());
            let message =
                format!("{vector} has {length} entries, but the grading has {wanted} rows");
            return Err(Error::input(Subject::Support, message));
        }
        Ok(Self { support, ..self })
    }

    /// The same problem with another choice of symmetry. Whether given generators are symmetries
    /// is verified when the problem is solved.
    ///
    /// # Errors
    /// If a generator is not a permutation of the variables.
    pub fn with_symmetry(self, symmetry: Symmetry) -> Result<Self> {
        let count = self.ideal.n_variables();
        if let Symmetry::Generators(generators) = &symmetry {
            for (index, images) in generators.iter().enumerate() {
                let missing = Face::full(count) - images.iter().copied().collect();
                let fault = match missing.first() {
                    _ if images.len() != count => format!("it has {} images", images.len()),
                    Some(variable) => format!("nothing is mapped to {}", variable.index() + 1),
                    None => continue,
                };
                let number = index + 1;
                let message = format!("symmetry {number} is no permutation of 1..{count}: {fault}");
                return Err(Error::input(Subject::Symmetry(index), message));
            }
        }
        Ok(Self { symmetry, ..self })
    }

    /// The ideal.
    pub fn ideal(&self) -> &Arc<Ideal> {
        &self.ideal
    }

    /// The grading.
    pub fn grading(&self) -> &Grading {
        &self.grading
    }

    /// The support.
    pub fn support(&self) -> &Support {
        &self.support
    }

    /// The choice of symmetry.
    pub fn symmetry(&self) -> &Symmetry {
        &self.symmetry
    }
}

fn check_homogeneous(ideal: &Ideal, grading: &Grading, interrupt: &dyn Interrupt) -> Result<()> {
    let describe = |monomial: &Monomial| {
        format!("{} has degree {}", monomial.show(ideal.names()), show(&grading.degree(monomial)))
    };
    for (index, mut monomials) in ideal.monomials().enumerate() {
        interrupt.check()?;
        let Some(first) = monomials.next() else { continue };
        let degree = grading.degree(first);
        for other in monomials {
            interrupt.check()?;
            if grading.degree(other) == degree {
                continue;
            }
            let (number, first, other) = (index + 1, describe(first), describe(other));
            let message = format!("generator {number} is not homogeneous: {first}, but {other}");
            return Err(Error::input(Subject::Generator(index), message));
        }
    }
    Ok(())
}
