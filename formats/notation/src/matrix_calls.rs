//! Calls that make a matrix, such as `transpose matrix(ZZ, 2, 3, [...])`.

use gitfan_source::Parsed;

use crate::matrix::{read_entries, read_list};
use crate::paste::{arguments, call, is_rational, size, starts};
use crate::{Row, Token, Tokens, common_width, limits, transpose};

/// The functions that make a matrix of its rows, and those that make it of its columns.
const OF_ROWS: [&str; 10] =
    ["matrix", "Matrix", "array", "map", "ZZ", "QQ", "ZZMatrix", "QQMatrix", "Int", "Int64"];
const OF_COLUMNS: [&str; 4] = ["transpose", "Transpose", "TransposedMat", "column_matrix"];

/// Reads entries within `depth` calls, and within any further ones.
pub(crate) fn read_calls(tokens: Tokens, depth: usize) -> Parsed<Vec<Row>> {
    let is_known = |name: &Token| OF_ROWS.contains(&name.text) || OF_COLUMNS.contains(&name.text);
    let Some((name, rest)) = call(tokens, is_known).filter(|_| depth < limits::WRAPPERS) else {
        return read_entries(tokens, depth > 0);
    };
    let mut argument = arguments(rest);
    if let Some(ring) = argument.items().next().filter(|first| is_rational(first.rest)) {
        argument.take(ring.rest.len());
        argument.eat(',');
    }
    // Macaulay2 gives the size by the modules `ZZ^2` and `ZZ^3`.
    let side = |item: Tokens| {
        ["#", "ZZ ^ #", "QQ ^ #"]
            .iter()
            .any(|side| starts(item.rest, side) == Some(item.rest.len()))
    };
    let is_list = |item: Tokens| item.rest[0].closer().is_some();
    let rows = match Vec::from_iter(argument.items().take(4))[..] {
        [height, width, list] if side(height) && side(width) && is_list(list) => {
            read_list(list, &size(&height.rest[height.rest.len() - 1], width.rest.last())?)?
        }
        [one, list] if side(one) && is_list(list) => {
            let fault = one
                .span()
                .fault("one size is ambiguous: Sage means the rows, and Magma the columns");
            return Err(fault
                .help("give the numbers of rows and of columns, as in matrix(ZZ, 2, 3, [...])"));
        }
        _ => read_calls(argument, depth + 1)?,
    };
    if !OF_COLUMNS.contains(&name) {
        return Ok(rows);
    }
    common_width(&rows, tokens.span())?;
    let columns = transpose(&Vec::from_iter(rows.into_iter().map(|row| row.entries)));
    Ok(columns.into_iter().map(|entries| Row::new(entries, tokens.span())).collect())
}
