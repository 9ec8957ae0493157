//! Computations that may take long, and may end before they are complete.

mod limits;
pub(crate) mod ranks;
pub(crate) mod signals;
mod supervisor;
mod traversal;

use std::path::PathBuf;
use std::time::Duration;

use clap::Args;
use gitfan::{GitFan, Orbit, Tally};
use gitfan_config::{parse_duration, parse_size};

use crate::failure::{Failure, Outcome};
use crate::session::Session;
use limits::Limits;
pub(crate) use limits::note_unused;
use supervisor::Run;
use traversal::Ending;

/// The flags of a computation that may take long.
#[derive(Args)]
#[command(next_help_heading = "Long runs")]
pub(crate) struct LimitArgs {
    /// Save the work in this directory, and resume from what it holds
    #[arg(long, value_name = "DIR")]
    checkpoint: Option<PathBuf>,
    /// The time between two checkpoints, as in 30 or 10min [default: 60]
    #[arg(long, value_name = "SECONDS", value_parser = parse_duration, requires = "checkpoint")]
    checkpoint_every: Option<Duration>,
    /// Stop with a partial result after this time, as in 90 or 12h
    #[arg(long, value_name = "SECONDS", value_parser = parse_duration)]
    time_limit: Option<Duration>,
    /// Stop with a partial result when the process takes this much memory, as in 500MB or 8G
    #[arg(long, value_name = "SIZE", value_parser = parse_size)]
    memory_limit: Option<u64>,
}

/// The flags of a traversal that may take long.
#[derive(Args)]
#[command(next_help_heading = "Long runs")]
pub(crate) struct RunArgs {
    #[command(flatten)]
    limits: LimitArgs,
    /// Stop with a partial result soon after this call has found so many chambers
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    max_chambers: Option<u64>,
}

/// Which orbits a traversal keeps.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Keep {
    None,
    /// All of them if there are at most so many, and otherwise none.
    Few(usize),
    All,
}

/// What a traversal has found.
pub(crate) struct Traversed<'a> {
    pub fan: &'a GitFan<'a>,
    pub tally: Tally,
    /// False if a limit has ended the traversal.
    pub is_complete: bool,
    /// Those that were kept, sorted.
    pub orbits: Box<dyn Iterator<Item = Outcome<Orbit>> + 'a>,
}

impl LimitArgs {
    /// Has `answer` write the result of `work`, or `None` if a limit was reached first. In that
    /// case it then fails, and says which limit it was.
    pub(crate) fn compute<T>(
        &self,
        session: &Session,
        work: impl FnOnce() -> gitfan::Result<T>,
        answer: impl FnOnce(Option<T>) -> Outcome + Send,
    ) -> Outcome {
        session.run_long(|watch| {
            let run = Run::begin(session, watch, Limits::new(self, session))?;
            if session.settings.max_chambers.is_some() {
                run.note("`max_chambers` of [run] has no effect here, as no chamber is computed");
            }
            let work = || Ok((work()?, ranks::note_balance(session, 0)?).0);
            run.perform(work, |result| if run.is_leader() { answer(result) } else { Ok(()) })
        })
    }
}

impl RunArgs {
    /// Traverses the fan and has `answer` write the result, which is `None` if a limit was reached
    /// before the traversal began. After a partial result it fails, and says which limit it was.
    pub(crate) fn fan(
        &self,
        session: &Session,
        keep: Keep,
        answer: impl FnOnce(Option<Traversed<'_>>) -> Outcome + Send,
    ) -> Outcome {
        let max_chambers = self.max_chambers.or(session.settings.max_chambers);
        session.run_long(|watch| {
            let run = Run::begin(session, watch, Limits::new(&self.limits, session))?;
            let work = || traversal::traverse(&run, keep, max_chambers);
            run.perform(work, |ending| {
                let Some(Ending { fan, tally, stop, kept }) = ending else {
                    return if run.is_leader() { answer(None) } else { Ok(()) };
                };
                let is_wanted = match keep {
                    Keep::Few(few) => tally.n_orbits() <= few as u64,
                    _ => keep == Keep::All,
                };
                let orbits =
                    Box::new(kept.sorted(&run, is_wanted)?.map(|o| o.map_err(Failure::from)));
                if run.is_leader() {
                    answer(Some(Traversed {
                        fan: &fan,
                        tally,
                        is_complete: stop.is_none(),
                        orbits,
                    }))?;
                }
                stop.map_or(Ok(()), |stop| Err(run.failure(stop)))
            })
        })
    }
}

/// A panic on another thread ends the run anyway, so a poisoned lock needs no second report.
fn lock<T>(mutex: &std::sync::Mutex<T>) -> std::sync::MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(std::sync::PoisonError::into_inner)
}
