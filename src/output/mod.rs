//! Results as text and JSON, and where they are written.

mod destination;
pub(crate) mod dot;
pub(crate) mod fan;
pub(crate) mod gfan;
pub(crate) mod json;
pub(crate) mod stats;
pub(crate) mod structure;
pub(crate) mod text;

pub(crate) use destination::{Destination, OutputArgs};

/// The formats that every answer has.
#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    /// For people
    #[default]
    Text,
    /// One JSON object
    Json,
}
