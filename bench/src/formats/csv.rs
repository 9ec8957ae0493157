//! A report as CSV, with a row for each cell.

use gitfan_core::printable;
use gitfan_results::json::Json;

use super::json::{VERSION, decider_figures, totals};
use crate::{Cell, Comparison, Report};

/// The fields of a row, each with the name of its column.
pub(crate) type Row = Vec<(String, Json)>;

impl Report {
    /// A header and the rows. There are columns for each filter and oracle that any cell has.
    pub fn csv(&self) -> String {
        let rows = self.comparisons.iter().flat_map(|c| c.cells.iter().map(|cell| row(c, cell)));
        document(&Vec::from_iter(rows))
    }
}

/// A header with the columns that any row has, and the rows.
pub(crate) fn document(rows: &[Row]) -> String {
    let mut columns: Vec<&String> = Vec::new();
    for (column, _) in rows.iter().flatten() {
        if !columns.contains(&column) {
            columns.push(column);
        }
    }
    let line = |fields: Vec<String>| fields.join(",") + "\n";
    let header = line(columns.iter().map(|column| quoted(column)).collect());
    let lines = rows.iter().map(|row| line(columns.iter().map(|&c| field(row, c)).collect()));
    header + &lines.collect::<String>()
}

fn row(comparison: &Comparison, cell: &Cell) -> Row {
    let ((status, reason), runs) = (cell.status(), cell.outcome.as_ref().ok());
    let labels = [
        ("version", VERSION.into()),
        ("problem", comparison.problem.as_str().into()),
        ("strategy", cell.strategy.as_str().into()),
        ("status", status.into()),
        ("reason", reason.into()),
        ("agreement", comparison.agreement.key().into()),
    ];
    let fixed = labels.into_iter().chain(totals(runs));
    let mut row: Row = fixed.map(|(key, value)| (key.to_owned(), value)).collect();
    let Some(profile) = runs.map(|runs| &runs.profile) else { return row };
    row.extend(profile.stages.iter().map(|(name, s)| (format!("{name}_seconds"), (*s).into())));
    row.extend(profile.counters.iter().map(|(name, count)| (name.clone(), (*count).into())));
    for decider in &profile.deciders {
        let column = |(key, value)| (format!("{}.{key}", decider.name), value);
        row.extend(decider_figures(decider).map(column));
    }
    row
}

fn field(row: &Row, column: &str) -> String {
    match row.iter().find_map(|(name, value)| (name == column).then_some(value)) {
        None | Some(Json::Null) => String::new(),
        Some(Json::String(text)) => quoted(text),
        Some(number) => number.to_string(),
    }
}

/// A spreadsheet would run a field that starts like a formula, so that gets an apostrophe.
fn quoted(text: &str) -> String {
    let mark = if text.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    let text = format!("{mark}{}", printable(text));
    if text.contains([',', ';', '"']) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}
