//! Files that state a problem.

use gitfan_core::{Error, Problem, Subject};

use crate::places::Places;
use crate::tables::{SymmetryTable, Table, read_problem, straighten};
use crate::text::Parsed;
use crate::{Diagnostic, Settings, Source, Torsion};

/// A problem, with the settings that its file chooses and the places of its parts.
#[derive(Clone, Debug)]
pub struct ProblemFile {
    source: Source,
    places: Places,
    contents: Contents,
}

/// What a problem file says, in whichever language.
#[derive(Clone, Debug)]
pub(crate) struct Contents {
    pub(crate) problem: Problem,
    pub(crate) torsion: Vec<Torsion>,
    pub(crate) settings: Settings,
}

impl ProblemFile {
    /// Reads a problem in TOML or a Singular script; the text tells which it is.
    ///
    /// # Errors
    /// At the first fault in the text, or if a generator is not homogeneous.
    pub fn parse(source: Source) -> Result<Self, Diagnostic> {
        let mut places = Places::default();
        let source = straighten(source);
        let contents = Table::read(source.text(), |top| read_toml(top, &mut places));
        let contents = contents.map_err(|fault| source.diagnose(fault))?;
        Ok(Self { source, places, contents })
    }

    /// The problem, with the file's support and symmetry. Without a grading in the file, its
    /// grading has no rows.
    pub fn problem(&self) -> &Problem {
        &self.contents.problem
    }

    /// The finite factors of the grading group.
    pub fn torsion(&self) -> &[Torsion] {
        &self.contents.torsion
    }

    /// The settings. They never name plugins.
    pub fn settings(&self) -> &Settings {
        &self.contents.settings
    }

    /// Checks that the file gives a grading, without which there are a-faces but no fan.
    ///
    /// # Errors
    /// If it gives none.
    pub fn require_grading(&self) -> Result<(), Diagnostic> {
        if self.problem().grading().n_rows() > 0 {
            return Ok(());
        }
        let span = self.places.find(&Subject::Grading).unwrap_or_default();
        let help = "give `grading` or `degrees`, or in a Singular script an `intmat`";
        Err(self.source.diagnose(span.fault("the problem has no grading").help(help)))
    }

    /// Points an error to its cause, if that is in this file.
    pub fn explain(&self, error: &Error) -> Option<Diagnostic> {
        self.places.locate(error).map(|fault| self.source.diagnose(fault))
    }
}

fn read_toml(top: Table, places: &mut Places) -> Parsed<Contents> {
    if let Some(node) = top.get("plugins") {
        return Err(node
            .key_span
            .fault("a problem file cannot load plugins: opening one from somebody else must not run code")
            .help("move [plugins] to a file for --config, or use --plugin"));
    }
    top.allow(&["version", "problem", "symmetry", "backends", "run"])?;
    let node = top.get("problem").ok_or_else(|| {
        let what = if top.nodes().next().is_none() { "is empty" } else { "has no table [problem]" };
        top.span
            .fault(format!("the problem file {what}"))
            .help("`gitfan example g24` prints a problem")
    })?;
    let (mut problem, torsion) = read_problem(node.table()?, places)?;
    if let Some(symmetry) = top.optional("symmetry", |node| SymmetryTable::read(node.table()?))? {
        symmetry.mark(places);
        problem = symmetry.apply(problem, places)?;
    }
    Ok(Contents { problem, torsion, settings: Settings::read(top, places)? })
}
