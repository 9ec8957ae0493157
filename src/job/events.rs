//! What a job tells its caller while it runs.

use std::sync::Arc;
use std::time::Duration;

use crate::Stats;

/// The time between two reports of progress.
pub(crate) const PROGRESS_INTERVAL: Duration = Duration::from_millis(100);

/// What the callback of [`Job::on_event`](crate::Job::on_event) is told.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Event<'a> {
    /// A line for people, such as that a checkpoint is resumed or that a listing will be large.
    Note(&'a str),
    /// The counters as they stand, about ten times a second.
    Progress(&'a Stats),
}

/// The callback of a job.
#[derive(Clone)]
pub(crate) struct Observer(Arc<dyn Fn(Event<'_>) + Send + Sync>);

impl Observer {
    pub(super) fn new(callback: impl Fn(Event<'_>) + Send + Sync + 'static) -> Self {
        Self(Arc::new(callback))
    }

    pub(crate) fn note(&self, text: &str) {
        (self.0)(Event::Note(text));
    }

    pub(crate) fn progress(&self, stats: &Stats) {
        (self.0)(Event::Progress(stats));
    }
}

impl Default for Observer {
    fn default() -> Self {
        Self::new(|_| {})
    }
}
