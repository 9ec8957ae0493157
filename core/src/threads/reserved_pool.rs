//! Thread pools that work on one computation at a time.
//!
//! A traversal needs all threads of its pool at once, so it cannot share one. In a reserved pool it
//! need not start its own, which for a small fan takes longer than the traversal itself.

use std::cell::Cell;

thread_local! {
    static IS_RESERVED: Cell<bool> = const { Cell::new(false) };
}

/// Declares that the pool of this thread is reserved. Each of its threads calls this as it starts.
pub fn reserve_thread() {
    IS_RESERVED.set(true);
}

/// Whether this thread belongs to a reserved pool of so many threads.
pub(crate) fn is_in_reserved_pool(threads: usize) -> bool {
    IS_RESERVED.get() && rayon::current_num_threads() == threads
}
