//! Which plugins a call asks for.

use std::path::PathBuf;

use clap::Args;
use gitfan::Settings;
use gitfan::backend::Registry;

use crate::failure::{Failure, Outcome};

/// The flags that load plugins.
#[derive(Args)]
pub(crate) struct PluginArgs {
    /// Load the backends of this plugin, which is native code that you trust
    #[arg(id = "plugin", long, global = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// Load every plugin in this directory; GITFAN_PLUGIN_PATH lists more
    #[arg(id = "plugin-dir", long, global = true, value_name = "DIR")]
    pub dirs: Vec<PathBuf>,
}

impl PluginArgs {
    pub(crate) fn registry(&self, settings: &Settings) -> Outcome<Registry> {
        let listed = settings.plugin_files.iter().chain(&settings.plugin_dirs).flatten();
        match self.files.iter().chain(&self.dirs).chain(listed).next() {
            Some(path) => Err(Failure::call(format!("this build cannot load {}", path.display()))),
            None => Ok(gitfan::registry()),
        }
    }
}
