//! Waiting for a message that is likely to come soon.
//!
//! Waking a thread on an idle core takes tens of microseconds, and a small question changes threads
//! more than a dozen times. So a thread looks for the message for a moment before it goes to sleep,
//! and lets other threads run between two looks.

use std::cell::Cell;
use std::sync::mpsc::{Receiver, TryRecvError};
use std::thread;
use std::time::{Duration, Instant};

/// Beside a longer wait, the cost of waking is small.
const POLLING_TIME: Duration = Duration::from_micros(500);
/// If a thread is kept from its core for longer, it has lost a whole time slice to other work.
const TIME_SLICE: Duration = Duration::from_micros(1500);
/// On such a busy machine sleeping is faster, so the thread does not poll for this long.
const PAUSE: Duration = Duration::from_millis(200);

thread_local! {
    static PAUSED_SINCE: Cell<Option<Instant>> = const { Cell::new(None) };
}

/// The next message, or `None` if none comes within `timeout` or none can come. It is polled for
/// only just after `expected_since`, so that a long wait in many calls takes no processor time.
pub fn receive<T>(receiver: &Receiver<T>, expected_since: Instant, timeout: Duration) -> Option<T> {
    let may_poll = || PAUSED_SINCE.get().is_none_or(|since| since.elapsed() > PAUSE);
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
    if began.elapsed() > TIME_SLICE {
        PAUSED_SINCE.set(Some(Instant::now()));
    }
}
