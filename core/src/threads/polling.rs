//! Waiting for a message that is likely to come soon.
//!
//! Waking a thread on an idle core takes tens of microseconds, and a small question changes threads
//! more than a dozen times. So a thread looks for the message for a moment before it goes to sleep,
//! and lets other threads run between two looks.

use std::cell::Cell;
use std::sync::mpsc::{Receiver, TryRecvError};
use std::thread;
use std::time::{Duration, Instant};

/// How long a thread polls before it sleeps. Compared with a longer wait, waking costs little.
const POLLING_TIME: Duration = Duration::from_micros(500);
/// A yield that takes longer has lost a whole time slice to other work, so all cores are busy.
const SLOW_YIELD: Duration = Duration::from_micros(1500);
/// Sleeping is then faster than polling, and the thread keeps to it for this long.
const BUSY_TIME: Duration = Duration::from_millis(200);

thread_local! {
    static LAST_SLOW_YIELD: Cell<Option<Instant>> = const { Cell::new(None) };
}

/// The next message, or `None` if none comes within `timeout` or none can come. It is polled for
/// until half a millisecond after `expected_since`. A caller that waits in a loop passes the same
/// instant each time, and so polls only once.
pub fn receive<T>(receiver: &Receiver<T>, expected_since: Instant, timeout: Duration) -> Option<T> {
    let may_poll = || LAST_SLOW_YIELD.get().is_none_or(|last| last.elapsed() > BUSY_TIME);
    while expected_since.elapsed() < POLLING_TIME && may_poll() {
        match receiver.try_recv() {
            Err(TryRecvError::Empty) => yield_core(),
            received => return received.ok(),
        }
    }
    receiver.recv_timeout(timeout).ok()
}

fn yield_core() {
    let began = Instant::now();
    thread::yield_now();
    if began.elapsed() > SLOW_YIELD {
        LAST_SLOW_YIELD.set(Some(Instant::now()));
    }
}
