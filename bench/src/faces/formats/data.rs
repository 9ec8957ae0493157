//! A report on faces as JSON and CSV.

use gitfan_results::json::{Json, Object};

use crate::faces::tally::{FilterTally, Tally};
use crate::faces::{FaceReport, FaceResult};
use crate::formats::csv::{Row, document};
use crate::formats::json::VERSION;

impl FaceReport {
    /// One object, on one line, with the sums and with each trial.
    pub fn json(&self) -> String {
        let chains =
            |results: &[&FaceResult]| self.tallies(results).iter().map(chain).collect::<Json>();
        let class = |(name, results): (&str, Vec<_>)| {
            Object::default()
                .with("name", name)
                .with("faces", results.len())
                .with("chains", chains(&results))
        };
        let report = Object::default()
            .with("version", VERSION)
            .with("task", "faces")
            .with("time_limit", self.time_limit.as_secs_f64())
            .with("faults", Json::from_iter(self.faults()))
            .with("chains", chains(&Vec::from_iter(&self.results)))
            .with("classes", self.classes().into_iter().map(class).collect::<Json>())
            .with(
                "trials",
                self.trials().map(|trial| Object::default().with_all(trial)).collect::<Json>(),
            );
        format!("{report}\n")
    }

    /// A header, and a row for each trial.
    pub fn csv(&self) -> String {
        let row = |trial: Vec<(&str, Json)>| -> Row {
            let fields = [("version", VERSION.into())].into_iter().chain(trial);
            fields.map(|(key, value)| (key.to_owned(), value)).collect()
        };
        document(&Vec::from_iter(self.trials().map(row)))
    }

    fn trials(&self) -> impl Iterator<Item = Vec<(&'static str, Json)>> {
        let chains = 0..self.chains.len();
        self.results
            .iter()
            .flat_map(move |result| chains.clone().map(move |c| self.trial(result, c)))
    }

    fn trial(&self, result: &FaceResult, position: usize) -> Vec<(&'static str, Json)> {
        let (chain, trial) = (&self.chains[position], &result.trials[position]);
        let (status, reason) = match &trial.verdict {
            Ok(_) if result.is_wrong(position) => ("wrong", None),
            Ok(_) => ("finished", None),
            Err(why) => why.status(),
        };
        let in_filters = trial.links.iter().take(chain.filters.len()).fold(0.0, |sum, s| sum + s);
        vec![
            ("class", result.face.class.as_str().into()),
            ("face", result.face.name.as_str().into()),
            ("chain", chain.name().into()),
            ("status", status.into()),
            ("reason", reason.into()),
            ("expected", result.face.is_aface.into()),
            ("is_aface", trial.verdict.clone().ok().into()),
            ("decided_by", chain.decider(trial).into()),
            ("seconds", trial.seconds.into()),
            ("filter_seconds", in_filters.into()),
            ("setup_seconds", trial.setup_seconds.into()),
            ("oracle_alone_seconds", result.trials[self.baseline(position)].seconds.into()),
        ]
    }
}

fn chain(tally: &Tally) -> Object {
    let &Tally { yes, no, wrong, timed_out, failed, seconds, setup_seconds, .. } = tally;
    Object::default()
        .with("name", tally.chain)
        .with_all([
            ("yes", yes),
            ("no", no),
            ("wrong", wrong),
            ("timed_out", timed_out),
            ("failed", failed),
        ])
        .with_all([("seconds", seconds), ("setup_seconds", setup_seconds)])
        .with("filters", tally.filters.iter().map(filter).collect::<Json>())
}

fn filter(tally: &FilterTally) -> Object {
    let &FilterTally { name, asked, yes, no, seconds, saved, wasted, beyond_oracle } = tally;
    Object::default()
        .with("name", name)
        .with_all([("asked", asked), ("yes", yes), ("no", no), ("beyond_oracle", beyond_oracle)])
        .with_all([("seconds", seconds), ("saved_seconds", saved), ("wasted_seconds", wasted)])
}
