//! A report on faces as tables for the terminal.

use gitfan_core::printable;

use crate::faces::tally::{FilterTally, Tally};
use crate::faces::{FaceReport, FaceResult};
use crate::formats::text::table;
use crate::show_seconds;

impl FaceReport {
    /// Two tables for each class and for all together: the chains, and their filters. Then the faults.
    pub fn text(&self) -> String {
        let mut classes = self.classes();
        if classes.len() > 1 {
            classes.push(("all classes", self.results.iter().collect()));
        }
        let sections = classes.iter().map(|(class, results)| self.section(class, results));
        let verdict = match self.faults().as_slice() {
            [] => "No verdict contradicts a known one or another chain's.\n".to_owned(),
            faults => faults.iter().map(|fault| format!("FAULT: {}\n", printable(fault))).collect(),
        };
        sections.chain([verdict]).collect::<Vec<_>>().join("\n")
    }

    fn section(&self, class: &str, results: &[&FaceResult]) -> String {
        let known = |verdict| results.iter().filter(|r| r.face.is_aface == verdict).count();
        let [yes, no, unknown] = [Some(true), Some(false), None].map(known);
        let limit = show_seconds(self.time_limit.as_secs_f64());
        let heading = format!(
            "{}: {yes} yes, {no} no, {unknown} unknown; at most {limit} for each\n",
            printable(class)
        );
        let tallies = self.tallies(results);
        heading + &chains(&tallies) + &filters(&tallies)
    }
}

fn chains(tallies: &[Tally]) -> String {
    let header = ["chain", "decided", "yes", "no", "timed out", "failed", "wrong", "time", "setup"];
    let row = |t: &Tally| {
        let counts =
            [t.yes + t.no, t.yes, t.no, t.timed_out, t.failed, t.wrong].map(|n| n.to_string());
        let times = [t.seconds, t.setup_seconds].map(show_seconds);
        [t.chain.to_owned()].into_iter().chain(counts).chain(times).collect()
    };
    table(header.into_iter(), 1, tallies.iter().map(row))
}

fn filters(tallies: &[Tally]) -> String {
    let header = ["chain", "filter", "asked", "yes", "no", "time", "saved", "wasted", "gain"];
    let row = |chain: &str, filter: &FilterTally| {
        let &FilterTally { name, asked, yes, no, seconds, saved, wasted, beyond_oracle } = filter;
        let at_least = |seconds| {
            format!("{}{}", if beyond_oracle > 0 { "> " } else { "" }, show_seconds(seconds))
        };
        let mut row = vec![chain.to_owned(), name.to_owned()];
        row.extend([asked, yes, no].map(|count| count.to_string()));
        row.extend([
            show_seconds(seconds),
            at_least(saved),
            show_seconds(wasted),
            at_least(saved - wasted),
        ]);
        row
    };
    let rows = tallies.iter().flat_map(|tally| {
        let names = [tally.chain].into_iter().chain(std::iter::repeat(""));
        names.zip(&tally.filters).map(|(chain, filter)| row(chain, filter))
    });
    table(header.into_iter(), 2, rows)
}
