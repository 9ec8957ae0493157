//! Times and counters, which appear only on request since they vary between runs.

use std::time::Duration;

use gitfan_core::backend::Search;
use gitfan_core::{Stage, Stats, printable};

use crate::json::{Json, Object};
use crate::text::grouped;

/// The seconds of each stage, by name.
pub fn stages(stats: &Stats) -> impl Iterator<Item = (String, f64)> {
    let seconds = |stage| stats.times.get(stage).map_or(0.0, Duration::as_secs_f64);
    Stage::ALL.iter().map(move |stage| (stage.to_string(), seconds(stage)))
}

fn times(stats: &Stats, total: Duration) -> impl Iterator<Item = (String, f64)> {
    stages(stats).chain([("total".to_owned(), total.as_secs_f64())])
}

/// The counters, by name.
pub fn counters(stats: &Stats) -> [(&'static str, u64); 7] {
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

/// The filters and the oracle, each with its work.
pub fn deciders(stats: &Stats) -> Json {
    let all = stats.deciders.iter().map(|decider| {
        let proofs = decider
            .proofs
            .iter()
            .map(|(&proof, &count)| Object::default().with("name", proof).with("faces", count));
        Object::default()
            .with("name", decider.name.as_str())
            .with_all([("asked", decider.asked), ("yes", decider.yes), ("no", decider.no)])
            .with("seconds", decider.time.as_secs_f64())
            .with("proofs", proofs.collect::<Json>())
    });
    all.collect()
}

/// The value of the key `stats`, for a run that took `total`.
pub fn json(stats: &Stats, total: Duration) -> Object {
    let seconds = times(stats, total).fold(Object::default(), |all, (name, s)| all.with(&name, s));
    Object::default()
        .with("seconds", seconds)
        .with_some("search", stats.search.map(Search::name))
        .with_some("chamber_method", stats.chamber_method)
        .with("deciders", deciders(stats))
        .with_all(counters(stats))
}

/// The same as tables.
pub fn text(stats: &Stats, total: Duration) -> String {
    let mut text = "time\n".to_owned();
    text.extend(times(stats, total).map(|(name, time)| format!("  {name:<22} {time:>12.4} s\n")));
    text.extend(stats.search.map(|search| format!("{:<24} {search:>12}\n", "search")));
    text.extend(
        stats.chamber_method.map(|method| format!("{:<18} {method:>18}\n", "chamber method")),
    );
    text += "counters\n";
    text.extend(
        counters(stats).map(|(name, count)| format!("  {name:<22} {:>12}\n", grouped(count))),
    );
    text += &format!(
        "{:<24} {:>12} {:>10} {:>10} {:>10}\n",
        "a-face tests", "asked", "yes", "no", "time"
    );
    for decider in &stats.deciders {
        let [asked, yes, no] = [decider.asked, decider.yes, decider.no].map(grouped);
        let (name, time) = (printable(&decider.name), decider.time.as_secs_f64());
        text += &format!("  {name:<22} {asked:>12} {yes:>10} {no:>10} {time:>8.4} s\n");
        for (proof, &count) in &decider.proofs {
            text += &format!("    {:<20} {:>12}\n", printable(proof), grouped(count));
        }
    }
    text
}
