//! The keys `grading` and `degrees`, and which way round their matrix is.

use gitfan_core::Grading;
use gitfan_core::arithmetic::{Echelon, Vector};
use gitfan_core::backend::Interrupt;
use gitfan_notation::{Names, common_width, limits, too_many_variables, transpose};
use gitfan_source::{Fault, Parsed, Span, quote};

use super::Table;
use super::rows::{is_flat, read_rows};

/// The value of `grading` or of `degrees`.
pub(super) struct Matrix {
    rows: Vec<Vector>,
    /// Whether each row is the degree of a variable.
    by_variable: bool,
    /// The variables that the degrees are written with, if they are.
    variables: Vec<(String, Span)>,
    /// Whether the rows are headed as elements of an abelian group.
    has_group_elements: bool,
    pub(super) span: Span,
}

impl Matrix {
    pub(super) fn read(table: Table) -> Parsed<Option<Self>> {
        let (node, by_variable) = match (table.get("grading"), table.get("degrees")) {
            (None, None) => return Ok(None),
            (Some(node), None) => (node, false),
            (None, Some(node)) => (node, true),
            (Some(_), Some(node)) => {
                return Err(node.key_span.fault("give `grading` or `degrees`, not both"));
            }
        };
        let rows = read_rows(node)?;
        common_width(&rows, node.span)?;
        let variables: Vec<_> =
            rows.iter().filter_map(|row| Some((row.variable.clone()?, row.span))).collect();
        if !by_variable && !variables.is_empty() {
            let fault = node.key_span.fault("these lines are the degrees of the variables");
            return Err(fault.help("name the key `degrees`"));
        }
        let mut rows: Vec<Vector> = rows.into_iter().map(|row| row.entries).collect();
        if by_variable && is_flat(node) {
            rows = transpose(&rows);
        }
        let has_group_elements =
            ["AbGroupElem", "GrpAb"].iter().any(|word| node.written().contains(word));
        let matrix = Self { rows, by_variable, variables, has_group_elements, span: node.key_span };
        match matrix.shape() {
            (_, variables) if variables > limits::VARIABLES => Err(too_many_variables(matrix.span)),
            (length, _) if length > limits::GRADING_ROWS => Err(matrix.span.fault(format!(
                "the degrees have more entries than the limit of {}",
                limits::GRADING_ROWS
            ))),
            _ => Ok(Some(matrix)),
        }
    }

    /// The matrix of a grading that was not written, but computed from the value at `span`.
    pub(super) fn of(grading: &Grading, span: Span) -> Self {
        Self {
            rows: grading.rows(),
            by_variable: false,
            variables: Vec::new(),
            has_group_elements: false,
            span,
        }
    }

    /// Whether the degrees are written as Oscar prints them, which does not show torsion.
    pub(super) fn may_hide_torsion(&self) -> bool {
        !self.variables.is_empty() || self.has_group_elements
    }

    /// The length of a degree, and the number of variables.
    pub(super) fn shape(&self) -> (usize, usize) {
        let (height, width) = (self.rows.len(), self.rows[0].len());
        if self.by_variable { (width, height) } else { (height, width) }
    }

    /// The `declared` variables, or else those that the degrees are written with. Both must agree.
    pub(super) fn variables(&self, declared: Option<Names>) -> Parsed<Option<Names>> {
        let Some(names) = declared else {
            let mut names = Names::default();
            self.variables.iter().try_for_each(|(name, span)| names.declare(name, *span))?;
            return Ok(Some(names).filter(|_| !self.variables.is_empty()));
        };
        for ((name, span), due) in self.variables.iter().zip(names.written()) {
            if names.find(name).is_none_or(|found| names.written()[found.index()] != *due) {
                let (name, due) = (quote(name), quote(due));
                return Err(span
                    .fault(format!("this is the degree of {name}, but `variables` has {due} here"))
                    .help("give both in the same order, or leave out `variables`"));
            }
        }
        Ok(Some(names))
    }

    /// The grading in the orientation that the key (`grading` or `degrees`) means, or its transpose.
    pub(super) fn grading(&self, transposed: bool) -> Parsed<Grading> {
        let rows =
            if self.by_variable == transposed { self.rows.clone() } else { transpose(&self.rows) };
        Grading::from_rows(&rows).map_err(|error| self.span.fault(error.to_string()))
    }

    /// Whether there are fewer degrees than entries in each, and they are independent. Their fan
    /// would be one simplicial cone, which nobody asks for.
    pub(super) fn looks_transposed(&self, interrupt: &dyn Interrupt) -> Parsed<bool> {
        let (length, variables) = self.shape();
        Ok(length > variables
            && Echelon::try_span(self.rows[0].len(), &self.rows, interrupt)?.rank() == variables)
    }

    /// The fault that the matrix is transposed, which `evidence` shows.
    pub(super) fn transposed(&self, evidence: &str) -> Fault {
        let (height, width) = (self.rows.len(), self.rows[0].len());
        let key = if self.by_variable { "degrees" } else { "grading" };
        let message = format!(
            "`{key}` seems transposed: it has {height} rows and {width} columns, {evidence}"
        );
        self.span.fault(message).help(self.advice())
    }

    pub(super) fn advice(&self) -> &'static str {
        if self.by_variable {
            "`degrees` has one row per variable; for one column per variable, name the key `grading`"
        } else {
            "`grading` has one column per variable; for one row per variable, name the key `degrees`"
        }
    }
}
