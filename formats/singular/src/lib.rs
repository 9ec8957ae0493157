//! Singular scripts as they are written for gitfan.lib.
//!
//! A script is read, never run. A value that it would compute is unknown here, which is a fault as
//! soon as the problem depends on it.

mod request;
mod ring;
mod scope;
mod script;
mod session;
mod statements;
mod values;
mod writing;

pub use script::Script;
pub use session::has_declaration;
pub use writing::{accepts_names, declarations};
