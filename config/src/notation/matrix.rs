//! Blocks of integers as they are printed: rows on lines, in brackets, or ended by semicolons.

use gitfan_core::arithmetic::{Int, Vector};

use super::{Kind, Token, Tokens};
use crate::text::{Parsed, Span};

/// A row of a matrix, and where it was written.
#[derive(Clone, Debug)]
pub(crate) struct Row {
    pub(crate) entries: Vector,
    pub(crate) span: Span,
}

/// Reads all of `tokens` as one integer.
pub(crate) fn integer(mut tokens: Tokens) -> Parsed<Int> {
    let value = tokens.integer()?;
    tokens.finish("the end of the integer").map(|()| value)
}

/// Reads the rows of a pasted matrix.
pub(crate) fn read_block(mut tokens: Tokens) -> Parsed<Vec<Row>> {
    skip_constructor(&mut tokens);
    // Brackets around each row let it run over several lines; one pair around all rows does not.
    let opens_row = |pair: &&[Token]| pair[0].closer().is_some() && starts_entry(&pair[1]);
    let bracketed = tokens.rest.windows(2).filter(opens_row).count() > 1;
    let by_lines = !bracketed && tokens.rest.iter().rev().skip(1).all(|token| !token.is(';'));
    let (mut rows, mut open) = (Vec::<Row>::new(), false);
    while let Some(token) = tokens.peek() {
        open &= !(by_lines && token.indent.is_some());
        if starts_entry(token) {
            let (entry, span) = (entry(&mut tokens)?, token.span.to(tokens.last));
            match rows.last_mut().filter(|_| open) {
                Some(row) => {
                    row.entries.push(entry);
                    row.span = row.span.to(span);
                }
                None => rows.push(Row { entries: vec![entry], span }),
            }
            open = true;
        } else if token.is(',') || token.is('&') {
            tokens.take(1);
            if let Some(again) = tokens.next_if(|next| next.kind == token.kind) {
                return Err(again.span.fault("an entry is missing before this"));
            }
        } else if token.closer().is_some()
            || token.closes()
            || matches!(token.kind, Kind::Symbol(';' | '|' | '\\'))
        {
            tokens.take(1);
            open = false;
        } else {
            return Err(tokens.expected("an integer"));
        }
    }
    Ok(rows)
}

fn starts_entry(token: &Token) -> bool {
    matches!(token.kind, Kind::Number | Kind::Symbol('+' | '-' | '.'))
}

fn entry(tokens: &mut Tokens) -> Parsed<Int> {
    let value = tokens.integer()?;
    match tokens.peek() {
        Some(next) if next.is('/') => Err(next
            .span
            .fault("fractions are not supported here")
            .help("multiply the row by its denominators")),
        Some(next) if !next.spaced && starts_entry(next) => {
            Err(tokens.expected("a space or a comma"))
        }
        _ => Ok(value),
    }
}

/// Skips `Q =`, and then `matrix`, `Matrix(ZZ,` or `ZZ`.
fn skip_constructor(tokens: &mut Tokens) {
    if matches!(tokens.rest, [name, is, ..] if name.kind == Kind::Word && is.is('=')) {
        tokens.take(2);
    }
    let is_ring = |token: &Token| matches!(token.text, "ZZ" | "QQ");
    if tokens.next_if(|token| matches!(token.text, "matrix" | "Matrix") || is_ring(token)).is_some()
        && matches!(tokens.rest, [open, ring, comma, ..] if open.is('(') && is_ring(ring) && comma.is(','))
    {
        tokens.take(3);
    }
}

/// The columns of a matrix with at least one row.
pub(crate) fn transpose(rows: &[Vector]) -> Vec<Vector> {
    (0..rows[0].len()).map(|column| rows.iter().map(|row| row[column].clone()).collect()).collect()
}
