//! Handing work to other threads, at a cost that even a fan of a millisecond hardly notices.

mod polling;
mod reserved_pool;

pub use polling::receive;
pub(crate) use reserved_pool::is_in_reserved_pool;
pub use reserved_pool::{Running, STACK_SIZE};
