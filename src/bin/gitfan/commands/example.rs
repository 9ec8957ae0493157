//! `gitfan example`.

use clap::Args;
use gitfan_config::Language;
use gitfan_families::{FAMILIES, Family, example};

use super::convert::TargetArgs;
use crate::failure::Result;

/// Print a ready problem from a family of examples
#[derive(Args)]
#[command(after_help = "\
Examples:
  gitfan example
  gitfan example del-pezzo-3 | gitfan fan -
  gitfan example g2-10-s10 -o g2-10-s10.toml
  gitfan example kostant-b3 --to singular")]
pub(crate) struct ExampleArgs {
    /// The name of the example; without one, the families are listed
    name: Option<String>,
    #[command(flatten)]
    target: TargetArgs,
}

impl ExampleArgs {
    pub(crate) fn run(self) -> Result {
        let found = self.name.as_deref().map(example).transpose()?;
        self.target.write(&[], Language::Toml, |language| match found {
            Some(example) => Ok(language.write(&example.problem, &example.title)),
            None => Ok(FAMILIES.iter().map(describe).collect()),
        })
    }
}

fn describe(Family { pattern, sample, summary, .. }: &Family) -> String {
    format!("{pattern}, such as {sample}\n    {summary}\n")
}
