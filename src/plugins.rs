//! Which plugins a call asks for.

use std::env;
use std::path::{Path, PathBuf};

use clap::Args;
use gitfan::backend::{Origin, Registry, Strategy};
use gitfan::{Error, Settings, Subject};
use gitfan_loader::Plugins;

use crate::failure::{Failure, Outcome, note};

/// Lists directories and files, separated as in `PATH`.
const VARIABLE: &str = "GITFAN_PLUGIN_PATH";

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
    /// The bundled backends, except those whose places the loaded ones take.
    pub(crate) fn registry(&self, settings: &Settings) -> Outcome<Registry> {
        self.refuse_split_flags()?;
        let mut plugins = Plugins::default();
        for file in self.named(settings) {
            plugins.load_file(file)?;
        }
        for directory in self.dirs.iter().chain(settings.plugin_dirs.iter().flatten()) {
            if plugins.load_directory(directory)? == 0 {
                note(&format!("note: there is no plugin in {directory:?}"));
            }
        }
        // In `PATH` an empty entry means the working directory, which nobody asked for here.
        let listed = env::var_os(VARIABLE).unwrap_or_default();
        for path in env::split_paths(&listed).filter(|path| path != "") {
            load_listed(&mut plugins, &path)?;
        }
        let mut registry = gitfan::registry();
        for backend in plugins.into_backends() {
            registry.register(backend);
        }
        Ok(registry)
    }

    /// The plugins that the flags and `settings` name one by one.
    pub(crate) fn named<'a>(&'a self, settings: &'a Settings) -> impl Iterator<Item = &'a PathBuf> {
        self.files.iter().chain(settings.plugin_files.iter().flatten())
    }

    /// Of a flag on both sides of the command's name, `clap` silently keeps only one side.
    fn refuse_split_flags(&self) -> Outcome {
        for (flag, kept) in [("--plugin", self.files.len()), ("--plugin-dir", self.dirs.len())] {
            let words = env::args_os().take_while(|word| word != "--");
            let given = words.filter(|word| word.to_string_lossy().split('=').next() == Some(flag));
            if given.count() > kept {
                return Err(Failure::call(format!("give every {flag} after the command's name")));
            }
        }
        Ok(())
    }
}

fn load_listed(plugins: &mut Plugins, path: &Path) -> Result<(), Error> {
    let loaded = if path.is_file() {
        plugins.load_file(path)
    } else {
        plugins.load_directory(path).map(drop)
    };
    loaded.map_err(|error| match error {
        Error::Input { subject, message } => {
            Error::input(subject, format!("{message} (from {VARIABLE})"))
        }
        other => other,
    })
}

/// A refusal that rests on computed a-faces and cones blames the problem, but a wrong plugin may be
/// its cause.
pub(crate) fn note_suspects(strategy: &Strategy, failure: &Failure) {
    let Failure::Solver(Error::Input { subject, .. }) = failure else { return };
    if !matches!(subject, Subject::Ideal | Subject::Support | Subject::Symmetry(_)) {
        return;
    }
    for selection in strategy.filters.iter().chain([&strategy.oracle, &strategy.kernel]) {
        let backend = selection.backend();
        if *backend.origin() != Origin::Bundled {
            let suspect = format!("{backend:?}").replace(char::is_control, " ");
            note(&format!(
                "note: this relies on the {suspect}, which `gitfan plugin check` can test"
            ));
        }
    }
}
