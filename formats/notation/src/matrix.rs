//! Blocks of integers as they are printed: rows on lines, in brackets, or ended by semicolons.

use gitfan_core::arithmetic::{Int, Vector};
use gitfan_source::{Parsed, Span};

use crate::matrix_calls::read_calls;
use crate::paste::{Shown, Size, assigned, shown, starts};
use crate::{Kind, Token, Tokens};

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

/// Reads all of `tokens` as one integer.
pub fn integer(mut tokens: Tokens) -> Parsed<Int> {
    let value = tokens.integer()?;
    tokens.finish("the end of the integer").map(|()| value)
}

/// Reads the rows of a pasted matrix.
pub fn read_block(tokens: Tokens) -> Parsed<Vec<Row>> {
    let Shown { mut tokens, size, .. } = shown(tokens, |_| true)?;
    let rows = if tokens.eat_word("intmat") || tokens.eat_word("bigintmat") {
        read_declaration(tokens)?
    } else if tokens.rest.windows(2).any(|pair| pair[0].is('-') && pair[1].is('>')) {
        read_degrees(tokens)?
    } else {
        read_calls(assigned(tokens).map_or(tokens, |(_, value)| value), 0)?
    };
    size.map_or(Ok(()), |size| check_size(&rows, &size)).map(|()| rows)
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

/// Reads the entries of a matrix of a given size, in one list or row by row.
pub(crate) fn read_list(tokens: Tokens, size: &Size) -> Parsed<Vec<Row>> {
    let rows = read_rows(tokens, false, ";")?;
    let ([list], Some(width)) = (&rows[..], &size.width) else {
        return check_size(&rows, size).map(|()| rows);
    };
    let rows = reshape(&list.entries, &size.height, width, size.span)?;
    Ok(rows.into_iter().map(|entries| Row::new(entries, list.span)).collect())
}

/// A paste that was cut short must not state a smaller matrix.
fn check_size(rows: &[Row], Size { height, width, span }: &Size) -> Parsed<()> {
    let found = match rows
        .iter()
        .find(|row| width.as_ref().is_some_and(|width| *width != row.entries.len().into()))
    {
        Some(row) => format!("a row has {} entries", row.entries.len()),
        None if Int::from(rows.len()) != *height => format!("its height is {}", rows.len()),
        None => return Ok(()),
    };
    let width = width.as_ref().map_or("n".to_owned(), Int::to_string);
    Err(span.fault(format!("the matrix should be {height} x {width}, but {found}")))
}

/// Reads Oscar's lines `x -> [1 0]`.
fn read_degrees(mut tokens: Tokens) -> Parsed<Vec<Row>> {
    let mut rows = Vec::new();
    while !tokens.is_empty() {
        let (name, span) = tokens.name().ok_or_else(|| tokens.expected("a variable"))?;
        tokens.expect('-').and_then(|()| tokens.expect('>'))?;
        let degree = tokens.group().ok_or_else(|| tokens.expected("a degree in brackets"))?;
        let span = span.to(tokens.last);
        let [row] = <[Row; 1]>::try_from(read_rows(degree, false, ";")?)
            .map_err(|_| span.fault("expected one degree for this variable"))?;
        rows.push(Row { entries: row.entries, span, variable: Some(name.into_owned()) });
        tokens.eat(',');
    }
    Ok(rows)
}

/// Reads rows on lines, in brackets or bars, or ended by semicolons. Within a call, a list with commas
/// may run over several lines.
pub(crate) fn read_entries(tokens: Tokens, is_argument: bool) -> Parsed<Vec<Row>> {
    let all = tokens.rest;
    refuse_pieces(tokens)?;
    if all.iter().any(|token| token.is('\\') && token.text.len() > 1) {
        return read_rows(tokens, false, "\\");
    }
    let semicolons = all.iter().rev().skip(1).any(|token| token.is(';'));
    // Brackets around each row let it run over several lines; one pair around all rows does not.
    let bracketed = all.iter().filter(|token| token.closer().is_some()).count() > 1
        || is_argument && all.iter().any(|token| token.is(',')) && all[0].closer().is_some();
    // Semicolons end rows in Oscar, but separate all entries of a line in a spreadsheet.
    let lines = all.iter().skip(1).any(|token| token.indent.is_some());
    let single = |rows: Vec<Row>| rows.iter().all(|row| row.entries.len() == 1);
    if semicolons && lines && read_rows(tokens, true, ";").is_ok_and(single) {
        return read_rows(tokens, true, "");
    }
    read_rows(tokens, !bracketed && !semicolons, ";|\\")
}

/// Refuses brackets that make the text more than one matrix, whose pieces would be read as rows.
fn refuse_pieces(tokens: Tokens) -> Parsed<()> {
    let is_stacked = |at: &usize| {
        starts(&tokens.rest[*at..], "} {").is_some()
            && tokens.rest[at + 1].indent.is_none()
            && ["# }", "- # }"].iter().any(|entry| starts(&tokens.rest[at + 2..], entry).is_some())
    };
    if let Some(at) = (0..tokens.rest.len()).find(is_stacked) {
        let fault =
            tokens.rest[at + 1].span.fault("degrees that are stacked as columns cannot be read");
        return Err(
            fault.help("in Macaulay2, paste the output of `degrees R` under the key `degrees`")
        );
    }
    // Two brackets in a row close a list of rows, and `\end` closes a matrix of LaTeX.
    let ends =
        |pair: &[Token]| pair[1].closes() && pair[0].closes() || pair[1].text.starts_with("\\end");
    let after = tokens.rest.windows(2).position(ends).map_or(&[][..], |at| &tokens.rest[at + 2..]);
    match after.iter().find(|token| token.kind == Kind::Number) {
        Some(entry) => Err(entry.span.fault("this entry stands after the end of the matrix")),
        None => Ok(()),
    }
}

/// Reads Singular's `Q[2][3] = 1, 1, 1, 1, -1, 0`.
fn read_declaration(mut tokens: Tokens) -> Parsed<Vec<Row>> {
    let span = tokens.span();
    tokens.next_of(Kind::Word);
    let mut side =
        || tokens.group().ok_or_else(|| tokens.expected("a size like [2][3]")).and_then(integer);
    let (height, width) = (side()?, side()?);
    tokens.expect('=')?;
    let entries: Vector =
        read_rows(tokens, false, "")?.into_iter().flat_map(|row| row.entries).collect();
    let rows = reshape(&entries, &height, &width, span)?;
    Ok(rows.into_iter().map(|entries| Row::new(entries, span)).collect())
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

/// Reads rows that end at brackets, at the symbols `ends`, and with `by_lines` at line ends.
fn read_rows(mut tokens: Tokens, by_lines: bool, ends: &str) -> Parsed<Vec<Row>> {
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
                None => rows.push(Row::new(vec![entry], span)),
            }
            open = true;
        } else if token.closer().is_some()
            || token.closes()
            || ends.chars().any(|end| token.is(end))
        {
            tokens.take(1);
            open = false;
        } else if token.is_separator() || token.is('&') {
            tokens.take(1);
            if let Some(again) = tokens.next_if(|next| next.kind == token.kind) {
                return Err(again.span.fault("an entry is missing before this"));
            }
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
    let digits = tokens.rest.iter().take(2).find(|token| token.kind == Kind::Number);
    let value = tokens.integer()?;
    if digits.is_some_and(|digits| digits.text.len() > 1 && digits.text.starts_with('0')) {
        let fault = tokens.last.fault("a leading zero is ambiguous: this may be part of a number");
        return Err(fault.help("write integers without separators between their digits"));
    }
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

/// The columns of a matrix with at least one row.
pub fn transpose(rows: &[Vector]) -> Vec<Vector> {
    (0..rows[0].len()).map(|column| rows.iter().map(|row| row[column].clone()).collect()).collect()
}
