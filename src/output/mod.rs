//! Results as text and JSON, and where they are written.

mod destination;
pub(crate) mod dot;
pub(crate) mod fan;
mod format;
pub(crate) mod gfan;
pub(crate) mod json;
pub(crate) mod stats;
pub(crate) mod structure;
pub(crate) mod text;

pub(crate) use destination::{Destination, OutputArgs};
pub(crate) use format::{Format, ResultArgs};
