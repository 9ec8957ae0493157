//! Progress on standard error: a line that changes on a terminal, and in a log the faces that stall.

use std::collections::HashMap;
use std::io::IsTerminal;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use gitfan::{Face, Monitor, Stage, Stats};
use indicatif::{ProgressBar, ProgressStyle};

use crate::failure::note;
use crate::output::text::grouped;

const TICK: Duration = Duration::from_millis(200);
/// A test that takes longer is named.
const STALL: Duration = Duration::from_secs(3);

pub(crate) struct Watch {
    line: ProgressBar,
}

impl Watch {
    /// Shows the progress of `monitor` while `work` runs. Quick work shows nothing.
    pub(crate) fn during<T>(monitor: &Monitor, work: impl FnOnce(&Self) -> T) -> T {
        let is_terminal = std::io::stderr().is_terminal();
        let style = || {
            ProgressStyle::with_template("{elapsed:>4} {wide_msg}").expect("the template is valid")
        };
        let watch = &Self {
            line: if is_terminal {
                ProgressBar::no_length().with_style(style())
            } else {
                ProgressBar::hidden()
            },
        };
        std::thread::scope(|scope| {
            let (_running, ended) = mpsc::channel::<()>();
            scope.spawn(move || {
                let (mut rate, mut stalls) = (Rate::default(), Stalls::default());
                while ended.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout)
                    && !watch.line.is_finished()
                {
                    if watch.line.is_hidden() {
                        stalls.log(&monitor.stats());
                    } else {
                        watch.line.set_message(describe(&monitor.stats(), &mut rate));
                    }
                }
            });
            let result = work(watch);
            watch.finish();
            result
        })
    }

    /// Writes a line that stays, above the progress line.
    pub(crate) fn note(&self, text: &str) {
        self.line.suspend(|| note(text));
    }

    /// Removes the line for good, so that a result can be printed.
    pub(crate) fn finish(&self) {
        self.line.finish_and_clear();
    }
}

/// For each face that has stalled, the time at which it is named again.
#[derive(Default)]
struct Stalls(HashMap<Face, Duration>);

impl Stalls {
    /// The intervals grow, so that a test of days gives a dozen lines.
    fn log(&mut self, stats: &Stats) {
        for (face, began) in &stats.under_test {
            let time = began.elapsed();
            if time > *self.0.get(face).unwrap_or(&STALL) {
                self.0.insert(*face, 3 * time);
                note(&format!("note: {} s on the face {face}", time.as_secs()));
            }
        }
    }
}

/// The growth of a count since its stage began.
#[derive(Default)]
struct Rate(Option<(Stage, Instant, u64)>);

impl Rate {
    fn per_second(&mut self, stage: Stage, count: u64) -> String {
        let same_stage = self.0.filter(|(earlier, ..)| *earlier == stage);
        let (_, since, first) =
            *self.0.insert(same_stage.unwrap_or((stage, Instant::now(), count)));
        let seconds = since.elapsed().max(TICK).as_secs_f64();
        grouped((count.saturating_sub(first) as f64 / seconds) as u64)
    }
}

fn describe(stats: &Stats, rate: &mut Rate) -> String {
    let mut text = match stats.stage {
        Some(stage @ Stage::Traversal) => {
            let (chambers, orbits) = (grouped(&stats.chambers), grouped(stats.orbits));
            format!(
                "{chambers} chambers in {orbits} orbits, {} orbits/s",
                rate.per_second(stage, stats.orbits)
            )
        }
        Some(stage @ Stage::AFaces) => {
            let tests = stats.aface_tests;
            format!("a-faces: {} tests, {}/s", grouped(tests), rate.per_second(stage, tests))
        }
        Some(Stage::Search) => {
            format!("searching faces: {} candidates", grouped(stats.candidates))
        }
        Some(Stage::Symmetry) => "finding symmetries".to_owned(),
        _ => "computing cones".to_owned(),
    };
    if let Some((face, began)) = stats.under_test.iter().find(|(_, began)| began.elapsed() > STALL)
    {
        text += &format!("; {} s on the face {face}", began.elapsed().as_secs());
    }
    text
}
