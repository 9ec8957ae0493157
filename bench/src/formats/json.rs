//! A report as JSON.

use serde_json::{Map, Number, Value, json};

use crate::worker::Decider;
use crate::{Cell, Comparison, Measurement, Report};

/// The version of the JSON and CSV reports. Keys and columns may be added without raising it.
pub(super) const VERSION: u32 = 1;

impl Report {
    /// One object, on one line.
    pub fn json(&self) -> String {
        let problem = |Comparison { problem, cells, agreement }: &Comparison| {
            let strategies: Value = cells.iter().map(cell).collect();
            json!({ "name": problem, "agreement": agreement.key(), "strategies": strategies })
        };
        let report = json!({
            "version": VERSION,
            "task": self.task.name(),
            "time_limit": self.time_limit.as_secs_f64(),
            "faults": self.faults(),
            "problems": self.comparisons.iter().map(problem).collect::<Value>(),
        });
        format!("{report}\n")
    }
}

fn cell(cell: &Cell) -> Value {
    let (status, reason) = cell.status();
    let mut object = Map::new();
    object.insert("name".to_owned(), cell.strategy.as_str().into());
    object.insert("status".to_owned(), status.into());
    object.extend(reason.map(|reason| ("reason".to_owned(), reason.into())));
    if let Ok(runs) = &cell.outcome {
        let profile = &runs.profile;
        let details: [(_, Value); 4] = [
            ("seconds", runs.seconds.as_slice().into()),
            ("stages", profile.stages.iter().cloned().collect()),
            ("counters", profile.counters.iter().cloned().collect()),
            ("deciders", profile.deciders.iter().map(decider).collect()),
        ];
        let entries = totals(Some(runs)).into_iter().chain(details);
        object.extend(entries.map(|(key, value)| (key.to_owned(), value)));
    }
    object.into()
}

/// The figures of a cell that are single values, each null if there are no runs.
pub(super) fn totals(runs: Option<&Measurement>) -> [(&'static str, Value); 7] {
    let count = runs.and_then(|runs| runs.answer.count.to_string().parse::<Number>().ok());
    [
        ("count", count.into()),
        ("orbits", runs.and_then(|runs| runs.answer.orbits).into()),
        ("digest", runs.and_then(|runs| runs.digest.as_deref().ok()).into()),
        ("median_seconds", runs.map(Measurement::median).into()),
        ("min_seconds", runs.map(|runs| runs.range().0).into()),
        ("max_seconds", runs.map(|runs| runs.range().1).into()),
        ("peak_memory_bytes", runs.and_then(|runs| runs.peak_memory).into()),
    ]
}

fn decider(decider: &Decider) -> Value {
    [("name", decider.name.as_str().into())].into_iter().chain(decider_figures(decider)).collect()
}

pub(super) fn decider_figures(decider: &Decider) -> [(&'static str, Value); 5] {
    [
        ("asked", decider.asked.into()),
        ("yes", decider.yes.into()),
        ("no", decider.no.into()),
        ("hit_rate", decider.hit_rate().into()),
        ("seconds", decider.seconds.into()),
    ]
}
