//! One face under one chain, on a thread that is given up if it overruns.

use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::{Duration, Instant};

use gitfan_config::ListedFace;
use gitfan_core::backend::Verdict;
use gitfan_core::threads::STACK_SIZE;
use gitfan_core::{Error, Monitor, Result};

use super::{Chain, FaceBench};
use crate::Unfinished;
use crate::process::TICK;

/// Building the backends for an ideal may take this long, or the time limit if that is longer.
const SETUP_LIMIT: Duration = Duration::from_secs(10);
/// A backend that was asked to stop has this long to return, so that it disturbs no later trial.
const STOP_GRACE: Duration = Duration::from_millis(100);

/// What became of one face under one chain.
#[derive(Clone, Debug)]
pub struct Trial {
    /// Whether the last link that was asked calls it an a-face, or why there is no verdict.
    pub verdict: Result<bool, Unfinished>,
    /// The time of all links together. After a timeout it is the time limit.
    pub seconds: f64,
    /// The time of each link that was asked.
    pub links: Vec<f64>,
    /// The time to build the backends, which a real run spends once for all faces of an ideal.
    pub setup_seconds: f64,
}

impl Trial {
    pub(super) fn unfinished(why: Unfinished, seconds: f64) -> Self {
        Self { verdict: Err(why), seconds, links: Vec::new(), setup_seconds: 0.0 }
    }

    /// The verdict, if it is that of the link at this position.
    pub(super) fn verdict_of(&self, link: usize) -> Option<bool> {
        self.verdict.clone().ok().filter(|_| link + 1 == self.links.len())
    }
}

/// What the thread reports after each step, with the time that it took. The first step builds the
/// backends and says "unknown"; each further one asks a link.
type Step = (Result<Verdict>, Duration);

impl FaceBench<'_> {
    /// The middle one of the timed runs, or the first run without a verdict. Each run builds the
    /// backends anew, so that none remembers the face.
    pub(super) fn trial(&self, face: &ListedFace, chain: &Chain) -> Trial {
        let mut runs: Vec<Trial> = Vec::new();
        for _ in 0..self.warmup + self.repeats.max(1) {
            let run = self.run_once(face, chain);
            if run.verdict.is_err() {
                return run;
            }
            if runs.first().is_some_and(|first| first.verdict != run.verdict) {
                let why = Unfinished::Failed("its runs gave different verdicts".to_owned());
                return Trial { verdict: Err(why), ..run };
            }
            runs.push(run);
        }
        runs.drain(..self.warmup as usize);
        runs.sort_by(|one, two| one.seconds.total_cmp(&two.seconds));
        runs.swap_remove((runs.len() - 1) / 2)
    }

    /// The longest that [`FaceBench::trial`] takes.
    pub(super) fn longest_trial(&self) -> Duration {
        let run = self.time_limit.saturating_mul(2).saturating_add(SETUP_LIMIT + STOP_GRACE);
        run.saturating_mul((self.warmup + self.repeats.max(1)).try_into().unwrap_or(u32::MAX))
    }

    fn run_once(&self, face: &ListedFace, chain: &Chain) -> Trial {
        let (monitor, (sender, steps)) = (Arc::new(Monitor::default()), mpsc::channel());
        let (face, chain, interrupt) = (face.clone(), chain.clone(), monitor.clone());
        let thread = std::thread::Builder::new().stack_size(STACK_SIZE);
        if let Err(error) = thread.spawn(move || ask(&face, &chain, &interrupt, &sender)) {
            return Trial::unfinished(error.into(), 0.0);
        }
        let mut trial = Trial::unfinished(Unfinished::TimedOut, 0.0);
        trial.verdict = self.follow(&steps, &mut trial);
        if trial.verdict == Err(Unfinished::TimedOut) {
            trial.seconds = self.time_limit.as_secs_f64();
        }
        monitor.stop();
        while steps.recv_timeout(STOP_GRACE).is_ok() {}
        trial
    }

    /// Enters the steps in `trial` until there is a verdict.
    fn follow(&self, steps: &Receiver<Step>, trial: &mut Trial) -> Result<bool, Unfinished> {
        let (built, time) = self.next_step(steps, self.time_limit.max(SETUP_LIMIT));
        trial.setup_seconds = time.as_secs_f64();
        built?;
        let mut left = self.time_limit;
        loop {
            let (verdict, time) = self.next_step(steps, left);
            left = left.saturating_sub(time);
            trial.links.push(time.as_secs_f64());
            trial.seconds += time.as_secs_f64();
            match verdict? {
                Verdict::Unknown => {}
                verdict => return Ok(verdict == Verdict::Yes),
            }
        }
    }

    fn next_step(
        &self,
        steps: &Receiver<Step>,
        limit: Duration,
    ) -> (Result<Verdict, Unfinished>, Duration) {
        let began = Instant::now();
        loop {
            let left = limit.saturating_sub(began.elapsed());
            let why = match steps.recv_timeout(left.min(TICK)) {
                Ok((verdict, time)) if time <= limit => {
                    return (verdict.map_err(|error| Unfinished::Failed(error.to_string())), time);
                }
                Err(RecvTimeoutError::Disconnected) => Unfinished::Failed("it panicked".to_owned()),
                Err(_) if self.is_stopped() => Unfinished::interrupted(),
                Err(_) if !left.is_zero() => continue,
                _ => return (Err(Unfinished::TimedOut), limit),
            };
            return (Err(why), began.elapsed());
        }
    }
}

/// Builds the backends and asks them in turn, and reports each step.
fn ask(listed: &ListedFace, chain: &Chain, interrupt: &Monitor, steps: &Sender<Step>) {
    let goes_on = |verdict: Result<Verdict>, began: Instant| {
        let is_open = verdict == Ok(Verdict::Unknown);
        steps.send((verdict, began.elapsed())).is_ok() && is_open
    };
    let began = Instant::now();
    let links: Result<Vec<_>> = chain.links().map(|link| link.oracle(&listed.ideal)).collect();
    goes_on(links.as_ref().map(|_| Verdict::Unknown).map_err(Error::clone), began);
    for (position, link) in links.iter().flatten().enumerate() {
        let began = Instant::now();
        let mut verdict = link.decide(listed.face, interrupt);
        if position == chain.filters.len() && verdict == Ok(Verdict::Unknown) {
            verdict = Err(Error::Failed("the oracle left the face undecided".to_owned()));
        }
        if !goes_on(verdict, began) {
            return;
        }
    }
}
