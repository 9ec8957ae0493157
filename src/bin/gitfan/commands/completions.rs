//! `gitfan completions`.

use clap::{Args, CommandFactory};
use clap_complete::Shell;

use crate::destination::OutputArgs;
use crate::failure::Result;

/// Print a script that completes commands and flags in a shell
#[derive(Args)]
#[command(after_help = "\
Examples:
  gitfan completions bash -o gitfan.bash
  gitfan completions zsh -o _gitfan
  gitfan completions fish -o gitfan.fish")]
pub(crate) struct CompletionsArgs {
    /// The shell
    #[arg(value_enum)]
    shell: Shell,
    #[command(flatten)]
    output: OutputArgs,
}

impl CompletionsArgs {
    pub(crate) fn run(self) -> Result {
        // The generator panics if it cannot write, so it writes to memory.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut crate::Cli::command(), "gitfan", &mut script);
        self.output.destination(&[])?.write(|out| Ok(out.write_all(&script)?))
    }
}
