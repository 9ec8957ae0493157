//! Where the rows of a bare matrix end: at line ends, brackets, bars or semicolons.

use gitfan_core::arithmetic::Int;
use gitfan_source::Parsed;

use crate::{Kind, Row, Token, Tokens};

/// Reads rows in whichever way they are separated. In the argument of a call, a list with commas
/// may run over several lines.
pub(crate) fn read_bare_matrix(tokens: Tokens, is_argument: bool) -> Parsed<Vec<Row>> {
    refuse_pieces(tokens)?;
    refuse_unpaired_bracket(tokens)?;
    let all = tokens.rest;
    let is_latex = all.iter().any(|token| token.is('\\') && token.text.len() > 1);
    if is_latex {
        return read_rows(tokens, false, "\\");
    }
    let has_semicolons = all.iter().rev().skip(1).any(|token| token.is(';'));
    // Brackets around each row let it run over several lines; one pair around all rows does not.
    let is_bracketed = all.iter().filter(|token| token.closer().is_some()).count() > 1
        || is_argument && all.iter().any(|token| token.is(',')) && all[0].closer().is_some();
    // Semicolons end rows in Oscar, but separate all entries of a line in a spreadsheet.
    let is_spreadsheet = has_semicolons
        && tokens.lines().nth(1).is_some()
        && read_rows(tokens, true, ";").is_ok_and(|rows| rows.iter().all(|r| r.entries.len() == 1));
    if is_spreadsheet {
        return read_rows(tokens, true, "");
    }
    read_rows(tokens, !is_bracketed && !has_semicolons, ";|\\")
}

/// Refuses a text of several blocks, which would be read as rows of one matrix.
fn refuse_pieces(tokens: Tokens) -> Parsed<()> {
    let within_a_line = |patterns: [&str; 2]| {
        let mut lines = tokens.lines();
        lines.find_map(|line| patterns.iter().find_map(|pattern| line.splits(pattern).next()))
    };
    if let Some((_, after)) = within_a_line(["} { # }", "} { - # }"]) {
        let fault = after.last.fault("degrees that are stacked as columns cannot be read");
        return Err(
            fault.help("in Macaulay2, paste the output of `degrees R` under the key `degrees`")
        );
    }
    if let Some((_, after)) = within_a_line(["# | #", "# | -"]) {
        let fault =
            after.last.fault("the bar before this is ambiguous: it may end a row or divide one");
        return Err(fault.help("remove it, and put each row on a line"));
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

/// A paste that has lost its first or its last rows must not state a smaller matrix.
fn refuse_unpaired_bracket(mut tokens: Tokens) -> Parsed<()> {
    while let Some(token) = tokens.peek() {
        if token.closes() || token.closer().is_some() && tokens.group().is_none() {
            let fault = token.span.fault("this bracket has no partner");
            return Err(fault.help("check that the whole matrix was pasted"));
        }
        tokens.next_if(|_| token.closer().is_none());
    }
    Ok(())
}

/// Reads rows that end at brackets, at the symbols `ends`, and with `by_lines` at line ends.
pub(crate) fn read_rows(mut tokens: Tokens, by_lines: bool, ends: &str) -> Parsed<Vec<Row>> {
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
