//! Shows and stops the reading of a file.
//!
//! For a long text the reader runs on a thread of its own, since the TOML parser takes seconds on the largest files
//! and cannot be interrupted. On a stop the caller returns at once, and the thread ends at its next
//! look at the interrupt.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;
use std::{panic, thread};

use gitfan_core::backend::Interrupt;
use gitfan_core::{Error, Monitor, Result, Task};

/// How often the caller looks at the monitor while it waits.
const POLL: Duration = Duration::from_millis(10);

/// A text of at most so many bytes is parsed in about a millisecond, and needs no thread.
const SHORT: usize = 1 << 14;

/// Runs the reader of a text of `length` bytes with an interrupt that also counts its steps.
///
/// What a stopped reader returns is discarded: it may have caught the fault and gone on, as it does
/// for a value of a script that is never used.
pub(crate) fn monitored<T: Send + 'static>(
    monitor: &Monitor,
    length: usize,
    read: impl FnOnce(&dyn Interrupt) -> T + Send + 'static,
) -> Result<T> {
    let task = monitor.task("reading the problem", None);
    task.check()?;
    if length <= SHORT {
        let result = read(&Advancing(&task));
        return task.check().map(|()| result);
    }
    let (counter, (sender, receiver)) = (Arc::new(Counter::default()), mpsc::channel());
    let shared = Arc::clone(&counter);
    let reader = thread::Builder::new()
        .spawn(move || drop(sender.send(read(&*shared))))
        .map_err(|error| Error::Failed(format!("cannot start a thread: {error}")))?;
    loop {
        match receiver.recv_timeout(POLL) {
            Ok(result) => return Ok(result),
            Err(RecvTimeoutError::Timeout) => task
                .advance(counter.items.swap(0, Relaxed))
                .inspect_err(|_| counter.is_stopped.store(true, Relaxed))?,
            Err(RecvTimeoutError::Disconnected) => {
                panic::resume_unwind(reader.join().expect_err("only a panic sends no result"))
            }
        }
    }
}

/// The interrupt of a reader on the caller's thread.
struct Advancing<'a>(&'a Task<'a>);

impl Interrupt for Advancing<'_> {
    fn check(&self) -> Result<()> {
        self.0.advance(1)
    }
}

/// The interrupt of a reader on a thread of its own.
#[derive(Default)]
struct Counter {
    /// Those that the monitor has not yet been told of.
    items: AtomicU64,
    is_stopped: AtomicBool,
}

impl Interrupt for Counter {
    fn check(&self) -> Result<()> {
        self.items.fetch_add(1, Relaxed);
        if self.is_stopped.load(Relaxed) { Err(Error::Stopped) } else { Ok(()) }
    }
}
