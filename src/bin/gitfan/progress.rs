//! Progress on standard error: a line that changes on a terminal, and in a log the faces that stall.

use std::collections::HashMap;
use std::io::IsTerminal;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use gitfan::{Event, Face, Stage, Stats};
use gitfan_core::lock;
use gitfan_results::text::grouped;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::failure::note;

/// Work that is quicker shows nothing, and a rate is taken over no shorter time.
const DELAY: Duration = Duration::from_millis(200);
/// A test that takes longer is named.
const STALL: Duration = Duration::from_secs(3);

pub(crate) struct ProgressLine {
    began: Instant,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    /// The line, while it is on the screen.
    line: Option<ProgressBar>,
    is_hidden: bool,
    wording: Wording,
    /// For each face that has stalled, the time at which it is named again.
    stalled: HashMap<Face, Duration>,
}

/// Puts the counters of one job into words.
#[derive(Default)]
pub(crate) struct Wording {
    /// The stage at work, with the time and its count when it was first seen.
    stage: Option<(Stage, Instant, u64)>,
}

impl ProgressLine {
    pub(crate) fn new() -> Self {
        let is_hidden =
            !std::io::stderr().is_terminal() || ProgressDrawTarget::stderr().is_hidden();
        Self { began: Instant::now(), state: State { is_hidden, ..State::default() }.into() }
    }

    pub(crate) fn show(&self, event: Event<'_>) {
        match event {
            Event::Note(text) => {
                self.clear();
                note(text);
            }
            Event::Progress(stats) => lock(&self.state).update(stats, self.began.elapsed()),
            _ => {}
        }
    }

    /// Removes the line until there is more progress.
    pub(crate) fn clear(&self) {
        lock(&self.state).line.take().inspect(ProgressBar::finish_and_clear);
    }

    /// Removes the line for good.
    pub(crate) fn hide(&self) {
        self.clear();
        lock(&self.state).is_hidden = true;
    }
}

impl State {
    fn update(&mut self, stats: &Stats, elapsed: Duration) {
        if self.is_hidden {
            self.log_stalls(stats);
        } else if elapsed >= DELAY {
            let style =
                ProgressStyle::with_template("{elapsed:>4} {wide_msg}").expect("it is valid");
            let message = self.wording.describe(stats);
            let new = || ProgressBar::no_length().with_style(style).with_elapsed(elapsed);
            self.line.get_or_insert_with(new).set_message(message);
        }
    }

    /// The intervals grow, so that a test of days gives a dozen lines.
    fn log_stalls(&mut self, stats: &Stats) {
        for (face, began) in &stats.under_test {
            let time = began.elapsed();
            if time > *self.stalled.get(face).unwrap_or(&STALL) {
                self.stalled.insert(*face, 3 * time);
                note(&format!("{} s on the face {face}", time.as_secs()));
            }
        }
    }
}

impl Wording {
    /// The growth of a count per second, since its stage began.
    fn rate(&mut self, stage: Stage, count: u64) -> String {
        let same_stage = self.stage.filter(|(earlier, ..)| *earlier == stage);
        let (_, since, first) =
            *self.stage.insert(same_stage.unwrap_or((stage, Instant::now(), count)));
        let seconds = since.elapsed().max(DELAY).as_secs_f64();
        grouped((count.saturating_sub(first) as f64 / seconds) as u64)
    }

    /// The counts of the stage and of its loops. The steps move even while those stand still.
    pub(crate) fn describe(&mut self, stats: &Stats) -> String {
        let stage = stats.stage.map(|stage| match stage {
            Stage::Traversal => {
                let (chambers, orbits) = (grouped(&stats.chambers), grouped(stats.orbits));
                format!(
                    "{chambers} chambers in {orbits} orbits, {} orbits/s",
                    self.rate(stage, stats.orbits)
                )
            }
            Stage::AFaces => {
                let tests = stats.aface_tests;
                format!("a-faces: {} tests, {}/s", grouped(tests), self.rate(stage, tests))
            }
            Stage::Search => format!("searching faces: {} candidates", grouped(stats.candidates)),
            Stage::Symmetry => "finding symmetries".to_owned(),
            _ => "computing cones".to_owned(),
        });
        let tasks = stats.tasks.iter().map(|task| match task.total {
            Some(total) => format!("{}: {} of {}", task.name, grouped(task.done), grouped(total)),
            None => format!("{}: {}", task.name, grouped(task.done)),
        });
        let mut parts = Vec::from_iter(stage.into_iter().chain(tasks));
        parts.push(format!("{} steps", grouped(stats.steps)));
        let stalled = stats.under_test.iter().find(|(_, began)| began.elapsed() > STALL);
        parts
            .extend(stalled.map(|(face, began)| {
                format!("{} s on the face {face}", began.elapsed().as_secs())
            }));
        parts.join("; ")
    }
}
