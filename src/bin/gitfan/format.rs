//! The form of a result, which a flag or the ending of its file chooses.

use clap::{Args, ValueEnum};

use crate::destination::OutputArgs;

/// The formats that every answer has.
#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum CommonFormat {
    /// For people
    #[default]
    Text,
    /// One JSON object
    Json,
}

impl From<CommonFormat> for gitfan::Format {
    fn from(format: CommonFormat) -> Self {
        match format {
            CommonFormat::Text => Self::Text,
            CommonFormat::Json => Self::Json,
        }
    }
}

#[derive(Args)]
pub(crate) struct ResultArgs<F: ValueEnum + Send + Sync + 'static = CommonFormat> {
    /// The form of the result [default: what the ending of the output file names, otherwise text]
    #[arg(long, value_enum)]
    format: Option<F>,
    #[command(flatten)]
    pub file: OutputArgs,
}

impl<F: ValueEnum + Copy + Default + Send + Sync + 'static> ResultArgs<F> {
    pub(crate) fn format(&self) -> F {
        let named = |ending: String| {
            F::from_str(if ending == "fan" { "gfan" } else { &ending }, false).ok()
        };
        self.format.or_else(|| self.file.ending().and_then(named)).unwrap_or_default()
    }
}
