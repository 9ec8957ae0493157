//! The extension points, and the registry in which their implementations are found by name.

mod options;
mod oracle;
mod registry;

pub use options::{OptionSpec, OptionValue, Options};
pub use oracle::{AFaceOracle, Interrupt, Uninterrupted, Verdict};
pub use registry::{Backend, Choice, Kind, Origin, Registry, Selection, Strategy};
