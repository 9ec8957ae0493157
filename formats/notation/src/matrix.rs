//! Matrices of integers, and their sizes.

use gitfan_core::arithmetic::{Int, Vector};
use gitfan_source::{Parsed, Span};

use crate::{Token, Tokens};

/// A row of a matrix, and where it was written.
#[derive(Clone, Debug)]
pub struct Row {
    /// The entries.
    pub entries: Vector,
    /// Its place in the source.
    pub span: Span,
    /// The variable `x`, if the row is written as in `x -> [1 0]`.
    pub variable: Option<String>,
}

impl Row {
    /// A row that is not labelled with a variable.
    pub fn new(entries: Vector, span: Span) -> Self {
        Self { entries, span, variable: None }
    }
}

/// The numbers of rows and of columns that the text around a value states.
pub(crate) struct Size {
    pub(crate) height: Int,
    pub(crate) width: Option<Int>,
    pub(crate) span: Span,
}

impl Size {
    pub(crate) fn new(height: &Token, width: Option<&Token>) -> Parsed<Self> {
        let span = height.span.to(width.unwrap_or(height).span);
        Ok(Self { height: height.integer()?, width: width.map(Token::integer).transpose()?, span })
    }

    /// The rows, if they have this size. A paste that was cut short must not state a smaller matrix.
    pub(crate) fn check(&self, rows: Vec<Row>) -> Parsed<Vec<Row>> {
        let Self { height, width, span } = self;
        let misfits = |row: &&Row| width.as_ref().is_some_and(|n| *n != row.entries.len().into());
        let found = match rows.iter().find(misfits) {
            Some(row) => format!("a row has {} entries", row.entries.len()),
            None if *height != rows.len().into() => format!("its height is {}", rows.len()),
            None => return Ok(rows),
        };
        let width = width.as_ref().map_or("n".to_owned(), Int::to_string);
        Err(span.fault(format!("the matrix should be {height} x {width}, but {found}")))
    }
}

/// Reads all of `tokens` as one integer.
pub fn integer(mut tokens: Tokens) -> Parsed<Int> {
    let value = tokens.integer()?;
    tokens.finish("the end of the integer").map(|()| value)
}

/// The length that all rows must have. `span` is the place of the matrix.
pub fn common_width(rows: &[Row], span: Span) -> Parsed<usize> {
    let width = rows.first().map_or(0, |row| row.entries.len());
    if let Some(index) = rows.iter().position(|row| row.entries.len() != width) {
        let (number, length) = (index + 1, rows[index].entries.len());
        return Err(rows[index].span.fault(format!(
            "the matrix is ragged: row {number} has {length} entries, but row 1 has {width}"
        )));
    }
    if width == 0 { Err(span.fault("this matrix has no entries")) } else { Ok(width) }
}

/// The matrix of a size with these entries, row by row. Singular would drop entries or add zeros
/// where their number does not fit, which is hardly ever meant.
pub fn reshape(entries: &[Int], height: &Int, width: &Int, span: Span) -> Parsed<Vec<Vector>> {
    let (wanted, given) = (height * width, entries.len());
    match width.to_i64().and_then(|width| usize::try_from(width).ok()) {
        Some(width) if given > 0 && wanted == given.into() => {
            Ok(entries.chunks(width).map(<[Int]>::to_vec).collect())
        }
        _ if wanted.sign().is_le() || width.sign().is_le() => {
            Err(span.fault("this matrix has no entries"))
        }
        _ => Err(span.fault(format!(
            "a {height} x {width} matrix has {wanted} entries, but {given} are given"
        ))),
    }
}

/// The columns of a matrix with at least one row.
pub fn transpose(rows: &[Vector]) -> Vec<Vector> {
    (0..rows[0].len()).map(|column| rows.iter().map(|row| row[column].clone()).collect()).collect()
}
