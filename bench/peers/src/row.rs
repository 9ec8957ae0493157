//! One problem, put to gitfan and to each peer.

use gitfan::Int;
use gitfan_bench::{Agreement, Answer, Cell, Comparison, Measurement, Unfinished};

use crate::instance::Instance;
use crate::ours::{Gitfan, MODES, Mode};
use crate::peer::Peer;
use crate::timing::{Ratio, Timing};

pub(crate) type Attempt = Result<Timing, Unfinished>;

pub(crate) struct Row<'a> {
    pub instance: &'a Instance,
    /// By the name of the program. A peer that does not take the problem has none.
    attempts: Vec<(&'static str, Attempt)>,
}

impl<'a> Row<'a> {
    /// Times gitfan, and then each peer that takes the problem. A peer is skipped if it found nothing
    /// on a smaller problem among the `earlier` rows.
    pub(crate) fn measure(
        instance: &'a Instance,
        gitfan: &Gitfan<'_>,
        peers: &[Peer],
        earlier: &[Row<'_>],
    ) -> Self {
        let mut row = Self { instance, attempts: Vec::new() };
        for mode in MODES {
            row.add(mode.name, gitfan.time(instance, mode));
        }
        for &peer in peers.iter().filter(|peer| peer.takes(instance)) {
            let smaller = earlier
                .iter()
                .find(|other| other.found_nothing(peer) && other.is_no_larger_than(&row));
            let attempt = match (smaller, row.timing(MODES[0].name)) {
                (_, None) => Err(Unfinished::Skipped("gitfan gave no answer".to_owned())),
                (Some(smaller), _) => {
                    Err(Unfinished::Skipped(format!("it timed out on {}", smaller.instance.name)))
                }
                _ => peer.run(instance, gitfan.launcher),
            };
            row.add(peer.name(), attempt);
        }
        row
    }

    fn add(&mut self, program: &'static str, attempt: Attempt) {
        let mut ours = MODES.iter().filter_map(|mode| self.timing(mode.name));
        let attempt = attempt.and_then(|timing| ours.try_fold(timing, Timing::confirmed_by));
        eprintln!("{}: {}", self.instance.name, cell(program, &attempt));
        self.attempts.push((program, attempt));
    }

    pub(crate) fn attempt(&self, program: &str) -> Option<&Attempt> {
        self.attempts.iter().find(|(name, _)| *name == program).map(|(_, attempt)| attempt)
    }

    fn timing(&self, program: &str) -> Option<&Timing> {
        self.attempt(program)?.as_ref().ok()
    }

    /// The number of chambers, if gitfan finished.
    pub(crate) fn chambers(&self) -> Option<&Int> {
        let mut ours = MODES.iter().filter_map(|mode| self.timing(mode.name));
        ours.find(|timing| timing.is_complete)?.chambers.as_ref()
    }

    /// gitfan against a peer, both on one thread, and both with symmetry or both without.
    pub(crate) fn ratio(&self, peer: Peer) -> Option<Ratio> {
        let is_like = |mode: &&Mode| mode.threads == 1 && mode.is_symmetric == peer.is_symmetric();
        self.timing(MODES.iter().find(is_like)?.name)?.lead_over(self.timing(peer.name())?)
    }

    /// Whether the peer reached the time limit without a chamber to show.
    fn found_nothing(&self, peer: Peer) -> bool {
        self.timing(peer.name())
            .is_some_and(|run| !run.is_complete && run.counts().all(|(_, count)| count.is_zero()))
    }

    /// Whether this problem has no more variables and no more chambers than the other.
    fn is_no_larger_than(&self, other: &Row<'_>) -> bool {
        let variables = |row: &Row<'_>| row.instance.problem.ideal().n_variables();
        variables(self) <= variables(other)
            && self.chambers().is_some_and(|few| other.chambers().is_none_or(|many| few <= many))
    }

    /// The times alone, for the chart. A disagreement is a cell that failed.
    pub(crate) fn comparison(&self) -> Comparison {
        let cells = self.attempts.iter().map(|(name, attempt)| cell(name, attempt)).collect();
        Comparison { problem: self.instance.name.clone(), cells, agreement: Agreement::Same }
    }
}

fn cell(program: &str, attempt: &Attempt) -> Cell {
    let outcome = attempt.clone().and_then(|timing| {
        let answer = Answer { count: timing.chambers.unwrap_or(Int::ZERO), orbits: None };
        let measurement = Measurement::of_times(timing.seconds, answer);
        timing.is_complete.then_some(measurement).ok_or(Unfinished::TimedOut)
    });
    Cell { strategy: program.to_owned(), outcome }
}
