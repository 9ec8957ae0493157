//! Results as text and JSON, and where they are written.

mod destination;
pub(crate) mod fan;
pub(crate) mod json;
pub(crate) mod stats;
pub(crate) mod text;

pub(crate) use destination::OutputArgs;

/// The formats that every answer has.
#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    /// For people
    #[default]
    Text,
    /// One JSON object
    Json,
}
