//! The plugins of one run.

use std::collections::{BTreeMap, BTreeSet};
use std::env::consts::DLL_EXTENSION;
use std::path::{Path, PathBuf};
use std::{fs, io};

use gitfan_core::backend::Backend;
use gitfan_core::{Error, Result, Subject};

use crate::inspect::{Contents, inspect};
use crate::library::{HANDSHAKE, Library};
use crate::refusal::{describe, refusal};
use crate::{c_filter, rust};

/// Loaded backends with distinct names. Their libraries stay loaded until the process ends.
#[derive(Debug, Default)]
pub struct Plugins {
    /// Canonical paths, so that a file which is asked for in two ways is one plugin.
    files: BTreeSet<PathBuf>,
    backends: BTreeMap<String, Backend>,
}

impl Plugins {
    /// Loads a plugin, which runs its code.
    ///
    /// # Errors
    /// [`Error::Input`] if the file is no plugin for this host or has a name that another has;
    /// [`Error::Failed`] if it panics or describes itself with nonsense.
    pub fn load_file(&mut self, path: &Path) -> Result<()> {
        match inspect(path)? {
            Contents::Plugin => self.load(path),
            Contents::NoLibrary(cause) => Err(refusal(path, cause)),
            Contents::OtherLibrary => Err(refusal(
                path,
                format!("it is a library, but no gitfan plugin: it does not export `{HANDSHAKE}`"),
            )),
        }
    }

    /// Loads the plugins among the libraries directly in a directory, and returns their number.
    /// No code of another library runs, and a file that only has the name of a library, such as a
    /// linker script, is passed over.
    ///
    /// # Errors
    /// Those of [`Plugins::load_file`] for a plugin, and for a library that is damaged or cannot be
    /// read, as it may be a plugin.
    pub fn load_directory(&mut self, directory: &Path) -> Result<usize> {
        let libraries = libraries_in(directory).map_err(|error| {
            let (directory, cause) = (directory.display(), describe(&error));
            Error::input(Subject::Call, format!("cannot load plugins from {directory}: {cause}"))
        })?;
        let mut count = 0;
        for path in libraries {
            if inspect(&path)? == Contents::Plugin {
                self.load(&path)?;
                count += 1;
            }
        }
        Ok(count)
    }

    /// The backends, by name.
    pub fn into_backends(self) -> impl Iterator<Item = Backend> {
        self.backends.into_values()
    }

    fn load(&mut self, path: &Path) -> Result<()> {
        let canonical = fs::canonicalize(path).map_err(|error| refusal(path, describe(&error)))?;
        if self.files.contains(&canonical) {
            return Ok(());
        }
        let library = Library::open(path, &canonical)?;
        let backends = [rust::backends(&library)?, c_filter::backends(&library)?].concat();
        if backends.is_empty() {
            return Err(refusal(path, "it has no backend of a kind that this gitfan knows"));
        }
        backends.into_iter().try_for_each(|backend| self.add(backend, &library))?;
        self.files.insert(canonical);
        Ok(())
    }

    fn add(&mut self, backend: Backend, library: &Library) -> Result<()> {
        let name = backend.name().to_owned();
        if name.is_empty() || name.contains(|c: char| c.is_whitespace() || c.is_control()) {
            return Err(library.fault(format!("{name:?} is no name for a backend")));
        }
        let origin = backend.origin().clone();
        let Some(other) = self.backends.insert(name.clone(), backend) else { return Ok(()) };
        let cause = match other.origin() {
            first if *first == origin => format!("it has two backends named `{name}`"),
            first => format!("its backend `{name}` has the same name as one of {first}"),
        };
        Err(refusal(library.path(), cause))
    }
}

/// The regular files with the extension of libraries, sorted, except hidden ones.
fn libraries_in(directory: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for entry in fs::read_dir(directory)? {
        let entry = entry?;
        let (path, is_hidden) = (entry.path(), entry.file_name().as_encoded_bytes()[0] == b'.');
        if path.extension() == Some(DLL_EXTENSION.as_ref()) && !is_hidden && path.is_file() {
            paths.push(path);
        }
    }
    paths.sort();
    Ok(paths)
}
