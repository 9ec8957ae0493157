//! `gitfan plugin`.

mod check;
mod new;

use clap::{Args, Subcommand};

use crate::failure::Result;
use crate::flags::GlobalArgs;

/// Start a plugin with a backend of your own, or check one
#[derive(Args)]
#[command(after_help = "\
Examples:
  gitfan plugin new my-filter
  gitfan plugin new in-c --language c && cc -shared -fPIC in-c/filter.c -o libin_c.so
  gitfan plugin check libin_c.so
  gitfan backends --plugin libin_c.so")]
pub(crate) struct PluginArgs {
    #[command(subcommand)]
    action: Action,
}

#[derive(Subcommand)]
enum Action {
    New(new::NewArgs),
    Check(check::CheckArgs),
}

impl PluginArgs {
    pub(crate) fn run(self, global: &GlobalArgs) -> Result {
        match self.action {
            Action::New(args) => args.run(),
            Action::Check(args) => args.run(global),
        }
    }
}
