//! `gitfan interface`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};

use crate::destination::OutputArgs;
use crate::failure::{Result, note};

/// Write the library with which Singular or Macaulay2 calls gitfan
#[derive(Args)]
#[command(after_help = "\
Examples:
  gitfan interface singular
  gitfan interface macaulay2 .")]
pub(crate) struct InterfaceArgs {
    /// The computer algebra system
    #[arg(value_enum)]
    system: System,
    /// Where to put the file, whose name the system needs as it is
    #[arg(default_value = ".")]
    directory: PathBuf,
}

#[derive(Clone, Copy, ValueEnum)]
enum System {
    /// gitfanlink.lib, which takes the place of gitfan.lib
    Singular,
    /// GitfanLink.m2, a package
    Macaulay2,
}

impl InterfaceArgs {
    pub(crate) fn run(self) -> Result {
        let (name, text, usage) = match self.system {
            System::Singular => (
                "gitfanlink.lib",
                include_str!("../../../../interfaces/singular/gitfanlink.lib"),
                r#"LIB "gitfanlink.lib";"#,
            ),
            System::Macaulay2 => (
                "GitfanLink.m2",
                include_str!("../../../../interfaces/macaulay2/GitfanLink.m2"),
                r#"needsPackage "GitfanLink""#,
            ),
        };
        let path = self.directory.join(name);
        let file = OutputArgs { output: Some(path.clone()) };
        file.destination(&[])?.write(|out| Ok(out.write_all(text.as_bytes())?))?;
        note(&format!("wrote {}; load it with {usage}", path.display()));
        Ok(())
    }
}
