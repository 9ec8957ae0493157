//! Times and counters, which appear only on request since they vary between runs.

use std::time::Duration;

use gitfan::{Stage, Stats};
use serde_json::{Map, Value, json};

use super::text::grouped;

fn times(stats: &Stats, total: Duration) -> impl Iterator<Item = (String, f64)> {
    let stages = Stage::ALL
        .iter()
        .map(|stage| (stage.to_string(), stats.times.get(stage).copied().unwrap_or_default()));
    stages.chain([("total".to_owned(), total)]).map(|(name, time)| (name, time.as_secs_f64()))
}

fn counters(stats: &Stats) -> [(&'static str, u64); 7] {
    [
        ("candidates", stats.candidates),
        ("aface_tests", stats.aface_tests),
        ("lazy_tests", stats.lazy_tests),
        ("orbit_cones", stats.orbit_cones),
        ("hyperplanes", stats.hyperplanes),
        ("cones_intersected", stats.cones_intersected),
        ("big_integer_fallbacks", stats.big_integer_fallbacks),
    ]
}

pub(crate) fn json(stats: &Stats, total: Duration) -> Value {
    let seconds: Map<String, Value> =
        times(stats, total).map(|(name, time)| (name, time.into())).collect();
    let deciders = stats.deciders.iter().map(|d| {
        json!({ "name": d.name, "asked": d.asked, "yes": d.yes, "no": d.no, "seconds": d.time.as_secs_f64() })
    });
    let counters = counters(stats).map(|(name, count)| (name, count.into()));
    [("seconds", seconds.into()), ("deciders", deciders.collect::<Value>())]
        .into_iter()
        .chain(counters)
        .collect()
}

pub(crate) fn text(stats: &Stats, total: Duration) -> String {
    let mut text = "time\n".to_owned();
    text.extend(times(stats, total).map(|(name, time)| format!("  {name:<22} {time:>12.4} s\n")));
    text += "counters\n";
    text.extend(
        counters(stats).map(|(name, count)| format!("  {name:<22} {:>12}\n", grouped(count))),
    );
    text += &format!(
        "{:<24} {:>12} {:>10} {:>10} {:>10}\n",
        "a-face tests", "asked", "yes", "no", "time"
    );
    text.extend(stats.deciders.iter().map(|decider| {
        let [asked, yes, no] = [decider.asked, decider.yes, decider.no].map(grouped);
        let (name, time) = (decider.name.escape_debug().to_string(), decider.time.as_secs_f64());
        format!("  {name:<22} {asked:>12} {yes:>10} {no:>10} {time:>8.4} s\n")
    }));
    text
}
