//! What the process of one run computes, and the line in which it tells the runner.

use gitfan_config::Task;
use gitfan_core::arithmetic::Int;
use gitfan_core::{Result, Solver};
use gitfan_results::json::{Json, Object};
use gitfan_results::stats;
use serde_json::Value;

use crate::digest;

/// The hidden command of `gitfan` that calls [`work`].
pub const WORKER: &str = "bench-worker";

/// How much a run says about its result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    /// The counts alone, as in the runs that are timed.
    Counts,
    /// Also a digest, which for a fan depends on the symmetry group.
    Digest,
    /// A digest of all chambers, which takes time in proportion to their number.
    ExpandedDigest,
}

/// The size of a result.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Answer {
    /// The number of chambers or a-faces.
    pub count: Int,
    /// The number of orbits of chambers.
    pub orbits: Option<u64>,
}

/// Does one run, and gives the line that the runner reads.
///
/// # Errors
/// If the solver fails.
pub fn work(solver: &Solver, task: Task, detail: Detail) -> Result<String> {
    let (count, orbits, digest) = match task {
        Task::AFaces => {
            let afaces = solver.afaces()?;
            (afaces.count(), None, (detail != Detail::Counts).then(|| digest::of_afaces(&afaces)))
        }
        Task::Fan if detail == Detail::Counts => {
            let tally = solver.fan()?.count()?;
            (tally.n_chambers(), Some(tally.n_orbits()), None)
        }
        Task::Fan => {
            let (tally, digest) = digest::of_fan(&solver.fan()?, detail == Detail::ExpandedDigest)?;
            (tally.n_chambers(), Some(tally.n_orbits()), Some(digest))
        }
    };
    let stats = solver.monitor().stats();
    let line = Object::default()
        .with("count", count.to_string())
        .with("orbits", orbits)
        .with("digest", digest.map(|digest| format!("{digest:032x}")))
        .with("stages", pairs(stats::stages(&stats)))
        .with("counters", pairs(stats::counters(&stats)))
        .with("deciders", stats::deciders(&stats))
        .with("peak_memory", peak_memory());
    Ok(line.to_string())
}

/// Named figures as a list of pairs, since the reader would not keep the order of an object's keys.
fn pairs(figures: impl IntoIterator<Item = (impl Into<Json>, impl Into<Json>)>) -> Json {
    figures
        .into_iter()
        .map(|(name, figure)| Json::from_iter([name.into(), figure.into()]))
        .collect()
}

/// The peak resident size in bytes, on Linux. `getrusage` would report at least the parent's size.
fn peak_memory() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(line.split_whitespace().next()?.parse::<u64>().ok()? * 1024)
}

/// The line of one run, as the runner reads it.
#[derive(Clone, Debug)]
pub(crate) struct Reply {
    pub(crate) answer: Answer,
    pub(crate) digest: Option<String>,
    pub(crate) peak_memory: Option<u64>,
    pub(crate) profile: Profile,
}

/// Where one run spent its work, as `--stats` gives it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Profile {
    pub(crate) stages: Vec<(String, f64)>,
    pub(crate) counters: Vec<(String, u64)>,
    pub(crate) deciders: Vec<Decider>,
}

/// The work of a filter or the oracle.
#[derive(Clone, Debug)]
pub(crate) struct Decider {
    /// The backend's name, with `#2` and so on if it stands in the chain again.
    pub(crate) name: String,
    pub(crate) asked: u64,
    pub(crate) yes: u64,
    pub(crate) no: u64,
    pub(crate) seconds: f64,
}

impl Decider {
    /// The share of the faces that it decided, if it was asked at all.
    pub(crate) fn hit_rate(&self) -> Option<f64> {
        (self.asked > 0).then(|| (self.yes + self.no) as f64 / self.asked as f64)
    }
}

impl Reply {
    /// Reads the last line of an output, since a plugin may have printed others.
    pub(crate) fn parse(output: &str) -> Option<Self> {
        let line: Value = serde_json::from_str(output.lines().last()?).ok()?;
        let count = line["count"].as_str()?.parse().ok()?;
        Some(Self {
            answer: Answer { count, orbits: line["orbits"].as_u64() },
            digest: line["digest"].as_str().map(str::to_owned),
            peak_memory: line["peak_memory"].as_u64(),
            profile: Profile::parse(&line)?,
        })
    }
}

impl Profile {
    fn parse(line: &Value) -> Option<Self> {
        let stages = serde_json::from_value(line["stages"].clone()).ok()?;
        let counters = serde_json::from_value(line["counters"].clone()).ok()?;
        let chain = line["deciders"].as_array()?;
        let decider = |(position, entry): (usize, &Value)| {
            let name = entry["name"].as_str()?;
            let name = match chain[..position].iter().filter(|e| e["name"] == name).count() {
                0 => name.to_owned(),
                earlier => format!("{name}#{}", earlier + 1),
            };
            let [asked, yes, no] = ["asked", "yes", "no"].map(|key| entry[key].as_u64());
            let seconds = entry["seconds"].as_f64()?;
            Some(Decider { name, asked: asked?, yes: yes?, no: no?, seconds })
        };
        let deciders = chain.iter().enumerate().map(decider).collect::<Option<_>>()?;
        Some(Self { stages, counters, deciders })
    }
}
