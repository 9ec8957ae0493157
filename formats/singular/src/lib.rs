//! Singular scripts as they are written for gitfan.lib.
//!
//! The reader follows a script statement by statement, and fails closed by three rules:
//!
//! 1. An operation on its list has exactly Singular's result. Any other gives an *unknown* value,
//!    which remembers the reason and is refused as soon as the problem depends on it.
//! 2. Where it is unknown whether statements run, or how often, all that they assign is unknown.
//! 3. A statement that might change anything, such as `execute`, is refused at once.
//!
//! In the code, rule 1 is a `Value::Unknown`, rule 2 is a `Doubt`, and rule 3 is an `Err`.

mod assignment;
mod control;
mod conversion;
mod declared;
mod entries;
mod expression;
mod functions;
mod gitfan_lib;
mod libraries;
mod names;
mod operators;
mod procedure;
mod reader;
mod recognition;
mod request;
mod ring;
mod scope;
mod script;
mod session;
mod stages;
mod statements;
mod value;
mod writing;

pub use recognition::has_declaration;
pub use script::Script;
pub use writing::{accepts_names, declarations, inexpressible};
