//! The results as a table in Markdown.

use gitfan_bench::{Cell, Comparison, Report, Unfinished, show_seconds};
use gitfan_core::printable;

use crate::instance::{GITFAN, Instance};
use crate::peer::Peer;

/// The table, with a paragraph on how to read it.
pub(crate) fn markdown(
    report: &Report,
    instances: &[Instance],
    peers: &[Peer],
    repeats: u64,
) -> String {
    let limit = report.time_limit.as_secs_f64();
    let programs = || GITFAN.iter().map(|(name, _)| *name).chain(peers.iter().map(|p| p.name()));
    let header = ["problem", "chambers", "group"].into_iter().chain(programs());
    let header: Vec<&str> = header.chain(["ratio", "ratio, no symmetry"]).collect();
    let mut text =
        format!("| {} |\n| --- |{}\n", header.join(" | "), " ---: |".repeat(header.len() - 1));
    for (Comparison { problem, cells, .. }, instance) in report.comparisons.iter().zip(instances) {
        let (ours, theirs) = cells.split_at(GITFAN.len());
        let chambers = ours[0].outcome.as_ref().map(|runs| runs.answer.count.to_string());
        let is_shared = instance.group_order == 1.into() || !instance.generators.is_empty();
        let group =
            format!("{}{}", instance.group_order, if is_shared { "" } else { " (gitfan only)" });
        let mut row = vec![problem.trim().to_owned(), chambers.unwrap_or_default(), group];
        row.extend(programs().map(|name| time(cells.iter().find(|c| c.strategy == name), limit)));
        row.extend([&ours[0], &ours[2]].map(|cell| ratio(cell, theirs, limit)));
        text += &format!("| {} |\n", row.join(" | "));
    }
    text + &format!(
        "\nWall times of whole processes, start-up included: for gitfan the median of {repeats} runs, \
         for a peer one run.\nEach has one thread and the symmetry group of the given order, unless \
         its heading says otherwise.\nA ratio is the time of the fastest peer, with or without \
         symmetry, over that of gitfan on one thread.\nA peer has a time only if it found gitfan's \
         number of chambers, or of orbits where it counts only those.\nAn empty cell is a problem \
         that the peer does not take; a peer is skipped if it is missing or cannot use the group.\n{}",
        faults(report)
    )
}

/// An indented block, in which what the programs said stays text.
fn faults(report: &Report) -> String {
    let lines: String = report.faults().iter().map(|f| format!("    {}\n", printable(f))).collect();
    if lines.is_empty() { lines } else { format!("\nThese runs failed or disagreed:\n\n{lines}") }
}

fn time(cell: Option<&Cell>, limit: f64) -> String {
    match cell.map(|cell| &cell.outcome) {
        None => String::new(),
        Some(Ok(runs)) => show_seconds(runs.median()),
        Some(Err(Unfinished::TimedOut)) => format!("> {}", show_seconds(limit)),
        Some(Err(Unfinished::Failed(_))) => "failed".to_owned(),
        Some(Err(Unfinished::Skipped(_))) => "skipped".to_owned(),
    }
}

/// The fastest peer's time over ours, rounded down. It is a bound if all that ran timed out.
fn ratio(ours: &Cell, peers: &[Cell], limit: f64) -> String {
    let Ok(ours) = &ours.outcome else { return String::new() };
    let times = peers.iter().filter_map(|peer| Some(peer.outcome.as_ref().ok()?.median()));
    let timed_out = peers.iter().any(|peer| matches!(peer.outcome, Err(Unfinished::TimedOut)));
    let (bound, theirs) = match times.reduce(f64::min) {
        Some(fastest) => ("", fastest),
        None if timed_out => ("> ", limit),
        None => return String::new(),
    };
    match theirs / ours.median() {
        ratio @ ..10.0 => format!("{bound}{:.1}", (10.0 * ratio).floor() / 10.0),
        ratio => format!("{bound}{}", ratio.floor()),
    }
}

#[cfg(test)]
mod tests {
    use gitfan_bench::{Answer, Measurement};

    use super::*;

    #[test]
    fn the_ratio_is_to_the_fastest_peer_or_a_bound() {
        let cell = |outcome: Result<f64, Unfinished>| {
            let answer = Answer { count: 1.into(), orbits: None };
            Cell {
                strategy: String::new(),
                outcome: outcome.map(|s| Measurement::single(s, answer)),
            }
        };
        let (ours, slow) = (cell(Ok(0.5)), cell(Err(Unfinished::TimedOut)));
        let missing = cell(Err(Unfinished::Skipped(String::new())));
        assert_eq!(ratio(&ours, &[cell(Ok(30.0)), slow.clone(), cell(Ok(20.4))], 100.0), "40");
        assert_eq!(ratio(&ours, &[slow, missing.clone()], 100.0), "> 200");
        assert_eq!(ratio(&ours, &[missing], 100.0), "");
    }
}
