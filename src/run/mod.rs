//! Computations that may take long, and may end before they are complete.

use std::sync::{Mutex, PoisonError};

use clap::Args;
use gitfan::{GitFan, Orbit, Sink, Tally};

use crate::failure::Outcome;
use crate::session::Session;

/// The flags of a run that may take long.
#[derive(Args)]
#[command(next_help_heading = "Long runs")]
pub(crate) struct RunArgs {}

/// Which orbits a traversal keeps.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Keep {
    None,
    /// All of them if there are at most so many, and otherwise some.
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

impl RunArgs {
    /// Traverses the fan and has `answer` write the result, which is `None` if a limit was reached
    /// before the traversal began. After a partial result it fails, and says which limit it was.
    pub(crate) fn fan(
        &self,
        session: &Session,
        keep: Keep,
        answer: impl FnOnce(Option<Traversed<'_>>) -> Outcome,
    ) -> Outcome {
        session.run(|watch| {
            let fan = session.solver.fan()?;
            let limit = if let Keep::Few(few) = keep { few } else { usize::MAX };
            let kept = Kept { orbits: Mutex::default(), limit };
            let tally = if keep == Keep::None { fan.count()? } else { fan.stream(&kept)? };
            watch.finish();
            let orbits = Box::new(kept.sorted());
            answer(Some(Traversed { fan: &fan, tally, is_complete: true, orbits }))
        })
    }
}

/// The orbits, until there are more than `limit`.
struct Kept {
    orbits: Mutex<Vec<Orbit>>,
    limit: usize,
}

impl Sink for Kept {
    fn accept(&self, batch: Vec<Orbit>) -> gitfan::Result<()> {
        let mut orbits = self.orbits.lock().unwrap_or_else(PoisonError::into_inner);
        if orbits.len() <= self.limit {
            orbits.extend(batch);
        }
        Ok(())
    }
}

impl Kept {
    fn sorted(self) -> impl Iterator<Item = Outcome<Orbit>> {
        let mut orbits = self.orbits.into_inner().unwrap_or_else(PoisonError::into_inner);
        orbits.sort_unstable();
        orbits.into_iter().map(Ok)
    }
}
