//! Counting steps, so that work can give up or be stopped at the same place in every run.

use gitfan_core::Error;
use gitfan_core::backend::{Interrupt, Verdict};

/// A step is about one operation on a machine word, so this many take well under a millisecond.
const STEPS_BETWEEN_CHECKS: u64 = 1 << 14;

/// Why work ended before its answer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Halt {
    /// The steps of the [`Budget`] are used up.
    Exhausted,
    /// The run was stopped or has failed.
    Error(Error),
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

/// The steps that a computation may still take.
pub struct Budget<'a> {
    interrupt: &'a dyn Interrupt,
    limit: u64,
    spent: u64,
    next_check: u64,
}

impl<'a> Budget<'a> {
    /// A budget of `limit` steps.
    pub fn new(limit: u64, interrupt: &'a dyn Interrupt) -> Self {
        Self { interrupt, limit, spent: 0, next_check: 0 }
    }

    /// A budget that only `interrupt` ends.
    pub fn unlimited(interrupt: &'a dyn Interrupt) -> Self {
        Self::new(u64::MAX, interrupt)
    }

    /// What stops the work, for a part that counts no steps.
    pub fn interrupt(&self) -> &'a dyn Interrupt {
        self.interrupt
    }

    /// Runs `work` with at most `limit` of the steps that are left, and charges what it takes.
    /// `None` if it runs out of them.
    ///
    /// # Errors
    /// If this budget is used up too, or the run is to stop.
    pub fn within<T>(
        &mut self,
        limit: u64,
        work: impl FnOnce(&mut Self) -> Result<T, Halt>,
    ) -> Result<Option<T>, Halt> {
        let own_limit = self.limit;
        self.limit = own_limit.min(self.spent.saturating_add(limit));
        let outcome = work(self);
        // Steps are recorded before they are taken, so those beyond the limit never were.
        self.spent = self.spent.min(self.limit.saturating_add(1));
        self.next_check = self.next_check.min(self.spent.saturating_add(STEPS_BETWEEN_CHECKS));
        self.limit = own_limit;
        match outcome {
            Err(Halt::Exhausted) if self.spent <= self.limit => Ok(None),
            outcome => outcome.map(Some),
        }
    }

    /// Records some steps.
    ///
    /// # Errors
    /// If they exceed the limit, or the run is to stop.
    #[inline]
    pub fn spend(&mut self, steps: usize) -> Result<(), Halt> {
        self.spent = self.spent.saturating_add(steps as u64);
        if self.spent >= self.next_check {
            self.next_check = self.spent.saturating_add(STEPS_BETWEEN_CHECKS);
            self.interrupt.check()?;
        }
        if self.spent > self.limit { Err(Halt::Exhausted) } else { Ok(()) }
    }
}

/// The answer of a backend: work that ran out of steps does not know.
///
/// # Errors
/// If the work was stopped or has failed.
pub fn conclude(outcome: Result<impl Into<Verdict>, Halt>) -> gitfan_core::Result<Verdict> {
    match outcome {
        Ok(verdict) => Ok(verdict.into()),
        Err(Halt::Exhausted) => Ok(Verdict::Unknown),
        Err(Halt::Error(error)) => Err(error),
    }
}
