//! From bytes to text, and from a place in the text back to a message for its author.

mod decoding;
mod diagnostic;
mod fault;
mod source;

pub use diagnostic::Diagnostic;
pub(crate) use fault::{Fault, Parsed, Span, quote};
pub use source::Source;
