//! `gitfan convert`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use gitfan_config::{Language, ProblemFile, Source};

use crate::destination::OutputArgs;
use crate::failure::{Result, note};

/// Translate a problem from TOML to a Singular script, or back
#[derive(Args)]
#[command(after_help = "\
Examples:
  gitfan convert examples/g26.toml -o g26.sing
  gitfan convert examples/g25-s5.sing
  gitfan convert examples/g24.toml --to toml")]
pub(crate) struct ConvertArgs {
    /// The problem: a TOML file or a Singular script; `-` reads standard input
    file: PathBuf,
    #[command(flatten)]
    target: TargetArgs,
}

impl ConvertArgs {
    pub(crate) fn run(self) -> Result {
        let file = ProblemFile::parse(Source::read(&self.file)?)?;
        file.notes().iter().for_each(|text| note(text));
        let other = match file.language() {
            Language::Toml => Language::Singular,
            _ => Language::Toml,
        };
        self.target.write(&[self.file], other, |language| {
            language.check(file.problem())?;
            Ok(file.write(language))
        })
    }
}

/// Where a problem is written, and in which language.
#[derive(Args)]
pub(super) struct TargetArgs {
    /// The language to write; without this, an output file's ending .toml or .sing tells it
    #[arg(long, visible_alias = "format", value_enum, value_name = "LANGUAGE")]
    to: Option<Target>,
    #[command(flatten)]
    output: OutputArgs,
}

#[derive(Clone, Copy, ValueEnum)]
enum Target {
    /// A problem file
    Toml,
    /// A script for gitfan.lib
    Singular,
}

impl TargetArgs {
    /// Writes the text for the chosen language, or else for `default`.
    pub(super) fn write(
        &self,
        inputs: &[PathBuf],
        default: Language,
        text: impl FnOnce(Language) -> Result<String>,
    ) -> Result {
        let language = match (self.to, self.output.ending().as_deref()) {
            (Some(Target::Toml), _) | (None, Some("toml")) => Language::Toml,
            (Some(Target::Singular), _) | (None, Some("sing")) => Language::Singular,
            (None, _) => default,
        };
        let text = text(language)?;
        self.output.destination(inputs)?.write(|out| Ok(out.write_all(text.as_bytes())?))
    }
}
