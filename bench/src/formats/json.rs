//! A report as JSON.

use gitfan_results::json::{Json, Object};

use crate::worker::Decider;
use crate::{Cell, Comparison, Measurement, Report};

/// The version of the JSON and CSV reports. Keys and columns may be added without raising it.
pub(crate) const VERSION: u64 = 1;

impl Report {
    /// One object, on one line.
    pub fn json(&self) -> String {
        let problem = |Comparison { problem, cells, agreement }: &Comparison| {
            Object::default()
                .with("name", problem.as_str())
                .with("agreement", agreement.key())
                .with("strategies", cells.iter().map(cell).collect::<Json>())
        };
        let report = Object::default()
            .with("version", VERSION)
            .with("task", self.task.name())
            .with("time_limit", self.time_limit.as_secs_f64())
            .with("faults", Json::from_iter(self.faults()))
            .with("problems", self.comparisons.iter().map(problem).collect::<Json>());
        format!("{report}\n")
    }
}

fn cell(cell: &Cell) -> Object {
    let (status, reason) = cell.status();
    let object = Object::default()
        .with("name", cell.strategy.as_str())
        .with("status", status)
        .with_some("reason", reason);
    let Ok(runs) = &cell.outcome else { return object };
    object
        .with_all(totals(Some(runs)))
        .with("seconds", runs.seconds.iter().copied().collect::<Json>())
        .with("stages", by_name(&runs.profile.stages))
        .with("counters", by_name(&runs.profile.counters))
        .with("deciders", runs.profile.deciders.iter().map(decider).collect::<Json>())
}

fn by_name(figures: &[(String, impl Copy + Into<Json>)]) -> Object {
    Object::default().with_all(figures.iter().map(|(name, figure)| (name.as_str(), *figure)))
}

/// The figures of a cell that are single values, each null if there are no runs.
pub(super) fn totals(runs: Option<&Measurement>) -> [(&'static str, Json); 7] {
    [
        ("count", runs.map(|runs| &runs.answer.count).into()),
        ("orbits", runs.and_then(|runs| runs.answer.orbits).into()),
        ("digest", runs.and_then(|runs| runs.digest.as_deref().ok()).into()),
        ("median_seconds", runs.map(Measurement::median).into()),
        ("min_seconds", runs.map(|runs| runs.range().0).into()),
        ("max_seconds", runs.map(|runs| runs.range().1).into()),
        ("peak_memory_bytes", runs.and_then(|runs| runs.peak_memory).into()),
    ]
}

fn decider(decider: &Decider) -> Object {
    Object::default().with("name", decider.name.as_str()).with_all(decider_figures(decider))
}

pub(super) fn decider_figures(decider: &Decider) -> [(&'static str, Json); 5] {
    [
        ("asked", decider.asked.into()),
        ("yes", decider.yes.into()),
        ("no", decider.no.into()),
        ("hit_rate", decider.hit_rate().into()),
        ("seconds", decider.seconds.into()),
    ]
}
