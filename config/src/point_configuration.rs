//! Points or rays, which state a problem in place of a grading.

use gitfan_core::arithmetic::{Int, Vector};
use gitfan_core::backend::Interrupt;
use gitfan_core::{Grading, Problem};
use gitfan_notation::{Row, common_width, limits, too_many_variables};
use gitfan_source::{Parsed, Places, Span};

use crate::{Torsion, gale};

/// A configuration of points or of vectors, with one variable for each.
#[derive(Clone, Debug)]
pub(crate) struct Configuration {
    pub(crate) rows: Vec<Vector>,
    /// Whether the rows are points, which become vectors by a further coordinate 1.
    pub(crate) is_affine: bool,
    pub(crate) span: Span,
}

impl Configuration {
    pub(crate) fn new(rows: Vec<Row>, is_affine: bool, span: Span) -> Parsed<Self> {
        let width = common_width(&rows, span)?;
        if rows.len() > limits::VARIABLES {
            return Err(too_many_variables(span));
        }
        if width > limits::GRADING_ROWS {
            let limit = limits::GRADING_ROWS;
            return Err(span.fault(format!("there are more coordinates than the limit of {limit}")));
        }
        Ok(Self { rows: rows.into_iter().map(|row| row.entries).collect(), is_affine, span })
    }

    /// The key of `[problem]` that states it.
    pub(crate) fn key(&self) -> &'static str {
        if self.is_affine { "points" } else { "rays" }
    }

    /// The Gale dual, and for rays its torsion.
    pub(crate) fn grading(&self, interrupt: &dyn Interrupt) -> Parsed<(Grading, Vec<Torsion>)> {
        let vector =
            |row: &Vector| row.iter().cloned().chain(self.is_affine.then_some(Int::ONE)).collect();
        let vectors: Vec<Vector> = self.rows.iter().map(vector).collect();
        let relations = gale::relations(&vectors, interrupt)?;
        if relations.is_empty() {
            let (count, key) = (vectors.len(), self.key());
            return Err(self
                .span
                .fault(format!(
                    "these {count} {key} are independent, so they have no secondary fan"
                ))
                .help(format!(
                    "each row is one of the {key}; a matrix of degrees needs the key `grading`"
                )));
        }
        let torsion = if self.is_affine { Vec::new() } else { gale::torsion(&vectors, interrupt)? };
        Ok((Grading::from_rows(&relations)?, torsion))
    }

    /// The torsion for a problem whose grading is written out too, which must be the Gale dual.
    pub(crate) fn torsion_beside(
        &self,
        problem: &Problem,
        places: &Places,
        interrupt: &dyn Interrupt,
    ) -> Parsed<Vec<Torsion>> {
        let (grading, torsion) = self.grading(interrupt)?;
        if grading != *problem.grading() {
            let message = format!("the grading is not the one that these {} give", self.key());
            return Err(self.span.fault(message).help("remove them, or convert the problem again"));
        }
        for factor in &torsion {
            factor.check(problem.ideal(), interrupt).map_err(|error| places.fault(&error))?;
        }
        Ok(torsion)
    }
}
