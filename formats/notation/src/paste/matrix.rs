//! A matrix with its declaration, its labels, or the calls that make it.

use gitfan_core::arithmetic::Vector;
use gitfan_source::Parsed;

use super::description::Described;
use super::wrappers::{RATIONAL_RINGS, arguments, call, without_assignment};
use crate::matrix::Size;
use crate::rows::{read_bare_matrix, read_rows};
use crate::{Kind, Row, Token, Tokens, common_width, integer, limits, reshape, transpose};

/// The functions that make a matrix of its rows, and those that make it of its columns.
const OF_ROWS: [&str; 10] =
    ["matrix", "Matrix", "array", "map", "ZZ", "QQ", "ZZMatrix", "QQMatrix", "Int", "Int64"];
const OF_COLUMNS: [&str; 4] = ["transpose", "Transpose", "TransposedMat", "column_matrix"];

/// Reads the rows of a pasted matrix.
pub fn read_block(tokens: Tokens) -> Parsed<Vec<Row>> {
    let Described { mut value, size, .. } = Described::read(tokens, |_| true)?;
    let rows = if value.eat_word("intmat") || value.eat_word("bigintmat") {
        read_declaration(value)?
    } else if value.splits("- >").next().is_some() {
        read_degrees(value)?
    } else {
        read_calls(without_assignment(value), 0)?
    };
    if let Some(size) = size { size.check(rows) } else { Ok(rows) }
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

/// Reads a matrix inside any calls, such as `transpose matrix(ZZ, 2, 3, [...])`. `depth` of them
/// are already removed.
fn read_calls(tokens: Tokens, depth: usize) -> Parsed<Vec<Row>> {
    let is_known = |name: &Token| OF_ROWS.contains(&name.text) || OF_COLUMNS.contains(&name.text);
    let Some((name, rest)) = call(tokens, is_known).filter(|_| depth < limits::WRAPPERS) else {
        return read_bare_matrix(tokens, depth > 0);
    };
    let mut inside = arguments(rest);
    RATIONAL_RINGS.iter().find_map(|ring| inside.eat_pattern(&format!("{ring} ,")));
    // Macaulay2 gives the size by the modules `ZZ^2` and `ZZ^3`.
    let is_size = |item: Tokens| ["#", "ZZ ^ #", "QQ ^ #"].iter().any(|size| item.matches(size));
    let is_list = |item: Tokens| item.rest[0].closer().is_some();
    let rows = match Vec::from_iter(inside.items().take(4))[..] {
        [height, width, list] if is_size(height) && is_size(width) && is_list(list) => {
            read_sized(list, &Size::new(&height.rest[height.rest.len() - 1], width.rest.last())?)?
        }
        [one, list] if is_size(one) && is_list(list) => {
            let message = "one size is ambiguous: Sage means the rows, and Magma the columns";
            let help = "give the numbers of rows and of columns, as in matrix(ZZ, 2, 3, [...])";
            return Err(one.span().fault(message).help(help));
        }
        _ => read_calls(inside, depth + 1)?,
    };
    if !OF_COLUMNS.contains(&name) {
        return Ok(rows);
    }
    common_width(&rows, tokens.span())?;
    let columns = transpose(&Vec::from_iter(rows.into_iter().map(|row| row.entries)));
    Ok(columns.into_iter().map(|entries| Row::new(entries, tokens.span())).collect())
}

/// Reads the entries of a matrix of a given size, in one list or row by row.
fn read_sized(tokens: Tokens, size: &Size) -> Parsed<Vec<Row>> {
    let rows = read_rows(tokens, false, ";")?;
    let ([list], Some(width)) = (&rows[..], &size.width) else { return size.check(rows) };
    let rows = reshape(&list.entries, &size.height, width, size.span)?;
    Ok(rows.into_iter().map(|entries| Row::new(entries, list.span)).collect())
}
