//! The results as two tables in Markdown, of times and of ratios.

use gitfan_bench::{Report, Unfinished, show_seconds};
use gitfan_core::printable;

use crate::ours::MODES;
use crate::peer::Peer;
use crate::row::{Attempt, Row};
use crate::timing::Ratio;

/// The tables, each with a paragraph on how to read it.
pub(crate) fn markdown(
    report: &Report,
    rows: &[Row<'_>],
    peers: &[Peer],
    repeats: usize,
) -> String {
    let limit = report.time_limit.as_secs_f64();
    let peer_names = || peers.iter().map(|peer| peer.name());
    let programs = || MODES.iter().map(|mode| mode.name).chain(peer_names());
    let times = table(["chambers", "group"].into_iter().chain(programs()), rows, |row| {
        let chambers = row.chambers().map(ToString::to_string).unwrap_or_default();
        let times = programs().map(|name| time(row.attempt(name), limit));
        [chambers, group(row)].into_iter().chain(times).collect()
    });
    let ratios = table(peer_names(), rows, |row| {
        peers.iter().map(|&peer| row.ratio(peer).map(|r| ratio(&r)).unwrap_or_default()).collect()
    });
    format!(
        "{times}\n\
         Wall times of whole processes, start-up included: for a peer one run, and for gitfan the \
         median of {repeats},\nor of fewer if they add up to the limit of {}. A run that reached \
         the limit has its rate, if it tells what it found.\n\
         Each has one thread and the symmetry group of the given order, unless its heading says \
         otherwise.\nEvery count was checked against gitfan's. An empty cell is a problem that the \
         peer does not take.\nA peer is skipped if it is missing, cannot use the group, overflows its integers, \
         or showed no chamber of a smaller problem within the limit.\n\n\
         {ratios}\n\
         How many times as fast gitfan is as each peer, both on one thread, and both with symmetry \
         or both without.\n`≈` marks a ratio of rates, which is an estimate, and `>` a bound from \
         the time limit.\n{}",
        show_seconds(limit),
        faults(report)
    )
}

/// A line for each problem, with its name and then its `cells`.
fn table<'a>(
    headings: impl Iterator<Item = &'a str>,
    rows: &[Row<'_>],
    cells: impl Fn(&Row<'_>) -> Vec<String>,
) -> String {
    let headings: Vec<&str> = headings.collect();
    let rule = " ---: |".repeat(headings.len());
    let line =
        |row: &Row<'_>| format!("| {} | {} |\n", row.instance.name.trim(), cells(row).join(" | "));
    let lines: String = rows.iter().map(line).collect();
    format!("| problem | {} |\n| --- |{rule}\n{lines}", headings.join(" | "))
}

/// An indented block, in which what the programs said stays text.
fn faults(report: &Report) -> String {
    let lines: String = report.faults().iter().map(|f| format!("    {}\n", printable(f))).collect();
    if lines.is_empty() { lines } else { format!("\nThese runs failed or disagreed:\n\n{lines}") }
}

fn group(Row { instance, .. }: &Row<'_>) -> String {
    let is_shared = instance.group_order == 1.into() || !instance.generators.is_empty();
    format!("{}{}", instance.group_order, if is_shared { "" } else { " (gitfan only)" })
}

fn time(attempt: Option<&Attempt>, limit: f64) -> String {
    let beyond = || format!("> {}", show_seconds(limit));
    match attempt {
        None => String::new(),
        Some(Ok(run)) if run.is_complete => show_seconds(run.median()),
        Some(Ok(run)) => match run.counts().find(|(_, count)| !count.is_zero()) {
            Some((unit, count)) => {
                format!("{} {unit}/s", rounded(count.approximate() / run.median()))
            }
            None => beyond(),
        },
        Some(Err(Unfinished::TimedOut)) => beyond(),
        Some(Err(Unfinished::Failed(_))) => "failed".to_owned(),
        Some(Err(Unfinished::Skipped(_))) => "skipped".to_owned(),
    }
}

fn ratio(ratio: &Ratio) -> String {
    match *ratio {
        Ratio::OfTimes(ratio) => rounded(ratio),
        Ratio::OfRates(ratio) => format!("≈ {}", rounded(ratio)),
        Ratio::Above(ratio) => format!("> {}", rounded(ratio)),
    }
}

/// A number rounded down, to two decimals if it is small.
fn rounded(number: f64) -> String {
    match number {
        ..10.0 => format!("{:.2}", (100.0 * number).floor() / 100.0),
        _ => number.floor().to_string(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::timing::Timing;

    #[test]
    fn a_run_that_reached_the_limit_shows_its_rate_if_it_has_one() {
        let shown = |orbits: i64| {
            let orbits = Some(orbits.into());
            let run = Timing { seconds: vec![10.0], is_complete: false, chambers: None, orbits };
            time(Some(&Ok(run)), 10.0)
        };
        assert_eq!([2509, 25, 0].map(shown), ["250 orbits/s", "2.50 orbits/s", "> 10.0 s"]);
    }
}
