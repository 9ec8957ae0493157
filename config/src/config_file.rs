//! Files that choose how to compute, for any problem.

use gitfan_core::backend::Uninterrupted;
use gitfan_core::{Error, Problem};
use gitfan_notation::WrittenSymmetry;
use gitfan_source::Places;

use crate::tables::{Table, read_plugins, read_settings, read_symmetry, straighten};
use crate::{Diagnostic, Settings, Source};

/// A file with the tables `[backends]`, `[run]`, `[symmetry]` and `[plugins]`.
#[derive(Clone, Debug)]
pub struct ConfigFile {
    pub(crate) source: Source,
    places: Places,
    settings: Settings,
    symmetry: Option<WrittenSymmetry>,
}

impl ConfigFile {
    /// Reads a configuration. The paths of plugins are taken relative to its file.
    ///
    /// # Errors
    /// At the first fault in the text.
    pub fn parse(source: Source) -> Result<Self, Diagnostic> {
        let source = straighten(source);
        let mut places = Places::default();
        let read = Table::read(source.text(), &Uninterrupted, |top| {
            if let Some(node) = top.get("problem") {
                let fault = node.key_span.fault("a configuration file cannot hold a problem");
                return Err(fault.help("[problem] belongs in the problem file"));
            }
            top.allow(&["version", "backends", "run", "symmetry", "plugins"])?;
            let plugins =
                top.optional("plugins", |node| read_plugins(node.table()?, source.directory()))?;
            let settings =
                read_settings(top, &mut places)?.overridden_by(plugins.unwrap_or_default());
            Ok((settings, top.optional("symmetry", |node| read_symmetry(node.table()?))?))
        });
        let (settings, symmetry) = read.map_err(|fault| source.diagnose(fault))?;
        symmetry.iter().for_each(|symmetry| symmetry.mark(&mut places));
        Ok(Self { source, places, settings, symmetry })
    }

    /// The settings.
    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// The problem with this file's `[symmetry]` in the place of its own, if the file has one.
    ///
    /// # Errors
    /// If a generator is no permutation of the problem's variables.
    pub fn apply_symmetry(&self, problem: Problem) -> Result<Problem, Diagnostic> {
        let Some(symmetry) = &self.symmetry else { return Ok(problem) };
        symmetry
            .apply(problem, &self.places, &Uninterrupted)
            .map_err(|fault| self.source.diagnose(fault))
    }

    /// Points an error to its cause, if that is in this file. Ask this file before the problem
    /// file, which it overrides.
    pub fn explain(&self, error: &Error) -> Option<Diagnostic> {
        self.places.locate(error).map(|fault| self.source.diagnose(fault))
    }
}
