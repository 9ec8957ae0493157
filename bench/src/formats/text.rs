//! A report as tables for the terminal.

use gitfan_config::Task;
use gitfan_core::printable;
use unicode_width::UnicodeWidthStr;

use super::show_seconds;
use crate::{Cell, Comparison, Measurement, Report, Unfinished};

/// The counters in the table, with their headings. CSV and JSON have all.
const COUNTERS: [(&str, &str); 3] = [
    ("aface_tests", "a-face tests"),
    ("lazy_tests", "lazy tests"),
    ("cones_intersected", "cones intersected"),
];

type Row = Vec<String>;

impl Report {
    /// For each problem three tables: the totals, the stages, and the filters with the oracle.
    pub fn text(&self) -> String {
        let sections = self.comparisons.iter().map(|comparison| {
            let tables = [self.totals(comparison), stages(comparison), deciders(comparison)];
            self.heading(comparison) + &tables.concat()
        });
        sections.collect::<Vec<_>>().join("\n")
    }

    fn heading(&self, comparison: &Comparison) -> String {
        let Comparison { problem, agreement, .. } = comparison;
        let noun = if self.task == Task::Fan { "chambers" } else { "a-faces" };
        let size = comparison.finished().next().filter(|_| !agreement.is_fault());
        let size = size.map(|(_, runs)| format!("{} {noun}; ", runs.answer.count));
        printable(&format!("{problem}: {}{agreement}", size.unwrap_or_default())) + "\n"
    }

    fn totals(&self, comparison: &Comparison) -> String {
        // Without a fan there are neither lazy tests nor cones.
        let counters = &COUNTERS[..if self.task == Task::Fan { COUNTERS.len() } else { 1 }];
        let header = ["strategy", "median", "min", "max", "to best", "memory"];
        let row = |Cell { strategy, outcome }: &Cell| {
            let mut row = vec![strategy.clone()];
            match outcome {
                Ok(runs) => {
                    let (median, (min, max)) = (runs.median(), runs.range());
                    row.extend([median, min, max].map(show_seconds));
                    row.push(format!("{:.2}", median / comparison.best()));
                    row.push(or_dash(runs.peak_memory, |b| format!("{:.1} MB", b as f64 / 1e6)));
                    row.extend(counters.iter().map(|(key, _)| counter(runs, key)));
                }
                Err(Unfinished::TimedOut) => {
                    row.push(format!(
                        "timed out after {}",
                        show_seconds(self.time_limit.as_secs_f64())
                    ));
                }
                Err(why) => row.push(why.to_string()),
            }
            row
        };
        let header = header.into_iter().chain(counters.iter().map(|(_, heading)| *heading));
        table(header, 1, comparison.cells.iter().map(row))
    }
}

fn counter(runs: &Measurement, key: &str) -> String {
    or_dash(runs.profile.counters.iter().find(|(name, _)| name == key), |(_, n)| n.to_string())
}

fn stages(comparison: &Comparison) -> String {
    let names = comparison.finished().take(1).flat_map(|(_, runs)| &runs.profile.stages);
    let row = |(strategy, runs): (&str, &Measurement)| {
        let times = runs.profile.stages.iter().map(|&(_, seconds)| show_seconds(seconds));
        [strategy.to_owned()].into_iter().chain(times).collect()
    };
    let header = ["time in stage"].into_iter().chain(names.map(|(name, _)| name.as_str()));
    table(header, 1, comparison.finished().map(row))
}

fn deciders(comparison: &Comparison) -> String {
    let header = ["a-face tests", "by", "asked", "yes", "no", "hit rate", "time", "per face"];
    let rows = comparison.finished().flat_map(|(strategy, runs)| {
        runs.profile.deciders.iter().enumerate().map(move |(position, decider)| {
            let strategy = if position == 0 { strategy } else { "" };
            let rate = decider.hit_rate();
            let mut row = vec![strategy.to_owned(), decider.name.clone()];
            row.extend([decider.asked, decider.yes, decider.no].map(|count| count.to_string()));
            row.push(or_dash(rate, |rate| format!("{:.1}%", 100.0 * rate)));
            row.push(show_seconds(decider.seconds));
            row.push(or_dash(rate, |_| show_seconds(decider.seconds / decider.asked as f64)));
            row
        })
    });
    table(header.into_iter(), 2, rows)
}

fn or_dash<T>(value: Option<T>, show: impl FnOnce(T) -> String) -> String {
    value.map_or_else(|| "-".to_owned(), show)
}

/// Aligns the first `names` columns left and the others right. A short row ends in a remark, which
/// runs across the columns.
pub(crate) fn table<'a>(
    header: impl Iterator<Item = &'a str>,
    names: usize,
    rows: impl Iterator<Item = Row>,
) -> String {
    let rows = [header.map(str::to_owned).collect()].into_iter().chain(rows);
    let rows: Vec<Row> = rows.map(|row: Row| row.iter().map(|t| printable(t)).collect()).collect();
    let [header, _, ..] = rows.as_slice() else { return String::new() };
    let is_aligned = |row: &Row, column: usize| column < names || row.len() == header.len();
    let width = |column: usize| {
        let aligned = rows.iter().filter(|row| is_aligned(row, column));
        aligned.map(|row| row[column].width()).max().unwrap_or_default()
    };
    let widths: Vec<usize> = (0..header.len()).map(width).collect();
    let mut text = "\n".to_owned();
    for row in &rows {
        for (column, (entry, width)) in row.iter().zip(&widths).enumerate() {
            let padding = " ".repeat(width.saturating_sub(entry.width()));
            text += &match (is_aligned(row, column), column < names) {
                (false, _) => format!("  {entry}"),
                (true, true) => format!("  {entry}{padding}"),
                (true, false) => format!("  {padding}{entry}"),
            };
        }
        text.push('\n');
    }
    text
}
