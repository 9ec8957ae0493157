//! Where the plugins of a job are.

use std::ffi::OsString;
use std::path::PathBuf;

use crate::backend::{Backend, Registry};
use crate::{Error, Result, Settings};

/// The plugins to load. They are native code, and stay loaded until the process ends.
#[derive(Clone, Debug, Default)]
pub struct PluginPaths {
    files: Vec<PathBuf>,
    directories: Vec<PathBuf>,
    search_path: OsString,
}

impl PluginPaths {
    /// The environment variable that lists directories and files, separated as in `PATH`.
    const VARIABLE: &str = "GITFAN_PLUGIN_PATH";

    /// Those that `GITFAN_PLUGIN_PATH` lists. The default is none.
    pub fn from_env() -> Self {
        Self {
            search_path: std::env::var_os(Self::VARIABLE).unwrap_or_default(),
            ..Self::default()
        }
    }

    /// Adds a plugin.
    #[must_use]
    pub fn file(mut self, path: impl Into<PathBuf>) -> Self {
        self.files.push(path.into());
        self
    }

    /// Adds every plugin in a directory.
    #[must_use]
    pub fn directory(mut self, path: impl Into<PathBuf>) -> Self {
        self.directories.push(path.into());
        self
    }

    /// Adds those that the table `[plugins]` of a configuration names.
    #[must_use]
    pub fn with_settings(mut self, settings: &Settings) -> Self {
        self.files.extend(settings.plugin_files.iter().flatten().cloned());
        self.directories.extend(settings.plugin_dirs.iter().flatten().cloned());
        self
    }

    /// The plugins that are named one by one.
    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }

    /// Loads the plugins, and returns their backends with the bundled ones that they do not
    /// replace. `note` is told of a directory without plugins.
    ///
    /// # Errors
    /// If a plugin cannot be loaded, or there is one and the feature `plugins` is off.
    pub fn registry(&self, note: impl Fn(&str)) -> Result<Registry> {
        let mut registry = crate::registry();
        for backend in self.load(&note)? {
            registry.register(backend);
        }
        Ok(registry)
    }

    /// In `PATH` an empty entry means the working directory, which nobody asked for here.
    fn listed(&self) -> impl Iterator<Item = PathBuf> {
        std::env::split_paths(&self.search_path).filter(|path| path != "")
    }

    #[cfg(feature = "plugins")]
    fn load(&self, note: &dyn Fn(&str)) -> Result<Vec<Backend>> {
        let mut plugins = gitfan_loader::Plugins::default();
        self.files.iter().try_for_each(|file| plugins.load_file(file))?;
        for directory in &self.directories {
            if plugins.load_directory(directory)? == 0 {
                note(&format!("there is no plugin in {directory:?}"));
            }
        }
        for path in self.listed() {
            let loaded = match path.is_file() {
                true => plugins.load_file(&path),
                false => plugins.load_directory(&path).map(drop),
            };
            loaded.map_err(|error| match error {
                Error::Input { subject, message } => {
                    Error::input(subject, format!("{message} (from {})", Self::VARIABLE))
                }
                other => other,
            })?;
        }
        Ok(plugins.into_backends().collect())
    }

    #[cfg(not(feature = "plugins"))]
    fn load(&self, _: &dyn Fn(&str)) -> Result<Vec<Backend>> {
        let mut all = self.files.iter().chain(&self.directories).cloned().chain(self.listed());
        let Some(path) = all.next() else { return Ok(Vec::new()) };
        let message =
            format!("cannot load {path:?}: gitfan was built without its feature `plugins`");
        Err(Error::input(crate::Subject::Call, message))
    }
}
