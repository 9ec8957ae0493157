//! Thread pools that work on one computation at a time.
//!
//! A traversal needs all threads of its pool at once, so it cannot share one. Starting a pool takes
//! longer than a small fan does, so a pool that has ended its work waits a moment for more from the
//! same caller. Then its threads end.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::mpsc::{self, Receiver, SendError, SyncSender};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};
use std::{process, thread};

use super::receive;
use crate::{Error, Result, lock};

/// The stack of a main thread on Linux, which the readers' limits on nesting and backends assume.
pub const STACK_SIZE: usize = 8 << 20;
/// How long a pool waits for more work. Compared with a longer gap, starting anew costs little.
const IDLE_TIME: Duration = Duration::from_millis(20);

thread_local! {
    static IS_RESERVED: Cell<bool> = const { Cell::new(false) };
    /// The pools that have last worked for this thread, by their number of threads, and when.
    static IDLE: RefCell<BTreeMap<usize, (Pool, Instant)>> = const { RefCell::new(BTreeMap::new()) };
}

/// Whether this thread belongs to a reserved pool of so many threads.
pub(crate) fn is_in_reserved_pool(threads: usize) -> bool {
    IS_RESERVED.get() && rayon::current_num_threads() == threads
}

/// Work under way in a `rayon` pool that it has to itself. If this is dropped, the work is left to
/// end on its own, and its pool gets no more.
pub struct Running<T> {
    result: Receiver<thread::Result<T>>,
    began: Instant,
    threads: usize,
    /// `None` once the result is taken.
    pool: Option<Pool>,
}

impl<T: Send + 'static> Running<T> {
    /// Starts some work on so many threads; 0 stands for one for each core.
    ///
    /// # Errors
    /// If the threads cannot be started.
    pub fn start(threads: usize, work: impl FnOnce() -> T + Send + 'static) -> Result<Self> {
        let (sender, result) = mpsc::sync_channel(1);
        let work = Box::new(move || drop(sender.send(catch_unwind(AssertUnwindSafe(work)))));
        let idle = IDLE.try_with(|idle| idle.borrow_mut().remove(&threads)).unwrap_or_default();
        // An old entry may be from a parent process that has ended, and whose id is now ours.
        let pool = match idle.filter(|(_, since)| since.elapsed() < IDLE_TIME) {
            None => Pool::start(threads, work)?,
            Some((pool, _)) => match pool.offer(work) {
                Ok(()) => pool,
                Err(work) => Pool::start(threads, work)?,
            },
        };
        Ok(Self { result, began: Instant::now(), threads, pool: Some(pool) })
    }

    /// The result, if it comes in time. If the work has panicked, so does this.
    pub fn wait(&mut self, timeout: Duration) -> Option<T> {
        let result = receive(&self.result, self.began, timeout)?;
        if let Some(pool) = self.pool.take() {
            let _ = IDLE
                .try_with(|idle| idle.borrow_mut().insert(self.threads, (pool, Instant::now())));
        }
        Some(result.unwrap_or_else(|panic| resume_unwind(panic)))
    }

    /// The result, however long it takes.
    ///
    /// # Panics
    /// If [`Running::wait`] has returned it already.
    pub fn join(mut self) -> T {
        self.wait(Duration::MAX).expect("the result is still to come")
    }
}

type Work = Box<dyn FnOnce() + Send>;

struct Pool {
    /// `None` once the pool is ending.
    queue: Arc<Mutex<Option<SyncSender<Work>>>>,
    process: u32,
}

impl Pool {
    fn start(threads: usize, first: Work) -> Result<Self> {
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .stack_size(STACK_SIZE)
            .start_handler(|_| IS_RESERVED.set(true))
            .build()
            .map_err(|error| Error::Failed(format!("cannot start the threads: {error}")))?;
        let (sender, arrivals) = mpsc::sync_channel::<Work>(1);
        let queue = Arc::new(Mutex::new(Some(sender)));
        let shared = queue.clone();
        // `rayon` keeps the threads until this closure returns.
        pool.spawn(move || {
            first();
            while let Some(work) = receive(&arrivals, Instant::now(), IDLE_TIME) {
                work();
            }
            *lock(&shared) = None;
            // Work may have come just before the queue was closed.
            arrivals.into_iter().for_each(|work| work());
        });
        Ok(Self { queue, process: process::id() })
    }

    /// Gives the work back if the pool has ended, or if this is its copy in a forked process, which
    /// has none of the threads.
    fn offer(&self, work: Work) -> Result<(), Work> {
        if self.process != process::id() {
            return Err(work);
        }
        match &*lock(&self.queue) {
            Some(queue) => queue.send(work).map_err(|SendError(work)| work),
            None => Err(work),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn worker(threads: usize) -> thread::ThreadId {
        Running::start(threads, || thread::current().id()).unwrap().join()
    }

    #[test]
    fn a_pool_is_reserved_and_has_the_size_asked_for() {
        for threads in [1, 3, 1, 2, 3] {
            assert!(Running::start(threads, move || is_in_reserved_pool(threads)).unwrap().join());
        }
    }

    #[test]
    fn work_in_a_row_shares_a_pool() {
        let mut workers = Vec::from_iter((0..200).map(|_| worker(2)));
        workers.dedup();
        assert!(workers.len() < 100);
    }

    #[test]
    fn an_idle_pool_ends_and_is_replaced() {
        thread_local!(static KEPT: Cell<Option<mpsc::Sender<()>>> = const { Cell::new(None) });
        let (sender, thread_ends) = mpsc::channel();
        let first = Running::start(1, || (KEPT.set(Some(sender)), thread::current().id()));
        let ((), first) = first.unwrap().join();
        let ended = thread_ends.recv_timeout(Duration::from_secs(60));
        assert_eq!(ended, Err(mpsc::RecvTimeoutError::Disconnected));
        assert_ne!(worker(1), first);
    }

    #[test]
    fn work_that_is_left_behind_holds_up_no_other() {
        let (release, released) = mpsc::channel::<()>();
        let mut stuck = Running::start(1, move || released.recv()).unwrap();
        assert_eq!(stuck.wait(Duration::from_millis(1)), None);
        drop(stuck);
        assert_eq!(Running::start(1, || 7).unwrap().join(), 7);
        assert_eq!(release.send(()), Ok(()));
    }

    #[test]
    fn a_panic_reaches_the_caller_and_leaves_the_pool_sound() {
        let failing = Running::<()>::start(1, || panic!("planted")).unwrap();
        let panic = catch_unwind(AssertUnwindSafe(|| failing.join())).unwrap_err();
        assert_eq!(panic.downcast_ref(), Some(&"planted"));
        assert_eq!(Running::start(1, || 7).unwrap().join(), 7);
    }
}
