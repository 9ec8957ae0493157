//! From the bytes of a file to its text, and from a place in the text back to a message for its
//! author.
//!
//! A reader works on the text of a [`Source`] and reports a [`Fault`] at a [`Span`] of bytes.
//! [`Source::diagnose`] turns that into a [`Diagnostic`], with the file, the line and a caret.

mod decoding;
mod diagnostic;
mod excerpt;
mod fault;
mod places;
mod source;

pub use diagnostic::Diagnostic;
pub use fault::{Fault, Parsed, Span, quote};
pub use places::Places;
pub use source::Source;
