//! Finding a-faces: a search yields candidates, and a chain of filters and an oracle decides them.

mod blocks;
mod chain;
mod list;
mod propagate;
mod search;
mod sharing;

pub(crate) use blocks::Block;
pub(crate) use chain::Chain;
pub use chain::Decision;
pub use list::AFaces;
pub(crate) use search::{Certify, Cube, FaceSearch, Scope};
